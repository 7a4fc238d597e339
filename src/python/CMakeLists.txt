Python_add_library(gpdref_python MODULE WITH_SOABI)
gpdref_configure_target(gpdref_python)
gpdref_add_unit(gpdref_python python COLD .)
target_link_libraries(gpdref_python PRIVATE gpdref fmt::fmt pybind11::headers)
# Another extension in the same process must not see the library's symbols.
target_link_options(gpdref_python PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)
set(package ${PROJECT_BINARY_DIR}/python/gpdref)
set_target_properties(gpdref_python PROPERTIES OUTPUT_NAME _core CXX_VISIBILITY_PRESET hidden
                                               LIBRARY_OUTPUT_DIRECTORY ${package})

if(SKBUILD)
  install(TARGETS gpdref_python DESTINATION gpdref)
  install(TARGETS gpdref_command DESTINATION gpdref/bin)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/reference DESTINATION gpdref)
else()
  # With these links, PYTHONPATH=build/python gives the package.
  file(GLOB files CONFIGURE_DEPENDS gpdref/*.py gpdref/*.pyi gpdref/py.typed)
  file(MAKE_DIRECTORY ${package}/bin)
  file(CREATE_LINK ${PROJECT_BINARY_DIR}/gpdref ${package}/bin/gpdref SYMBOLIC)
  foreach(file IN LISTS files ITEMS ${PROJECT_SOURCE_DIR}/reference)
    get_filename_component(name ${file} NAME)
    file(CREATE_LINK ${file} ${package}/${name} SYMBOLIC)
  endforeach()
endif()
