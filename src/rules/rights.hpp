#pragma once

#include "src/rules/scene.hpp"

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

/// Those that a position shows by its markers or, where it has none, suggests. It must fit.
Rights of(const Movement& movement, const Position& position) noexcept;

/// What a move leaves of them.
Rights after(const Movement& movement, Rights rights, std::span<const Step> steps) noexcept;

}  // namespace pmn::detail::rights
