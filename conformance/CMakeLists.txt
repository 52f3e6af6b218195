# Compiles the files that match the patterns after ROOT into TARGET, as FUNCTION of embedded.hpp.
function(pmn_embed target function root)
  list(TRANSFORM ARGN PREPEND "${root}/" OUTPUT_VARIABLE patterns)
  file(GLOB files CONFIGURE_DEPENDS RELATIVE "${root}" ${patterns})
  list(TRANSFORM files PREPEND "${root}/" OUTPUT_VARIABLE paths)
  set(output "${CMAKE_CURRENT_BINARY_DIR}/${target}_${function}.cpp")
  set(script "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/automata/embed.cmake")
  add_custom_command(
    OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" "-DOUTPUT=${output}" "-DFUNCTION=${function}" "-DROOT=${root}"
            "-DFILES=${files}" -P "${script}"
    DEPENDS ${paths} "${script}"
    VERBATIM)
  # As a source of TARGET, it would make all the others wait for the libraries that TARGET links.
  add_library(${target}_${function} OBJECT EXCLUDE_FROM_ALL "${output}")
  pmn_target_defaults(${target}_${function})
  set_target_properties(${target}_${function} PROPERTIES UNITY_BUILD OFF)
  target_sources(${target} PRIVATE $<TARGET_OBJECTS:${target}_${function}>)
endfunction()

find_package(Threads REQUIRED)

add_subdirectory(automata)

# One target for three folders, since each unit that uses JSON takes seconds to compile.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS runner/*.cpp reports/*.cpp sei/*.cpp)
add_library(pmn_runner STATIC ${sources})
pmn_target_defaults(pmn_runner)
pmn_optimise_lightly(pmn_runner)
pmn_embed(pmn_runner embedded_corpus "${CMAKE_CURRENT_SOURCE_DIR}/corpus" "*/*.json")
pmn_embed(pmn_runner embedded_companions "${PROJECT_SOURCE_DIR}"
  LICENSE conformance/corpus/README.md "conformance/schema/*.json")
pmn_embed(pmn_runner embedded_styles "${CMAKE_CURRENT_SOURCE_DIR}/reports" "*.css")
target_link_libraries(pmn_runner PUBLIC pmn_automata pmn_internal nlohmann_json::nlohmann_json
  PRIVATE taocpp::pegtl Threads::Threads)

# What reads an adapter's replies, SEI's lines and files of results, alone, so that the fuzzers stay small.
add_library(pmn_protocol STATIC EXCLUDE_FROM_ALL
  runner/json.cpp runner/protocol.cpp reports/markdown.cpp reports/matrix.cpp reports/page.cpp
  runner/board.cpp sei/engine.cpp sei/messages.cpp sei/search.cpp)
pmn_target_defaults(pmn_protocol)
pmn_embed(pmn_protocol embedded_styles "${CMAKE_CURRENT_SOURCE_DIR}/reports" "*.css")
target_link_libraries(pmn_protocol PUBLIC pmn_internal nlohmann_json::nlohmann_json)
