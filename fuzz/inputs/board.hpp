#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <pmn/position.hpp>

namespace pmn::fuzz {

enum class Sport : char { chess = 'c', shogi = 's', xiangqi = 'x', sanki = 'k' };

/// Counted from a1, which is {0, 0}.
struct Point {
  int file = 0;
  int rank = 0;

  friend bool operator==(Point, Point) = default;
};

/// `e4`.
std::string name_of(Point point);

/// The pieces of a built-in game and how they move, said without any of the library's tables.
class Board {
 public:
  explicit Board(Sport sport) : sport_(sport) {}

  Sport sport() const { return sport_; }
  int files() const { return sport_ == Sport::shogi || sport_ == Sport::xiangqi ? 9 : 8; }
  int ranks() const { return sport_ == Sport::xiangqi ? 10 : files(); }

  /// Every square, in the order of Cells.
  const std::vector<Point>& points() const;

  std::optional<Piece>& operator[](Point point) { return squares_[index(point)]; }
  const std::optional<Piece>& operator[](Point point) const { return squares_[index(point)]; }

  /// A rank as `side` counts it, from its own edge. It also turns such a count back.
  int seen_by(Side side, int rank) const { return side == Side::first ? rank : ranks() - 1 - rank; }

  /// Whether the piece on `from` moves, or captures, that way. Not castling or en passant.
  bool reaches(Point from, Point to, bool captures) const;

  bool is_attacked(Point point, Side by) const;
  bool is_in_check(Side side) const;

  /// How many pieces stand between two points, or -1 if they share no line.
  int between(Point from, Point to) const;

  friend bool operator==(const Board&, const Board&) = default;

 private:
  static std::size_t index(Point point) {
    return static_cast<std::size_t>(point.rank) * 9 + static_cast<std::size_t>(point.file);
  }

  Sport sport_;
  std::array<std::optional<Piece>, 90> squares_{};
};

}  // namespace pmn::fuzz
