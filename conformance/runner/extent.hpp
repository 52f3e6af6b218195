#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace pmn::conform {

/// How large a text is, or how large a one an adapter can take.
struct Extent {
  std::uint64_t dimensions = 0;
  /// The highest of any dimension.
  std::uint64_t index = 0;
  std::uint64_t bytes = 0;
};

inline bool exceeds(const Extent& extent, const Extent& limits) {
  return extent.dimensions > limits.dimensions || extent.index > limits.index ||
         extent.bytes > limits.bytes;
}

/// The squares that a valid PMN or PAN move names, in order.
std::vector<std::string_view> squares_of(std::string_view move);

/// The extent of `text`, which means something only if the text is valid in that notation.
Extent extent_of(std::string_view notation, std::string_view text);

}  // namespace pmn::conform
