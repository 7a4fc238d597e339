set(of_formulas numeric qcd model input evolution case direct series)
set(of_products densities towers fast solver compton tables options plot tabulate study verify golden compare cli)

# The search under tools/benchmarks shares these.
add_library(gpdref_trials STATIC)
gpdref_configure_target(gpdref_trials)
gpdref_add_unit(gpdref_trials trials trials)
target_include_directories(gpdref_trials PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_options(gpdref_trials PRIVATE -O0)
target_link_libraries(gpdref_trials PUBLIC gpdref fmt::fmt)

add_executable(gpdref_tests)
gpdref_configure_target(gpdref_tests)
gpdref_add_unit(gpdref_tests support support)
gpdref_add_unit(gpdref_tests formulas ${of_formulas})
gpdref_add_unit(gpdref_tests products ${of_products})
target_include_directories(gpdref_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
# The work is done inside the library, so optimising the tests would only slow the build.
target_compile_options(gpdref_tests PRIVATE -O0)
target_compile_definitions(
  gpdref_tests PRIVATE GPDREF_COMMAND="$<TARGET_FILE:gpdref_command>"
                       GPDREF_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(gpdref_tests PRIVATE gpdref_trials Catch2::Catch2 BoostHeaders::BoostHeaders fmt::fmt
                                           nlohmann_json::nlohmann_json Threads::Threads)
add_dependencies(gpdref_tests gpdref_command)

function(gpdref_add_catch_test name tags)
  add_test(NAME ${name} COMMAND gpdref_tests ${tags} --warn NoAssertions)
  set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION "No test cases matched" ${ARGN})
endfunction()

foreach(folder IN LISTS of_formulas of_products)
  gpdref_add_catch_test(${folder} [${folder}]~[long]~[sweep])
endforeach()
gpdref_add_catch_test(towers_long [long][towers] LABELS long)
gpdref_add_catch_test(verify_long [long][verify] LABELS long)
gpdref_add_catch_test(others_long [long]~[towers]~[verify] LABELS long)

add_test(NAME golden_tables COMMAND gpdref_command golden check --quick ${PROJECT_SOURCE_DIR}/reference)

add_test(
  NAME regression_example
  COMMAND ${CMAKE_CTEST_COMMAND} --build-and-test ${PROJECT_SOURCE_DIR}/examples/regression
          ${CMAKE_CURRENT_BINARY_DIR}/regression --build-generator ${CMAKE_GENERATOR}
          --build-options -DGPDREF_EXECUTABLE=$<TARGET_FILE:gpdref_command>
          --test-command ${CMAKE_CTEST_COMMAND} --output-on-failure --no-tests=error)
# The longest go first.
set_tests_properties(towers solver compare towers_long others_long PROPERTIES COST 100)

# These have builds of their own; here they get this project's warnings and static analysis.
add_library(gpdref_extras OBJECT fuzz/table_reader_fuzzer.cpp fuzz/settings_fuzzer.cpp
                                ../examples/regression/my_evolution.cpp
                                ../examples/consumer/consumer.cpp)
gpdref_configure_target(gpdref_extras)
target_compile_options(gpdref_extras PRIVATE -O0)
target_link_libraries(gpdref_extras PRIVATE gpdref)

# How a script compiles and links a program of its own against this build, wherever the libraries are.
set(folders "$<TARGET_PROPERTY:gpdref,INCLUDE_DIRECTORIES>")
set(folders "$<FILTER:$<REMOVE_DUPLICATES:${folders}>,EXCLUDE,^(/usr/include|${PROJECT_SOURCE_DIR}/src)$>")
set(libraries $<TARGET_FILE:gpdref> $<TARGET_PROPERTY:Arb::Arb,INTERFACE_LINK_LIBRARIES>
              $<TARGET_PROPERTY:MPFI::MPFI,INTERFACE_LINK_LIBRARIES>)
# pugixml::pugixml only forwards to the library.
set(pugixml_target pugixml::static)
if(TARGET pugixml::shared)
  set(pugixml_target pugixml::shared)
endif()
foreach(target IN ITEMS fmt::fmt tomlplusplus::tomlplusplus ${GPDREF_YAML_TARGET} ${pugixml_target})
  get_target_property(type ${target} TYPE)
  if(NOT type STREQUAL INTERFACE_LIBRARY)
    list(APPEND libraries $<TARGET_LINKER_FILE:${target}>
         -Wl$<COMMA>-rpath$<COMMA>$<TARGET_FILE_DIR:${target}>)
  endif()
endforeach()
get_filename_component(arb_folder ${Arb_LIBRARY} DIRECTORY)
file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/compile-command
     CONTENT "'${CMAKE_CXX_COMPILER}' ${CMAKE_CXX_FLAGS} -O0 -std=c++20 '-I$<JOIN:${folders},' '-I>'")
file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/link-arguments
     CONTENT "'$<JOIN:${libraries},' '>' '-Wl,-rpath,${arb_folder}' ${CMAKE_EXE_LINKER_FLAGS} -pthread")

function(gpdref_add_pytest name folder marks)
  add_test(NAME ${name} COMMAND Python::Interpreter -B -m pytest -q -p no:cacheprovider -m "${marks}"
                                ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
  # A call that ignored Ctrl-C would run for hours.
  set_tests_properties(
    ${name}
    PROPERTIES TIMEOUT 3600 COST 200 ${ARGN} ENVIRONMENT_MODIFICATION
               "PYTHONPATH=set:${PROJECT_BINARY_DIR}/python;PATH=path_list_prepend:${PROJECT_BINARY_DIR}")
endfunction()

if(GPDREF_PYTHON)
  find_package(Python REQUIRED COMPONENTS Interpreter)
  foreach(folder IN ITEMS python project release)
    gpdref_add_pytest(${folder} ${folder} "not long")
    gpdref_add_pytest(${folder}_long ${folder} long LABELS long)
  endforeach()
endif()
