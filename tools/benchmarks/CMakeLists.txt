find_package(benchmark REQUIRED)

foreach(name IN ITEMS fit_rules limit_coverage number_types series_speed tower_coverage tower_speed)
  add_executable(${name} ${name}.cpp)
  gpdref_configure_target(${name})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${name} PRIVATE gpdref fmt::fmt benchmark::benchmark Boost::headers)
endforeach()
target_link_libraries(fit_rules PRIVATE Eigen3::Eigen)
