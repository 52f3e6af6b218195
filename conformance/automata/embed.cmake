# Writes OUTPUT, a C++ file that defines FUNCTION of embedded.hpp to return FILES, found in ROOT.

set(arrays "")
set(entries "")
set(count 0)
foreach(path IN LISTS FILES)
  file(READ "${ROOT}/${path}" bytes HEX)
  # Characters, because compilers need not take a string literal of over 64 KiB.
  string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${bytes}")
  string(APPEND arrays "constexpr char file${count}[] = {${bytes}0};\n")
  string(APPEND entries "    {\"${path}\", {file${count}, sizeof file${count} - 1}},\n")
  math(EXPR count "${count} + 1")
endforeach()

file(WRITE "${OUTPUT}" "#include <array>

#include \"conformance/automata/embedded.hpp\"

namespace pmn::conform {

${arrays}
constexpr std::array<EmbeddedFile, ${count}> files{{
${entries}}};

std::span<const EmbeddedFile> ${FUNCTION}() { return files; }

}
")
