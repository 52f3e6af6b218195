#pragma once

#include <array>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <pmn/detail/api.hpp>
#include <pmn/error.hpp>
#include <pmn/piece.hpp>
#include <pmn/square.hpp>

namespace pmn {

/// A FEEN past any of these is `limit-exceeded`.
inline constexpr std::size_t kMaxFeenBytes = 65'536;
inline constexpr std::size_t kMaxDimensions = 6;
inline constexpr std::size_t kMaxSquares = 1'000'000;

/// The pieces of one identity in a Hand.
struct Holding {
  Piece piece;
  std::size_t count;

  friend bool operator==(const Holding&, const Holding&) = default;
};

/// A square by its number on one board. The first dimension varies fastest: in chess, a1 is 0 and
/// a2 is 8.
using Cell = std::uint32_t;

/// In place of a Cell, the Active Player's Hand.
inline constexpr Cell kHand = UINT32_MAX;

inline namespace PMN_ABI {
/// A regular board, two Hands and the turn. Positions sort as their FEENs do.
class PMN_API Position {
 public:
  /// Reads a FEEN, of which only the canonical spelling is valid.
  static Result<Position> parse(std::string_view feen);

  // There are no move operations, so that a position which has been moved from is still valid.
  Position(const Position&) = default;
  Position& operator=(const Position&) = default;
  ~Position() = default;

  /// The size of each dimension, in CELL's order: `{9, 10}` for xiangqi.
  std::span<const std::size_t> shape() const noexcept { return {shape_.data(), dimensions_}; }

  /// Whether the board has this square, which needs as many dimensions as the board.
  bool contains(const Square& square) const noexcept;

  /// Empty if the square is vacant or off the board.
  std::optional<Piece> at(const Square& square) const noexcept;

  /// Empty if the cell is vacant or off the board.
  std::optional<Piece> on(Cell cell) const noexcept;

  /// The square of a cell; empty if that is off the board.
  std::optional<Square> square(Cell cell) const;

  /// What a player holds, in FEEN's order.
  std::vector<Holding> hand(Side side) const;

  /// The Active Player.
  Side turn() const noexcept { return turn_; }

  /// A player's style letter, in that player's case.
  char style(Side side) const noexcept { return styles_[static_cast<std::size_t>(side)]; }

  friend bool operator==(const Position& a, const Position& b) noexcept { return a.equals(b); }

 private:
  friend struct detail::Access;

  Position() = default;

  bool equals(const Position& other) const noexcept;

  std::array<std::size_t, kMaxDimensions> shape_{};
  std::vector<std::uint16_t> board_;
  std::vector<std::uint32_t> hands_;
  std::vector<std::array<std::uint64_t, 4>> planes_;
  std::uint8_t dimensions_ = 0;
  std::array<char, 2> styles_{};
  Side turn_ = Side::first;
  bool may_outgrow_ = false;  // Whether moves could ever take its FEEN past kMaxFeenBytes.
  std::uint64_t length_bound_ = kMaxFeenBytes;  // Its FEEN is no longer than this.
};

}  // namespace PMN_ABI

/// The piece on a square that is given as text, or none if that is vacant. It fails with `syntax`
/// or `no-such-square`.
PMN_API Result<std::optional<Piece>> piece_at(const Position& position, std::string_view square);

/// The position's FEEN.
PMN_API std::string to_string(const Position& position);
PMN_API std::ostream& operator<<(std::ostream& out, const Position& position);

inline std::strong_ordering operator<=>(const Position& a, const Position& b) {
  return to_string(a).compare(to_string(b)) <=> 0;
}

}  // namespace pmn

template <>
struct std::hash<pmn::Position> {
  std::size_t operator()(const pmn::Position& position) const {
    return std::hash<std::string>()(to_string(position));
  }
};
