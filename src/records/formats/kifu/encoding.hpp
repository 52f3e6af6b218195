#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace pmn::kifu {

/// A file of shogi as UTF-8.
struct Decoded {
  std::string text;
  /// Why the bytes are not the UTF-8 or Shift-JIS that they should be, and where that first shows.
  std::string doubt{};
  std::size_t doubt_offset = 0;
};

/// Goes by the bytes alone, since extensions and declarations are often wrong. What cannot be
/// decoded becomes U+FFFD.
Decoded decode(std::string_view bytes);

}  // namespace pmn::kifu
