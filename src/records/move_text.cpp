#include <string>

#include "src/notation/match.hpp"
#include "src/records/framing.hpp"

namespace pmn::detail {
namespace {

namespace pegtl = tao::pegtl;

/// No move begins with one, so it may touch its move, unless the move begins with a dot too.
struct move_number
    : pegtl::seq<pegtl::plus<pegtl::digit>,
                 pegtl::sor<pegtl::three<'.'>, pegtl::one<'.'>, pegtl::utf8::one<0x2026>>,
                 pegtl::not_at<pegtl::one<'.'>>> {};

/// A quick test that passes nearly every move, and nothing else that move text has.
bool surely_a_move(std::string_view word) {
  const auto first = static_cast<unsigned char>(word.front());
  return first > '9' && first < '{' && first != '[' && word != "position";
}

void read_other_word(Token word, Scanner& scanner, Referee& referee) {
  if (word.text == "position") return read_position_line(scanner, referee);
  if (is_result(word.text)) return;
  if (word.text.starts_with('[') || word.text.starts_with('{')) {
    // JSON or a PGN tag, which deserves one error, not one for each of its words.
    std::string line(word.text);
    if (scanner.skip_blanks()) line += ' ' + scanner.take_words();
    return referee.move({line, word.location});
  }
  drop_move_number(word);
  if (!word.text.empty()) referee.move(word);
}

}  // namespace

bool is_result(std::string_view word) {
  return word == "1-0" || word == "0-1" || word == "1/2-1/2" || word == "\u00BD-\u00BD";
}

bool drop_move_number(Token& word) {
  const std::size_t length = prefix_length<move_number>(word.text);
  const bool ellipsis = length != 0 && word.text[length - 1] != '.';
  word.text.remove_prefix(length);
  word.location.column += ellipsis ? length - 2 : length;
  return length != 0;
}

void read_position_line(Scanner& scanner, Referee& referee, std::string_view until) {
  const Location after_keyword = scanner.location();
  const Location location = scanner.skip_blanks() ? scanner.location() : after_keyword;
  constexpr std::string_view kKeyword = "position ";
  const std::string line = std::string(kKeyword) + scanner.take_words(until);
  referee.position({std::string_view(line).substr(kKeyword.size()), location, line});
}

void read_word(Scanner& scanner, Referee& referee) {
  const Token word = scanner.take_word();
  if (surely_a_move(word.text)) {
    referee.move(word);
  } else {
    read_other_word(word, scanner, referee);
  }
}

void read_words(Scanner& scanner, Referee& referee) {
  while (!referee.abandoned() && scanner.skip_gaps()) {
    if (!referee.skim()) read_word(scanner, referee);
  }
}

}  // namespace pmn::detail
