#pragma once

#include <pmn/game.hpp>

namespace pmn::detail {

/// Whether `legal_moves` would give any. It stops at the first.
bool has_legal_move(const Game& game);

}  // namespace pmn::detail
