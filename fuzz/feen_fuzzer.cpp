#include <algorithm>

#include "fuzz/target.hpp"

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace pmn;
  const std::string_view text = fuzz::as_text(data, size);
  // A vast board takes as long as thousands of other inputs, so it seldom gets a turn.
  const auto is_digit = [](char byte, char zero) { return byte >= zero && byte <= '9'; };
  const bool vast =
      size > 256 || std::search_n(text.begin(), text.end(), 3, '0', is_digit) != text.end();
  return fuzz::test({{1, laws::feen_text}, {vast ? 255U : 0U, [](std::string_view) {}}}, text);
}
