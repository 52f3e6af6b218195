#include "conformance/runner/extent.hpp"

#include <algorithm>
#include <cstddef>

namespace pmn::conform {
namespace {

/// Counting stops here, far past any limit and short of overflow.
constexpr std::uint64_t kHuge = std::uint64_t{1} << 58U;

bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
bool is_lower(char byte) { return byte >= 'a' && byte <= 'z'; }
bool is_upper(char byte) { return byte >= 'A' && byte <= 'Z'; }

/// Removes a run of digits, or of letters of one case, and returns its value; `a` counts as 1.
std::uint64_t take_ordinal(std::string_view& text) {
  const bool number = is_digit(text.front());
  const auto letter = is_lower(text.front()) ? is_lower : is_upper;
  std::uint64_t value = 0;
  do {
    const auto byte = static_cast<unsigned char>(text.front());
    value = std::min(kHuge, number ? value * 10 + byte % 16U : value * 26 + byte % 32U);
    text.remove_prefix(1);
  } while (!text.empty() && (number ? is_digit : letter)(text.front()));
  return value;
}

Extent extent_of_squares(const std::vector<std::string_view>& squares) {
  Extent extent;
  for (std::string_view square : squares) {
    for (std::uint64_t dimension = 1; !square.empty(); ++dimension) {
      extent.dimensions = std::max(extent.dimensions, dimension);
      extent.index = std::max(extent.index + 1, take_ordinal(square)) - 1;
    }
  }
  return extent;
}

Extent extent_of_board(std::string_view placement) {
  // For each dimension, how many of its parts are behind.
  std::vector<std::uint64_t> behind{0};
  Extent extent;
  while (!placement.empty()) {
    const char byte = placement.front();
    if (byte == '/') {
      const std::size_t slashes = std::min(placement.find_first_not_of('/'), placement.size());
      behind.resize(std::max(behind.size(), slashes + 1));
      std::fill_n(behind.begin(), slashes, 0);
      extent.index = std::max(extent.index, ++behind[slashes]);
      placement.remove_prefix(slashes);
    } else if (is_digit(byte)) {
      behind[0] = std::min(kHuge, behind[0] + take_ordinal(placement));
    } else {
      if (is_lower(byte) || is_upper(byte)) ++behind[0];
      placement.remove_prefix(1);
    }
    extent.index = std::max(extent.index + 1, behind[0]) - 1;
  }
  extent.dimensions = behind.size();
  return extent;
}

}  // namespace

std::vector<std::string_view> squares_of(std::string_view move) {
  move = move.substr(0, move.find_first_of("=/"));
  if (const std::size_t drop = move.find_last_of("*."); drop != std::string_view::npos) {
    move.remove_prefix(drop + 1);
  }
  std::vector<std::string_view> squares;
  while (!move.empty()) {
    const std::string_view part = move.substr(0, move.find_first_of("-+~"));
    if (is_lower(move.front())) squares.push_back(part);
    move.remove_prefix(std::min(move.size(), part.size() + 1));
  }
  return squares;
}

Extent extent_of(std::string_view notation, std::string_view text) {
  Extent extent;
  if (notation == "feen") extent = extent_of_board(text.substr(0, text.find(' ')));
  if (notation == "cell") extent = extent_of_squares({text});
  if (notation == "pmn" || notation == "pan") extent = extent_of_squares(squares_of(text));
  extent.bytes = text.size();
  return extent;
}

}  // namespace pmn::conform
