# Installs the library. No installed file names the prefix, so it can be moved.
include(CMakePackageConfigHelpers)

install(TARGETS pmn EXPORT pmn-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ../include/pmn TYPE INCLUDE)

set(components "")
if(PMN_BUILD_COMMAND)
  list(APPEND components CLI11)
endif()
if(MINGW)
  list(APPEND components libstdc++ mingw-w64)
endif()
pmn_write_notices(${CMAKE_CURRENT_BINARY_DIR}/NOTICE ${components})
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE ${CMAKE_CURRENT_BINARY_DIR}/NOTICE
  DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/pmn)

# Our headers include tl::expected. One that was fetched goes with them, out of the system's way.
if(pmn_tl-expected_FETCHED)
  set(bundled TRUE)
  set(folder ${CMAKE_INSTALL_INCLUDEDIR}/pmn/bundled)
  install(DIRECTORY ${pmn_tl-expected_FETCHED}/include/tl DESTINATION ${folder})
  target_include_directories(pmn INTERFACE $<INSTALL_INTERFACE:${folder}>)
  set(expected_flags "-I\${includedir}/pmn/bundled")
else()
  set(bundled FALSE)
  get_target_property(expected_flags tl::expected INTERFACE_INCLUDE_DIRECTORIES)
  list(REMOVE_ITEM expected_flags ${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES})
  list(FILTER expected_flags INCLUDE REGEX "^/")
  list(TRANSFORM expected_flags PREPEND -I)
  list(JOIN expected_flags " " expected_flags)
endif()

configure_file(pmn-config.cmake.in pmn-config.cmake @ONLY)
write_basic_package_version_file(pmn-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT pmn-targets NAMESPACE pmn:: DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/pmn)
install(FILES
  ${CMAKE_CURRENT_BINARY_DIR}/pmn-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/pmn-config-version.cmake
  DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/pmn)

file(RELATIVE_PATH lib_to_include ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(TRANSFORM pmn_cxx_runtime PREPEND -l OUTPUT_VARIABLE runtime_flags)
list(APPEND runtime_flags ${pmn_iconv})
list(JOIN runtime_flags " " runtime_flags)
configure_file(pmn.pc.in pmn.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/pmn.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
