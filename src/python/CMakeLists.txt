find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
find_package(nanobind 2.5 CONFIG REQUIRED)

nanobind_add_module(pmn_python STABLE_ABI NB_SUPPRESS_WARNINGS
  caller.cpp files.cpp module.cpp records.cpp)
get_target_property(nanobind pmn_python LINK_LIBRARIES) # Its name depends on the ABI.
set_target_properties(${nanobind} PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)
pmn_target_defaults(pmn_python)
set_target_properties(pmn_python PROPERTIES OUTPUT_NAME _core)
target_link_libraries(pmn_python PRIVATE pmn::pmn)
# Two copies of the library in one process must not take each other's functions.
target_link_options(pmn_python PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)

if(SKBUILD)
  pmn_declare_notice(nanobind "${NB_DIR}/LICENSE" "${NB_DIR}-*.dist-info/licenses/LICENSE"
    "${NB_DIR}-*.dist-info/LICENSE")
  pmn_declare_excerpts(robin-map ${NB_DIR}/ext/robin_map/include/tsl/robin_map.h "*/" "MIT License")
  string(REGEX MATCH "libstdc[+][+]" static_runtime "${CMAKE_EXE_LINKER_FLAGS}")
  pmn_write_notices(${SKBUILD_METADATA_DIR}/licenses/NOTICE nanobind robin-map CLI11 ${static_runtime})
  install(TARGETS pmn_python DESTINATION pmn)
  install(TARGETS pmn_command DESTINATION ${SKBUILD_SCRIPTS_DIR})
  install(PROGRAMS launcher.sh DESTINATION ${SKBUILD_SCRIPTS_DIR} RENAME portable-move-notation)
endif()
