#pragma once

#include <cstddef>
#include <string>
#include <string_view>

/// Small functions on text, with the white space of grammar/space.ebnf.
namespace pmn::detail {

/// The length of the white space that begins `text`, or zero.
std::size_t space_length(std::string_view text) noexcept;

/// Removes the first word from `text` and returns it. It is empty if there are no more.
std::string_view next_word(std::string_view& text) noexcept;

/// Removes the first line and its end from `text`, and returns the line.
std::string_view next_line(std::string_view& text) noexcept;

/// `text` without the white space around it.
std::string_view trimmed(std::string_view text);

/// The words of `text`, with single spaces.
std::string single_spaced(std::string_view text);

/// `text` with a space for each control character, so that it stays on its line.
std::string on_one_line(std::string_view text);

/// How many of those characters were not white space already.
std::size_t count_controls(std::string_view text) noexcept;

bool is_utf8(std::string_view text) noexcept;

/// `text` with U+FFFD for each byte that is not UTF-8.
std::string with_replacements(std::string_view text);

/// Makes every CR LF and lone CR an LF.
void unify_line_ends(std::string& text);

std::string lower_case(std::string_view text);

constexpr bool is_digit(int byte) noexcept { return byte >= '0' && byte <= '9'; }
constexpr bool is_letter(int byte) noexcept { return (byte | 32) >= 'a' && (byte | 32) <= 'z'; }
constexpr char in_lower_case(char byte) noexcept {
  return is_letter(byte) ? static_cast<char>(byte | 32) : byte;
}
constexpr bool is_past_ascii(char byte) noexcept { return static_cast<signed char>(byte) < 0; }

}  // namespace pmn::detail
