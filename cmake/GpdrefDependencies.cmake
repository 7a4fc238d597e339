# Finds the libraries, and names at once all that are missing.

set(missing)
macro(gpdref_find debian_packages name)
  find_package(${name} ${ARGN} QUIET)
  if(NOT ${name}_FOUND)
    list(APPEND missing ${debian_packages})
  endif()
endmacro()

gpdref_find("libgmp-dev libmpfr-dev libmpfi-dev" MPFI)
gpdref_find(libflint-arb-dev Arb)
gpdref_find(libboost-dev Boost 1.74)
gpdref_find(libfmt-dev fmt)
gpdref_find(nlohmann-json3-dev nlohmann_json)
gpdref_find(libtomlplusplus-dev tomlplusplus)
gpdref_find(libyaml-cpp-dev yaml-cpp)
if(GPDREF_COMMAND)
  gpdref_find(libcli11-dev CLI11)
endif()
if(missing)
  list(JOIN missing " " missing)
  message(FATAL_ERROR "gpdref needs libraries that were not found. Install them with their "
                      "headers. On Debian:\n  sudo apt-get install ${missing}\n")
endif()

# The target has had a namespace since yaml-cpp 0.8.
set(GPDREF_YAML_TARGET yaml-cpp)
if(TARGET yaml-cpp::yaml-cpp)
  set(GPDREF_YAML_TARGET yaml-cpp::yaml-cpp)
endif()

find_package(Threads REQUIRED)
find_package(Iconv REQUIRED)
