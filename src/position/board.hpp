#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <pmn/position.hpp>

#include "src/notation/access.hpp"
#include "src/position/hands.hpp"
#include "src/position/occupancy.hpp"

namespace pmn::detail {

/// `&&` and `||` without their branches, for conditions that are cheap but that no processor could
/// predict.
constexpr bool all_of(auto... conditions) noexcept {
  return (static_cast<unsigned>(conditions) & ...) != 0;
}

constexpr bool any_of(auto... conditions) noexcept {
  return (static_cast<unsigned>(conditions) | ...) != 0;
}

/// Room for a value that is written before it is read.
template <typename T>
union Unset {
  Unset() noexcept {}  // NOLINT(modernize-use-equals-default): that would be deleted
  T value;
};

/// What a Step that is not yet resolved has in place of a piece.
inline constexpr Piece kNoPiece = Access::piece(Bits{0});

struct Access::Positions {
  /// Putting a piece lengthens a FEEN by at most its four bytes and a count of seven digits. Taking
  /// one never does.
  static constexpr std::size_t kGrowth = 4 + 7;

  /// An empty board that is to have so many pieces, on it and in hand.
  static Position empty(std::span<const std::size_t> shape, std::size_t pieces, char active,
                        char waiting);

  static std::span<const Bits> board(const Position& position) noexcept { return position.board_; }
  static auto& hands(auto& position) noexcept { return position.hands_; }

  static bool have_one_shape(const Position& a, const Position& b) noexcept {
    const auto shape = a.shape();
    return a.dimensions_ == b.dimensions_ && a.shape_[0] == b.shape_[0] &&
           a.shape_[1] == b.shape_[1] && (shape.size() <= 2 || a.shape_ == b.shape_);
  }

  static Occupancy occupancy(const Position& position) noexcept {
    return Occupancy(position.planes_);
  }

  /// Whether the FEEN is sure to stay within its limit if so many pieces are put somewhere.
  static bool has_room(const Position& position, std::size_t pieces) noexcept {
    return !position.may_outgrow_ || position.length_bound_ + pieces * kGrowth <= kMaxFeenBytes;
  }
  static void set_length(Position& position, std::size_t length) noexcept {
    position.length_bound_ = length;
  }

  /// How many such pieces the Active Player holds.
  static std::size_t held(const Position& position, Piece piece) noexcept {
    return hands::held(position.hands_, hands::key(position.turn_, piece));
  }

  /// Takes a piece from a cell or from the Active Player's Hand, where it must be.
  static void take(Position& position, Cell cell, Piece piece) noexcept {
    if (cell == kHand) return hands::remove(position.hands_, hands::key(position.turn_, piece));
    position.board_[cell] = 0;
    Occupancy::take(position.planes_, cell);
  }
  static void put(Position& position, Cell cell, Piece piece) noexcept {
    if (cell != kHand) return put_on_board(position, cell, piece);
    position.length_bound_ += kGrowth;
    hands::add(position.hands_, hands::key(position.turn_, piece));
  }
  static void put_on_board(Position& position, Cell cell, Piece piece) noexcept {
    position.length_bound_ += kGrowth;
    position.board_[cell] = bits(piece);
    Occupancy::put(position.planes_, cell, piece);
  }
  static void pass_turn(Position& position) noexcept { position.turn_ = opponent(position.turn_); }
};

using Positions = Access::Positions;

/// The order of a Hand in FEEN.
constexpr bool listed_before(const Holding& a, const Holding& b) noexcept {
  return a.count != b.count ? a.count > b.count : a.piece < b.piece;
}

/// Holdings in the order given, each with its count if that is two or more.
std::string hand_text(const std::vector<Holding>& hand);

Cell locate_any(const Position& position, std::string_view square) noexcept;

/// Where a square of two characters lies on a flat board, or kNowhere.
inline Cell locate_short(const Position& position, const char* square) noexcept {
  const auto shape = position.shape();
  const std::size_t file = static_cast<unsigned char>(square[0]) - std::size_t{'a'};
  const std::size_t rank = static_cast<unsigned char>(square[1]) - std::size_t{'1'};
  if (file >= shape[0] || rank >= std::min<std::size_t>(shape[1], 9)) return kNowhere;
  return static_cast<Cell>(file + rank * shape[0]);
}

/// Where a valid square lies on the board, or kNowhere.
inline Cell locate(const Position& position, std::string_view square) noexcept {
  if (square.size() == 2 && position.shape().size() == 2) {
    return locate_short(position, square.data());
  }
  return locate_any(position, square);
}

/// Where an Action's end lies: on the board, off it, or in the Hand.
inline Cell cell_of(const Position& position, const std::optional<Square>& square) noexcept {
  return square ? locate(position, square->text()) : kHand;
}

/// The inverse of `locate`.
Square square_at(const Position& position, Cell cell);

/// A cell's square, or `the Hand`, for a message.
std::string cell_name(const Position& position, Cell cell);

inline std::string player_name(Side side) {
  return side == Side::first ? "the first player" : "the second player";
}

/// The last square of the board, which shows how large it is.
Square last_square(const Position& position);

}  // namespace pmn::detail
