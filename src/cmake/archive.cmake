# CPack runs this before it packs what it has staged. It gives the archive the static command, and
# the notices of the libraries in it.
set(staged "${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}")
if(CPACK_GENERATOR STREQUAL "TGZ" AND CPACK_INSTALL_CMAKE_PROJECTS)
  find_file(command pmn_static PATHS "${CPACK_PMN_BUILT}" PATH_SUFFIXES ${CPACK_BUILD_CONFIG}
    NO_DEFAULT_PATH NO_CACHE)
  if(NOT command)
    message(FATAL_ERROR "The archive's pmn is linked with -static, which this build cannot do. "
      "Install the static C and C++ libraries, and configure afresh.")
  endif()
  file(COPY_FILE "${command}" "${staged}/${CPACK_PMN_BINDIR}/pmn")
  file(COPY_FILE "${CPACK_PMN_NOTICE}" "${staged}/${CPACK_PMN_DOCDIR}/NOTICE")
endif()
