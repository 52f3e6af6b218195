#include <string>

#include "src/records/formats/formats.hpp"
#include "src/records/formats/move_text/move_text.hpp"

namespace pmn::records {
namespace {

/// The length of the mark of mate that ends the word just taken, rather than a comment.
std::size_t mate_mark(const Scanner& scanner) {
  const std::string_view next = scanner.after_word();
  const std::size_t size = detail::prefix_length<grammar::movetext::mate_mark>(next);
  const std::string_view rest = next.substr(size);
  return rest.empty() || rest.front() == '{' || rest.front() == ')' || space_length(rest) != 0
             ? size
             : 0;
}

/// Whether this line goes on with more than a number, a result or its own comment.
bool is_move_ahead(Scanner& scanner) {
  std::string_view line = scanner.line_ahead(Scanner::kContext).text;
  const std::string_view word = next_word(line);
  return !word.empty() && word.front() != '#' && move_number(word).size == 0 && !is_result(word);
}

/// Removes the dots that only stand for the first player's move. Says whether the word goes on.
bool drop_placeholder(Token& word, Scanner& scanner, Splitter& splitter) {
  const std::size_t size = detail::prefix_length<grammar::movetext::placeholder>(word.text);
  if (size == 0 || !splitter.take_placeholder()) return true;
  // Where the second player starts, dots with no move after them are that player's pass.
  if (word.text == "..." && !splitter.has_moves()) {
    if (!is_move_ahead(scanner)) splitter.word({"...", word.location});
    return false;
  }
  drop_front(word, size);
  return !word.text.empty();
}

/// A comment may touch its move. But where the game seems to go on in it, its `#` is as likely a
/// mark of mate that the next word has run into.
bool is_run_into(Scanner& scanner, const Dialect& dialect) {
  if (scanner.behind() <= ' ' || scanner.behind() > '~') return false;
  std::string_view line = scanner.line_ahead(Scanner::kContext).text;
  line.remove_prefix(detail::prefix_length<grammar::movetext::mate_mark>(line));
  const std::string_view word = space_length(line) == 0 ? next_word(line) : "";
  return dialect.accepts(word) || move_number(word).size != 0 || is_result(word);
}

void read_hash(Scanner& scanner, Splitter& splitter) {
  if (!is_run_into(scanner, splitter.replay().dialect())) {
    return read_line_comment(scanner, splitter);
  }
  Error error{Code::syntax,
              "this # would hide the rest of its line: write a space in its place or, for a "
              "comment, before it"};
  splitter.in_game() ? splitter.fault(std::move(error), scanner.ahead(1))
                     : splitter.reporter().error(std::move(error), scanner.ahead(1));
  scanner.skip_line();
}

}  // namespace

void read_word(Token word, Scanner& scanner, Splitter& splitter) {
  if (is_result(word.text)) return read_result(word, scanner, splitter);
  if (word.text == kDoubleForfeit) return read_castling_or_forfeit(word, scanner, splitter);
  if (const MoveNumber number = move_number(word.text); number.size != 0) {
    splitter.number(number, word);
    drop_front(word, number.size);
    if (word.text.empty()) return;
  }
  if (!drop_placeholder(word, scanner, splitter)) return;
  if (const std::size_t mark = mate_mark(scanner); mark != 0) {
    if (!splitter.is_passing_over() && splitter.replay().dialect().accepts(word.text)) {
      splitter.reporter().warn(
          {Code::syntax, "a move takes no mark of mate, and a comment needs a space before its #",
           word.text.size(), mark, std::string(word.text)},
          {{word.text.data(), word.text.size() + mark}, word.location});
    }
    scanner.advance(mark);
  }
  splitter.word(word);
}

void read_position_line(const Token& keyword, Scanner& scanner, Splitter& splitter,
                        std::string_view until) {
  constexpr std::string_view kKeyword = "position ";
  const bool named = detail::matches<grammar::movetext::keyword>(keyword.text);
  std::string line(named ? kKeyword : keyword.text);
  const std::size_t start = named ? line.size() : 0;
  const Location after_keyword = scanner.location();
  Location location = keyword.location;
  if (named) location = scanner.skip_blanks() ? scanner.location() : after_keyword;
  bool stopped = false;
  std::optional<KeptToken> result;
  while (!stopped && !result && scanner.skip_blanks() && scanner.peek() != '#' &&
         scanner.peek() != '{') {
    const Token word = scanner.take_word(kTextWord);
    stopped = word.text == until;
    // A board of two short ranks may be spelled 1/2, but then it comes first.
    if (line.size() > start && is_result(word.text)) {
      result = splitter.reporter().keep(word);
    } else if (!stopped && line.size() <= start + Scanner::kMaxWord) {
      line.append(line.size() > start ? " " : "").append(word.text);
    }
  }
  splitter.position({std::string_view(line).substr(start), location, line});
  if (result && !splitter.has_stopped()) splitter.result(result->view());
}

bool read_comment_or_brackets(Scanner& scanner, Splitter& splitter) {
  const char first = scanner.peek();
  if (first == '#') {
    read_hash(scanner, splitter);
    return true;
  }
  if (first != '[' && first != '{') return false;
  const bool has_json_moves = splitter.setup().format.dialect().facts().json_depth != 0;
  const bool may_be_foreign = first == '[' || splitter.reporter().tally().games == 0;
  if (is_tag_ahead(scanner)) {
    read_tag(scanner, splitter);
  } else if (may_be_foreign && splitter.recovery().abandon_if_foreign_brackets()) {
    return true;
  } else if (first == '{' && !(has_json_moves && is_object_ahead(scanner))) {
    read_brace_comment(scanner, splitter);
  } else if (has_json_moves) {
    read_json_moves(scanner, splitter);
  } else {
    const int next = scanner.at(scanner.past_space(1));
    next == '"' || next == '[' || next == ']' ? read_json_strings(scanner, splitter)
                                              : read_tag(scanner, splitter);
  }
  return true;
}

void read_move_text(Scanner& scanner, Splitter& splitter) {
  const Holds& holds = splitter.setup().format.holds;
  while (!splitter.has_stopped() && scanner.skip_gaps()) {
    if (splitter.skim() || read_comment_or_brackets(scanner, splitter)) continue;
    const char first = scanner.peek();
    if (holds.variations && detail::matches<grammar::movetext::variation>({&first, 1})) {
      read_parenthesis(scanner, splitter);
      continue;
    }
    const Token word = scanner.take_word(kTextWord);
    if (holds.annotations && first == '$') {
      read_glyph(word, splitter);
    } else if (detail::matches<grammar::movetext::keyword>(word.text)) {
      read_position_line(word, scanner, splitter);
    } else {
      read_word(word, scanner, splitter);
    }
  }
}

}  // namespace pmn::records
