#include "fuzz/target.hpp"

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace pmn;
  return fuzz::test({{7, laws::conversion}, {1, laws::parse_output}},
                    fuzz::as_lines(4, data, size));
}
