#pragma once

#include <algorithm>
#include <array>
#include <span>

#include "src/rules/trial_board.hpp"

/// What a BoardGame keeps in its Rights.
namespace pmn::detail::rights {

constexpr Rights castling(Side side, Cell rook_file) noexcept {
  return Rights{rook_file == 0 ? 2U : 1U} << (side == Side::first ? 0U : 2U);
}
inline constexpr Rights kCastling = 15;

/// The last move is not known, so en passant is allowed wherever it might be due.
inline constexpr Rights kGuessed = 16;

/// The Active Player may capture en passant on this file.
constexpr Rights en_passant(Cell file) noexcept { return Rights{32} << file; }

/// The rights that a position's markers show or, if it has none, that its pieces suggest. The
/// position must have the game's board.
Rights of(const Movement& movement, const Position& position) noexcept;

/// Those that its pieces suggest, even in a game whose markers always say them.
Rights suggested(const Movement& movement, const Position& unmarked) noexcept;

/// The rights that remain after a move.
inline Rights after(const Movement& movement, Rights rights, std::span<const Step> steps) noexcept {
  // The rights that are lost when a piece leaves each file of the first player's home rank. The
  // last entry stands for every other cell.
  static constexpr std::array<Rights, 9> kTied{2, 0, 0, 0, 3, 0, 0, 1, 0};
  rights &= kCastling;
  for (const Step& step : steps) {
    if (rights == 0) break;
    rights &= ~(kTied[std::min(step.from, 8U)] |
                kTied[std::min(step.from + 8 - movement.cells(), 8U)] << 2U);
  }
  return is_double_step(movement, steps.back())
             ? rights | en_passant(movement.file(steps.back().to))
             : rights;
}

}  // namespace pmn::detail::rights
