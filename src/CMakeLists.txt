add_library(pmn_objects OBJECT)
pmn_target_defaults(pmn_objects)
set_target_properties(pmn_objects PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
target_compile_options(pmn_objects PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
target_compile_definitions(pmn_objects PRIVATE PMN_VERSION="${PROJECT_VERSION}")
target_include_directories(pmn_objects PUBLIC include)
target_link_libraries(pmn_objects PUBLIC tl::expected taocpp::pegtl)
set(folders notation position)
if(NOT PMN_CORE_ONLY)
  list(APPEND folders text documents rules dialects records capi)
  target_link_libraries(pmn_objects PUBLIC nlohmann_json::nlohmann_json PRIVATE pmn_toml)
endif()
# Most systems have iconv in their C library, and Windows and WebAssembly do without it.
set(pmn_iconv "")
if(NOT PMN_CORE_ONLY AND NOT WIN32 AND NOT EMSCRIPTEN)
  find_package(Iconv REQUIRED)
  if(NOT Iconv_IS_BUILT_IN)
    set(pmn_iconv ${Iconv_LIBRARIES})
    target_link_libraries(pmn_objects PUBLIC Iconv::Iconv)
  endif()
endif()
foreach(folder IN LISTS folders)
  add_subdirectory(${folder})
endforeach()

# A program takes a unity unit from the static library whole or not at all. So each folder is one,
# and the C functions that need no position are another.
set_target_properties(pmn_objects PROPERTIES UNITY_BUILD_MODE GROUP)
get_target_property(sources pmn_objects SOURCES)
foreach(source IN LISTS sources)
  cmake_path(RELATIVE_PATH source OUTPUT_VARIABLE group)
  string(REGEX REPLACE "/.*" "" group "${group}")
  if(source MATCHES "/capi/(boundary|constants|move).cpp$")
    set(group capi_moves)
  elseif(source MATCHES "/rules/(legality|markers).cpp$")
    set(group judging) # They inline all that they can see, which must not be the rare mechanics.
  elseif(WIN32 AND source MATCHES "/codecs/")
    set(group codecs) # The macros of windows.h must not reach the other files.
  endif()
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()

# Makes TARGET, the library as its users see it. Any further argument is its type.
function(pmn_add_library target)
  add_library(${target} ${ARGN} $<TARGET_OBJECTS:pmn_objects>)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${pmn_SOURCE_DIR}/src/include>)
  target_link_libraries(${target} PUBLIC $<BUILD_INTERFACE:tl::expected> ${pmn_iconv})
  set_target_properties(${target} PROPERTIES VERSION ${pmn_VERSION} SOVERSION ${pmn_VERSION_MAJOR})
  if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
    set(exports ${pmn_SOURCE_DIR}/src/cmake/exports.map)
    target_link_options(${target} PRIVATE LINKER:--version-script=${exports})
    set_target_properties(${target} PROPERTIES LINK_DEPENDS ${exports})
  elseif(WIN32 AND BUILD_SHARED_LIBS)
    include(${pmn_SOURCE_DIR}/src/cmake/dll.cmake)
    pmn_make_dll(${target})
  endif()
endfunction()

pmn_add_library(pmn)
add_library(pmn::core ALIAS pmn)
if(PMN_CORE_ONLY)
  # Under a name of its own, so that no program loads it for the whole library.
  set_target_properties(pmn PROPERTIES OUTPUT_NAME pmn-core EXPORT_NAME core)
  target_compile_definitions(pmn INTERFACE PMN_CORE_ONLY)
else()
  # One library has both names, so a program that links both gets one copy of the core.
  add_library(pmn::pmn ALIAS pmn)
endif()

# A C compiler does not link the C++ runtime unasked.
set(pmn_cxx_runtime "")
if(NOT BUILD_SHARED_LIBS)
  set(pmn_cxx_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
  list(FILTER pmn_cxx_runtime INCLUDE REGEX "^(stdc[+][+]|c[+][+]|m)$")
  target_link_libraries(pmn INTERFACE "$<$<LINK_LANGUAGE:C>:${pmn_cxx_runtime}>")
endif()

if(PMN_INSTALL)
  add_subdirectory(cmake)
endif()

# The same code with its insides reachable: for the command, the tests and the fuzzers.
add_library(pmn_internal STATIC EXCLUDE_FROM_ALL)
target_link_libraries(pmn_internal PUBLIC pmn_objects)
