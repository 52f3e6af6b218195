#include "fuzz/target.hpp"

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace pmn;
  return fuzz::test({{4, laws::play}, {4, laws::canonicity}, {1, laws::json_execution}},
                    fuzz::as_lines(6, data, size));
}
