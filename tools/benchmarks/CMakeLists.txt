if(NOT GPDREF_TESTS)
  message(FATAL_ERROR "The benchmarks share code with the tests; add -DGPDREF_TESTS=ON")
endif()
find_package(benchmark REQUIRED)

# One program under several names, since most of the compiler's time goes into the headers.
add_executable(gpdref_benchmarks)
gpdref_configure_target(gpdref_benchmarks)
gpdref_add_unit(gpdref_benchmarks benchmarks .)
target_link_libraries(gpdref_benchmarks PRIVATE gpdref_trials fmt::fmt benchmark::benchmark
                                                BoostHeaders::BoostHeaders Eigen3::Eigen)
foreach(name IN ITEMS error_search fit_rules number_types series_speed tower_speed)
  file(CREATE_LINK gpdref_benchmarks ${CMAKE_CURRENT_BINARY_DIR}/${name} SYMBOLIC)
endforeach()
