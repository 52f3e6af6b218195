#include "src/records/words.hpp"

#include <algorithm>
#include <array>

#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/unescape.hpp>

#include "src/records/scanner.hpp"

namespace pmn::records {
namespace {

enum class Winner : std::uint8_t { first, second, mover, opponent, neither, unknown };

struct ResultWord {
  std::string_view word;
  Winner winner;
};

// clang-format off
constexpr std::array<ResultWord, 27> kResultWords{{
    {"1-0", Winner::first}, {"0-1", Winner::second}, {"1/2-1/2", Winner::neither},
    {"*", Winner::unknown},
    // As word processors and Latin-1 have them.
    {"1\u20130", Winner::first}, {"0\u20131", Winner::second}, {"1/2\u20131/2", Winner::neither},
    {"\u00BD-\u00BD", Winner::neither}, {"\u00BD\u2013\u00BD", Winner::neither},
    {"\xBD-\xBD", Winner::neither}, {"1/2", Winner::neither},
    // Shogi programs write these in place of a move.
    {"resign", Winner::opponent}, {"toryo", Winner::opponent}, {"lose", Winner::opponent},
    {"timeout", Winner::opponent}, {"time_up", Winner::opponent}, {"rep_lose", Winner::opponent},
    {"win", Winner::mover}, {"kachi", Winner::mover}, {"rep_win", Winner::mover},
    {"draw", Winner::neither}, {"rep_draw", Winner::neither}, {"sennichite", Winner::neither},
    {"jishogi", Winner::neither},
    {"break", Winner::unknown}, {"abort", Winner::unknown}, {"chudan", Winner::unknown}}};
// clang-format on

const ResultWord* find_result(std::string_view word) noexcept {
  // Nearly every move has a digit in its second or third place, and no result does but `1-0`.
  if (word.size() > 3 && word[1] != '/' && (is_digit(word[1]) || is_digit(word[2]))) return nullptr;
  const auto* const found = std::find_if(kResultWords.begin(), kResultWords.end(),
                                         [&](const ResultWord& one) { return one.word == word; });
  return found == kResultWords.end() ? nullptr : found;
}

}  // namespace

bool is_result(std::string_view word) noexcept { return find_result(word) != nullptr; }

std::string_view outcome_of(std::string_view word, Side mover) noexcept {
  const ResultWord* const result = find_result(word);
  if (!result || result->winner == Winner::unknown) return {};
  if (result->winner == Winner::neither) return "1/2-1/2";
  const Winner first = mover == Side::first ? Winner::mover : Winner::opponent;
  return result->winner == Winner::first || result->winner == first ? "1-0" : "0-1";
}

bool is_outcome(std::string_view text) noexcept {
  return text == "1-0" || text == "0-1" || text == "1/2-1/2";
}

MoveNumber move_number(std::string_view word, bool any_dots) noexcept {
  constexpr std::string_view kEllipsis = "\u2026";
  std::uint64_t value = 0;
  std::size_t digits = 0;
  for (; digits < word.size() && is_digit(word[digits]); ++digits) {
    value =
        std::min<std::uint64_t>(value, UINT32_MAX) * 10 + static_cast<unsigned>(word[digits] - '0');
  }
  if (digits == 0) return {};
  std::size_t size = digits;
  while (size < word.size() && word[size] == '.') ++size;
  const std::size_t dots = size - digits;
  if (dots <= 1 && word.substr(size).starts_with(kEllipsis)) {
    return {value, true, size + kEllipsis.size()};
  }
  // Elsewhere a move may begin with dots of its own.
  const bool numbers = any_dots ? dots != 0 || size == word.size() : dots == 1 || dots == 3;
  return numbers ? MoveNumber{value, dots > 1, size} : MoveNumber{};
}

void drop_front(Token& token, std::size_t size) noexcept {
  token.location.column += count_characters(token.text.substr(0, size));
  token.text.remove_prefix(size);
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
  for (char& byte : lower) byte = is_letter(byte) ? static_cast<char>(byte | 32) : byte;
  return lower;
}

}  // namespace pmn::records
