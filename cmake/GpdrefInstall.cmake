# The install rules, and the Debian package that CPack makes from them.

include(CMakePackageConfigHelpers)
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/gpdref)

install(TARGETS gpdref EXPORT gpdref INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
if(GPDREF_COMMAND)
  set_target_properties(gpdref_command PROPERTIES EXPORT_NAME command)
  if(BUILD_SHARED_LIBS)
    file(RELATIVE_PATH libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
    set_property(TARGET gpdref_command APPEND PROPERTY INSTALL_RPATH
                 $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>/${libraries})
  endif()
  install(TARGETS gpdref_command EXPORT gpdref)
endif()
install(DIRECTORY include/gpdref TYPE INCLUDE)
install(DIRECTORY reference/ DESTINATION ${GPDREF_TABLES_DIR})
install(DIRECTORY models DESTINATION ${CMAKE_INSTALL_DATADIR}/gpdref)
install(DIRECTORY docs examples TYPE DOC)
install(FILES README.md CHANGELOG.md TYPE DOC)

gpdref_packages(link)
configure_package_config_file(cmake/gpdrefConfig.cmake.in package/gpdrefConfig.cmake
                              INSTALL_DESTINATION ${config_dir} PATH_VARS GPDREF_TABLES_DIR)
# A program written against one release works with every later one.
write_basic_package_version_file(package/gpdrefConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT gpdref NAMESPACE gpdref:: FILE gpdrefExports.cmake DESTINATION ${config_dir})
install(DIRECTORY ${PROJECT_BINARY_DIR}/package/ DESTINATION ${config_dir})
install(FILES cmake/FindArb.cmake cmake/FindMPFI.cmake cmake/GpdrefCompare.cmake DESTINATION ${config_dir})

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The gpdref developers" CACHE STRING "The package's maintainer")
  set(CPACK_PACKAGE_DESCRIPTION "The command, the C++ library and the golden tables.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  # The command's libraries are read off the binary; these are for programs that link ours.
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS ${apt})
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gnuplot-nox | gnuplot")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, libboost-dev")
  include(CPack)
endif()
