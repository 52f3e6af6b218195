#include "src/records/formats/move_text/move_text_lexer.hpp"

#include <variant>

#include "grammar/engine.hpp"
#include "src/records/formats/engine_lines/engine_lines.hpp"
#include "src/records/formats/engine_lines/epd.hpp"

namespace pmn::records {
namespace {

namespace engine = grammar::engine;

/// Move text in which the first word of a line says what that line is.
class EngineLexer final : public MoveTextLexer {
 public:
  using MoveTextLexer::MoveTextLexer;

  std::uint64_t skim() override { return 0; }

  void on(Is<engine::start> /*start*/, const Token& /*word*/) {
    read_position(scanner().take_word(kWord));
  }

  void on(Is<engine::moves> /*moves*/, const Token& word) {
    items().add(word, item::Sequel{});
    scanner().advance(word.text.size());
    line_.is_placed = true;
  }

  void on(Is<engine::new_game> /*command*/, const Token& word) {
    items().add(word, item::Omission{&LeftOut::lines});
    items().add(word, item::Break::new_game);
    scanner().advance(word.text.size());
  }

  bool on(Is<engine::command> /*command*/, const Token& /*word*/) {
    if (line_.is_fresh) pass_over_line(rest_of_line());
    return line_.is_fresh;
  }

  void on(Is<engine::board> /*board*/, const Token& /*word*/) {
    bare_position_.read_fields();
    line_.has_operations = true;
  }

 private:
  /// What the line in hand has had.
  struct Progress {
    bool is_fresh = false;   // Whether it has had nothing, and so may be passed over whole.
    bool is_placed = false;  // Whether it has said enough to tell which game it is part of.
    bool has_start = false;
    bool has_operations = false;  // Whether more of an EPD's may follow.
    bool has_result = false;
    bool is_numbered = false;
    std::uint64_t moves = 0;
  };

  bool step() override {
    if (is_in_array()) {
      has_begun_ = line_.has_result = true;  // An array is a whole game.
      return MoveTextLexer::step();
    }
    scanner().make_room();
    line_.is_fresh = false;
    if ((!has_line_ || !scanner().skip_blanks()) && !begin_line()) return false;
    if (line_.is_fresh && scanner().peek() == '%') {
      read_line_comment(rest_of_line());
    } else if (line_.has_operations) {
      line_.has_operations = bare_position_.read_operation();
    } else if (!read_unless_word()) {
      line_.is_placed ? read_later_word() : read_first_word();
    }
    for (const Item& found : items()) take_note_of(found);
    return true;
  }

  /// A line that holds one bare move, or numbered moves, is plainly part of a longer game.
  bool begin_line() {
    if (line_.moves != 0) runs_on_ = line_.is_numbered || (line_.moves == 1 && !line_.has_start);
    line_ = {.is_fresh = true};
    has_line_ = true;
    return scanner().skip_gaps();
  }

  void take_note_of(const Item& found) {
    const auto is = [&]<typename Kind>(Is<Kind> /*kind*/) {
      return std::holds_alternative<Kind>(found.what);
    };
    if (is(Is<item::Position>())) {
      line_ = {.is_placed = true, .has_start = true, .has_operations = line_.has_operations};
    }
    line_.moves += is(Is<item::Move>()) || is(Is<item::Dots>()) ? 1U : 0U;
    line_.is_numbered = line_.is_numbered || is(Is<item::Number>());
    line_.has_result = line_.has_result || is(Is<item::Result>());
    has_begun_ = has_begun_ || line_.is_placed || is(Is<item::Tag>());
  }

  void read_first_word() {
    dispatch<engine::token>(word_ahead(scanner()), *this);
    if (!items().empty()) return;
    const std::string_view word = word_ahead(scanner()).text;
    const bool is_numbered = move_number(word).size != 0;
    const bool may_be_banner = line_.is_fresh && !has_begun_ && !is_numbered;
    if (may_be_banner && !format().dialect().accepts(word) && is_handshake_ahead()) {
      return pass_over_line(rest_of_line());
    }
    line_.is_placed = true;
    if (is_numbered) return;
    Token line = scanner().line_ahead();
    if (line.text.size() == Scanner::kMaxWord) {
      line.text = line.text.substr(0, line.text.rfind(' '));
    }
    items().add(line, item::BareLine{runs_on_});
  }

  void read_later_word() {
    const Token word = scanner().take_word(kWord);
    if (!line_.has_start || !line_.has_result || is_result(word.text) ||
        matches<grammar::movetext::keyword>(word.text)) {
      return read_word(word);
    }
    items().fault(scanner().skip_line(word), Cost::error,
                  {Code::syntax, "this follows the result of its line's game"});
  }

  /// An engine may say anything before it has answered the handshake.
  bool is_handshake_ahead() {
    constexpr std::size_t kFarthest = 65'536;
    if (scanner().offset() < handshake_) return true;
    const std::string_view text = scanner().ahead(kFarthest).text;
    for (std::string_view rest = text; !rest.empty();) {
      if (!matches<engine::handshake>(trimmed(next_line(rest)))) continue;
      handshake_ = scanner().offset() + text.size() - rest.size();
      return true;
    }
    return false;
  }

  bool ends_position(std::string_view word) const override { return matches<engine::moves>(word); }

  BarePosition bare_position_{scanner(), items(), format().dialect()};
  Progress line_;
  bool has_line_ = false;
  bool has_begun_ = false;       // Whether anything of a game has been read.
  bool runs_on_ = false;         // Whether the last line suggests that the next goes on with it.
  std::uint64_t handshake_ = 0;  // Where the one that was found ends.
};

}  // namespace

std::unique_ptr<Lexer> make_engine_lexer(const LexerSetup& setup) {
  return std::make_unique<EngineLexer>(setup);
}

}  // namespace pmn::records
