// The import format of the PGN standard, §8.

#include <array>
#include <string>
#include <utility>

#include "grammar/pgn.hpp"
#include "src/dialects/san_text.hpp"
#include "src/records/formats/pgn/pgn.hpp"
#include "src/records/formats/tokens/token_lexer.hpp"

namespace pmn::records {
namespace {

namespace pgn = grammar::pgn;
namespace movetext = grammar::movetext;

constexpr WordBytes kPgnWord = kBytesOf<pgn::word_byte>;

/// The glyph of §10 that a sign stands for.
// clang-format off
template <typename Production> constexpr unsigned kGlyph = 0;
template <> constexpr unsigned kGlyph<pgn::good> = 1;
template <> constexpr unsigned kGlyph<pgn::poor> = 2;
template <> constexpr unsigned kGlyph<pgn::brilliant> = 3;
template <> constexpr unsigned kGlyph<pgn::blunder> = 4;
template <> constexpr unsigned kGlyph<pgn::speculative> = 5;
template <> constexpr unsigned kGlyph<pgn::dubious> = 6;
template <> constexpr unsigned kGlyph<pgn::forced> = 7;
template <> constexpr unsigned kGlyph<pgn::drawish> = 10;
template <> constexpr unsigned kGlyph<pgn::unclear> = 13;
template <> constexpr unsigned kGlyph<pgn::white_slightly> = 14;
template <> constexpr unsigned kGlyph<pgn::black_slightly> = 15;
template <> constexpr unsigned kGlyph<pgn::white_better> = 16;
template <> constexpr unsigned kGlyph<pgn::black_better> = 17;
template <> constexpr unsigned kGlyph<pgn::white_winning> = 18;
template <> constexpr unsigned kGlyph<pgn::black_winning> = 19;
template <> constexpr unsigned kGlyph<pgn::white_crushing> = 20;
template <> constexpr unsigned kGlyph<pgn::black_crushing> = 21;
template <> constexpr unsigned kGlyph<pgn::novelty> = 146;
// clang-format on

template <typename Production>
concept Sign = (kGlyph<Production> != 0);

/// A move with a letter for each figurine, and a hyphen for each dash.
std::string in_ascii(std::string_view move) {
  std::string plain;
  while (!move.empty()) {
    const std::string_view character = move.substr(0, character_length(move));
    if (matches<pgn::figurine>(character)) {
      plain += "KQRBNP"[(static_cast<unsigned char>(character.back()) - 0x94U) % 6];
    } else {
      plain += matches<pgn::dash>(character) ? "-" : character;
    }
    move.remove_prefix(character.size());
  }
  return plain;
}

class PgnLexer final : public TokenLexer {
 public:
  using TokenLexer::on;
  using TokenLexer::TokenLexer;

  /// A number is passed over too if a move follows it, unless it may begin another game.
  std::uint64_t pass_over_moves() override {
    if (!items().empty() || !scanner().skip_gaps()) return 0;
    std::uint64_t numbers = 0;
    const std::uint64_t words = scanner().skip_words_while([&](std::string_view word) {
      if (matches<pgn::usual>(word)) return true;
      const bool is_inner = matches<pgn::lone_number>(word) && word.ends_with('.') &&
                            word.front() != '0' && (word.front() != '1' || is_digit(word[1])) &&
                            is_letter(*(word.data() + word.size() + 1));
      numbers += is_inner ? 1 : 0;
      return is_inner;
    });
    return words - numbers;
  }

  // The tokens that lie ahead.

  void on(Is<pgn::forum_start> /*tag*/, const Token& token) {
    items().add(pass(token), item::Omission{&LeftOut::lines});
  }

  void on(Is<pgn::forum_end> /*tag*/, const Token& token) {
    items().add(token, item::Break::moves);
    on(Is<pgn::forum_start>(), token);
  }

  void on(Is<movetext::bracket> /*bracket*/, const Token& /*token*/) { refuse_tag(); }
  void on(Is<pgn::line_comment> /*comment*/, const Token& line) { read_line_comment(line); }
  void on(Is<movetext::opening> /*opening*/, const Token& token) { add_parenthesis(pass(token)); }
  void on(Is<movetext::closing> /*closing*/, const Token& token) { add_parenthesis(pass(token)); }

  void on(Is<pgn::escape> /*escape*/, const Token& line) { pass_over_line(line); }

  /// Before a dot, some of its digits would be a move's number.
  bool on(Is<movetext::glyph> /*glyph*/, const Token& token) {
    const bool is_whole = scanner().waiting_text(token.text.size() + 1).back() != '.';
    if (is_whole) add_glyph(pass(token));
    return is_whole;
  }

  void on(Is<movetext::bad_glyph> /*glyph*/, const Token& /*token*/) {
    refuse_glyph(scanner().take_word(kPgnWord));
  }

  void on(Is<grammar::result::undecided> /*result*/, const Token& token) {
    on(Is<grammar::result::result>(), pass(token));
  }

  // The parts of a symbol.

  void on(Is<pgn::usual> /*move*/, const Token& token) { add_word(token); }

  /// Digits at the very end of the file may be part of any number, or of a result.
  void on(Is<pgn::lone_number> /*number*/, const Token& token) {
    numbered_at_ = scanner().offset();
    if (is_digit(token.text.back()) && scanner().peek() == '\0') return;
    items().add(token, item::Number{number_in(token.text)});
  }

  void note(Is<pgn::number> /*number*/, const Token& token) {
    items().add(symbol_, item::Number{number_in(token.text)});
  }

  void note(Is<pgn::dots> /*dots*/, const Token& token) {
    if (token.text.size() > 1) items().add(token, item::Dots{token.text.size()});
  }

  void note(Is<pgn::spelling> /*move*/, const Token& token) { move_ = token; }
  void note(Is<pgn::passing> /*move*/, const Token& token) { move_ = token; }
  void note(Is<pgn::figurine> /*figurine*/, const Token& /*token*/) { is_typeset_ = true; }
  void note(Is<pgn::dash> /*dash*/, const Token& /*token*/) { is_typeset_ = true; }

  template <Sign Production>
  void note(Is<Production> /*sign*/, const Token& /*token*/) {
    sign_ = kGlyph<Production>;
  }

  void note(Is<pgn::suffix> /*suffix*/, const Token& /*token*/) { glyphs_[0] = sign_; }
  void note(Is<pgn::assessment> /*assessment*/, const Token& /*token*/) { glyphs_[1] = sign_; }

  void on(Is<pgn::signs> /*signs*/, const Token& token) {
    for (const unsigned glyph : glyphs_) {
      if (glyph != 0) items().add(token, item::Glyph{glyph});
    }
  }

  void on(Is<pgn::null_move> /*move*/, const Token& token) {
    add_word({"--", token.location, {}, token.text.starts_with('-') ? 3U : 2U});
    on(Is<pgn::signs>(), token);
  }

  /// It says nothing new of the last move. But a `#` at the margin was meant to begin a comment.
  bool on(Is<pgn::aside> /*aside*/, const Token& token) {
    const bool is_aside = token.text.front() != '#' || token.location.column != 1;
    if (is_aside) on(Is<pgn::signs>(), token);
    return is_aside;
  }

  void on(Is<pgn::capture> /*move*/, const Token& token) { on(Is<pgn::move>(), token); }

  void on(Is<pgn::move> /*move*/, const Token& token) {
    if (is_typeset_) plain_ = in_ascii(move_.text);
    add_word(is_typeset_ && is_san(plain_) ? Token{plain_, move_.location} : move_);
    on(Is<pgn::signs>(), token);
  }

  void on(Is<pgn::word> /*word*/, const Token& token) { add_word(token); }

 private:
  bool step() override {
    scanner().make_room();
    if (!scanner().skip_gaps()) return end();
    const auto first = static_cast<unsigned char>(scanner().peek());
    const bool is_mark = (first > ' ' && first <= '~' && !kPgnWord[first]) ||
                         (first == '%' && scanner().location().column == 1);
    if (is_mark && dispatch_ahead<pgn::token>(scanner(), limit_ahead(), *this)) return true;
    symbol_ = scanner().take_word(kPgnWord);
    glyphs_ = {};
    is_typeset_ = false;
    if (dispatch<pgn::token>(symbol_, *this)) return true;
    items().clear();
    add_word(symbol_);
    return true;
  }

  bool end() {
    if (!std::exchange(has_ended_, true)) {
      items().add(scanner().ahead(0), item::End{scanner().offset() - numbered_at_ <= 1});
    }
    return false;
  }

  /// PGN's line ends only keep its lines short.
  void tidy(std::string& comment) const override {
    if (comment.find_first_of("\r\n") != std::string::npos) comment = single_spaced(comment);
  }

  const Token& pass(const Token& token) {
    scanner().advance(token.text.size());
    return token;
  }

  std::uint64_t numbered_at_ = UINT64_MAX / 2;  // Where the last move number ended.
  bool has_ended_ = false;

  // Of the symbol in hand.
  Token symbol_;
  Token move_;
  std::string plain_;
  bool is_typeset_ = false;
  unsigned sign_ = 0;
  std::array<unsigned, 2> glyphs_{};
};

}  // namespace

std::unique_ptr<Lexer> make_pgn_lexer(const LexerSetup& setup) {
  return std::make_unique<PgnLexer>(setup);
}

}  // namespace pmn::records
