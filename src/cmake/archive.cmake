# CPack runs this before it packs what it has staged. It gives the archive the static command, and
# the notices of the libraries in it.
set(staged "${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}")
if(CPACK_GENERATOR STREQUAL "TGZ" AND CPACK_INSTALL_CMAKE_PROJECTS)
  if(NOT EXISTS "${CPACK_PMN_LIBICONV}/lib/libiconv.a")
    execute_process(COMMAND micromamba create --quiet --yes --prefix "${CPACK_PMN_LIBICONV}"
      --channel conda-forge --no-deps libiconv)
  endif()
  if(NOT EXISTS "${CPACK_PMN_LIBICONV}/lib/libiconv.a")
    message(FATAL_ERROR "The archive's pmn needs a static GNU libiconv. Install micromamba, which "
      "fetches one, or configure with -DPMN_LIBICONV=PREFIX.")
  endif()
  execute_process(COMMAND "${CMAKE_COMMAND}" --build "${CPACK_PMN_BUILD}" --target pmn_static
    --config "${CPACK_BUILD_CONFIG}" RESULT_VARIABLE failed)
  if(failed)
    message(FATAL_ERROR "The archive's pmn is linked with -static, which this build cannot do. "
      "Install the static C and C++ libraries.")
  endif()
  find_file(command pmn_static PATHS "${CPACK_PMN_BUILT}" PATH_SUFFIXES ${CPACK_BUILD_CONFIG}
    NO_DEFAULT_PATH NO_CACHE)
  file(COPY_FILE "${command}" "${staged}/${CPACK_PMN_BINDIR}/pmn")
  file(COPY_FILE "${CPACK_PMN_NOTICE}" "${staged}/${CPACK_PMN_DOCDIR}/NOTICE")
endif()
