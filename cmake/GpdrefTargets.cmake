# Helpers for this project's own targets.

# Adds every source of the given folders to a target. With GPDREF_UNITY they are one translation
# unit. Most of the time of the compiler and of clang-tidy goes into the headers of each unit.
# A unit that is marked COLD holds no inner loop, and is optimised less to compile faster.
function(gpdref_add_unit target name)
  cmake_parse_arguments(unit COLD "" "" ${ARGN})
  list(TRANSFORM unit_UNPARSED_ARGUMENTS APPEND /*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  target_sources(${target} PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${name})
  if(unit_COLD AND GPDREF_UNITY)
    set_source_files_properties(
      ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_${name}_cxx.cxx
      PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${GPDREF_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

function(gpdref_configure_target target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Whatever is installed must still find the libraries that lie outside the system's folders.
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF CXX_SCAN_FOR_MODULES OFF
                                             INSTALL_RPATH_USE_LINK_PATH ON)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  # Fused multiply-adds would make results in double depend on the processor.
  target_compile_options(${target} PRIVATE -ffp-contract=off)
  if(PROJECT_IS_TOP_LEVEL)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Werror=switch
                                             $<$<BOOL:${GPDREF_WERROR}>:-Werror>)
    # GCC takes the sources of a unity build for headers.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
    if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12")
      # GCC bug 105329: a false warning on joining strings.
      target_compile_options(${target} PRIVATE -Wno-restrict)
    endif()
  endif()
endfunction()

# Embeds the files under models/ in a target.
function(gpdref_embed_models target)
  file(GLOB files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/models/*.toml)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(GPDREF_MODEL_ENTRIES "")
  foreach(file IN LISTS files)
    get_filename_component(name ${file} NAME_WLE)
    file(READ ${file} text)
    string(APPEND GPDREF_MODEL_ENTRIES "\n      {\"${name}\", R\"toml(${text})toml\"},")
  endforeach()
  configure_file(${PROJECT_SOURCE_DIR}/src/files/readers/builtin_models.cpp.in builtin_models.cpp @ONLY)
  target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/builtin_models.cpp)
endfunction()
