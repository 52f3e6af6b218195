#include "fuzz/target.hpp"

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace pmn;
  return fuzz::test({{1, laws::san_text}, {1, laws::san_game}}, fuzz::as_lines(5, data, size));
}
