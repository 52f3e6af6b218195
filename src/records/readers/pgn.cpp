#include <algorithm>
#include <array>
#include <charconv>

#include "src/records/readers/readers.hpp"

namespace pmn::records {
namespace {

constexpr WordBytes kPgnWord = words_ending_at("{();$[*");

struct Glyph {
  std::string_view text;
  unsigned number;
};

/// The signs that people and programs write for §10's numbered glyphs.
// clang-format off
constexpr std::array<Glyph, 26> kGlyphs{{
    {"!", 1}, {"?", 2}, {"!!", 3}, {"??", 4}, {"!?", 5}, {"?!", 6}, {"\u25A1", 7}, {"=", 10},
    {"\u221E", 13}, {"~", 13}, {"+=", 14}, {"+/=", 14}, {"\u2A72", 14}, {"=+", 15}, {"=/+", 15},
    {"\u2A71", 15}, {"+/-", 16}, {"\u00B1", 16}, {"-/+", 17}, {"\u2213", 17}, {"+-", 18},
    {"+\u2212", 18}, {"-+", 19}, {"\u2212+", 19}, {"N", 146}, {"TN", 146}}};
// clang-format on

const Glyph* find_glyph(std::string_view text) {
  const auto* const found = std::find_if(kGlyphs.begin(), kGlyphs.end(),
                                         [&](const Glyph& glyph) { return glyph.text == text; });
  return found == kGlyphs.end() ? nullptr : found;
}

/// The import format of the PGN standard, §8.
class PgnReader {
 public:
  PgnReader(Scanner& scanner, Referee& referee) : scanner_(scanner), referee_(referee) {}

  void read() {
    while (!referee_.abandoned() && scanner_.skip_gaps()) {
      switch (scanner_.peek()) {
        case '[':
          if (is_tag_ahead(scanner_) || !abandon_if_foreign(scanner_, referee_)) {
            read_tag(scanner_, referee_);
          }
          break;
        case '{':
          if (referee_.tally().games != 0 || !abandon_if_foreign(scanner_, referee_)) {
            read_brace_comment(scanner_, referee_);
          }
          break;
        case ';':
          read_line_comment(scanner_, referee_);
          break;
        case '%':
          scanner_.location().column == 1 ? read_line_comment(scanner_, referee_)
                                          : read_symbol(scanner_.take_word(kPgnWord));
          break;
        case '(':
          skip_variation();
          break;
        case ')':
          referee_.fault({Code::syntax, "this closes a variation that was never opened"},
                         scanner_.ahead(1));
          scanner_.advance(1);
          break;
        case '*':
          read_result(scanner_.ahead(1));
          scanner_.advance(1);
          break;
        default:
          read_symbol(scanner_.take_word(kPgnWord));
      }
    }
    if (!referee_.abandoned()) check_ending();
  }

 private:
  void read_result(const Token& token) {
    has_results_ = true;
    referee_.result(token);
  }

  void read_symbol(Token&& word) {
    if (is_digit(word.text.front())) {
      const MoveNumber number = move_number(word.text, true);
      if (number.size == 0 && is_result(word.text)) return read_result(word);
      if (number.size != 0) referee_.number(number, word);
      if (number.size == word.text.size()) {
        numbered_at_ = scanner_.offset();
        return;
      }
      drop_front(word, number.size);
    }
    const char last = word.text.back();
    if (is_letter(word.text.front()) && (is_digit(last) || last == '+')) return referee_.word(word);
    read_other(word);
  }

  /// All but a bare move.
  void read_other(Token word) {
    if (is_result(word.text)) return read_result(word);
    if (word.text.front() == '$') return read_glyph(word);
    if (const Glyph* const glyph = find_glyph(word.text)) return referee_.annotation(glyph->number);
    const std::size_t dots = word.text.starts_with("\u2026") ? 3 : word.text.find_first_not_of('.');
    if (dots > 1) referee_.take_placeholder();
    drop_front(word, std::min(dots, word.text.size()));

    const std::size_t marks = word.text.find_last_not_of("!?") + 1;
    const Glyph* const glyph = find_glyph(word.text.substr(marks));
    if (glyph) word.text = word.text.substr(0, marks);
    for (const std::string_view en_passant : {"e.p.", "e.p", "ep"}) {
      const std::size_t rest = word.text.size() - en_passant.size();
      if (word.text.ends_with(en_passant) && (rest == 0 || is_digit(word.text[rest - 1]))) {
        word.text.remove_suffix(en_passant.size());
      }
    }
    // A mark of check that stands apart from its move says nothing new.
    const bool mark = word.text == "+" || (word.text == "#" && word.location.column != 1);
    if (!word.text.empty() && !mark) referee_.word(word);
    if (glyph) referee_.annotation(glyph->number);
  }

  void read_glyph(const Token& word) {
    std::uint8_t number = 0;
    const char* const end = word.text.data() + word.text.size();
    const auto [stop, error] = std::from_chars(word.text.data() + 1, end, number);
    if (stop == end && error == std::errc()) return referee_.annotation(number);
    referee_.fault({Code::syntax, "expected a number from 0 to 255 after $"}, word);
  }

  /// One that was left open ends at the game's result or, failing that, at the next game's tags.
  void skip_variation() {
    const Token bracket = scanner_.ahead(1);
    variation_.keep(bracket, scanner_.line_around(bracket));
    const auto left_open = [&] {
      referee_.fault({Code::syntax, "this variation is never closed"}, variation_.view());
      referee_.conclude();
    };
    std::size_t depth = 0;
    do {
      if (!scanner_.skip_gaps() || is_tag_ahead(scanner_)) return left_open();
      const char next = scanner_.peek();
      if (next == '(') {
        ++referee_.left_out().variations;
        if (++depth > kMaxVariationDepth) {
          referee_.fault({Code::limit_exceeded, "variations may be nested at most 1,024 deep"},
                         scanner_.ahead(1));
        }
        scanner_.advance(1);
      } else if (next == ')') {
        --depth;
        scanner_.advance(1);
      } else if (next == '{') {
        if (!read_brace_comment(scanner_, referee_, false)) return;
      } else if (!skip_in_variation()) {
        return left_open();
      }
    } while (depth != 0);
  }

  /// Says whether the variation goes on. Some programs give one a result of its own.
  bool skip_in_variation() {
    if (scanner_.peek() == ';' || (scanner_.peek() == '%' && scanner_.location().column == 1)) {
      scanner_.skip_line();
      return true;
    }
    return !is_result(scanner_.take_word(kPgnWord).text) ||
           (scanner_.skip_gaps() && (scanner_.peek() == ')' || scanner_.peek() == '{'));
  }

  /// A result may be missing, but a last game without one is also how a broken download looks.
  void check_ending() {
    if (!referee_.in_game()) return;
    const auto& tags = referee_.tags();
    const bool decided = std::any_of(tags.begin(), tags.end(), [](const Tag& tag) {
      return tag.name == "Result" && is_outcome(tag.value);
    });
    const Token end = scanner_.ahead(0);
    const bool mid_line = end.location.column != 1;
    const bool dangling = scanner_.offset() - numbered_at_ <= 1;
    Error error{Code::syntax,
                "the file ends before this game's result, so it may have been cut short"};
    if ((mid_line && ((has_results_ && !tags.empty()) || dangling)) ||
        (has_results_ && !referee_.has_moves())) {
      referee_.fault(std::move(error), end);
    } else if (decided && (mid_line || has_results_) && referee_.is_followed()) {
      referee_.remark(Severity::warning, std::move(error), end);
    }
  }

  Scanner& scanner_;
  Referee& referee_;
  KeptToken variation_;
  bool has_results_ = false;
  std::uint64_t numbered_at_ = UINT64_MAX / 2;  // Where the last move number ended.
};

}  // namespace

void read_pgn(Scanner& scanner, Referee& referee) { PgnReader(scanner, referee).read(); }

}  // namespace pmn::records
