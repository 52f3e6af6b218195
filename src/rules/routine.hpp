#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include <pmn/rules.hpp>

#include "src/position/board.hpp"

/// Quick tests by which the built-in games tell a routine move.
namespace pmn::detail {

/// A set of pieces' names.
consteval std::uint32_t letters(std::string_view names) noexcept {
  std::uint32_t set = 0;
  for (const char name : names) set |= 1U << (name - '@');
  return set;
}

constexpr bool is_among(Piece piece, std::uint32_t names) noexcept {
  return ((names >> (piece.name() - '@')) & 1U) != 0;
}

inline bool has_board(const Position& position, std::size_t side_length) noexcept {
  const auto shape = position.shape();
  return shape.size() == 2 && shape[0] == side_length && shape[1] == side_length;
}

/// On eight by eight, whether a move is far from castling, en passant and promotion: no Mutation,
/// no royal's step of two files, nor a foot soldier's to an end rank or, without capturing, to
/// another file.
inline bool is_plain_chess(std::span<const Step> direct, std::uint32_t royals,
                           std::uint32_t soldiers) noexcept {
  const auto& [from, to, piece, after] = direct.back();
  const bool sidesteps = all_of(direct.size() == 1, (from ^ to) % 8 != 0);
  const bool two_files = ((to - from + 2) & ~4U) == 0;
  return piece == after &&
         !is_among(piece, royals * static_cast<unsigned>(two_files) |
                              soldiers * static_cast<unsigned>(!all_of(to - 8 < 48, !sidesteps)));
}

}  // namespace pmn::detail
