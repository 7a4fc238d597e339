cmake_minimum_required(VERSION 3.22)
project(
  gpdref
  VERSION 1.6.0
  DESCRIPTION "Reference values for the evolution of generalized parton distributions"
  LANGUAGES CXX)

option(GPDREF_COMMAND "Build the command" ON)
option(GPDREF_PYTHON "Build the Python module" OFF)
option(GPDREF_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(GPDREF_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(GPDREF_BENCHMARKS "Build the programs under tools/benchmarks" OFF)
option(GPDREF_UNITY "Compile the sources in a few large units: faster from clean, slower after an edit" ON)
option(GPDREF_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# -O3 doubles the build time, and the time goes into MPFR either way.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(GpdrefTargets)
include(GpdrefDependencies)
# In a subproject this would settle the parent's directories too.
if(GPDREF_INSTALL)
  include(GNUInstallDirs)
  set(GPDREF_TABLES_DIR ${CMAKE_INSTALL_DATADIR}/gpdref/reference)
  file(RELATIVE_PATH tables_from_command ${CMAKE_INSTALL_FULL_BINDIR}
       ${CMAKE_INSTALL_FULL_DATADIR}/gpdref/reference)
elseif(SKBUILD)
  set(tables_from_command ../reference)
else()
  set(tables_from_command ${PROJECT_SOURCE_DIR}/reference)
endif()

add_library(gpdref)
add_library(gpdref::gpdref ALIAS gpdref)
gpdref_configure_target(gpdref)
gpdref_add_unit(gpdref formulas src/numeric src/qcd src/input)
gpdref_add_unit(gpdref towers src/case src/towers src/towers/double)
gpdref_add_unit(gpdref routes src/series src/series/double src/solver src/solver/densities src/solver/evolvers)
gpdref_add_unit(gpdref files COLD src/files/process src/files/tables src/files/readers src/files/options
                src/files/records)
gpdref_add_unit(gpdref studies COLD src/studies/tabulate src/studies/precision src/studies/verify)
gpdref_add_unit(gpdref checks COLD src/checks/quantities src/checks/golden src/checks/compare
                src/checks/audit src/cli/commands)
gpdref_embed_models(gpdref)
# So that it can go into a shared library, such as a Python module, at no cost in inlining.
set_target_properties(gpdref PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(gpdref PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
target_include_directories(gpdref PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_definitions(gpdref PRIVATE GPDREF_VERSION="${PROJECT_VERSION}")
target_link_libraries(
  gpdref
  PUBLIC Arb::Arb MPFI::MPFI
  PRIVATE Threads::Threads pugixml::pugixml fmt::fmt tomlplusplus::tomlplusplus ${GPDREF_YAML_TARGET}
          $<BUILD_INTERFACE:BoostHeaders::BoostHeaders> $<BUILD_INTERFACE:Eigen3::Eigen>
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

if(GPDREF_COMMAND)
  add_executable(gpdref_command)
  add_executable(gpdref::command ALIAS gpdref_command)
  gpdref_configure_target(gpdref_command)
  gpdref_add_unit(gpdref_command cli COLD src/cli)
  set_target_properties(gpdref_command PROPERTIES OUTPUT_NAME gpdref)
  target_compile_definitions(gpdref_command PRIVATE GPDREF_TABLES="${tables_from_command}")
  target_link_libraries(gpdref_command PRIVATE gpdref fmt::fmt CLI11::CLI11)
  include(GpdrefCompare)
endif()
if(NOT PROJECT_IS_TOP_LEVEL)
  set(GPDREF_REFERENCE_DIR ${PROJECT_SOURCE_DIR}/reference CACHE INTERNAL "The golden tables")
endif()

if(GPDREF_PYTHON)
  add_subdirectory(src/python)
endif()
if(GPDREF_INSTALL)
  include(GpdrefInstall)
endif()
if(GPDREF_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(GPDREF_BENCHMARKS)
  add_subdirectory(tools/benchmarks)
endif()
