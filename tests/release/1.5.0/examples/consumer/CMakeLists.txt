# Uses an installed gpdref, or else the checkout in GPDREF_CHECKOUT or the repository at GPDREF_URL.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(GPDREF_URL)
  include(FetchContent)
  FetchContent_Declare(gpdref GIT_REPOSITORY ${GPDREF_URL} GIT_TAG main)
  FetchContent_MakeAvailable(gpdref)
elseif(GPDREF_CHECKOUT)
  add_subdirectory(${GPDREF_CHECKOUT} gpdref EXCLUDE_FROM_ALL)
else()
  find_package(gpdref 1.1 REQUIRED)
endif()

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE gpdref::gpdref)

enable_testing()
add_test(NAME consumer COMMAND consumer ${GPDREF_REFERENCE_DIR})
