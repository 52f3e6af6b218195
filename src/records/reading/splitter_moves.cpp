#include <utility>

#include "src/records/reading/splitter.hpp"

namespace pmn::records {
namespace {

const char* misplaced_number(const MoveNumber& number, bool in_variation) {
  if (number.value > 1 || in_variation) {
    return "this number does not fit its place, so moves may be missing or repeated";
  }
  return "this number does not fit its place, and the game is taken to go on; to begin another, "
         "put it at the start of a line";
}

}  // namespace

void Splitter::number(const MoveNumber& number, const Token& token) {
  if (is_passing_over()) return;
  if (has_moves()) {
    const bool has_known_count =
        numbering_.is_written() ||
        !(heading_.has_fen_tag() || heading_.has_position_line() || setup_.options.start);
    const Numbering::Verdict verdict = numbering_.take(number, replay_.plies());
    if (numbering_.awaits_placeholder()) is_routine_ = false;
    if (verdict == Numbering::Verdict::fits) return;
    const bool may_begin_game = number.value <= 1 && !in_variation() && scanner_.starts_line(token);
    if (verdict == Numbering::Verdict::may_restart) {
      if (may_begin_game) pending_number_ = {reporter_.keep(token), true};
      return;
    }
    if (!may_begin_game) {
      if (!has_known_count || !reporter_.is_sound()) return;
      return reporter_.assume(Severity::warning, Topic::numbers,
                              misplaced_number(number, in_variation()), token);
    }
    conclude();
  }
  heading_.read_fen_tag();
  const Position* const start = (in_game() ? replay_.state() : setup_.start).position();
  numbering_.start(number, start ? std::optional(start->turn()) : std::nullopt);
  pending_number_.reset();
  if (number.value > 1) pending_number_ = {reporter_.keep(token), false};
}

bool Splitter::take_placeholder() noexcept {
  if (is_passing_over() || !numbering_.take_placeholder(has_moves() ? replay_.plies() : 0)) {
    return false;
  }
  if (has_moves()) pending_number_.reset();
  return true;
}

void Splitter::refuse(Error error, const Token& token, bool is_word) {
  const KeptToken kept = reporter_.keep(token);
  // Quoting one fault after another would use up the room that the window keeps for that.
  if (is_word) scanner_.line_ahead(2 * Scanner::kContext);
  if (is_word && replay_.track() != Track::counted_only && set_aside(error, kept.view())) {
    return;
  }
  recovery_.mend(std::move(error), kept.view());
}

/// For a game's first move, and for one that something waits for.
void Splitter::prepare_and_play(const Token& token, bool is_word) {
  if (is_passing_over()) {
    if (!std::exchange(is_unattached_, false)) return;
    const bool is_pgn = setup_.format.layout == Layout::pgn;
    return reporter_.report(
        is_pgn ? Severity::warning : Severity::error,
        {{Code::syntax, "this variation follows no move that it could replace"}}, token);
  }
  const KeptToken kept = reporter_.keep(token);
  const Token move = kept.view();
  if (!has_moves() && is_word) {
    detail::Warnings unheard;
    const Dialect& dialect = in_game() ? *heading_.heading().dialect : setup_.format.dialect();
    const Rules rules = (in_game() ? replay_.state() : setup_.start).rules();
    const Result<void> valid = dialect.validate_under(rules, move.text, unheard);
    if (!valid && set_aside(valid.error(), move)) return;
  }
  const auto number = std::exchange(pending_number_, std::nullopt);
  if (number && number->may_restart && !in_variation()) {
    decide_restart(number->token.view(), move.text);
  }
  if (std::exchange(interrupted_, false)) reporter_.set_sound(false);
  if (!has_moves()) {
    const bool follows_result = stage_ == Stage::concluded && !result_.word.empty();
    ensure_game(move);
    if (!in_game()) return;
    if (number && !number->may_restart) check_first_number(number->token.view(), follows_result);
    first_number_ = numbering_.last();
    begin(move.text);
  }
  release_comments();
  is_routine_ = true;
  play(move, is_word);
}

/// After one move, a line that begins with `1.` is the reply or another game. Legality tells which.
void Splitter::decide_restart(const Token& number, std::string_view move) {
  const bool is_judged = replay_.state().game() != nullptr;
  const bool goes_on = is_judged && is_legal(replay_.dialect(), replay_.state(), move);
  if (!is_judged ||
      (goes_on && setup_.start.position() && is_legal(replay_.dialect(), setup_.start, move))) {
    reporter_.assume(Severity::note, Topic::numbers,
                     goes_on ? "this move is taken as the reply; to begin another game, end the "
                               "first with *"
                             : "this number is taken to begin another game; before a reply, "
                               "write 1...",
                     number);
  }
  if (!goes_on) conclude();
}

void Splitter::check_first_number(const Token& number, bool follows_result) {
  if (heading_.has_fen_tag() || heading_.has_position_line()) return;
  if (follows_result && numbering_.last() != first_number_) {
    reporter_.assume(Severity::warning, Topic::numbers,
                     "moves follow the result, and are taken as another game; to go on with the "
                     "first, remove its result",
                     number);
  } else if (replay_.state().position() && !setup_.options.start) {
    reporter_.assume(Severity::warning, Topic::numbers,
                     "the first move is not number 1, so moves may be missing; it is played from "
                     "the usual start, unless the game gives another",
                     number);
  }
}

bool Splitter::skim_moves() {
  const Dialect& dialect = replay_.dialect();
  const std::uint64_t moves =
      scanner_.skip_words_while([&](std::string_view word) { return dialect.is_clean(word); });
  replay_.count(moves);
  return moves != 0;
}

/// Deals with a refused word that was not meant as a move, and says whether this is one.
bool Splitter::set_aside(const Error& error, const Token& word) {
  if (error.code != Code::syntax || in_variation()) return false;
  if (recovery_.abandon_if_foreign(error, word)) return true;
  const std::optional<Token> line = recovery_.prose_around(word, !has_moves());
  if (!line) return false;
  if (setup_.format.layout == Layout::move_text && Position::parse(single_spaced(line->text))) {
    start(fail(Code::syntax, "this FEEN lacks the word position before it"), *line);
  } else {
    recovery_.report_prose(*line);
    interrupted_ = has_moves();
    if (!has_moves()) numbering_ = {};
    pending_number_.reset();
    is_routine_ = false;
  }
  scanner_.skip_line();
  return true;
}

void Splitter::annotation(unsigned glyph) {
  if (is_passing_over()) return;
  if (!has_moves() || !replay_.has_last_move()) {
    ++left_out().annotations;
  } else if (replay_.is_heard()) {
    listener_.annotation(glyph);
  }
}

void Splitter::elapsed(std::uint64_t milliseconds) {
  if (is_passing_over()) return;
  if (!has_moves() || !replay_.has_last_move()) {
    ++left_out().times;
  } else if (replay_.is_heard()) {
    listener_.elapsed(milliseconds);
  }
}

void Splitter::open_variation(const Token& token) {
  if (!in_variation()) outermost_variation_ = reporter_.keep(token);
  if (outer_numberings_.size() + passed_depth_ == kMaxVariationDepth) {
    fault({Code::limit_exceeded, "variations may be nested at most 1,024 deep"}, token, true);
  }
  const bool has_move = has_moves() && replay_.has_last_move();
  if (!is_passing_over()) {
    is_unattached_ = !has_move && (!in_game() || replay_.track() != Track::counted_only);
    if (has_move && replay_.can_branch()) {
      release_comments();
      const Result<void> begun = replay_.begin_variation();
      if (begun && !replay_.is_heard()) ++left_out().variations;
      if (begun) return outer_numberings_.push_back(numbering_);
      fault(begun.error(), token, true);
    }
  }
  ++passed_depth_;
  ++left_out().variations;
  is_routine_ = false;
}

void Splitter::close_variation(const Token& token, const VariationEnding& ending) {
  if (!in_variation()) {
    return fault({Code::syntax, "this closes a variation that was never opened"}, token);
  }
  if (is_passing_over()) {
    --passed_depth_;
    return;
  }
  release_comments();
  replay_.end_variation(ending);
  numbering_ = outer_numberings_.back();
  outer_numberings_.pop_back();
}

/// A variation that is still open has swallowed the rest of the main line.
void Splitter::leave_variations() {
  if (!in_variation()) return;
  const bool is_explained =
      has_stopped() ||
      (in_game() && (!reporter_.is_sound() || replay_.track() == Track::counted_only));
  while (in_variation()) close_variation({});
  if (!is_explained) {
    reporter_.error({Code::syntax, "this variation is never closed"}, outermost_variation_.view());
  }
  if (listener_.interest() != Interest::nothing) reporter_.set_sound(false);
  replay_.lose_track(true);
}

}  // namespace pmn::records
