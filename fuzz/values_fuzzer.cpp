#include "fuzz/target.hpp"

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace pmn;
  return fuzz::test({{2, laws::square_value},
                     {1, laws::piece_value},
                     {3, laws::move_value},
                     {2, laws::feen_value}},
                    fuzz::as_text(data, size));
}
