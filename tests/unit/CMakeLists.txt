function(pmn_add_unit_tests target)
  add_executable(${target} ${ARGN})
  pmn_target_defaults(${target})
  target_link_libraries(${target} PRIVATE pmn::pmn GTest::gtest_main)
  gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST PROPERTIES LABELS unit)
endfunction()

file(GLOB library_tests CONFIGURE_DEPENDS *_test.cpp)
list(FILTER library_tests EXCLUDE REGEX "/(allocation|automaton|exhaustive|grammar)_test.cpp$")
pmn_add_unit_tests(pmn_library_tests ${library_tests})

pmn_add_unit_tests(pmn_allocation_tests allocation_test.cpp)
target_compile_definitions(pmn_allocation_tests PRIVATE PMN_GAMES_DIR="${PROJECT_SOURCE_DIR}/tests/games")

# These take milliseconds to run, and three times as long to compile when optimised.
foreach(target pmn_library_tests pmn_allocation_tests)
  target_compile_options(${target} PRIVATE -O0)
endforeach()

pmn_add_unit_tests(pmn_grammar_tests automaton_test.cpp exhaustive_test.cpp grammar_test.cpp)
pmn_optimise_lightly(pmn_grammar_tests)
target_compile_definitions(pmn_grammar_tests PRIVATE PMN_GRAMMAR_DIR="${PROJECT_SOURCE_DIR}/grammar")
target_link_libraries(pmn_grammar_tests PRIVATE pmn_runner taocpp::pegtl)

# twins.hpp includes the twin of every grammar, and names the rule of its first production.
file(GLOB grammars CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/grammar/*.ebnf)
foreach(grammar IN LISTS grammars)
  cmake_path(GET grammar STEM name)
  file(READ ${grammar} text)
  string(REGEX MATCH "\n([a-z0-9]+) +=" first "${text}")
  string(APPEND twin_includes "#include \"grammar/${name}.hpp\"\n")
  string(APPEND twin_rows " {\"${name}\", twin_of<grammar::${name}::${CMAKE_MATCH_1}>()},")
endforeach()
file(CONFIGURE OUTPUT twins.hpp CONTENT "@twin_includes@#define PMN_TWINS@twin_rows@\n" @ONLY)
target_include_directories(pmn_grammar_tests PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
