#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "src/records/formats/move_text/json_games.hpp"
#include "src/records/formats/tokens/token_lexer.hpp"

namespace pmn::records {

class MoveTextLexer : public TokenLexer {
 public:
  using TokenLexer::on;
  using TokenLexer::TokenLexer;

  std::uint64_t skim() override;

  // These lie ahead.
  void on(Is<grammar::tag::tag_start> /*start*/, const Token& /*token*/) { refuse_tag(); }
  void on(Is<grammar::movetext::bracket> /*bracket*/, const Token& token);
  bool on(Is<grammar::json::object> /*object*/, const Token& token);
  void on(Is<grammar::movetext::line_comment> /*comment*/, const Token& line);

  // These are words.
  void on(Is<grammar::movetext::keyword> /*keyword*/, const Token& word) { read_position(word); }
  bool on(Is<grammar::movetext::opening> /*opening*/, const Token& word);
  bool on(Is<grammar::movetext::closing> /*closing*/, const Token& word);
  bool on(Is<grammar::movetext::glyph> /*glyph*/, const Token& word);
  bool on(Is<grammar::movetext::bad_glyph> /*glyph*/, const Token& word);
  void on(Is<grammar::movetext::numbered> /*numbered*/, Token word);
  void on(Is<grammar::movetext::move> /*move*/, const Token& word);

 protected:
  static constexpr WordBytes kWord = kBytesOf<grammar::movetext::word_byte>;

  bool step() override;

  bool is_in_array() const noexcept { return json_.is_in_array(); }

  /// Reads the comment, tag or JSON that lies ahead, and says whether there was one.
  bool read_unless_word();
  void read_word(const Token& word);

  /// The rest of this line, as a comment's token.
  Token rest_of_line() { return scanner().line_ahead(kLongestInBraces); }

  /// Reads the words of a position, up to a result or a comment. `keyword` has just been taken:
  /// `position`, or else the first word.
  void read_position(const Token& keyword);

  /// Whether a word ends a position, and says no more than that.
  virtual bool ends_position(std::string_view /*word*/) const { return false; }

 private:
  void pass_mate_mark(const Token& word);

  const Dialect& dialect_ = format().dialect();
  JsonGames json_{scanner(), items(), dialect_.facts().json_depth};
  std::string position_;
  KeptToken result_;
};

}  // namespace pmn::records
