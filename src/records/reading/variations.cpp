#include "src/records/reading/variations.hpp"

#include <utility>

namespace pmn::records {

void Variations::open(const item::Opening& opening, const Token& token, bool in_game) {
  if (depth() == 0) outermost_ = reporter_.keep(token);
  if (!is_passing_over()) {
    const bool has_move = replay_.has_last_move();
    is_unattached_ = !has_move && (!in_game || replay_.track() != Track::counted_only);
    if (has_move && replay_.can_branch() && enter(opening, token)) return;
  }
  ++passed_depth_;
  reporter_.omit(&LeftOut::variations);
}

bool Variations::enter(const item::Opening& opening, const Token& token) {
  if (const Result<void> begun = replay_.begin_variation(); !begun) {
    recovery_.fault({begun.error()}, token, true);
    return false;
  }
  numbers_.enter_variation();
  if (!replay_.is_heard()) {
    reporter_.omit(&LeftOut::variations);
  } else if (opening.repeats_move && replay_.needs().effects) {
    // From PCN to PCN, which needs no effects, the document is written as it was.
    reporter_.assume(
        Severity::note, Topic::last_ply,
        "a variation goes on from this last move, so it is written as one that repeats the move",
        token);
  }
  return true;
}

void Variations::close(const VariationEnding& ending) {
  if (is_passing_over()) {
    --passed_depth_;
    return;
  }
  replay_.end_variation(ending);
  numbers_.leave_variation();
}

void Variations::pass_over(const Token& move) {
  if (!std::exchange(is_unattached_, false)) return;
  reporter_.report(setup_.format.habits.allows_empty_games ? Severity::warning : Severity::error,
                   {{Code::syntax, "this variation follows no move that it could replace"}}, move);
}

void Variations::refuse_open_ones(bool in_game) {
  const bool is_explained =
      reporter_.has_stopped() ||
      (in_game && (!reporter_.is_sound() || replay_.track() == Track::counted_only));
  while (depth() != 0) close({});
  if (!is_explained) {
    reporter_.error({Code::syntax, "this variation is never closed"}, outermost_.view());
  }
  replay_.break_off();
}

}  // namespace pmn::records
