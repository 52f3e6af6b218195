#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "grammar/movetext.hpp"
#include "src/records/formats/dispatch.hpp"
#include "src/records/formats/lexer.hpp"
#include "src/records/formats/tokens/braces.hpp"

namespace pmn::records {

/// Gives the tokens that PGN and move text share their items.
class TokenLexer : public Lexer {
 public:
  explicit TokenLexer(const LexerSetup& setup) : setup_(setup) {}

  void skip_line() override;

  // These lie ahead.
  void on(Is<grammar::tag::escaped> /*tag*/, const Token& token);
  bool on(Is<grammar::tag::careless> /*tag*/, const Token& token);
  void on(Is<grammar::movetext::comment> /*comment*/, const Token& token) { read_braces(token); }
  void on(Is<grammar::movetext::open_comment> /*comment*/, const Token& token);

  // These are words.
  void on(Is<grammar::result::result> /*result*/, const Token& word);
  void on(Is<grammar::movetext::forfeit> /*forfeit*/, const Token& word);

 protected:
  Scanner& scanner() const noexcept { return setup_.scanner; }
  const FormatRow& format() const noexcept { return setup_.format; }

  /// The most bytes that the token ahead may have, if it is no word.
  std::size_t limit_ahead() const noexcept {
    return scanner().peek() == '[' ? kMaxTagBytes : kLongestInBraces;
  }

  /// One error for the brackets ahead, which hold no tag.
  void refuse_tag();

  /// The token is the rest of this line, which lies ahead.
  void read_line_comment(const Token& line);
  void pass_over_line(const Token& line);

  void add_word(const Token& word) { items().add(word, item::Move{.is_word = true}); }
  void add_parenthesis(const Token& token);
  void add_glyph(const Token& token);
  void refuse_glyph(const Token& token);

  /// Makes the text between a comment's braces what was meant.
  virtual void tidy(std::string& comment) const { unify_line_ends(comment); }

 private:
  void read_braces(const Token& token, bool is_nested = false);
  void refuse_open_comment(std::size_t size);
  Token move_over_line(Token line);

  LexerSetup setup_;
  std::string comment_;
  KeptToken kept_;
  std::uint64_t open_parentheses_ = 0;
  bool has_forfeit_tag_ = false;
};

}  // namespace pmn::records
