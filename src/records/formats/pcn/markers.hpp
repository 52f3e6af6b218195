#pragma once

#include <pmn/game.hpp>

#include "src/text/text.hpp"

// In PCN, chess has no double step, castling or en passant unless the start's markers show it.
namespace pmn::records {

using namespace detail;

/// The position of a game of chess that has no markers, with those that its rights call for.
Position with_markers(const Game& game);

Position without_markers(const Position& position);

}  // namespace pmn::records
