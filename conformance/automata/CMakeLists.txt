add_library(pmn_automata STATIC automaton.cpp ebnf.cpp grammars.cpp sampler.cpp w_method.cpp)
pmn_target_defaults(pmn_automata)
pmn_embed(pmn_automata embedded_grammars "${PROJECT_SOURCE_DIR}/grammar" "*.ebnf")
target_link_libraries(pmn_automata PUBLIC tl::expected PRIVATE taocpp::pegtl)
