#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "src/records/formats/header.hpp"

/// Keeps comments within the limits that they will be read back under.
namespace pmn::records {

/// Gives `take` a comment in pieces that no escape or indent can bring past the limit of one.
void each_piece(Comment comment, const auto& take) {
  constexpr std::size_t kPiece = kMaxCommentBytes / 4;
  for (std::string_view rest = comment.text; rest.size() > kPiece; comment.text = rest) {
    std::size_t size = rest.find_last_of(" \n", kPiece);
    if (size == std::string_view::npos || size == 0) size = kPiece;
    while (is_continuation(rest[size])) --size;
    take(Comment{rest.substr(0, size), comment.hash, comment.alone});
    rest.remove_prefix(size);
  }
  take(comment);
}

/// No less than a comment adds to kMaxBytesAbove once it has been written.
inline std::size_t size_when_written(std::string_view text) {
  const auto grows = [](char byte) { return byte == '{' || byte == '}' || byte == '\n'; };
  return text.size() + 2 +
         2 * static_cast<std::size_t>(std::count_if(text.begin(), text.end(), grows));
}

}  // namespace pmn::records
