find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

file(GLOB sources CONFIGURE_DEPENDS inputs/*.cpp laws/*.cpp)
add_library(pmn_laws STATIC ${sources})
pmn_target_defaults(pmn_laws)
pmn_optimise_lightly(pmn_laws)
target_link_libraries(pmn_laws PUBLIC pmn_internal pmn_automata PRIVATE pmn_json_lines pmn_protocol)

# After every run the engine scans a counter for each branch that is linked. So the laws of one
# move are a unit apart from those that need the readers of files.
set_target_properties(pmn_laws PROPERTIES UNITY_BUILD_MODE GROUP)
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP moves)
list(FILTER sources INCLUDE REGEX
  "/(accounting|c_[a-z]+|conversion|files?|json_output|layout|reading|record|reply|results|survival).cpp$")
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP files)

file(GLOB seed_sources CONFIGURE_DEPENDS
  ${PROJECT_SOURCE_DIR}/conformance/corpus/*/*.json ${PROJECT_SOURCE_DIR}/grammar/*.ebnf)
add_custom_command(OUTPUT seeds.stamp
  COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/seeds.py seeds
  COMMAND ${CMAKE_COMMAND} -E touch seeds.stamp
  DEPENDS seeds.py samples.txt ${seed_sources} VERBATIM)
add_custom_target(pmn_fuzzers ALL DEPENDS seeds.stamp)

# Without an engine, each target is a test that replays its seeds and regression inputs.
add_library(pmn_choose OBJECT choose.cpp)
add_library(pmn_replay OBJECT replay.cpp)
pmn_target_defaults(pmn_choose)
pmn_target_defaults(pmn_replay)
if(PMN_FUZZING_ENGINE)
  separate_arguments(engine UNIX_COMMAND "pmn_choose ${PMN_FUZZING_ENGINE}")
else()
  set(engine pmn_replay)
endif()

# The engine should seek new paths in the library, not in the code that judges it.
if(PMN_FUZZING_ENGINE AND CMAKE_CXX_FLAGS MATCHES fuzzer-no-link)
  target_compile_options(pmn_laws PRIVATE -fno-sanitize=fuzzer-no-link)
  target_compile_options(pmn_choose PRIVATE -fno-sanitize=fuzzer-no-link)
  # Nor should it learn from comparisons of an automaton's states, which take half the time.
  target_compile_options(pmn_automata PRIVATE -fno-sanitize-coverage=trace-cmp)
endif()

file(GLOB fuzzers CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_fuzzer.cpp)
list(TRANSFORM fuzzers REPLACE "_fuzzer.cpp" "")
foreach(name IN LISTS fuzzers)
  add_executable(${name}_fuzzer ${name}_fuzzer.cpp)
  pmn_target_defaults(${name}_fuzzer)
  target_link_libraries(${name}_fuzzer PRIVATE pmn_laws ${engine})
  add_dependencies(pmn_fuzzers ${name}_fuzzer)
  file(GLOB regressions CONFIGURE_DEPENDS regressions/${name})
  add_test(NAME replay.${name} COMMAND ${name}_fuzzer seeds/${name} ${regressions})
  set_tests_properties(replay.${name} PROPERTIES LABELS replay)
endforeach()
