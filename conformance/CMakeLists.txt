# Compiles the files that match PATTERN under ROOT into TARGET, as FUNCTION of embedded.hpp.
function(pmn_embed target function root pattern)
  file(GLOB files CONFIGURE_DEPENDS RELATIVE "${root}" "${root}/${pattern}")
  list(TRANSFORM files PREPEND "${root}/" OUTPUT_VARIABLE paths)
  set(output "${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp")
  set(script "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/automata/embed.cmake")
  add_custom_command(
    OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" "-DOUTPUT=${output}" "-DFUNCTION=${function}" "-DROOT=${root}"
            "-DFILES=${files}" -P "${script}"
    DEPENDS ${paths} "${script}"
    VERBATIM)
  target_sources(${target} PRIVATE "${output}")
  set_source_files_properties("${output}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

add_subdirectory(automata)
add_subdirectory(runner)
add_subdirectory(reports)
