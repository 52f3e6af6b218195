#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <string_view>

namespace pmn::fuzz {

/// Bytes read as decisions, so that libFuzzer and RapidCheck drive the same generators. A smaller
/// byte makes a simpler decision and a missing one the simplest: to shrink the bytes is to shrink
/// the value.
class Choices {
 public:
  explicit Choices(std::string_view bytes) : bytes_(bytes) {}

  /// From 0 to `bound` - 1.
  std::size_t below(std::size_t bound) {
    if (bound <= 256) return byte() * bound / 256;
    const std::size_t high = byte();
    return (high * 256 + byte()) * bound / 65'536;
  }

  bool one_in(std::size_t times) { return below(times) == times - 1; }

  template <typename Options>
  auto among(const Options& options) {
    const auto index = static_cast<std::ptrdiff_t>(below(std::size(options)));
    return *std::next(std::begin(options), index);
  }

  /// From 0 to `most`, with every size as likely, and often at a place where a digit carries.
  std::uint64_t up_to(std::uint64_t most) {
    const std::size_t bits = below(static_cast<std::size_t>(std::bit_width(most)) + 1);
    std::uint64_t value = 0;
    for (std::size_t taken = 0; taken < bits; taken += 8) value = value << 8U | byte();
    if (bits < 64) value %= std::uint64_t{1} << bits;
    if (bits > 4 && one_in(4)) {
      value -= value % among(std::array{10U, 1000U, 60'000U, 3'600'000U});
      if (one_in(2)) --value;
    }
    return std::min(value, most);
  }

  std::string_view rest() const { return bytes_; }

 private:
  std::size_t byte() {
    if (bytes_.empty()) return 0;
    const auto value = static_cast<unsigned char>(bytes_.front());
    bytes_.remove_prefix(1);
    return value;
  }

  std::string_view bytes_;
};

}  // namespace pmn::fuzz
