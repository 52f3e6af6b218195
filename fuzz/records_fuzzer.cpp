#include "fuzz/target.hpp"

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace pmn;
  return fuzz::test({{1, laws::survival}, {1, laws::layout}}, fuzz::as_lines(4, data, size));
}
