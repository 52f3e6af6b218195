#pragma once

#include <string>
#include <string_view>

#include <pmn/error.hpp>

namespace pmn::detail {

/// What a text that is not a move may have meant.
struct Slip {
  std::string_view advice{};  ///< Empty if it is no usual slip. A `%` in it stands for `guess`.
  std::string guess{};        ///< A valid move, PAN's if it is castling, or empty.
  bool certain = false;       ///< Whether the guess holds in any position; `e4d5` might capture.
  bool castling = false;
};

Slip find_slip(std::string_view text);

/// Replaces the characters that only look like ASCII, and says what kind they were, if any.
std::string_view make_plain(std::string& text);

/// Whether `text` is a move of chess's short algebraic notation, such as `Nf3`.
bool is_algebraic(std::string_view text);

/// What was expected, with advice and a fix where the text is a usual slip.
Error syntax_error(std::string_view text);

}  // namespace pmn::detail
