#include <string>

#include "src/records/readers/readers.hpp"

namespace pmn::records {
namespace {

/// The length of the `#`, with any `!` and `?`, that ends the word just taken as a mark of mate.
std::size_t mate_mark(const Scanner& scanner) {
  const std::string_view next = scanner.after_word();
  if (next.empty()) return 0;
  const std::size_t size = std::min({next.find_first_not_of("!?", 1), next.size(), std::size_t{3}});
  return size == next.size() || next[size] == '{' || space_length(next.substr(size)) != 0 ? size
                                                                                          : 0;
}

/// Whether this line goes on with more than a number, a result or its own comment.
bool is_move_ahead(Scanner& scanner) {
  std::string_view line = scanner.line_ahead(Scanner::kContext).text;
  const std::string_view word = next_word(line);
  return !word.empty() && word.front() != '#' && move_number(word).size == 0 && !is_result(word);
}

}  // namespace

void read_word(Token word, Scanner& scanner, Referee& referee) {
  if (is_result(word.text)) return referee.result(word);
  if (is_digit(word.text.front())) {
    if (const MoveNumber number = move_number(word.text); number.size != 0) {
      referee.number(number, word);
      drop_front(word, number.size);
    } else if (const std::size_t dot = word.text.find("....");
               dot != std::string_view::npos &&
               move_number(word.text.substr(0, dot + 1)).size != 0) {
      referee.number(move_number(word.text.substr(0, dot + 1)), word);
      drop_front(word, dot + 1);
    }
    if (word.text.empty()) return;
  }
  if (word.text.starts_with("...") || word.text.starts_with("\u2026")) {
    if (referee.take_placeholder()) {
      if (word.text == "..." && !referee.has_moves()) {
        if (!is_move_ahead(scanner)) referee.word({"...", word.location});
        return;
      }
      drop_front(word, 3);
    }
    if (word.text.empty()) return;
  }
  if (const std::size_t mark = mate_mark(scanner); mark != 0) {
    if (referee.dialect().accepts(word.text)) {
      referee.remark(
          Severity::warning,
          {Code::syntax, "a move takes no mark of mate, and a comment needs a space before its #",
           word.text.size(), mark, std::string(word.text)},
          {{word.text.data(), word.text.size() + mark}, word.location});
    }
    scanner.advance(mark);
  }
  referee.word(word);
}

bool read_position_line(const Token& keyword, Scanner& scanner, Referee& referee,
                        std::string_view until) {
  constexpr std::string_view kKeyword = "position ";
  const bool named = keyword.text == "position";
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
      result.emplace().keep(word, scanner.line_around(word));
    } else if (!stopped && line.size() <= start + Scanner::kMaxWord) {
      line.append(line.size() > start ? " " : "").append(word.text);
    }
  }
  referee.position({std::string_view(line).substr(start), location, line});
  if (result && !referee.abandoned()) referee.result(result->view());
  return stopped;
}

void read_move_text(Scanner& scanner, Referee& referee) {
  while (!referee.abandoned() && scanner.skip_gaps()) {
    if (referee.skim() || read_aside(scanner, referee)) continue;
    const Token word = scanner.take_word(kTextWord);
    if (is_plain_move(word.text, scanner)) {
      referee.word(word);
    } else if (word.text == "position") {
      read_position_line(word, scanner, referee);
    } else {
      read_word(word, scanner, referee);
    }
  }
}

}  // namespace pmn::records
