#pragma once

#include <optional>

#include <pmn/action.hpp>
#include <pmn/detail/api.hpp>
#include <pmn/error.hpp>
#include <pmn/move.hpp>
#include <pmn/position.hpp>
#include <pmn/rules.hpp>

namespace pmn {

/// Plays a move, enforcing §10.2, brings markers up to date and passes the turn. Whether the move
/// is legal is Game's question. On failure the position is unchanged, and the error's `fix`, if
/// any, is a move that would be accepted. `~` without rules is `rules-needed`. An accepted move
/// allocates nothing, up to sixteen Actions and changes of marker.
[[nodiscard]] PMN_API Result<void> apply(Position& position, const Move& move, Rules rules = {});

/// `marker-suffix`, with the short spelling as its fix, if `apply` accepts a move whose suffix only
/// spells out a marker's change.
PMN_API std::optional<Error> warning(const Position& position, const Move& move, Rules rules);

/// Performs any Actions as one move, and passes the turn. On failure the position is unchanged.
[[nodiscard]] PMN_API Result<void> perform(Position& position, const Actions& actions);

/// The direct effect, then the implicit Actions, each with its `piece`. Markers are as they were.
PMN_API Result<Actions> actions(const Position& position, const Move& move, Rules rules = {});

/// The one canonical move for these Actions, in which a `becomes` may repeat the present identity.
/// They are a direct effect or, given rules, anything that ends in the same position as a move
/// with implicit Actions. Others are `not-representable`.
PMN_API Result<Move> encode(const Position& position, const Actions& actions, Rules rules = {});

}  // namespace pmn
