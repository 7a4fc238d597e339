cmake_minimum_required(VERSION 3.22)
project(
  gpdref
  VERSION 1.1.0
  DESCRIPTION "Reference values for the evolution of generalized parton distributions"
  LANGUAGES CXX)

option(GPDREF_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(GPDREF_BENCHMARKS "Build the programs under tools/benchmarks" OFF)
option(GPDREF_UNITY "Compile each folder as one unit: faster from clean, slower after an edit" ON)
option(GPDREF_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# -O3 doubles the build time, and the time goes into MPFR either way.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(GpdrefTargets)

find_package(MPFI REQUIRED)
find_package(Threads REQUIRED)
find_package(Iconv REQUIRED)
find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(CLI11 REQUIRED)

add_library(gpdref)
add_library(gpdref::gpdref ALIAS gpdref)
gpdref_configure_target(gpdref)
gpdref_add_folders(gpdref src/numeric src/qcd src/model src/evolution src/expansion src/fast src/solver src/tabulate src/io src/study src/check)
gpdref_embed_models(gpdref)
target_include_directories(gpdref PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_definitions(gpdref PRIVATE GPDREF_VERSION="${PROJECT_VERSION}")
target_link_libraries(
  gpdref
  PUBLIC MPFI::MPFI
  PRIVATE Threads::Threads Iconv::Iconv Boost::headers fmt::fmt nlohmann_json::nlohmann_json
          tomlplusplus::tomlplusplus)

add_executable(gpdref_command)
gpdref_configure_target(gpdref_command)
gpdref_add_folders(gpdref_command src/cli)
set_target_properties(gpdref_command PROPERTIES OUTPUT_NAME gpdref)
target_link_libraries(gpdref_command PRIVATE gpdref fmt::fmt CLI11::CLI11)

if(GPDREF_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(GPDREF_BENCHMARKS)
  add_subdirectory(tools/benchmarks)
endif()
