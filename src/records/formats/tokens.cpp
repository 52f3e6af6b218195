#include "src/records/formats/tokens.hpp"

#include <charconv>

#include "grammar/movetext.hpp"

namespace pmn::records {
namespace {

namespace pegtl = tao::pegtl;

struct gap_and_comments
    : pegtl::seq<grammar::tag::gap, pegtl::star<grammar::movetext::comment, grammar::tag::gap>> {};

/// What stands after a game's last word, if the file goes on.
struct next_game : pegtl::sor<pegtl::one<'['>, grammar::text<"1.">, grammar::movetext::keyword> {};

}  // namespace

void read_parenthesis(Scanner& scanner, Splitter& splitter) {
  const Token token = scanner.ahead(1);
  token.text == "(" ? splitter.open_variation(token) : splitter.close_variation(token);
  scanner.advance(1);
}

void read_glyph(const Token& word, Splitter& splitter) {
  std::uint8_t number = 0;
  if (detail::matches<grammar::movetext::glyph>(word.text) &&
      std::from_chars(word.text.data() + 1, word.text.data() + word.text.size(), number).ec ==
          std::errc()) {
    splitter.annotation(number);
  } else if (!splitter.is_passing_over()) {
    splitter.fault({Code::syntax, "expected a number from 0 to 255 after $"}, word);
  }
}

void read_result(const Token& word, Scanner& scanner, Splitter& splitter) {
  if (!splitter.in_variation()) return splitter.result(word);
  const KeptToken kept = splitter.reporter().keep(word);
  const int next = scanner.at(scanner.past_space(0));
  if (next != ')' && next != '{') return splitter.result(kept.view());
  if (kept.view().text != "*" && !splitter.is_passing_over() && splitter.replay().is_heard()) {
    ++splitter.left_out().results;
  }
}

void read_castling_or_forfeit(const Token& word, Scanner& scanner, Splitter& splitter) {
  const Tag* const tag = splitter.in_game() ? splitter.heading().find_tag("Result") : nullptr;
  if (!tag || tag->value != kDoubleForfeit || splitter.is_after_number()) {
    return splitter.word(word);
  }
  const KeptToken kept = splitter.reporter().keep(word);
  const std::size_t next = scanner.match<gap_and_comments>();
  const bool is_last = scanner.at(next) == Scanner::kEnd || scanner.match<next_game>(next) != 0;
  is_last ? splitter.result(kept.view()) : splitter.word(kept.view());
}

}  // namespace pmn::records
