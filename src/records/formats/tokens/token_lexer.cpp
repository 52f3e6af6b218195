#include "src/records/formats/tokens/token_lexer.hpp"

#include <charconv>
#include <utility>

#include "src/records/formats/tokens/tags.hpp"

namespace pmn::records {
namespace {

/// How far the brackets ahead go, on this line.
std::size_t brackets_ahead(Scanner& scanner) {
  std::size_t size = 0;
  for (int depth = 0; size <= kMaxTagBytes;) {
    const int byte = scanner.at(size);
    if (byte == '\n' || byte == '\r' || byte == Scanner::kEnd) break;
    ++size;
    depth += (byte == '[' ? 1 : 0) - (byte == ']' ? 1 : 0);
    if (depth == 0) break;
  }
  return size;
}

/// Whether what follows the gaps and comments ahead can only be of another game.
bool is_at_end_of_game(Scanner& scanner) {
  std::size_t next = scanner.past_space(0);
  while (const std::size_t end = scanner.match<grammar::movetext::comment>(next)) {
    next = scanner.past_space(end);
  }
  return scanner.at(next) == Scanner::kEnd || scanner.at(next) == '[' || scanner.has(next, "1.") ||
         scanner.match<grammar::movetext::keyword>(next) != 0;
}

}  // namespace

void TokenLexer::skip_line() {
  items().clear();
  scanner().skip_line();
}

void TokenLexer::on(Is<grammar::tag::escaped> /*tag*/, const Token& token) {
  Tag tag = split_tag(token.text);
  has_forfeit_tag_ = has_forfeit_tag_ || tag.value == kDoubleForfeit;
  items().add(token, item::Tag{std::move(tag), token.text.find('"') + 1});
  scanner().advance(token.text.size());
}

/// A value that holds the start of the next tag was never closed.
bool TokenLexer::on(Is<grammar::tag::careless> /*tag*/, const Token& token) {
  const std::string_view inside = token.text.substr(0, token.text.rfind('"'));
  for (std::size_t at = inside.find('[', 1); at < inside.size(); at = inside.find('[', at + 1)) {
    if (prefix_length<grammar::tag::tag_start>(inside.substr(at)) != 0) return false;
  }
  on(Is<grammar::tag::escaped>(), token);
  return true;
}

void TokenLexer::refuse_tag() {
  const bool has_value = is_tag_ahead(scanner());
  const std::size_t name = scanner().match<grammar::tag::name_gap>();
  const int initial = scanner().at(name);
  const Token token = scanner().ahead(brackets_ahead(scanner()));
  const std::size_t size = token.text.size();
  if (size > kMaxTagBytes) {
    return items().fault(scanner().skip_line(token), Cost::header,
                         too_long("a tag", kMaxTagBytes).value());
  }
  if (has_value) {
    items().fault(token, Cost::header,
                  {Code::syntax, "this tag is never closed: it must end with \"]"});
  } else if (name < size && initial >= 'A' && initial <= 'Z') {
    items().fault(token, Cost::header,
                  {Code::syntax,
                   "expected a tag, with its value in straight quotes, as in [Event \"Open\"]"});
  } else {
    std::string message = "expected a tag, as in [Event \"Open\"]";
    if (format().habits.has_string_arrays) {
      message += ", or a JSON array, whose moves are in quotes";
    }
    items().fault(token, Cost::stray, {Code::syntax, std::move(message)});
  }
  scanner().advance(size);
}

void TokenLexer::read_braces(const Token& token, bool is_nested) {
  if (setup_.wants_comments) {
    comment_ = trimmed(token.text.substr(1, token.text.size() - 2));
    tidy(comment_);
  }
  const bool is_object = prefix_length<grammar::json::object>(token.text) != 0;
  items().add(token,
              item::Comment{.comment = {comment_}, .is_nested = is_nested, .is_object = is_object});
  scanner().advance(token.text.size());
}

void TokenLexer::on(Is<grammar::movetext::open_comment> /*comment*/, const Token& /*token*/) {
  const auto [size, is_closed] = extent_of_open_comment(scanner());
  if (!is_closed) return refuse_open_comment(size);
  const Token comment = scanner().ahead(size);
  if (!hides_game(comment.text)) return read_braces(comment, true);
  items().fault(scanner().ahead(1), Cost::line,
                {Code::syntax, "this comment is never closed, and runs into another game's"});
  scanner().advance(size);
}

void TokenLexer::refuse_open_comment(std::size_t size) {
  kept_ = scanner().keep(scanner().ahead(1));
  scanner().advance(size);
  if (size < kLongestInBraces) {
    items().fault(kept_.view(), Cost::line, {Code::syntax, "this comment is never closed"});
    return items().add(kept_.view(), item::Break::moves);
  }
  items().fault(kept_.view(), Cost::line,
                {Code::limit_exceeded, "this comment is never closed, or is over 1 MiB long"});
  for (char last = 0; last != '}' && scanner().skip_gaps() && !is_tag_ahead(scanner());) {
    last = scanner().peek();
    scanner().advance(scanner().character_ahead().text.size());
  }
}

/// A line that was cut at its limit loses its last character, which may not be whole.
Token TokenLexer::move_over_line(Token line) {
  if (line.text.size() < kLongestInBraces) {
    scanner().advance(line.text.size());
    return line;
  }
  while (line.text.size() > 1 && is_continuation(line.text.back())) line.text.remove_suffix(1);
  line.text.remove_suffix(1);
  return scanner().skip_line(line);
}

void TokenLexer::read_line_comment(const Token& line) {
  const char mark = line.text.front();
  // A # on a line of its own is more often the next game's title than a word on the last move.
  const bool is_alone = mark == '#' && setup_.wants_comments && scanner().starts_line(line);
  const Token token = move_over_line(line);
  if (setup_.wants_comments && line.text.size() >= kLongestInBraces) {
    return items().fault(token, Cost::error, too_long("a comment", kMaxCommentBytes).value());
  }
  items().add(token,
              item::Comment{{trimmed(token.text.substr(1)), mark == '#', is_alone}, mark != ';'});
}

void TokenLexer::pass_over_line(const Token& line) {
  const Token token = move_over_line(line);
  if (!is_utf8(token.text)) items().add(token, item::Undecoded{});
  items().add(token, item::Omission{&LeftOut::lines});
}

void TokenLexer::add_parenthesis(const Token& token) {
  if (matches<grammar::movetext::opening>(token.text)) {
    ++open_parentheses_;
    return items().add(token, item::Opening{});
  }
  open_parentheses_ -= open_parentheses_ == 0 ? 0 : 1;
  items().add(token, item::Closing{});
}

void TokenLexer::add_glyph(const Token& token) {
  std::uint8_t number = 0;
  const char* const end = token.text.data() + token.text.size();
  if (std::from_chars(token.text.data() + 1, end, number).ec != std::errc()) {
    return refuse_glyph(token);
  }
  items().add(token, item::Glyph{number});
}

void TokenLexer::refuse_glyph(const Token& token) {
  items().fault(token, Cost::position, {Code::syntax, "expected a number from 0 to 255 after $"});
}

// Looking further may mean waiting for a pipe, so these two do it only where there can be a doubt.

void TokenLexer::on(Is<grammar::result::result> /*result*/, const Token& word) {
  if (open_parentheses_ == 0) return items().add(word, item::Result{});
  kept_ = scanner().keep(word);
  const int next = items().empty() ? scanner().at(scanner().past_space(0)) : scanner().peek();
  items().add(kept_.view(), item::Result{.may_end_variation = next == ')' || next == '{'});
}

void TokenLexer::on(Is<grammar::movetext::forfeit> /*forfeit*/, const Token& word) {
  if (!has_forfeit_tag_ || !items().empty()) return add_word(word);
  kept_ = scanner().keep(word);
  if (!is_at_end_of_game(scanner())) return add_word(kept_.view());
  items().add(kept_.view(), item::Forfeit{});
}

}  // namespace pmn::records
