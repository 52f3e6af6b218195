#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>

#include "src/rules/movement.hpp"

namespace pmn::detail {

/// The answer of a search that finds no cell.
inline constexpr Cell kNowhere = kOffBoard;

/// The answer of `Scene::obstacle` for a piece that does not move so at all.
inline constexpr Cell kNoWay = kOffBoard - 1;

/// The file on which a royal must stand to castle, and those of its rooks.
inline constexpr Cell kRoyalFile = 4;
inline constexpr std::array<Cell, 2> kRookFiles{7, 0};

/// Why a piece would go to a cell.
enum class Use : std::uint8_t { quiet, capture, check, en_passant };

/// A scratch copy of a board that fits a game, on which to ask who reaches where. Every question
/// of legality, for every game, comes down to `obstacle`.
class Scene {
 public:
  // NOLINTNEXTLINE(clang-analyzer-optin.cplusplus.UninitializedObject): only the board is read
  Scene(const Movement& movement, const Position& position) noexcept : movement_(movement) {
    const std::span<const Bits> board = Positions::board(position);
    std::memcpy(cells_.data(), board.data(), board.size_bytes());
  }

  /// kNoPiece if the cell is vacant.
  Piece operator[](Cell cell) const noexcept { return Access::piece(cells_[cell]); }
  bool vacant(Cell cell) const noexcept { return cells_[cell] == 0; }
  void set(Cell cell, Piece piece) noexcept { cells_[cell] = Access::bits(piece); }

  void make(std::span<const Step> steps) noexcept {
    for (const Step& step : steps) {
      if (step.from != kHand) set(step.from, kNoPiece);
      if (step.to != kHand) set(step.to, step.after);
    }
  }

  /// What keeps the piece on `from` from `to`: a piece's cell, kNoWay, or kNowhere if nothing does.
  Cell obstacle(Cell from, Cell to, Use use) const noexcept;

  /// The first cell that `accept` takes, of those from which a piece of `side` reaches `to`.
  Cell find(Cell to, Side side, Use use, const auto& accept) const {
    for (const auto& [kinds, from] : movement_.origins(to, side)) {
      if (movement_.is_among((*this)[from], kinds) && obstacle(from, to, use) == kNowhere &&
          accept(from)) [[unlikely]] {
        return from;
      }
    }
    return kNowhere;
  }

  /// How a piece would arrive on a cell that is not its own side's.
  Use arrival(Cell to) const noexcept { return vacant(to) ? Use::quiet : Use::capture; }

  Cell royal(Side side) const noexcept;

  /// A piece that attacks `cell`, were a royal of `side` there. Nothing attacks kNowhere.
  Cell attacker(Cell cell, Side side) const noexcept;

  /// Whether moving a piece, and removing the one on `victim`, leaves its royal unattacked.
  bool is_safe(Cell from, Cell to, Cell victim) const noexcept;

  /// Whether `side` is in check and no step of a piece on the board ends that.
  bool is_mated(Side side) const noexcept;

  /// Whether the piece on `victim`, having just passed over `passed`, can legally be taken there.
  bool is_exposed(Cell victim, Cell passed) const noexcept;

  /// Whether a player's royal is at home, and a rook of theirs on that file of the home rank.
  bool is_set_to_castle(Side side, Cell rook_file) const noexcept;

  /// A cell between royal and rook that is occupied, or else one of the royal's three that is
  /// attacked.
  Cell castling_obstacle(Side side, Cell rook_file) const noexcept;

 private:
  bool may_start(const Ray& ray, Cell from) const noexcept;
  Cell blocker(const Ray& ray, Cell from, Cell to) const noexcept;

  const Movement& movement_;
  std::array<Bits, Movement::kMaxCells> cells_;
};

}  // namespace pmn::detail
