# Finds Arb, which FLINT 3 has built in and FLINT 2 has beside it, as the target Arb::Arb.
include(FindPackageHandleStandardArgs)

find_path(Arb_INCLUDE_DIR NAMES flint/acb.h acb.h)
find_library(Arb_FLINT_LIBRARY flint)
if(EXISTS ${Arb_INCLUDE_DIR}/flint/acb.h)
  set(Arb_LIBRARY ${Arb_FLINT_LIBRARY})
else()
  find_library(Arb_LIBRARY NAMES flint-arb arb)
endif()
mark_as_advanced(Arb_INCLUDE_DIR Arb_LIBRARY Arb_FLINT_LIBRARY)
find_package_handle_standard_args(Arb REQUIRED_VARS Arb_LIBRARY Arb_FLINT_LIBRARY Arb_INCLUDE_DIR)

if(Arb_FOUND AND NOT TARGET Arb::Arb)
  add_library(Arb::Arb INTERFACE IMPORTED)
  target_include_directories(Arb::Arb INTERFACE ${Arb_INCLUDE_DIR})
  target_link_libraries(Arb::Arb INTERFACE ${Arb_LIBRARY} ${Arb_FLINT_LIBRARY})
endif()
