include(FetchContent)
include(${CMAKE_CURRENT_LIST_DIR}/notices.cmake)

# Provides the header-only TARGET: that of an enclosing project, else the system's PACKAGE, else
# the release at URL. Only a release's headers are used, so that its options, tests and install
# rules stay out of the build. The name pmn_PACKAGE leaves an enclosing project free to fetch its
# own. If it is fetched, pmn_PACKAGE_FETCHED, with the package in lower case, is its folder.
function(pmn_require target package version debian_package url sha256)
  if(NOT TARGET ${target})
    find_package(${package} ${version} QUIET)
  endif()
  if(TARGET ${target})
    pmn_declare_notice(${package} /usr/share/doc/${debian_package}/copyright)
    return()
  endif()
  message(STATUS "${package} ${version} is not installed, so pmn uses a pinned release")
  FetchContent_Declare(pmn_${package} URL ${url} URL_HASH SHA256=${sha256} SOURCE_SUBDIR none)
  FetchContent_MakeAvailable(pmn_${package})
  string(TOLOWER pmn_${package} name)
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE ${${name}_SOURCE_DIR}/include)
  # The folder of another dependency may hold the very version that would not do.
  include_directories(BEFORE SYSTEM ${${name}_SOURCE_DIR}/include)
  pmn_declare_notice(${package} "${${name}_SOURCE_DIR}/LICEN[CS]E*" "${${name}_SOURCE_DIR}/COPYING*")
  set(${name}_FETCHED ${${name}_SOURCE_DIR} PARENT_SCOPE)
endfunction()

# Stops if an enclosing project's TARGET is a PEGTL that our grammars cannot be compiled with.
function(pmn_require_pegtl_3 target)
  get_target_property(folders ${target} INTERFACE_INCLUDE_DIRECTORIES)
  list(TRANSFORM folders REPLACE "^[$]<BUILD_INTERFACE:(.*)>$" "\\1")
  find_file(pmn_pegtl_header tao/pegtl/version.hpp PATHS ${folders}
    NO_CACHE NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
  if(pmn_pegtl_header)
    file(READ ${pmn_pegtl_header} text)
    if(text MATCHES "TAO_PEGTL_VERSION_MAJOR ([0-9]+)" AND NOT CMAKE_MATCH_1 EQUAL 3)
      message(FATAL_ERROR "pmn needs PEGTL 3, but your target ${target} is PEGTL ${CMAKE_MATCH_1}. "
        "Add pmn before you add PEGTL, and it will use a copy of its own.")
    endif()
  endif()
endfunction()

if(TARGET taocpp::pegtl)
  pmn_require_pegtl_3(taocpp::pegtl)
endif()
pmn_require(tl::expected tl-expected 1.0 libexpected-dev
  https://github.com/TartanLlama/expected/archive/refs/tags/v1.1.0.tar.gz
  1db357f46dd2b24447156aaf970c4c40a793ef12a8a9c2ad9e096d9801368df6)
pmn_require(taocpp::pegtl pegtl 3.2 tao-pegtl-dev
  https://github.com/taocpp/PEGTL/archive/refs/tags/3.2.7.tar.gz
  d6cd113d8bd14e98bcbe7b7f8fc1e1e33448dc359e8cd4cca30e034ec2f0642d)
if(PMN_CORE_ONLY)
  return()
endif()
pmn_require(nlohmann_json::nlohmann_json nlohmann_json 3.11 nlohmann-json3-dev
  https://github.com/nlohmann/json/releases/download/v3.11.3/json.tar.xz
  d6c65aca6b1ed68e7a182f4757257b107ae403032760ed6ef121c9d55e81757d)
pmn_require(tomlplusplus::tomlplusplus tomlplusplus 3.3 libtomlplusplus-dev
  https://github.com/marzer/tomlplusplus/archive/refs/tags/v3.4.0.tar.gz
  8517f65938a4faae9ccf8ebb36631a38c1cadfb5efa85d9a72e15b9e97d25155)
# A system's target may link a shared library, which our users would then need. Headers are enough.
add_library(pmn_toml INTERFACE IMPORTED)
target_include_directories(pmn_toml INTERFACE
  $<TARGET_PROPERTY:tomlplusplus::tomlplusplus,INTERFACE_INCLUDE_DIRECTORIES>)
if(PMN_BUILD_COMMAND)
  pmn_require(CLI11::CLI11 CLI11 2.1 libcli11-dev
    https://github.com/CLIUtils/CLI11/archive/refs/tags/v2.1.2.tar.gz
    26291377e892ba0e5b4972cdfd4a2ab3bf53af8dac1f4ea8fe0d1376b625c8cb)
endif()
