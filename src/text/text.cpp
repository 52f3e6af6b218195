#include "src/text/text.hpp"

#include "grammar/space.hpp"
#include "src/notation/match.hpp"
#include "src/text/token.hpp"

namespace pmn::detail {
namespace {

/// The length of the control character that begins `text`, or zero.
std::size_t control_length(std::string_view text) noexcept {
  if (static_cast<unsigned char>(text[0]) < ' ' || text[0] == '\x7F') return 1;
  return text[0] == '\xC2' && text.size() > 1 && (text[1] & 0xE0) == 0x80 ? 2 : 0;
}

}  // namespace

std::size_t space_length(std::string_view text) noexcept {
  // Most bytes are those of words, which need not be tried against each kind of space.
  if (text.empty() || (text.front() > ' ' && text.front() <= '~')) return 0;
  return prefix_length<grammar::space::space>(text);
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
  text.remove_prefix(prefix_length<grammar::space::line_end>(text));
  return line;
}

std::string on_one_line(std::string_view text) {
  std::string line;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t length = control_length(text.substr(at));
    line += length != 0 ? ' ' : text[at];
    at += length / 2;
  }
  return line;
}

std::size_t count_controls(std::string_view text) noexcept {
  std::size_t count = 0;
  for (; !text.empty(); text.remove_prefix(1)) {
    if (control_length(text) != 0 && space_length(text) == 0) ++count;
  }
  return count;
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

bool is_utf8(std::string_view text) noexcept { return valid_utf8_length(text) == text.size(); }

std::string with_replacements(std::string_view text) {
  std::string mended;
  for (;; mended += "\uFFFD") {
    const std::size_t valid = valid_utf8_length(text);
    mended += text.substr(0, valid);
    if (valid == text.size()) return mended;
    text.remove_prefix(valid + 1);
  }
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& byte : lower) byte = in_lower_case(byte);
  return lower;
}

}  // namespace pmn::detail
