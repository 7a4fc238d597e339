cmake_minimum_required(VERSION 3.22)
project(my_evolution LANGUAGES CXX)

add_executable(my_evolution my_evolution.cpp)
target_compile_features(my_evolution PRIVATE cxx_std_17)

enable_testing()
find_package(gpdref QUIET)
if(NOT gpdref_FOUND)
  include(../../cmake/GpdrefCompare.cmake)  # it also serves alone, given the command
endif()
gpdref_add_comparison(
  NAME valence_at_lo
  COMMAND my_evolution
  CASE --sector ns- --xi 1 --q2 10 --order lo
  GRID --x -1:1:401
  COMPARE --rtol 1e-3)
