# The dependencies are headers alone, so Debian's serve Emscripten too, as long as /usr/include
# comes after its own C library.
foreach(target tl::expected taocpp::pegtl nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus)
  add_library(${target} INTERFACE IMPORTED)
endforeach()
add_compile_options(-idirafter/usr/include)

# With -Os, Emscripten forbids inlining, without which reading a file is ten times as slow.
# Inlining larger functions than this threshold allows makes the module bigger and no faster.
set(threshold -inlinehint-threshold=100)
add_compile_options(-finline-functions -flto "SHELL:-mllvm ${threshold}")
add_link_options(-flto -Wl,-mllvm,${threshold})
