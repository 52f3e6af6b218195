set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_GENERATOR TGZ)
find_program(PMN_DPKG_SHLIBDEPS dpkg-shlibdeps)
if(WIN32)
  set(CPACK_GENERATOR ZIP)
elseif(PMN_DPKG_SHLIBDEPS)
  list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_STRIP_FILES ON)

# CPack matches these against whole paths, so each begins with the checkout's own.
function(pmn_literal_pattern pattern text)
  string(REGEX REPLACE "([][^$.*+?|()\\])" "\\\\\\1" escaped "${text}")
  set(${pattern} "${escaped}" PARENT_SCOPE)
endfunction()
pmn_literal_pattern(checkout "${PROJECT_SOURCE_DIR}")
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES
  "^${checkout}/([.]git|build)(/|$)" "^${checkout}/(.*/)?(__pycache__|node_modules)(/|$)")
cmake_path(IS_PREFIX PROJECT_BINARY_DIR "${PROJECT_SOURCE_DIR}" holds_the_source)
if(NOT holds_the_source)
  pmn_literal_pattern(binaries "${PROJECT_BINARY_DIR}")
  list(APPEND CPACK_SOURCE_IGNORE_FILES "^${binaries}(/|$)")
endif()

# A .deb must have a Maintainer, who is whoever distributes it.
set(CPACK_PACKAGE_CONTACT unspecified CACHE STRING "The Maintainer field of the .deb")
set(CPACK_PACKAGE_DESCRIPTION
  "The pmn command checks, replays and converts games, and tests other
implementations. The library has a C++ and a C interface.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ${BUILD_SHARED_LIBS})
if(NOT pmn_tl-expected_FETCHED)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS libexpected-dev)
endif()

# The archive's command is the same objects, linked so as to need no library where it is unpacked.
# The C library's iconv would load its tables from the system, so GNU libiconv takes its place.
if(TARGET pmn_command AND CMAKE_SYSTEM_NAME STREQUAL Linux)
  set(PMN_LIBICONV ${PROJECT_BINARY_DIR}/libiconv CACHE PATH
    "The prefix of a static GNU libiconv for the archive, which cpack fills if it is empty")
  add_executable(pmn_static EXCLUDE_FROM_ALL $<TARGET_OBJECTS:pmn_command>)
  get_target_property(libraries pmn_command LINK_LIBRARIES)
  target_link_libraries(pmn_static PRIVATE ${libraries} ${PMN_LIBICONV}/lib/libiconv.a)
  target_link_options(pmn_static PRIVATE -static -s)
  foreach(name iconv iconv_open iconv_close)
    target_link_options(pmn_static PRIVATE LINKER:--undefined=lib${name},--defsym=${name}=lib${name})
  endforeach()
  set(CPACK_PMN_LIBICONV ${PMN_LIBICONV})
  set(CPACK_PMN_BUILD ${PROJECT_BINARY_DIR})
  set(CPACK_PMN_BUILT ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
  set(CPACK_PMN_BINDIR ${CMAKE_INSTALL_BINDIR})
  set(CPACK_PMN_DOCDIR ${CMAKE_INSTALL_DATAROOTDIR}/doc/pmn)
  set(CPACK_PMN_NOTICE ${PROJECT_BINARY_DIR}/NOTICE.static)
  pmn_write_notices(${CPACK_PMN_NOTICE} CLI11 libstdc++ glibc libiconv)
  set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/archive.cmake)
endif()

include(CPack)
