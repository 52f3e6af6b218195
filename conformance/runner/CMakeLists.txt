# What reads an adapter's bytes stands alone, for the fuzzers.
add_library(pmn_protocol STATIC json.cpp protocol.cpp)
pmn_target_defaults(pmn_protocol)
target_link_libraries(pmn_protocol PUBLIC tl::expected nlohmann_json::nlohmann_json)

file(GLOB sources CONFIGURE_DEPENDS *.cpp generators/*.cpp)
list(FILTER sources EXCLUDE REGEX "/(json|protocol)[.]cpp$")
add_library(pmn_runner STATIC ${sources})
pmn_target_defaults(pmn_runner)
pmn_embed(pmn_runner embedded_corpus "${PROJECT_SOURCE_DIR}/conformance/corpus" "*/*.json")
target_link_libraries(pmn_runner PUBLIC pmn_automata pmn_protocol pmn_internal)
