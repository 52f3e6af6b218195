#pragma once

#include <string>
#include <string_view>

#include <pmn/detail/api.hpp>
#include <pmn/error.hpp>
#include <pmn/game.hpp>
#include <pmn/move.hpp>

/// Chess as PGN writes it: `Nf3`, `exd8=Q+`, `O-O`. The game's rules are chess, or Sanki with
/// chess on both sides.
namespace pmn::san {

/// The one legal move that `text` can mean, however careless its `x`, `+` and `#`; or the pass, for
/// `--`. Otherwise `illegal-move`, with the reason or the candidates.
PMN_API Result<Move> to_pmn(const Game& game, std::string_view text);

/// A chessman's legal move or a pass, in PGN's export format. Any other is `not-representable`.
PMN_API Result<std::string> from_pmn(const Game& game, const Move& move);

}  // namespace pmn::san
