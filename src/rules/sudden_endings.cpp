// The endings that need no lack of moves: a goal, the loss of pieces, checks and passes.

#include <algorithm>

#include "src/rules/effects.hpp"
#include "src/rules/endings.hpp"
#include "src/rules/generator.hpp"

namespace pmn::detail {
namespace {

using Outcome = BoardGame::Endings::Outcome;

bool holds_any(const TrialBoard& board, Side side, const auto& accept) {
  const std::span<const Holding> hand = board.hand(side);
  return std::any_of(hand.begin(), hand.end(),
                     [&](Holding held) { return held.count != 0 && accept(held.piece); });
}

std::optional<Outcome> extinction(const TrialBoard& board, Side side) {
  const Rulebook& book = board.book();
  if (book.facts().can_lose_royals && book.facts().begins_with_royal[seat(side)] &&
      board.royal(side) == kNowhere &&
      !holds_any(board, side, [&](Piece piece) { return book.kind(piece).royal; })) {
    return Outcome::loss;
  }
  const auto any = [](auto /*piece*/) { return true; };
  const std::optional<Outcome> outcome = book.definition().endings.no_pieces;
  const bool is_bare = outcome && board.find(side, any) == kNowhere && !holds_any(board, side, any);
  return is_bare ? outcome : std::nullopt;
}

bool is_at_goal(const TrialBoard& board, Side side) noexcept {
  return board.find(side, [&](Cell cell) {
    const Kind& kind = board.kind(cell);
    return kind.given != nullptr && (kind.zones[cell] & kGoal) != 0;
  }) != kNowhere;
}

bool can_reach_goal(TrialBoard& board, Rights rights) {
  std::vector<Step> moves;
  add_unforced_moves(board, rights, Mating::judged, moves);
  return std::any_of(moves.begin(), moves.end(), [&](const Step& move) {
    Steps steps;
    add_steps(board, move, steps);
    board.make(steps.all());
    const bool reaches = is_at_goal(board, board.turn());
    board.unmake(steps.all());
    return reaches;
  });
}

std::optional<Ending> goal_ending(TrialBoard& board, Rights rights) {
  const Side active = board.turn();
  const bool has_reply = board.book().definition().endings.goal_reply;
  const bool is_there = is_at_goal(board, active);
  if (!is_at_goal(board, opponent(active))) {
    return is_there ? std::optional(Ending{Ending::Kind::goal, active}) : std::nullopt;
  }
  if (has_reply && is_there) return Ending{Ending::Kind::goal, std::nullopt};
  if (has_reply && active == Side::second && can_reach_goal(board, rights)) return std::nullopt;
  return Ending{Ending::Kind::goal, opponent(active)};
}

}  // namespace

std::optional<Ending> sudden_ending(TrialBoard& board, Rights rights) {
  const BoardGame::Endings& endings = board.book().definition().endings;
  board.keep_hands();
  const std::array players{opponent(board.turn()), board.turn()};
  for (const Side side : players) {
    if (const std::optional<Outcome> outcome = extinction(board, side)) {
      return Ending{Ending::Kind::extinction, winner_of(*outcome, side)};
    }
  }
  if (board.book().facts().has_goals) {
    if (const std::optional<Ending> ending = goal_ending(board, rights)) return ending;
  }
  for (const Side side : players) {
    const auto given = static_cast<int>(rights::kChecks[seat(side)].of(rights));
    if (endings.checks > 0 && given >= endings.checks) return Ending{Ending::Kind::checks, side};
  }
  if (rights::kPasses.of(rights) >= 2) return Ending{Ending::Kind::passes, std::nullopt};
  return std::nullopt;
}

Rights counts_after(const TrialBoard& after, Rights rights, bool is_pass) noexcept {
  const BoardGame::Endings& endings = after.book().definition().endings;
  Rights counts = rights & (rights::kChecks[0].mask() | rights::kChecks[1].mask());
  if (endings.checks > 0 && after.checker(opponent(after.turn())) != kNowhere) {
    counts += rights::kChecks[seat(after.turn())].holding(1);
  }
  if (endings.two_passes && is_pass) {
    counts |= rights::kPasses.holding(rights::kPasses.of(rights) + 1);
  }
  return counts;
}

}  // namespace pmn::detail
