#pragma once

#include <optional>
#include <string>

#include <pmn/game.hpp>

#include "src/rules/trial_board.hpp"

namespace pmn::detail {

/// Whether `legal_moves` would give any.
bool has_legal_move(const Game& game);

/// Who wins when a player has that outcome.
constexpr std::optional<Side> winner_of(BoardGame::Endings::Outcome outcome, Side side) noexcept {
  if (outcome == BoardGame::Endings::Outcome::draw) return std::nullopt;
  return outcome == BoardGame::Endings::Outcome::win ? side : opponent(side);
}

/// The ending that leaves no legal move, whatever the pieces could do.
std::optional<Ending> sudden_ending(TrialBoard& board, Rights rights);

/// The counts of checks and of passes once a move is made, and before the turn passes.
Rights counts_after(const TrialBoard& after, Rights rights, bool is_pass) noexcept;

/// What a position shares with those that repeat it.
std::string repetition_key(const Rulebook& book, const Position& position, Rights rights);

}  // namespace pmn::detail
