#pragma once

#include <optional>
#include <string_view>

#include <pmn/game.hpp>

#include "src/records/formats/header.hpp"

// In PCN, chess has no double step, castling or en passant unless the start's markers show it.
namespace pmn::records {

/// The position of a game of chess that has no markers, with those that its rights call for.
Position with_markers(const Game& game);

Position without_markers(const Position& position);

/// The start that `with_markers` was given, unless its markers have been changed since. `fen` has
/// its rights, if it is not empty.
std::optional<Position> start_before_marking(std::string_view feen, std::string_view fen);

}  // namespace pmn::records
