#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include <pmn/detail/api.hpp>
#include <pmn/error.hpp>
#include <pmn/move.hpp>
#include <pmn/position.hpp>

namespace pmn {

/// The picture of a larger board is `limit-exceeded`.
inline constexpr std::size_t kMaxPictureSquares = 4096;

/// A picture of the board, the Hands and the turn, with the squares of `last` marked. The layers of
/// a board of more than two dimensions stand side by side.
PMN_API Result<std::string> to_svg(const Position& position,
                                   const std::optional<Move>& last = std::nullopt);

}  // namespace pmn
