#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include <pmn/gait.hpp>

#include "src/position/board.hpp"

namespace pmn::detail {

/// A square by its indices, or the way from one square to another.
using Point = Gait::Lengths;

constexpr std::size_t seat(Side side) noexcept { return static_cast<std::size_t>(side); }

/// `point`, moved so many times by `way`.
constexpr Point moved(Point point, const Point& way, int times = 1) noexcept {
  for (std::size_t axis = 0; axis < point.size(); ++axis) point[axis] += times * way[axis];
  return point;
}

/// The squares of a board of any shape. The position must outlive it.
class Grid {
 public:
  explicit Grid(const Position& position) noexcept : shape_(position.shape()) {}

  std::size_t dimensions() const noexcept { return shape_.size(); }
  int size(std::size_t axis) const noexcept { return static_cast<int>(shape_[axis]); }
  Cell files() const noexcept { return static_cast<Cell>(shape_[0]); }

  /// The dimension of the ranks. A board of one dimension has its squares for ranks.
  std::size_t rank_axis() const noexcept { return shape_.size() == 1 ? 0 : 1; }

  Point point(Cell cell) const noexcept {
    Point point{};
    for (std::size_t axis = 0; axis < dimensions(); ++axis) {
      point[axis] = static_cast<int>(cell) % size(axis);
      cell /= static_cast<Cell>(size(axis));
    }
    return point;
  }

  /// What a way adds to the number of a cell.
  int distance(const Point& way) const noexcept {
    int sum = 0;
    for (std::size_t axis = dimensions(); axis-- > 0;) sum = sum * size(axis) + way[axis];
    return sum;
  }

  /// kNowhere if the point is off the board.
  Cell cell(const Point& point) const noexcept {
    for (std::size_t axis = 0; axis < dimensions(); ++axis) {
      if (point[axis] < 0 || point[axis] >= size(axis)) return kNowhere;
    }
    return static_cast<Cell>(distance(point));
  }

  /// A point as a player counts it: from their own side, in all but its file.
  Point seen_by(Side side, Point point) const noexcept {
    for (std::size_t axis = rank_axis(); side == Side::second && axis < dimensions(); ++axis) {
      point[axis] = size(axis) - 1 - point[axis];
    }
    return point;
  }

  /// The first cell of a player's home rank.
  Cell home(Side side) const noexcept { return cell(seen_by(side, {})); }

  /// How often a way can be taken from a point before it leaves the board.
  int room(const Point& point, const Point& way) const noexcept {
    int times = static_cast<int>(kMaxSquares);
    for (std::size_t axis = 0; axis < dimensions(); ++axis) {
      if (way[axis] > 0) times = std::min(times, (size(axis) - 1 - point[axis]) / way[axis]);
      if (way[axis] < 0) times = std::min(times, point[axis] / -way[axis]);
    }
    return times;
  }

 private:
  std::span<const std::size_t> shape_;
};

}  // namespace pmn::detail
