#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "src/records/formats/row.hpp"

/// Comments in braces, which do not nest, so that one which is left open swallows what follows.
namespace pmn::records {

inline constexpr std::size_t kLongestInBraces = kMaxCommentBytes + 2;

struct BraceExtent {
  std::size_t size;
  bool is_closed;
};

/// How far the comment ahead goes, given that it has a second `{` or no end. It stops short at a
/// tag after an empty line.
BraceExtent extent_of_open_comment(Scanner& scanner);

/// Whether a closed comment has the bounds of a game before its last `{`, or moves, as one that was
/// left open does.
bool hides_game(std::string_view comment);
bool hides_moves(std::string_view comment, const Dialect& dialect, Rules rules);

/// `text` on one line, with a full-width brace for each that would close a comment or open one.
std::string for_braces(std::string_view text, LeftOut& left_out);

}  // namespace pmn::records
