#pragma once

#include <array>
#include <cstdint>

#include "src/rules/movement.hpp"

namespace pmn::detail {

/// The answer of a search that finds no cell.
inline constexpr Cell kNowhere = Cells::kCapacity;

/// A view of a position on which steps can be tried without changing it. Every question of
/// legality, for every game, comes down to `reaches`. The position must outlive it.
class TrialBoard {
 public:
  TrialBoard(const Movement& movement, const Position& position) noexcept
      : movement_(movement),
        board_(Positions::board(position).data()),
        terminal_(Positions::occupancy(position).terminal()),
        sides_{Positions::occupancy(position).of(Side::first),
               Positions::occupancy(position).of(Side::second)} {}
  TrialBoard(const TrialBoard&) = delete;

  /// kNoPiece if the cell is vacant.
  Piece operator[](Cell cell) const noexcept { return vacant(cell) ? kNoPiece : standing(cell); }
  bool vacant(Cell cell) const noexcept { return !occupied().has(cell); }
  Cells of(Side side) const noexcept { return sides_[static_cast<std::size_t>(side)]; }

  /// The cell must be occupied.
  Piece standing(Cell cell) const noexcept {
    const Piece before = Access::piece(board_[cell]);
    return cell == arrival_ ? arrived_ : before;
  }

  void make(const Step& step) noexcept {
    if (step.from != kHand) sides_[static_cast<std::size_t>(step.before.side())].remove(step.from);
    if (step.to == kHand) return;
    if (arrival_ != kNowhere) copy_board();
    sides_[static_cast<std::size_t>(step.after.side())].add(step.to);
    arrival_ = step.to;
    arrived_ = step.after;
  }

  /// Whether the piece on `from` can go to `to`, whatever stands there.
  bool reaches(Cell from, Cell to, Use use) const noexcept {
    return reaches(from, to, use, occupied());
  }

  /// The nearest piece in the way of one that otherwise moves so.
  Cell blocker(Cell from, Cell to, Use use) const noexcept;

  /// The pieces of `side` that stand where some kind of piece could reach `to` from.
  Cells within_reach(Cell to, Side side) const noexcept {
    return movement_.origins(to, side) & of(side);
  }

  /// The first cell that `accept` takes, of those from which a piece of `side` reaches `to`.
  Cell find(Cell to, Side side, Use use, const auto& accept) const {
    return within_reach(to, side).find(
        [&](Cell from) { return reaches(from, to, use) && accept(from); });
  }

  /// How a piece would arrive on a cell that is not its own side's.
  Use arrival(Cell to) const noexcept { return vacant(to) ? Use::quiet : Use::capture; }

  Cell royal(Side side) const noexcept {
    // It is nearly always the one terminal piece, unless that has just moved.
    const Cell terminal = (terminal_ & of(side)).lowest();
    return terminal != kNowhere && terminal != arrival_ ? terminal : search_for_royal(side);
  }

  /// A piece that attacks `cell`, were a royal of `side` there. Nothing attacks kNowhere.
  Cell attacker(Cell cell, Side side) const noexcept {
    if (cell == kNowhere) return kNowhere;
    // Its name alone rules out most pieces, and sooner than its kind could be looked up.
    const std::uint32_t* const names = movement_.checkers(cell, opponent(side));
    return within_reach(cell, opponent(side)).find([&](Cell from) {
      return (name_bit(standing(from)) & names[from]) != 0 && reaches(from, cell, Use::check);
    });
  }

  /// Whether moving a piece, and removing the one on `victim`, leaves its royal unattacked.
  bool is_safe(Cell from, Cell to, Cell victim) const noexcept;

  /// Whether `side` is in check and no step of a piece on the board ends that.
  bool is_mated(Side side) const noexcept;

  /// Whether the piece on `victim`, having just passed over `passed`, can legally be taken there.
  bool can_be_taken_en_passant(Cell victim, Cell passed) const noexcept;

  /// Whether a player's royal is at home, and a rook of theirs on that file of the home rank.
  bool is_set_to_castle(Side side, Cell rook_file) const noexcept;

  /// A cell between royal and rook that is occupied, or else one of the royal's three that is
  /// attacked.
  Cell castling_obstacle(Side side, Cell rook_file) const noexcept {
    const Cell home = movement_.cell(kRoyalFile, 0, side);
    // A rank of eight lies within one word.
    const std::uint64_t rank = occupied().words[home / 64] >> ((home - kRoyalFile) % 64);
    const std::uint64_t blockers = rank & (rook_file == 0 ? 0b0000'1110U : 0b0110'0000U);
    if (blockers == 0) return first_attacked(side, home, rook_file == 0 ? UINT32_MAX : 1);
    return home - kRoyalFile + static_cast<Cell>(std::countr_zero(blockers));
  }

 private:
  Cells occupied() const noexcept { return sides_[0] | sides_[1]; }

  bool reaches(Cell from, Cell to, Use use, Cells occupied) const noexcept {
    const Piece piece = standing(from);
    if (!movement_.leads(piece, use, from, to)) return false;
    const auto [path, hops] = movement_.way(piece, use, from, to);
    const Cells blockers = path & occupied;
    return hops ? !blockers.empty() && !blockers.several() : blockers.empty();
  }

  Cell first_attacked(Side side, Cell home, Cell stride) const noexcept;
  Cell search_for_royal(Side side) const noexcept;
  void copy_board() noexcept;

  // Nearly every move lands one piece, which is laid over the position's board. More need a copy.
  const Movement& movement_;
  const Bits* board_;
  Cells terminal_;
  std::array<Cells, 2> sides_;
  Cell arrival_ = kNowhere;
  Piece arrived_ = kNoPiece;
  Unset<std::array<Bits, Cells::kCapacity>> copy_;
};

}  // namespace pmn::detail
