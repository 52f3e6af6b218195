// The upkeep of a BoardGame's state markers.

#include <pmn/board_game.hpp>

#include "src/rules/scene.hpp"

namespace pmn {
namespace detail {
namespace {

/// The marker that is due to a piece whose own may change while it stands still. `displaced` are
/// the royals that have just moved.
State marker_due(const Movement& movement, const Scene& scene, Cell cell,
                 Kinds displaced) noexcept {
  const Piece piece = scene[cell];
  const Side side = piece.side();
  if (movement.kind(piece).royal) {
    return scene.attacker(cell, side) == kNowhere ? State::normal : State::diminished;
  }
  if (piece.name() != 'R' || (displaced & movement.royals(side)) != 0) return State::normal;
  if (movement.definition().markers == BoardGame::Markers::rights) return piece.state();
  for (const Cell file : kRookFiles) {
    if (cell != movement.cell(file, 0, side) || !scene.is_set_to_castle(side, file)) continue;
    return scene.castling_obstacle(side, file) == kNowhere ? State::enhanced : State::diminished;
  }
  return State::normal;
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

  detail::Scene scene(movement, position);
  detail::Kinds displaced = 0;
  for (const Step& step : steps) {
    const Step bare{step.from, step.to, step.before, step.after.with(State::normal)};
    scene.make({&bare, 1});
    if (movement.kind(step.before).royal) displaced |= movement.royals(step.before.side());
  }
  for (Cell cell = 0, cells = movement.cells(); cell < cells; ++cell) {
    if (!movement.is_watched(scene[cell])) [[likely]] {
      continue;
    }
    const State due = detail::marker_due(movement, scene, cell, displaced);
    if (due != scene[cell].state()) sink.mark(cell, due);
  }
  if (steps.size() != 1) return;
  const Step& actor = steps[0];
  if (steps_two(movement, actor) && actor.before.state() == State::enhanced &&
      scene.is_exposed(actor.to, (actor.from + actor.to) / 2)) {
    sink.mark(actor.to, State::diminished);
  }
}

}  // namespace pmn
