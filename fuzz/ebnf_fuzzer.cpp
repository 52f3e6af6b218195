#include "fuzz/target.hpp"

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace pmn;
  return fuzz::test({{20, laws::ebnf_text}, {3, laws::ebnf_automaton}, {1, laws::ebnf_language}},
                    fuzz::as_text(data, size));
}
