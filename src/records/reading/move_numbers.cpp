#include "src/records/reading/move_numbers.hpp"

#include <utility>

namespace pmn::records {

void MoveNumbers::take_first(const MoveNumber& number, const Token& token, const GameState& start) {
  reset();
  line_.start(number, start.position() ? std::optional(start.position()->turn()) : std::nullopt);
  if (number.value > 1) late_start_ = reporter_.keep(token);
}

bool MoveNumbers::take_later(const MoveNumber& number, const Token& token) {
  const bool has_known_count = line_.is_written() || !(header_.has_start() || setup_.options.start);
  const Numbering::Verdict verdict = line_.take(number, replay_.plies(), has_known_count);
  if (verdict == Numbering::Verdict::fits) return false;
  const bool may_be_first = number.value <= 1 && outer_.empty();
  const bool may_begin_game = may_be_first && reporter_.starts_line(token);
  if (verdict == Numbering::Verdict::may_restart) {
    if (may_begin_game) restart_ = reporter_.keep(token);
    return false;
  }
  if (!may_begin_game && has_known_count && reporter_.is_sound() && !replay_.is_skipping()) {
    reporter_.assume(
        Severity::warning, Topic::numbers,
        may_be_first ? "this number does not fit its place, and the game is taken to go on; to "
                       "begin another, put it at the start of a line"
                     : "this number does not fit its place, so moves may be missing or repeated",
        token);
  }
  return may_begin_game;
}

bool MoveNumbers::take_placeholder(std::uint64_t plies) noexcept {
  const bool is_placeholder = line_.take_placeholder(plies);
  if (is_placeholder) restart_.reset();
  return is_placeholder;
}

/// After one move, a line that begins with `1.` is the reply or another game. Legality tells which.
bool MoveNumbers::decide_restart(std::string_view move) {
  const KeptToken number = *std::exchange(restart_, std::nullopt);
  if (!outer_.empty()) return false;
  const bool is_judged = replay_.state().game() != nullptr;
  const bool goes_on = is_judged && is_legal(replay_.dialect(), replay_.state(), move);
  if (!is_judged ||
      (goes_on && setup_.start.position() && is_legal(replay_.dialect(), setup_.start, move))) {
    reporter_.assume(Severity::note, Topic::numbers,
                     goes_on ? "this move is taken as the reply; to begin another game, end the "
                               "first with *"
                             : "this number is taken to begin another game; before a reply, "
                               "write 1...",
                     number.view());
  }
  return !goes_on;
}

void MoveNumbers::begin_game(bool follows_result) {
  const std::uint64_t earlier = std::exchange(first_number_, line_.last());
  const std::optional<KeptToken> number = std::exchange(late_start_, std::nullopt);
  if (!number || header_.has_start()) return;
  if (follows_result && first_number_ != earlier) {
    reporter_.assume(Severity::warning, Topic::numbers,
                     "moves follow the result, and are taken as another game; to go on with the "
                     "first, remove its result",
                     number->view());
  } else if (replay_.state().position() && !setup_.options.start) {
    reporter_.assume(Severity::warning, Topic::numbers,
                     "the first move is not number 1, so moves may be missing; it is played from "
                     "the usual start, unless the game gives another",
                     number->view());
  }
}

void MoveNumbers::leave_variation() {
  line_ = outer_.back();
  outer_.pop_back();
}

void MoveNumbers::reset() noexcept {
  line_ = {};
  restart_.reset();
  late_start_.reset();
}

}  // namespace pmn::records
