# For a cross build on Debian. The dependencies are headers alone, so Debian's serve any target, but
# /usr/include must stay out of the search path. This lays each out as its release would be.
function(pmn_copy_as_release package debian_package folder)
  set(release ${CMAKE_BINARY_DIR}/debian/${package})
  file(COPY /usr/include/${folder} DESTINATION ${release}/include)
  file(COPY_FILE /usr/share/doc/${debian_package}/copyright ${release}/LICENSE)
  string(TOUPPER ${package} name)
  set(FETCHCONTENT_SOURCE_DIR_PMN_${name} ${release} CACHE PATH "")
  set(CMAKE_DISABLE_FIND_PACKAGE_${package} ON PARENT_SCOPE)
endfunction()

pmn_copy_as_release(tl-expected libexpected-dev tl)
pmn_copy_as_release(pegtl tao-pegtl-dev tao)
pmn_copy_as_release(nlohmann_json nlohmann-json3-dev nlohmann)
pmn_copy_as_release(tomlplusplus libtomlplusplus-dev toml++)
pmn_copy_as_release(CLI11 libcli11-dev CLI)
