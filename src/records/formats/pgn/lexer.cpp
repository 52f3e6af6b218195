#include <algorithm>
#include <array>
#include <functional>
#include <numeric>
#include <string>

#include "grammar/pgn.hpp"
#include "src/records/formats/formats.hpp"
#include "src/records/formats/tokens.hpp"
#include "src/records/reading/result_checks.hpp"

namespace pmn::records {
namespace {

namespace pgn = grammar::pgn;
using detail::matches;
using detail::prefix_length;

constexpr WordBytes kPgnWord = kBytesOf<pgn::word_byte>;

struct Sign {
  bool (*is)(std::string_view);
  unsigned glyph;
};

/// The signs that people and programs write for the numbered glyphs of §10.
// clang-format off
constexpr std::array<Sign, 18> kSigns{{
    {matches<pgn::good>, 1}, {matches<pgn::poor>, 2}, {matches<pgn::brilliant>, 3},
    {matches<pgn::blunder>, 4}, {matches<pgn::speculative>, 5}, {matches<pgn::dubious>, 6},
    {matches<pgn::forced>, 7}, {matches<pgn::drawish>, 10}, {matches<pgn::unclear>, 13},
    {matches<pgn::white_slightly>, 14}, {matches<pgn::black_slightly>, 15},
    {matches<pgn::white_better>, 16}, {matches<pgn::black_better>, 17},
    {matches<pgn::white_winning>, 18}, {matches<pgn::black_winning>, 19},
    {matches<pgn::white_crushing>, 20}, {matches<pgn::black_crushing>, 21},
    {matches<pgn::novelty>, 146}}};
// clang-format on

/// The glyph of a suffix or an assessment.
unsigned glyph_of(std::string_view sign) {
  return std::find_if(kSigns.begin(), kSigns.end(), [&](auto& one) { return one.is(sign); })->glyph;
}

/// A move with a letter for each figurine, and a hyphen for each dash.
std::string in_ascii(std::string_view move) {
  std::string plain;
  while (!move.empty()) {
    const std::string_view character = move.substr(0, character_length(move));
    if (matches<pgn::figurine>(character)) {
      plain += "KQRBNP"[(static_cast<unsigned char>(character.back()) - 0x94U) % 6];
    } else {
      plain += matches<pgn::dash>(character) ? "-" : character;
    }
    move.remove_prefix(character.size());
  }
  return plain;
}

/// The import format of the PGN standard, §8.
class PgnReader {
 public:
  PgnReader(Scanner& scanner, Splitter& splitter) : scanner_(scanner), splitter_(splitter) {}

  void read() {
    while (!splitter_.has_stopped() && scanner_.skip_gaps()) {
      switch (scanner_.peek()) {
        case '[':
          read_brackets();
          break;
        case '{':
          if (splitter_.reporter().tally().games != 0 ||
              !splitter_.recovery().abandon_if_foreign_brackets()) {
            read_brace_comment(scanner_, splitter_);
          }
          break;
        case ';':
          read_line_comment(scanner_, splitter_);
          break;
        case '(':
        case ')':
          read_parenthesis(scanner_, splitter_);
          break;
        case '*':
          take_result(take_asterisk());
          break;
        default:
          scanner_.peek() == '%' && scanner_.location().column == 1
              ? pass_over_line(scanner_, splitter_)
              : read_symbol(scanner_.take_word(kPgnWord));
      }
    }
    if (!splitter_.has_stopped()) check_ending();
  }

 private:
  Token take_asterisk() {
    const Token token = scanner_.ahead(1);
    scanner_.advance(1);
    return token;
  }

  void read_brackets() {
    if (const std::size_t size = scanner_.match<pgn::forum_tag>()) {
      if (scanner_.at(1) == '/') splitter_.conclude();
      ++splitter_.left_out().lines;
      scanner_.advance(size);
    } else if (splitter_.replay().valid_moves() != 0 || is_tag_ahead(scanner_) ||
               !splitter_.recovery().abandon_if_foreign_brackets()) {
      read_tag(scanner_, splitter_);
    }
  }

  void take_result(const Token& token) {
    has_results_ = has_results_ || !splitter_.in_variation();
    read_result(token, scanner_, splitter_);
  }

  void read_symbol(Token&& word) {
    if (is_digit(word.text.front())) {
      const std::size_t size = prefix_length<pgn::number>(word.text);
      const bool has_dots = !is_digit(word.text[size - 1]);
      if (size == word.text.size()) numbered_at_ = scanner_.offset();
      // Digits at the very end of the file may be part of any number, or of a result.
      if (!has_dots && size == word.text.size() && scanner_.peek() == '\0') return;
      if (has_dots || size == word.text.size()) {
        splitter_.number(number_in(word.text.substr(0, size)), word);
        if (size == word.text.size()) return;
        drop_front(word, size);
      }
    }
    // Most words are bare moves, and no other token both begins and ends as they do.
    const char last = word.text.back();
    if (is_letter(word.text.front()) && (is_digit(last) || last == '+')) return read_move(word);
    read_other(word);
  }

  void read_other(Token word) {
    if (is_result(word.text)) return take_result(word);
    if (word.text == kDoubleForfeit) return read_castling_or_forfeit(word, scanner_, splitter_);
    if (word.text.front() == '$') return read_glyph(word, splitter_);
    if (matches<pgn::assessment>(word.text)) return splitter_.annotation(glyph_of(word.text));
    const std::size_t dots = prefix_length<pgn::dots>(word.text);
    if (dots > 1) splitter_.take_placeholder();
    drop_front(word, dots);

    const std::string_view suffix = word.text.substr(word.text.find_last_not_of("!?") + 1);
    const unsigned glyph = matches<pgn::suffix>(suffix) ? glyph_of(suffix) : 0;
    if (glyph != 0) word.text.remove_suffix(suffix.size());
    const std::size_t square_end = word.text.find_last_of("36") + 1;
    if (matches<pgn::en_passant>(word.text.substr(square_end))) {
      word.text = word.text.substr(0, square_end);
    }
    // A mark of check that stands apart from its move says nothing new.
    const bool is_mark = matches<pgn::lone_check>(word.text) && word.location.column != 1;
    if (matches<pgn::null_move>(word.text)) {
      splitter_.word({"--", word.location});
    } else if (!word.text.empty() && !is_mark && word.text != "+") {
      read_move(word);
    }
    if (glyph != 0) splitter_.annotation(glyph);
  }

  void read_move(const Token& word) {
    const auto all_bits = std::accumulate(word.text.begin(), word.text.end(), 0, std::bit_or());
    is_past_ascii(static_cast<char>(all_bits)) ? read_typeset_move(word) : splitter_.word(word);
  }

  [[gnu::cold]] void read_typeset_move(const Token& word) {
    const std::string plain = in_ascii(word.text);
    splitter_.word(detail::san_dialect().accepts(plain) ? Token{plain, word.location} : word);
  }

  /// A result may be missing, but a last game without one is also how a broken download looks.
  void check_ending() {
    if (!splitter_.in_game() || splitter_.in_variation()) return;
    const HeadingBuilder& heading = splitter_.heading();
    const bool has_tags = !splitter_.heading().heading().tags.empty() || heading.has_fen_tag();
    const Token end = scanner_.ahead(0);
    const bool mid_line = end.location.column != 1;
    const bool dangling = scanner_.offset() - numbered_at_ <= 1;
    if ((mid_line && ((has_results_ && has_tags) || dangling)) ||
        (has_results_ && !splitter_.has_moves())) {
      splitter_.fault(cut_short(), end);
    } else if (has_tags && splitter_.replay().track() == Track::followed) {
      splitter_.reporter().warn(cut_short(), end);
    }
  }

  Scanner& scanner_;
  Splitter& splitter_;
  bool has_results_ = false;
  std::uint64_t numbered_at_ = UINT64_MAX / 2;  // Where the last move number ended.
};

}  // namespace

void read_pgn(Scanner& scanner, Splitter& splitter) { PgnReader(scanner, splitter).read(); }

}  // namespace pmn::records
