find_package(benchmark REQUIRED)

# One program under several names, since most of the compiler's time goes into the headers.
add_executable(gpdref_benchmarks)
gpdref_configure_target(gpdref_benchmarks)
gpdref_add_unit(gpdref_benchmarks benchmarks .)
target_include_directories(gpdref_benchmarks PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(gpdref_benchmarks PRIVATE gpdref fmt::fmt benchmark::benchmark
                                                BoostHeaders::BoostHeaders Eigen3::Eigen)
foreach(name IN ITEMS fit_rules limit_coverage number_types series_speed tower_coverage tower_speed)
  file(CREATE_LINK gpdref_benchmarks ${CMAKE_CURRENT_BINARY_DIR}/${name} SYMBOLIC)
endforeach()
