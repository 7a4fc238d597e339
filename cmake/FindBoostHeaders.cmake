# Finds Boost's headers, as the target BoostHeaders::BoostHeaders.
include(FindPackageHandleStandardArgs)

find_path(Boost_INCLUDE_DIR boost/version.hpp HINTS ${Boost_ROOT} ${BOOST_ROOT} ENV BOOST_ROOT
          PATH_SUFFIXES include)
mark_as_advanced(Boost_INCLUDE_DIR)
if(Boost_INCLUDE_DIR)
  file(STRINGS ${Boost_INCLUDE_DIR}/boost/version.hpp _line REGEX "^#define BOOST_LIB_VERSION")
  string(REGEX REPLACE ".*\"([0-9]+)_([0-9]+).*" "\\1.\\2" BoostHeaders_VERSION "${_line}")
endif()
find_package_handle_standard_args(BoostHeaders REQUIRED_VARS Boost_INCLUDE_DIR
                                  VERSION_VAR BoostHeaders_VERSION)

if(BoostHeaders_FOUND AND NOT TARGET BoostHeaders::BoostHeaders)
  add_library(BoostHeaders::BoostHeaders INTERFACE IMPORTED)
  target_include_directories(BoostHeaders::BoostHeaders INTERFACE ${Boost_INCLUDE_DIR})
endif()
