#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

namespace pmn::conform {

/// Removes the first line of `text`, however it ends, and returns it without its ending.
inline std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  text.remove_prefix(line.size());
  text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(text.size(), 1));
  return line;
}

}  // namespace pmn::conform
