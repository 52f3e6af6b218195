# A sample of the tests, for the unpacked zip in PMN_PREFIX. scripts/windows runs it under Wine.
cmake_minimum_required(VERSION 3.25)
project(pmn_on_windows LANGUAGES C CXX)
enable_testing()
cmake_path(GET PROJECT_SOURCE_DIR PARENT_PATH tests)
set(CMAKE_CROSSCOMPILING_EMULATOR wine64)

find_package(pmn REQUIRED PATHS ${PMN_PREFIX} NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
file(COPY_FILE ${PMN_PREFIX}/bin/libpmn.dll ${PROJECT_BINARY_DIR}/libpmn.dll)
link_libraries(pmn::pmn)
include_directories(${tests}/..)

foreach(name c99 game files released)
  add_executable(capi_${name} ${tests}/capi/${name}_test.c)
  add_test(NAME capi.${name} COMMAND capi_${name})
endforeach()
target_compile_definitions(capi_c99 PRIVATE PMN_EXPECTED_VERSION="${pmn_VERSION}")

set(gtest /usr/src/googletest/googletest)
add_library(gtest OBJECT ${gtest}/src/gtest-all.cc ${gtest}/src/gtest_main.cc)
target_include_directories(gtest PUBLIC ${gtest}/include ${gtest})
set(sources apply board_game game records values)
list(TRANSFORM sources REPLACE .+ ${tests}/unit/\\0_test.cpp)
add_executable(library ${sources})
set_target_properties(gtest library PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(library PRIVATE gtest)
add_test(NAME library COMMAND library)

file(CONFIGURE OUTPUT pmn @ONLY CONTENT "#!/bin/sh\nexec wine64 '${PMN_PREFIX}/bin/pmn.exe' \"$@\"\n")
file(CHMOD ${PROJECT_BINARY_DIR}/pmn PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
foreach(test windows.test_windows cli.test_convert cli.test_encodings cli.test_replay
    cli.test_saved_files)
  string(REPLACE . ";" parts ${test})
  list(GET parts 0 folder)
  list(GET parts 1 module)
  add_test(NAME ${test} COMMAND python3 -B -m unittest ${module} WORKING_DIRECTORY ${tests}/${folder})
  set_property(TEST ${test} PROPERTY ENVIRONMENT PMN=${PROJECT_BINARY_DIR}/pmn
    PMN_PREFIX=${PMN_PREFIX} PMN_RUNNER=${PMN_RUNNER} PYTHONPATH=${tests}:${tests}/cli:${tests}/install)
endforeach()
