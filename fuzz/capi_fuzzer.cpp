#include "fuzz/target.hpp"

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace pmn;
  return fuzz::test({{8, laws::c_moves}, {1, laws::c_games}, {11, laws::c_files}},
                    fuzz::as_lines(3, data, size).substr(0, 512));
}
