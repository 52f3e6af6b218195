#include "fuzz/target.hpp"

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace pmn;
  return fuzz::test({{2, laws::uci_text}, {2, laws::fen_text}, {1, laws::fen_rights}},
                    fuzz::as_text(data, size));
}
