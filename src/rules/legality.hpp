#pragma once

#include <cstdint>
#include <span>

#include "src/rules/objection.hpp"

namespace pmn::detail {

/// Whether a pawn's drop is tried for mate. Among the replies to one it is not, which bounds the
/// search.
enum class Mating : std::uint8_t { judged, unjudged };

/// To a move as its piece makes it, which the board must not yet show.
Objection object_to_move(TrialBoard& board, Rights rights, const Step& actor);

/// Makes the steps of a move, and objects to what they bring about.
Objection make_and_object(TrialBoard& board, Rights rights, std::span<const Step> steps,
                          Mating mating);

/// Whether the steps would leave the Active Player's royal safe.
bool is_safe(TrialBoard& board, std::span<const Step> steps);

/// The rights once the steps of a legal move are made, and before the turn passes.
Rights rights_after(const TrialBoard& after, Rights rights, std::span<const Step> steps) noexcept;

/// The rights that a position's markers show or, if it has none, that its pieces suggest.
Rights rights_shown(const Rulebook& book, const Position& position);

/// Those that its pieces suggest, even in a game whose markers always say them.
Rights rights_suggested(const Rulebook& book, const Position& unmarked);

/// `bad-position` if a player has several royals, or neither has the game's. The board must fit.
Result<void> check_royals(const Rulebook& book, const Position& position);

}  // namespace pmn::detail
