#pragma once

#include <vector>

#include <pmn/board_game.hpp>

/// The gaits that several of the built-in games share.
namespace pmn::detail::gaits {

inline constexpr Gait kForward = Gait::step(0, 1);
inline constexpr Gait kOrthogonal = Gait::step(0, 1).around();
inline constexpr Gait kDiagonal = Gait::step(1, 1).around();
inline constexpr Gait kRook = Gait::slide(0, 1).around();
inline constexpr Gait kBishop = Gait::slide(1, 1).around();
inline constexpr Gait kKnight = Gait::step(1, 2).around();
inline constexpr Gait kDoubleStep = Gait::step(0, 2).lame().quiet().opening();

inline std::vector<Gait> gold() { return {kOrthogonal, Gait::step(1, 1)}; }

inline std::vector<BoardGame::Kind> chessmen() {
  return {
      {"K^", {kOrthogonal, kDiagonal}},
      {"Q", {kRook, kBishop}},
      {"R", {kRook}},
      {"B", {kBishop}},
      {"N", {kKnight}},
      {"P", {kForward.quiet(), kDoubleStep, Gait::step(1, 1).capturing().en_passant()}, "QRBN"},
  };
}

}  // namespace pmn::detail::gaits
