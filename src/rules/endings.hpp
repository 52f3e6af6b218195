#pragma once

#include <pmn/game.hpp>

#include "src/rules/movement.hpp"

namespace pmn::detail {

/// Whether `legal_moves` would give any. It stops at the first.
bool has_legal_move(const Game& game);

/// Whether the board has nothing but royals. It must fit, here and below.
bool has_only_royals(const Movement& movement, const Position& position) noexcept;

/// Whether beside the royals it has nothing, one `N`, or only `B`s on squares of one colour.
bool has_no_mating_chessmen(const Movement& movement, const Position& position) noexcept;

/// Whether either player holds a piece of their own side, which they might drop.
bool has_piece_to_drop(const Position& position);

}  // namespace pmn::detail
