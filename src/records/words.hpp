#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "src/records/token.hpp"

/// The words between moves, which are the same in every format.
namespace pmn::records {

bool is_result(std::string_view word) noexcept;

/// `1-0`, `0-1` or `1/2-1/2` for a result that is said with `mover` to move, or nothing.
std::string_view outcome_of(std::string_view word, Side mover) noexcept;

/// Whether this is one of those three.
bool is_outcome(std::string_view text) noexcept;

struct MoveNumber {
  std::uint64_t value = 0;
  bool ellipsis = false;  ///< Whether it announces the second player's move.
  std::size_t size = 0;   ///< In bytes: zero if there is no number.
};

/// The move number that begins `word`. With `any_dots`, as in PGN, any number of dots will do.
MoveNumber move_number(std::string_view word, bool any_dots = false) noexcept;

/// Removes `size` bytes from the front of a token.
void drop_front(Token& token, std::size_t size) noexcept;

/// `text` without the white space around it.
std::string_view trimmed(std::string_view text);

/// The words of `text`, with single spaces.
std::string single_spaced(std::string_view text);

/// `text`, with each byte that is not UTF-8 decoded from Latin-1, as Windows extends it.
std::string as_utf8(std::string_view text);

/// Makes every CR LF and lone CR an LF.
void unify_line_ends(std::string& text);

std::string lower_case(std::string_view text);

constexpr bool is_digit(int byte) noexcept { return byte >= '0' && byte <= '9'; }
constexpr bool is_letter(int byte) noexcept { return (byte | 32) >= 'a' && (byte | 32) <= 'z'; }

/// Whether a byte may follow the first letter of a tag's name.
constexpr bool is_name_byte(int byte) noexcept {
  return is_letter(byte) || is_digit(byte) || byte == '_' || byte == '-' || byte == '+' ||
         byte == '#' || byte == '=' || byte == ':' || byte == '.';
}

}  // namespace pmn::records
