# What reads an adapter's bytes stands alone, for the fuzzers.
add_library(pmn_protocol STATIC json.cpp protocol.cpp)
pmn_target_defaults(pmn_protocol)
target_link_libraries(pmn_protocol PUBLIC tl::expected nlohmann_json::nlohmann_json)

add_library(pmn_runner STATIC
  board.cpp case.cpp corpus.cpp extent.cpp files.cpp generated.cpp judge.cpp known_failures.cpp process.cpp
  reference.cpp run.cpp session.cpp shrink.cpp values.cpp)
pmn_target_defaults(pmn_runner)
pmn_embed(pmn_runner embedded_corpus "${PROJECT_SOURCE_DIR}/conformance/corpus" "*/*.json")
target_link_libraries(pmn_runner PUBLIC pmn_automata pmn_protocol pmn_internal)
