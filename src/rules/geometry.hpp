#pragma once

#include <cstddef>
#include <optional>

#include <pmn/position.hpp>

#include "src/position/board.hpp"

namespace pmn::detail {

/// A square of a flat board as one player sees it: ranks count from that player's home rank.
struct Point {
  std::size_t file;
  std::size_t rank;
};

/// A flat board as one player sees it.
class PlayersView {
 public:
  PlayersView(const Position& position, Side side) noexcept : position_(position), side_(side) {}

  /// Whether the board has two dimensions. Nothing else here may be asked of another.
  bool flat() const noexcept { return position_.shape().size() == 2; }
  std::size_t files() const noexcept { return position_.shape()[0]; }
  std::size_t ranks() const noexcept { return position_.shape()[1]; }

  Point point(Cell cell) const noexcept {
    const auto width = static_cast<Cell>(files());
    return {cell % width, flip(cell / width)};
  }
  Cell cell(Point point) const noexcept {
    return static_cast<Cell>(point.file + flip(point.rank) * files());
  }

  /// How many ranks lie beyond a cell.
  std::size_t ranks_ahead(Cell cell) const noexcept { return ranks() - 1 - point(cell).rank; }

  Square square(Point point) const { return square_at(position_, cell(point)); }

  /// Whether a piece of that name and side stands on `point`.
  bool holds(Point point, char name, Side side) const noexcept {
    const auto piece = Access::maybe_piece(Positions::board(position_)[cell(point)]);
    return piece && piece->name() == name && piece->side() == side;
  }

 private:
  std::size_t flip(std::size_t rank) const noexcept {
    return side_ == Side::first ? rank : ranks() - 1 - rank;
  }

  const Position& position_;
  Side side_;
};

}  // namespace pmn::detail
