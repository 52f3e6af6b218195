#include "src/records/formats/tokens/braces.hpp"

#include "grammar/movetext.hpp"
#include "src/records/formats/words.hpp"

namespace pmn::records {
namespace {

std::size_t find_tag_after_empty_line(std::string_view text) {
  for (std::size_t at = text.find('['); at < text.size(); at = text.find('[', at + 1)) {
    std::string_view gap = text.substr(0, at);
    gap.remove_prefix(gap.find_last_not_of(" \t\r\n") + 1);
    if (location_after({}, gap).line > 2 &&
        prefix_length<grammar::tag::tag_start>(text.substr(at)) != 0) {
      return at;
    }
  }
  return std::string_view::npos;
}

std::string_view before_last_brace(std::string_view comment) {
  return comment.substr(1, comment.rfind('{') - 1);
}

}  // namespace

BraceExtent extent_of_open_comment(Scanner& scanner) {
  for (std::size_t start = 0;;) {
    const std::size_t end = scanner.match<grammar::movetext::open_comment>(start, kLongestInBraces);
    const std::size_t tag = find_tag_after_empty_line(scanner.ahead(end).text.substr(start));
    if (tag != std::string_view::npos) return {start + tag, false};
    const int next = end < kLongestInBraces ? scanner.at(end) : Scanner::kEnd;
    if (next != '{') return {next == '}' ? end + 1 : end, next == '}'};
    start = end;
  }
}

bool hides_game(std::string_view comment) {
  std::string_view rest = before_last_brace(comment);
  for (std::string_view line = next_line(rest); !rest.empty(); line = next_line(rest)) {
    const std::string_view last_word = line.substr(line.find_last_of(" \t") + 1);
    if (is_usual_outcome(last_word) || (line.empty() && rest.starts_with("1.")) ||
        prefix_length<grammar::tag::tag_start>(rest) != 0 || rest.starts_with("position ")) {
      return true;
    }
  }
  return false;
}

bool hides_moves(std::string_view comment, const Dialect& dialect, Rules rules) {
  std::string_view rest = before_last_brace(comment);
  for (auto word = next_word(rest); !word.empty(); word = next_word(rest)) {
    word = word.substr(0, word.find_last_not_of("!?") + 1);
    word.remove_prefix(move_number(word).size);
    if (dialect.accepts_under(rules, word) || matches<grammar::movetext::glyph>(word)) return true;
  }
  return false;
}

std::string for_braces(std::string_view text, LeftOut& left_out) {
  std::string safe;
  // After what may be a move, an opening brace would pass for the next comment's.
  bool after_move = false;
  for (const char byte : on_one_line(text)) {
    if (byte == '}' || (byte == '{' && after_move)) {
      ++left_out.braces;
      safe += byte == '}' ? "\uFF5D" : "\uFF5B";
    } else {
      safe += byte;
    }
    after_move = after_move || is_digit(byte) || byte == '-';
  }
  return std::string(trimmed(safe));
}

}  // namespace pmn::records
