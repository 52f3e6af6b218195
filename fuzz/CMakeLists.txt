find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

file(GLOB inputs CONFIGURE_DEPENDS inputs/*.cpp)
file(GLOB laws CONFIGURE_DEPENDS laws/*.cpp)
file(GLOB scribe CONFIGURE_DEPENDS scribe/*.cpp)
add_library(pmn_laws STATIC ${inputs} ${laws} ${scribe} targets.cpp)
pmn_target_defaults(pmn_laws)
pmn_optimise_lightly(pmn_laws)
target_link_libraries(pmn_laws PUBLIC pmn_internal pmn_automata PRIVATE pmn_json_lines pmn_protocol)
set_target_properties(pmn_laws PROPERTIES UNITY_BUILD_MODE GROUP)
set_source_files_properties(${inputs} targets.cpp PROPERTIES UNITY_GROUP inputs)
set_source_files_properties(${laws} PROPERTIES UNITY_GROUP laws)
set_source_files_properties(${scribe} PROPERTIES UNITY_GROUP scribe)

# A fuzzer carries the promises, since it runs where no source is.
file(READ promises.txt promises)
file(CONFIGURE OUTPUT promises.inc CONTENT "R\"promises(@promises@)promises\"\n" @ONLY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS promises.txt)
target_include_directories(pmn_laws PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

add_executable(pmn_targets tool.cpp)
pmn_target_defaults(pmn_targets)
target_link_libraries(pmn_targets PRIVATE pmn_laws)

file(GLOB seed_sources CONFIGURE_DEPENDS dictionaries/*.dict
  ${PROJECT_SOURCE_DIR}/conformance/corpus/*/*.json ${PROJECT_SOURCE_DIR}/grammar/*.ebnf)
add_custom_command(OUTPUT seeds.stamp
  COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/seeds.py $<TARGET_FILE:pmn_targets> seeds
  COMMAND ${CMAKE_COMMAND} -E touch seeds.stamp
  DEPENDS pmn_targets seeds.py samples.txt scripts.txt ${seed_sources} VERBATIM)
add_custom_target(pmn_fuzzers ALL DEPENDS seeds.stamp)

# Each target is a test that replays its seeds and regression inputs.
configure_file(replay.cmake.in replay.cmake @ONLY)
set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES ${CMAKE_CURRENT_BINARY_DIR}/replay.cmake)

add_library(pmn_fuzzer_entry OBJECT fuzzer.cpp)
pmn_target_defaults(pmn_fuzzer_entry)
target_link_libraries(pmn_fuzzer_entry PUBLIC pmn_laws)
if(PMN_FUZZING_ENGINE)
  separate_arguments(engine UNIX_COMMAND "${PMN_FUZZING_ENGINE}")
  add_executable(pmn_fuzzer)
  target_link_libraries(pmn_fuzzer PRIVATE pmn_fuzzer_entry ${engine})
  add_dependencies(pmn_fuzzers pmn_fuzzer)
endif()

# The engine should seek new paths in the library, not in the code that judges it. The
# tests run that code under UBSan, which here would only double the time that it takes to build.
if(PMN_FUZZING_ENGINE AND CMAKE_CXX_FLAGS MATCHES fuzzer-no-link)
  target_compile_options(pmn_laws PRIVATE -fno-sanitize=fuzzer-no-link,undefined)
  # Nor should it learn from comparisons of an automaton's states, which take half the time.
  target_compile_options(pmn_automata PRIVATE -fno-sanitize-coverage=trace-cmp)
endif()

# ASan cannot see an index that is past a view but within its buffer. build.sh has libc++ check
# those since version 18, and before 15 this does.
if(PMN_FUZZING_ENGINE AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 15)
  target_compile_options(pmn_objects PRIVATE "-D_LIBCPP_ASSERT(x,m)=((x)?(void)0:__builtin_abort())")
endif()
