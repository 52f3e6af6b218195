// The upkeep of a BoardGame's state markers.

#include <pmn/board_game.hpp>

#include "src/rules/trial_board.hpp"

namespace pmn {
namespace detail {
namespace {

using Markers = BoardGame::Markers;

/// Whether a marked rook that has not moved still has the right to castle, and may do so now.
State rooks_status(const Movement& movement, const TrialBoard& board, Cell cell, Side side,
                   Cell royal) noexcept {
  const Cell file = cell + kRoyalFile - royal;
  if (!movement.definition().castling || all_of(file != 0, file != 7) ||
      royal != movement.cell(kRoyalFile, 0, side)) {
    return State::normal;
  }
  return board.castling_obstacle(side, file) == kNowhere ? State::enhanced : State::diminished;
}

/// The markers of a player's pieces that stood still, once those that moved have lost theirs.
void revise(const Movement& movement, const TrialBoard& board, Side side, Cells marked,
            bool royal_moved, MarkerSink& sink) {
  const bool shows_status = movement.definition().markers == Markers::status;
  const Cell royal = board.royal(side);
  (marked & board.of(side)).each([&](Cell cell) {
    const Piece piece = board.standing(cell);
    State due = piece.state();
    if (due == State::normal) return;
    if (piece.name() != 'R') {
      const Kind& kind = movement.kind(piece);
      if (kind.steps_two ? due == State::diminished : shows_status && !kind.royal) {
        due = State::normal;
      }
    } else if (royal_moved) {
      due = State::normal;
    } else if (shows_status) {
      due = rooks_status(movement, board, cell, side, royal);
    }
    if (due != piece.state()) sink.mark(cell, due);
  });
  if (!shows_status || royal == kNowhere) return;
  const State due = board.attacker(royal, side) == kNowhere ? State::normal : State::diminished;
  if (due != board.standing(royal).state()) sink.mark(royal, due);
}

}  // namespace
}  // namespace detail

void BoardGame::upkeep(const Position& position, std::span<const Step> steps,
                       MarkerSink& sink) const {
  const detail::Movement& movement = *movement_;
  if (movement.definition().markers == Markers::none) return;
  for (const Step& step : steps) {
    if (step.after.state() == State::normal) continue;
    if (step.to == kHand) {
      sink.mark_captured(State::normal);
    } else {
      sink.mark(step.to, State::normal);
    }
  }
  if (!movement.fits(position)) return;

  detail::TrialBoard board(movement, position);
  std::array<bool, 2> royal_moved{};
  for (const Step& step : steps) {
    board.make({step.from, step.to, step.before, step.after.with(State::normal)});
    royal_moved[static_cast<std::size_t>(step.before.side())] |= movement.kind(step.before).royal;
  }
  // Most markers are those of foot soldiers who have yet to move.
  const detail::Cells marked =
      detail::Positions::occupancy(position).marked() - movement.opening_ranks();
  detail::revise(movement, board, Side::first, marked, royal_moved[0], sink);
  detail::revise(movement, board, Side::second, marked, royal_moved[1], sink);
  if (steps.empty()) return;
  const Step& actor = steps.back();
  if (is_double_step(movement, actor) && actor.before.state() == State::enhanced &&
      board.can_be_taken_en_passant(actor.to, (actor.from + actor.to) / 2)) {
    sink.mark(actor.to, State::diminished);
  }
}

}  // namespace pmn
