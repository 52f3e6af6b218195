#include "src/notation/slips.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

#include <pmn/move.hpp>

#include "grammar/pmn.hpp"
#include "grammar/slip.hpp"
#include "src/notation/match.hpp"
#include "src/notation/message.hpp"

namespace pmn::detail {
namespace {

namespace slips = grammar::slip;

/// A loose move, respelled.
struct Respelling {
  std::string text;
  char mark = 0;
};

template <typename Rule>
struct Respell : tao::pegtl::nothing<Rule> {};

template <>
struct Respell<slips::square> {
  static void apply(const auto& match, Respelling& move) {
    move.text += static_cast<char>(match.peek_uint8() | 0x20U);
    move.text += match.string_view().substr(1);
  }
};

template <>
struct Respell<slips::unmarked> {
  static void apply(const auto& match, Respelling& move) {
    move.text += '-';
    Respell<slips::square>::apply(match, move);
  }
};

template <>
struct Respell<slips::mark> {
  static void apply(const auto& match, Respelling& move) {
    move.mark = match.peek_char();
    move.text += move.mark == '-' || move.mark == '~' ? move.mark : '+';
  }
};

template <>
struct Respell<slips::promotion> {
  static void apply(const auto& match, Respelling& move) { move.text += {'=', match.peek_char()}; }
};

template <>
struct Respell<slips::suffixes> {
  static void apply(const auto& match, Respelling& move) { move.text += match.string_view(); }
};

bool replace_typography(std::string& text) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 12> kPlain{
      {{"\u2010", "-"},
       {"\u2011", "-"},
       {"\u2012", "-"},
       {"\u2013", "-"},
       {"\u2014", "-"},
       {"\u2212", "-"},
       {"\u2018", "'"},
       {"\u2019", "'"},
       {"\u2032", "'"},
       {"\u00B4", "'"},
       {"\u2026", "..."},
       {"\u00D7", "x"}}};
  bool replaced = false;
  for (const auto& [fancy, plain] : kPlain) {
    for (auto at = text.find(fancy); at != std::string::npos; at = text.find(fancy, at)) {
      text.replace(at, fancy.size(), plain);
      replaced = true;
    }
  }
  return replaced;
}

/// U+FF01 to U+FF5E, which East Asian keyboards type for ASCII.
bool replace_full_width(std::string& text) {
  const std::size_t size = text.size();
  for (auto at = text.find('\xEF'); at != std::string::npos; at = text.find('\xEF', at + 1)) {
    const std::string_view character = std::string_view(text).substr(at, 3);
    const char32_t code = utf8_length(character) == 3 ? code_point(character) : 0;
    if (code < 0xFF01 || code > 0xFF5E) continue;
    text.replace(at, 3, 1, static_cast<char>(code - 0xFF01 + '!'));
  }
  return text.size() != size;
}

constexpr std::string_view kBlanks = " \t\r\n";
constexpr std::string_view kAnnotations = "+#!?,;";

bool trim_space(std::string& text) {
  const std::size_t size = text.size();
  text.erase(text.find_last_not_of(kBlanks) + 1).erase(0, text.find_first_not_of(kBlanks));
  return text.size() != size;
}

bool drop_annotations(std::string& text) {
  const std::size_t size = text.size();
  return text.erase(text.find_last_not_of(kAnnotations) + 1).size() != size && !text.empty();
}

bool order_suffixes(std::string& text) {
  const auto captured = std::find(text.begin(), text.end(), '/');
  const auto actor = std::find(text.begin(), text.end(), '=');
  if (actor == text.end() || actor < captured) return false;
  std::rotate(captured, actor, text.end());
  return true;
}

bool replace_at_sign(std::string& text) {
  const std::size_t at = text.find('@');
  if (at != std::string::npos) text[at] = '*';
  return at != std::string::npos;
}

/// The kinds of byte without which a repair would have nothing to do.
enum Clue : std::uint8_t { beyond_ascii = 1, blank = 2, annotation = 4, slash = 8, at_sign = 16 };

constexpr auto kClues = [] {
  std::array<std::uint8_t, 256> clues{};
  for (std::size_t byte = 128; byte < clues.size(); ++byte) clues[byte] = beyond_ascii;
  for (const char byte : kBlanks) clues[static_cast<unsigned char>(byte)] = blank;
  for (const char byte : kAnnotations) clues[static_cast<unsigned char>(byte)] = annotation;
  clues['/'] = slash;
  clues['@'] = at_sign;
  return clues;
}();

unsigned clues_in(std::string_view text) {
  unsigned clues = 0;
  for (const char byte : text) clues |= kClues[static_cast<unsigned char>(byte)];
  return clues;
}

struct Repair {
  Clue clue;
  bool (*attempt)(std::string&);
  std::string_view advice;
};

constexpr std::array<Repair, 6> kRepairs{{
    {beyond_ascii, replace_full_width, "PMN is plain ASCII, without full-width characters"},
    {beyond_ascii, replace_typography,
     "PMN is plain ASCII, without typographic dashes or apostrophes"},
    {blank, trim_space, "nothing may surround a move, not even white space"},
    {annotation, drop_annotations,
     "PMN has no marks for check or comment, and no punctuation after a move"},
    {slash, order_suffixes, "the = suffix comes before the / suffix"},
    {at_sign, replace_at_sign, "a drop is written with *"},
}};

Slip respell(const std::string& text) {
  Respelling move;
  if (!matches<slips::loose_move, Respell>(text, move) || !is_valid(move.text)) return {};
  if (move.mark == 0) {
    return {"an operator goes between the squares, as in %, or + for a capture",
            std::move(move.text)};
  }
  const bool crossed = move.mark != '-' && move.mark != '+' && move.mark != '~';
  return {crossed ? "a capture is written with +"
                  : "a movement names its two squares, in lower case, and no piece",
          std::move(move.text), true};
}

}  // namespace

std::string_view make_plain(std::string& text) {
  const bool wide = replace_full_width(text);
  const bool typographic = replace_typography(text);
  if (wide) return "full-width characters";
  return typographic ? "typographic dashes or apostrophes" : "";
}

bool is_algebraic(std::string_view text) { return matches<slips::algebraic>(text); }

Slip find_slip(std::string_view text) {
  if (text.starts_with('[') || text.starts_with('{')) {
    return {"this looks like a JSON move of the earlier flat or tuple notation"};
  }
  unsigned clues = clues_in(text);
  if (clues == 0 && !matches<slips::slip>(text)) return {};
  std::string repaired(text);
  for (const Repair& repair : kRepairs) {
    if ((clues & repair.clue) == 0 || !repair.attempt(repaired)) continue;
    if (is_valid(repaired)) return {repair.advice, std::move(repaired), true};
    clues = clues_in(repaired);
  }
  if (matches<slips::castling>(repaired)) {
    return {.advice = "castling is the king's move with ~, such as e1~g1 or e8~c8",
            .guess = repaired.size() == 3 ? "0-0" : "0-0-0",
            .castling = true};
  }
  if (Slip slip = respell(repaired); !slip.advice.empty()) return slip;
  if (is_algebraic(repaired)) {
    return {"this looks like algebraic notation, but PMN names both squares, as in g1-f3"};
  }
  return {};
}

Error syntax_error(std::string_view text) {
  const Frontier frontier = find_frontier<grammar::pmn::pmn>(text);
  Slip slip = find_slip(text);
  const std::string_view rest = text.substr(frontier.offset);
  if (slip.advice.empty() && rest.starts_with('0') && frontier.offset != 0) {
    slip.advice = "numbers count from 1 and have no leading zero";
  } else if (slip.advice.empty() && rest.starts_with('/') &&
             is_valid(text.substr(0, frontier.offset))) {
    slip.advice = "only a form that can capture takes a / suffix, and only one";
  }

  const std::size_t room = slip.advice.size() + slip.guess.size() + 2;
  Error error = describe(frontier, text, "move", Code::syntax, room);
  if (slip.advice.empty()) return error;
  const std::size_t gap = slip.advice.find('%');
  error.message.append("; ").append(slip.advice.substr(0, gap));
  if (gap != std::string_view::npos) {
    error.message.append(slip.guess).append(slip.advice.substr(gap + 1));
  }
  if (slip.certain) error.fix = std::move(slip.guess);
  return error;
}

}  // namespace pmn::detail
