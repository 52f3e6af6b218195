#include <optional>
#include <utility>

#include "src/records/detection/signatures.hpp"
#include "src/records/reading/splitter.hpp"

namespace pmn::records {

void Splitter::take(const item::Number& number, const Token& token) {
  if (variations_.is_passing_over()) return;
  if (has_moves() && !numbers_.take_later(number.number, token)) return;
  if (has_moves()) conclude();
  if (number.number.value <= 1) is_interrupted_ = false;
  header_.settle();
  numbers_.take_first(number.number, token, in_game() ? replay_.state() : setup_.start);
}

void Splitter::take(const item::Move& move, const Token& token) {
  if (variations_.is_passing_over()) return variations_.pass_over(token);
  if (numbers_.restarts_at(token.text)) conclude();
  if (!has_moves() && !begin_with(move, token)) return;
  if (std::exchange(is_interrupted_, false)) reporter_.set_sound(false);
  if (!comments_.empty()) comments_.release();
  if (Result<void> played = replay_.play(token, move.dialect); !played) {
    if (replay_.track() == Track::counted_only || !set_aside(played.error(), move, token)) {
      recovery_.mend(std::move(played.error()), token);
    }
  } else if (!replay_.state().position() && !reporter_.has_stopped()) {
    if (replay_.is_skipping()) return replay_.count(lexer_.pass_over_moves());
    if (!replay_.needs().moves) replay_.count(lexer_.skim());
  }
}

/// Begins a game's moves, unless the token proves to be no move at all.
bool Splitter::begin_with(const item::Move& move, const Token& token) {
  header_.settle();
  const Dialect& dialect = in_game() ? header_.dialect_of(token.text) : setup_.format.dialect();
  const Rules rules = (in_game() ? replay_.state() : setup_.start).rules();
  Warnings unheard;
  Result<void> valid = dialect.validate_under(rules, token.text, unheard);
  if (valid && dialect.facts().json_depth != 0 && has_only_moves(token.text)) {
    valid = fail(Code::syntax, "these labels are moves");
  }
  if (!valid && set_aside(valid.error(), move, token)) return false;
  const bool follows_result = stage_ == Stage::concluded && scoring_.has_word();
  const bool is_interrupted = is_interrupted_;
  if (!ensure_game(token)) return false;
  if (is_interrupted) reporter_.set_sound(false);
  numbers_.begin_game(follows_result);
  begin(token);
  return true;
}

/// Deals with a refused token that was not meant as a move, and says whether this is one.
bool Splitter::set_aside(const Error& error, const item::Move& move, const Token& token) {
  if ((move.is_word && error.code != Code::syntax) || variations_.depth() != 0) return false;
  if (recovery_.abandon_if_foreign(error, token)) return true;
  const auto line = move.is_word ? recovery_.text_begun_by(token, has_moves()) : std::nullopt;
  if (!line) return false;
  if (setup_.format.habits.has_feen_lines && Position::parse(single_spaced(line->text))) {
    start(fail(Code::syntax, "this FEEN lacks the word position before it"), *line);
  } else {
    const bool holds_move = recovery_.refuse_text(*line);
    if (holds_move && has_moves()) reporter_.set_sound(false);
    is_interrupted_ = has_moves() || holds_move;
    if (!has_moves()) numbers_.reset();
  }
  lexer_.skip_line();
  return true;
}

void Splitter::take(const item::Dots& dots, Token token) {
  const bool is_placeholder = !variations_.is_passing_over() && numbers_.take_placeholder(plies());
  if (!dots.may_be_move) return;
  // Where the second player starts, dots with no move after them are that player's pass.
  const bool is_pass = token.text == "..." && !has_moves() && !dots.is_move_ahead;
  if (is_placeholder && !is_pass) drop_front(token, dots.size);
  if (!token.text.empty()) take(item::Move{.is_word = true}, token);
}

void Splitter::take(const item::Sequel& /*sequel*/, const Token& token) {
  if (!in_game()) take(item::Move{.is_word = true}, token);
}

void Splitter::take(const item::Comment& comment, const Token& token) {
  using Place = CommentQueue::Place;
  // A file of JSON could otherwise pass for one of comments, and never have a first error.
  if (comment.is_object && !in_game() && recovery_.abandon_if_foreign({Code::syntax}, token)) {
    return;
  }
  if (variations_.is_passing_over()) {
    if (!is_utf8(token.text)) recovery_.refuses_undecoded(token);
  } else if (stage_ == Stage::concluded) {
    comments_.take(comment, token, Place::below_game);
  } else {
    comments_.take(comment, token, has_moves() ? Place::among_moves : Place::above_moves);
  }
}

void Splitter::take(const item::Glyph& glyph, const Token& /*token*/) {
  if (!variations_.is_passing_over()) replay_.annotate(glyph.number);
}

void Splitter::take(const item::Time& time, const Token& /*token*/) {
  if (!variations_.is_passing_over()) replay_.time(time.milliseconds);
}

void Splitter::take(const item::Opening& opening, const Token& token) {
  if (variations_.depth() == kMaxVariationDepth) {
    refuse({{Code::limit_exceeded, "variations may be nested at most 1,024 deep"}}, token,
           Cost::line);
  }
  if (!variations_.is_passing_over() && replay_.has_last_move()) comments_.release();
  variations_.open(opening, token, in_game());
}

void Splitter::take(const item::Closing& closing, const Token& token) {
  if (variations_.depth() == 0) {
    return refuse({{Code::syntax, "this closes a variation that was never opened"}}, token,
                  Cost::position);
  }
  if (!variations_.is_passing_over()) comments_.release();
  variations_.close(closing.ending);
}

void Splitter::leave_variations() {
  if (variations_.depth() == 0) return;
  if (replay_.depth() != 0) comments_.release();
  variations_.refuse_open_ones(in_game());
}

}  // namespace pmn::records
