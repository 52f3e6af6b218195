#include "fuzz/target.hpp"

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace pmn;
  return fuzz::test({{11, laws::legality}, {1, laws::legal_moves}}, fuzz::as_lines(9, data, size));
}
