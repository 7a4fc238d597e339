find_package(Catch2 REQUIRED)


set(folders numeric qcd model evolution expansion fast solver tabulate io study check cli)

add_executable(gpdref_tests)
gpdref_configure_target(gpdref_tests)
gpdref_add_folders(gpdref_tests support ${folders})
target_include_directories(gpdref_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
# The work is done inside the library, so optimising the tests would only slow the build.
target_compile_options(gpdref_tests PRIVATE -O0)
target_compile_definitions(
  gpdref_tests PRIVATE GPDREF_COMMAND="$<TARGET_FILE:gpdref_command>"
                       GPDREF_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(gpdref_tests PRIVATE gpdref Catch2::Catch2 Boost::headers fmt::fmt
                                           nlohmann_json::nlohmann_json Threads::Threads)
add_dependencies(gpdref_tests gpdref_command)

foreach(folder IN LISTS folders)
  add_test(NAME ${folder} COMMAND gpdref_tests [${folder}] --warn NoAssertions)
  set_tests_properties(${folder} PROPERTIES FAIL_REGULAR_EXPRESSION "No test cases matched")
endforeach()
