#include "src/records/formats/move_text/move_text_lexer.hpp"

#include "src/records/formats/move_text/move_text.hpp"

namespace pmn::records {
namespace {

namespace movetext = grammar::movetext;

/// Whether a word's line goes on with more than a number, a result or its own comment.
bool is_move_after(const Token& word, std::string_view line) {
  line.remove_prefix(static_cast<std::size_t>(word.text.data() - line.data()) + word.text.size());
  const std::string_view next = next_word(line);
  return !next.empty() && next.front() != '#' && move_number(next).size == 0 && !is_result(next);
}

/// Whether a game seems to go on right after the `#` that begins a line's rest.
bool goes_on_in(std::string_view rest, const Dialect& dialect) {
  rest.remove_prefix(prefix_length<movetext::mate_mark>(rest));
  const std::string_view word = space_length(rest) == 0 ? next_word(rest) : "";
  return dialect.accepts(word) || move_number(word).size != 0 || is_result(word);
}

}  // namespace

bool MoveTextLexer::step() {
  scanner().make_room();
  const bool has_more = scanner().skip_gaps();
  if (is_in_array()) {
    const bool is_comment = has_more && scanner().peek() == '#';
    is_comment ? read_line_comment(rest_of_line()) : json_.step(has_more);
    return true;
  }
  if (!has_more || read_unless_word()) return has_more;
  const Token first{scanner().waiting_text(1), scanner().location()};
  if (format().holds.variations && (first.text == "(" || first.text == ")")) {
    scanner().advance(1);
    read_word(first);
  } else {
    read_word(scanner().take_word(kWord));
  }
  return true;
}

bool MoveTextLexer::read_unless_word() {
  const char first = scanner().peek();
  return (first == '#' || first == '[' || first == '{') &&
         dispatch_ahead<movetext::token>(scanner(), limit_ahead(), *this);
}

void MoveTextLexer::read_word(const Token& word) {
  if (!dispatch<movetext::token>(word, *this)) on(Is<movetext::numbered>(), word);
}

std::uint64_t MoveTextLexer::skim() {
  if (!items().empty() || is_in_array() || !scanner().skip_gaps()) return 0;
  return scanner().skip_words_while([&](std::string_view word) { return dialect_.is_clean(word); });
}

void MoveTextLexer::on(Is<movetext::bracket> /*bracket*/, const Token& /*token*/) {
  const int next = scanner().at(scanner().past_space(1));
  const bool is_json =
      dialect_.facts().json_depth != 0 || next == '"' || next == '[' || next == ']';
  is_json ? json_.begin() : refuse_tag();
}

bool MoveTextLexer::on(Is<grammar::json::object> /*object*/, const Token& /*token*/) {
  if (dialect_.facts().json_depth != 0) json_.begin();
  return dialect_.facts().json_depth != 0;
}

/// A comment may touch its move. But where the game seems to go on in it, its `#` is as likely a
/// mark of mate that the next word has run into.
void MoveTextLexer::on(Is<movetext::line_comment> /*comment*/, const Token& line) {
  const bool touches = scanner().behind() > ' ' && scanner().behind() <= '~';
  if (!touches || !goes_on_in(line.text, dialect_)) return read_line_comment(line);
  items().fault(scanner().skip_line({line.text.substr(0, 1), line.location}), Cost::stray,
                {Code::syntax,
                 "this # would hide the rest of its line: write a space in its place or, for a "
                 "comment, before it"});
}

bool MoveTextLexer::on(Is<movetext::opening> /*opening*/, const Token& word) {
  if (format().holds.variations) add_parenthesis(word);
  return format().holds.variations;
}

bool MoveTextLexer::on(Is<movetext::closing> /*closing*/, const Token& word) {
  return on(Is<movetext::opening>(), word);
}

bool MoveTextLexer::on(Is<movetext::glyph> /*glyph*/, const Token& word) {
  if (format().holds.annotations) add_glyph(word);
  return format().holds.annotations;
}

bool MoveTextLexer::on(Is<movetext::bad_glyph> /*glyph*/, const Token& word) {
  if (format().holds.annotations) refuse_glyph(word);
  return format().holds.annotations;
}

void MoveTextLexer::on(Is<movetext::numbered> /*numbered*/, Token word) {
  if (const MoveNumber number = move_number(word.text); number.size != 0) {
    items().add(word, item::Number{number});
    drop_front(word, number.size);
  }
  if (!word.text.empty()) on(Is<movetext::move>(), word);
}

void MoveTextLexer::on(Is<movetext::move> /*move*/, const Token& word) {
  if (scanner().peek() == '#') pass_mate_mark(word);
  const std::size_t dots = prefix_length<movetext::placeholder>(word.text);
  if (dots == 0) return add_word(word);
  items().add(word, item::Dots{dots, true, is_move_after(word, scanner().line_around(word))});
}

/// Moves over a mark of mate that ends the word just taken, if it is one rather than a comment.
void MoveTextLexer::pass_mate_mark(const Token& word) {
  const std::string_view next = scanner().after_word();
  const std::size_t size = prefix_length<movetext::mate_mark>(next);
  const std::string_view rest = next.substr(size);
  if (!rest.empty() && rest.front() != '{' && rest.front() != ')' && space_length(rest) == 0) {
    return;
  }
  if (dialect_.accepts(word.text)) {
    items().fault(
        {{word.text.data(), word.text.size() + size}, word.location}, Cost::warning,
        {Code::syntax, "a move takes no mark of mate, and a comment needs a space before its #",
         word.text.size(), size, std::string(word.text)});
  }
  scanner().advance(size);
}

void MoveTextLexer::read_position(const Token& keyword) {
  const bool is_named = matches<movetext::keyword>(keyword.text);
  position_ = keyword.text;
  if (is_named) position_ += ' ';
  const std::size_t start = is_named ? position_.size() : 0;
  const Location after_keyword = scanner().location();
  Location location = keyword.location;
  if (is_named) location = scanner().skip_blanks() ? scanner().location() : after_keyword;
  bool has_result = false;
  while (!has_result && scanner().skip_blanks() && scanner().peek() != '#' &&
         scanner().peek() != '{') {
    const Token word = scanner().take_word(kWord);
    if (ends_position(word.text)) break;
    // A board of two short ranks may be spelled 1/2, but then it comes first.
    has_result = position_.size() > start && is_result(word.text);
    if (has_result) {
      result_ = scanner().keep(word);
    } else if (position_.size() <= start + Scanner::kMaxWord) {
      position_.append(position_.size() > start ? " " : "").append(word.text);
    }
  }
  items().add({std::string_view(position_).substr(start), location, position_}, item::Position{});
  if (has_result) items().add(result_.view(), item::Result{});
}

std::unique_ptr<Lexer> make_move_text_lexer(const LexerSetup& setup) {
  return std::make_unique<MoveTextLexer>(setup);
}

}  // namespace pmn::records
