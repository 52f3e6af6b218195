#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include <pmn/detail/api.hpp>
#include <pmn/piece.hpp>

namespace pmn {

/// How a game has ended on the board. Clocks, resignations and agreements are the players' affair.
struct Ending {
  enum class Kind : std::uint8_t {
    nomove,        ///< The Active Player has no move, not even one that leaves a royal attacked.
    checkmate,     ///< They have no legal move, and are in check.
    stalemate,     ///< They have no legal move, and are not in check.
    insufficient,  ///< Neither player has the pieces to mate with.
    repetition,    ///< The position has stood too often.
    movelimit,     ///< Too many plies have passed without a move that resets the limit.
    movecap,       ///< The game has had too many plies.
    other,         ///< For the endings of a Rule System of your own.
    goal,          ///< A piece has reached its goal.
    extinction,    ///< A player has lost their royal, or all their pieces.
    checks,        ///< A player has given enough checks.
    passes,        ///< Both players have passed in turn.
  };

  Kind kind = Kind::other;
  std::optional<Side> winner{};  ///< Empty for a draw.

  friend bool operator==(const Ending&, const Ending&) = default;
};

/// The enumerator's name, such as `checkmate`.
PMN_API std::string_view to_string(Ending::Kind kind) noexcept;

/// The ending as a record's result: `1-0`, `0-1` or `1/2-1/2`.
PMN_API std::string_view result_of(const Ending& ending) noexcept;

}  // namespace pmn
