#include "src/records/text.hpp"

#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/unescape.hpp>

#include "grammar/space.hpp"
#include "src/notation/match.hpp"
#include "src/records/token.hpp"

namespace pmn::records {

std::size_t space_length(std::string_view text) noexcept {
  // Most bytes are those of words, which need not be tried against each kind of space.
  if (text.empty() || (text.front() > ' ' && text.front() <= '~')) return 0;
  return detail::prefix_length<grammar::space::space>(text);
}

std::string_view next_word(std::string_view& text) noexcept {
  while (const std::size_t length = space_length(text)) text.remove_prefix(length);
  const std::string_view start = text;
  while (!text.empty() && space_length(text) == 0) text.remove_prefix(character_length(text));
  return start.substr(0, start.size() - text.size());
}

std::string_view next_line(std::string_view& text) noexcept {
  const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  text.remove_prefix(line.size());
  text.remove_prefix(detail::prefix_length<grammar::space::line_end>(text));
  return line;
}

std::string on_one_line(std::string_view text) {
  std::string line;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool c1 = text[at] == '\xC2' && at + 1 < text.size() && (text[at + 1] & 0xE0) == 0x80;
    const bool control = c1 || static_cast<unsigned char>(text[at]) < ' ' || text[at] == '\x7F';
    line += control ? ' ' : text[at];
    at += c1 ? 1 : 0;
  }
  return line;
}

std::string_view trimmed(std::string_view text) {
  while (const std::size_t length = space_length(text)) text.remove_prefix(length);
  return text.substr(0, text.find_last_not_of(" \t\r\n\x1A") + 1);
}

std::string single_spaced(std::string_view text) {
  std::string words;
  for (auto word = next_word(text); !word.empty(); word = next_word(text)) {
    words.append(words.empty() ? "" : " ").append(word);
  }
  return words;
}

void unify_line_ends(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\r' || text[at + 1] != '\n') text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept);
}

std::string as_utf8(std::string_view text) {
  constexpr std::u16string_view kWindows =  // Code page 1252, from 0x80 to 0x9F.
      u"\u20AC\uFFFD\u201A\u0192\u201E\u2026\u2020\u2021\u02C6\u2030\u0160\u2039\u0152\uFFFD\u017D"
      u"\uFFFD\uFFFD\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u02DC\u2122\u0161\u203A\u0153\uFFFD"
      u"\u017E\u0178";
  std::string decoded;
  while (!text.empty()) {
    const std::size_t valid = detail::valid_utf8_length(text);
    decoded += text.substr(0, valid);
    if (valid == text.size()) break;
    const unsigned code = static_cast<unsigned char>(text[valid]);
    static_cast<void>(tao::pegtl::unescape::utf8_append_utf32(
        decoded, code - 0x80 < kWindows.size() ? kWindows[code - 0x80] : code));
    text.remove_prefix(valid + 1);
  }
  return decoded;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& byte : lower) byte = in_lower_case(byte);
  return lower;
}

}  // namespace pmn::records
