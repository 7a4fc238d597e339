# Finds the libraries, and names at once all that are missing.

# Sets `apt` and `conda` to the packages of those rows of packages.txt that start like this pattern.
function(gpdref_packages pattern)
  file(STRINGS ${PROJECT_SOURCE_DIR}/cmake/packages.txt rows REGEX "^${pattern} ")
  list(TRANSFORM rows REPLACE "^.*: (.*[^ ]) +: .*$" "\\1" OUTPUT_VARIABLE apt)
  list(TRANSFORM rows REPLACE "^.*: (.*)$" "\\1" OUTPUT_VARIABLE conda)
  list(JOIN apt ", " apt)
  list(JOIN conda " " conda)
  set(apt ${apt} PARENT_SCOPE)
  set(conda ${conda} PARENT_SCOPE)
endfunction()

set(missing)
macro(gpdref_find name)
  find_package(${name} ${ARGN} QUIET)
  if(NOT ${name}_FOUND)
    list(APPEND missing ${name})
  endif()
endmacro()

gpdref_find(MPFI)
gpdref_find(Arb)
# Boost's headers may come without its own CMake package, and CMake is dropping its module for it.
gpdref_find(BoostHeaders 1.74)
gpdref_find(Eigen3 NO_MODULE)
gpdref_find(fmt)
gpdref_find(nlohmann_json)
gpdref_find(tomlplusplus)
gpdref_find(yaml-cpp)
gpdref_find(pugixml)
if(GPDREF_COMMAND)
  gpdref_find(CLI11)
endif()
if(GPDREF_PYTHON)
  gpdref_find(Python 3.10 COMPONENTS Interpreter Development.Module)
  if(Python_FOUND)
    gpdref_find(pybind11 2.10 CONFIG)
  endif()
endif()
if(GPDREF_TESTS)
  gpdref_find(Catch2)
endif()
if(missing)
  list(JOIN missing "|" missing)
  gpdref_packages("[a-z ]+: (${missing})")
  message(FATAL_ERROR "gpdref needs libraries that were not found. Install them with their headers, "
                      "on Debian or Ubuntu or else into the active conda environment:\n"
                      "  sudo apt-get satisfy --no-remove '${apt}'\n  conda install -c conda-forge ${conda}\n")
endif()

# The target has had a namespace since yaml-cpp 0.8.
set(GPDREF_YAML_TARGET yaml-cpp)
if(TARGET yaml-cpp::yaml-cpp)
  set(GPDREF_YAML_TARGET yaml-cpp::yaml-cpp)
endif()

find_package(Threads REQUIRED)
