#pragma once

#include <string_view>

#include <pmn/game.hpp>

namespace pmn::detail {

/// Checks the syntax alone.
Result<void> validate_san(std::string_view text);

/// `san::to_pmn` and then `play`, but judging the move only once. A pass is played too.
Result<Move> play_san(Game& game, std::string_view text);

}  // namespace pmn::detail
