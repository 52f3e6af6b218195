# For the laws, which check what it writes.
add_library(pmn_json_lines STATIC EXCLUDE_FROM_ALL flags.cpp json/lines.cpp)
pmn_target_defaults(pmn_json_lines)
target_link_libraries(pmn_json_lines PUBLIC pmn_internal)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(pmn_command ${sources})
pmn_target_defaults(pmn_command)
set_target_properties(pmn_command PROPERTIES OUTPUT_NAME pmn)
target_link_libraries(pmn_command PRIVATE pmn_internal pmn_runner CLI11::CLI11)
if(MINGW)
  target_sources(pmn_command PRIVATE windows/pmn.rc)
  set_source_files_properties(windows/pmn.rc PROPERTIES INCLUDE_DIRECTORIES ${CMAKE_CURRENT_SOURCE_DIR}/windows)
  # The macros of windows.h must not reach the other files.
  set_source_files_properties(windows/streams.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()
if(PMN_INSTALL)
  install(TARGETS pmn_command)
endif()
