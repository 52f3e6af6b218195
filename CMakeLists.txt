cmake_minimum_required(VERSION 3.25)
project(pmn VERSION 1.2.0 LANGUAGES CXX
  DESCRIPTION "Portable Move Notation: reference library and conformance suite")

option(PMN_BUILD_COMMAND "Build the pmn command" ${PROJECT_IS_TOP_LEVEL})
option(PMN_INSTALL "Install what is built" ${PROJECT_IS_TOP_LEVEL})
option(PMN_BUILD_PYTHON "Build the Python module, as pyproject.toml asks" OFF)
option(PMN_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(PMN_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_SHARED_LIBS "Build a shared library rather than a static one" OFF)
  if(BUILD_TESTING OR NOT DEFINED BUILD_TESTING)
    include(tests/prerequisites.cmake)
  endif()
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()

# Most of compiling a file is reading the same headers again. This reaches no enclosing project.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

# What every target of ours shares. None of it reaches a program that links the library.
function(pmn_target_defaults target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_include_directories(${target} PRIVATE ${pmn_SOURCE_DIR})
  # A unity unit has more sections than an ordinary object file of Windows can hold.
  target_compile_options(${target} PRIVATE $<$<BOOL:${MINGW}>:-Wa,-mbig-obj>)
  if(pmn_IS_TOP_LEVEL AND CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wpedantic -Wconversion -Wshadow $<$<BOOL:${PMN_WERROR}>:-Werror>
      # g++ 12 reports overlaps that cannot happen inside std::string (GCC bug 105329).
      $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
  endif()
endfunction()

# For code in which little time is spent. It compiles in three quarters of the time.
function(pmn_optimise_lightly target)
  if(pmn_IS_TOP_LEVEL AND CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
    # At that level g++ 12 cannot see that an empty std::optional is never read (GCC bug 80635).
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
  endif()
endfunction()

include(src/cmake/dependencies.cmake)
if(PMN_INSTALL)
  include(GNUInstallDirs)
endif()

add_subdirectory(src)
if(PROJECT_IS_TOP_LEVEL AND (EMSCRIPTEN OR BUILD_TESTING))
  add_subdirectory(src/web)
endif()
if(PMN_BUILD_PYTHON)
  add_subdirectory(src/python)
endif()
if(PMN_BUILD_COMMAND)
  add_subdirectory(conformance)
  add_subdirectory(src/cli)
  pmn_optimise_lightly(pmn_command)
  if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
  endif()
  if(PROJECT_IS_TOP_LEVEL AND (BUILD_TESTING OR PMN_FUZZING_ENGINE))
    add_subdirectory(fuzz)
  endif()
  if(PMN_BUILD_BENCHMARKS)
    add_subdirectory(tests/bench)
  endif()
endif()
if(PMN_INSTALL AND PROJECT_IS_TOP_LEVEL)
  include(src/cmake/packages.cmake)
endif()
