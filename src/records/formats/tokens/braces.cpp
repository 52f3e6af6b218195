#include "src/records/formats/tokens/braces.hpp"

#include "grammar/movetext.hpp"
#include "src/records/formats/words.hpp"

namespace pmn::records {
namespace {

/// The offset of the first tag that has at least so many line ends just before it.
std::size_t find_tag_below(std::string_view text, std::uint64_t line_ends) {
  for (std::size_t at = text.find('['); at < text.size(); at = text.find('[', at + 1)) {
    std::string_view gap = text.substr(0, at);
    gap.remove_prefix(gap.find_last_not_of(" \t\r\n") + 1);
    if (location_after({}, gap).line > line_ends &&
        prefix_length<grammar::tag::tag_start>(text.substr(at)) != 0) {
      return at;
    }
  }
  return std::string_view::npos;
}

}  // namespace

BraceExtent extent_of_open_comment(Scanner& scanner) {
  for (std::size_t start = 0;;) {
    const std::size_t end = scanner.match<grammar::movetext::open_comment>(start, kLongestInBraces);
    const std::size_t tag = find_tag_below(scanner.ahead(end).text.substr(start), 2);
    if (tag != std::string_view::npos) return {start + tag, false};
    const int next = end < kLongestInBraces ? scanner.at(end) : Scanner::kEnd;
    if (next != '{') return {next == '}' ? end + 1 : end, next == '}'};
    start = end;
  }
}

bool hides_moves(std::string_view comment, const Dialect& dialect) {
  std::string_view rest = comment.substr(1, comment.rfind('{') - 1);
  if (find_tag_below(rest, 1) != std::string_view::npos) return true;
  for (auto word = next_word(rest); !word.empty(); word = next_word(rest)) {
    word = word.substr(0, word.find_last_not_of("!?") + 1);
    word.remove_prefix(move_number(word).size);
    if (dialect.accepts(word) || matches<grammar::movetext::glyph>(word)) return true;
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
