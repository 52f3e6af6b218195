#pragma once

#include <array>

#include "src/rules/rulebook.hpp"

/// What a BoardGame keeps in its Rights. Zero is a game in which nothing is due.
namespace pmn::detail::rights {

/// Some bits of the Rights, as a number.
struct Field {
  unsigned shift;
  unsigned width;

  constexpr Cell most() const noexcept { return (1U << width) - 1; }
  constexpr Rights mask() const noexcept { return Rights{most()} << shift; }
  constexpr Cell of(Rights rights) const noexcept {
    return static_cast<Cell>(rights >> shift) & most();
  }
  constexpr Rights holding(Cell number) const noexcept { return Rights{number} << shift; }
};

/// One more than the file of the rook that may castle.
constexpr Field rook(Side side, Wing wing) noexcept {
  return {static_cast<unsigned>(10 * seat(side)) + 5U * wing, 5};
}
constexpr Field rooks(Side side) noexcept { return {rook(side, kQueenside).shift, 10}; }
inline constexpr Field kCastling{0, 20};

/// One more than the cell that has just been passed, or one of the two numbers below.
inline constexpr Field kPassed{20, 11};

/// The last move is not known, so any piece that is marked `-` can be taken en passant, or else any
/// that could just have stepped two.
inline constexpr Cell kMarked = 2046;
inline constexpr Cell kGuessed = 2047;

/// One more than the cell on which a ko could be retaken.
inline constexpr Field kKo{31, 11};

/// Whether the last move was a pass, and the one before it too.
inline constexpr Field kPasses{42, 2};

/// How many checks each player has given.
inline constexpr std::array<Field, 2> kChecks{{{44, 6}, {50, 6}}};

/// Those that outlast the next move.
inline constexpr Rights kLasting = kCastling.mask() | kChecks[0].mask() | kChecks[1].mask();

}  // namespace pmn::detail::rights
