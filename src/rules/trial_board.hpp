#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "src/rules/rulebook.hpp"

namespace pmn::detail {

/// The pieces of a position, on the game's board or on another. It is all that the questions of
/// `apply` may look at.
struct Scene {
  const Rulebook& book;
  Grid grid;
  const Bits* cells;
  Side turn;

  Piece operator[](Cell cell) const noexcept { return Access::piece(cells[cell]); }
};

inline Scene scene_of(const Rulebook& book, const Position& position) noexcept {
  return {book, Grid(position), Positions::board(position).data(), position.turn()};
}

/// A copy of a position that fits a game, on which steps are made and unmade. Every question of
/// legality, for every game, comes down to `reaches`.
class TrialBoard {
 public:
  /// Few questions need the Hands, and copying them would double the cost of judging a move.
  enum class Hands : std::uint8_t { ignored, kept };

  TrialBoard(const Rulebook& book, const Position& position, Hands hands = Hands::ignored);
  TrialBoard(const TrialBoard&) = delete;

  const Rulebook& book() const noexcept { return book_; }
  Scene scene() const noexcept { return {book_, book_.grid(), cells_.value.data(), turn_}; }
  Side turn() const noexcept { return turn_; }

  /// kNoPiece if the cell is vacant.
  Piece operator[](Cell cell) const noexcept { return Access::piece(cells_.value[cell]); }
  bool vacant(Cell cell) const noexcept { return cells_.value[cell] == 0; }
  const Kind& kind(Cell cell) const noexcept { return book_.kind((*this)[cell]); }
  Cell royal(Side side) const noexcept { return royals_[seat(side)]; }

  /// What a player holds of their own side, in a game with drops. A count may be zero.
  std::span<const Holding> hand(Side side) const noexcept { return hands_[seat(side)]; }

  /// The first piece of `side` that `accept` takes.
  Cell find(Side side, const auto& accept) const {
    return find_cell(
        book_.words(), [&](std::size_t index) { return own(side, index); }, accept);
  }

  /// The same, of those in a set of cells.
  Cell find(Side side, const Word* among, const auto& accept) const {
    const auto word = [&](std::size_t index) { return own(side, index) & among[index]; };
    return find_cell(book_.words(), word, accept);
  }

  /// The first cell that `accept` takes, of those from which a piece of `side` reaches `to`.
  Cell find(Side side, Cell to, Use use, const auto& accept) const {
    return find(side, book_.origins(to, side),
                [&](Cell from) { return reaches(from, to, use) && accept(from); });
  }

  /// How many pieces of a player are that one of the definition.
  int count(Side side, const BoardGame::Kind* given) const noexcept;

  void make(const Step& step) {
    lift(step.from, step.before);
    put(step.to, step.after);
  }
  void make(std::span<const Step> steps) {
    for (const Step& step : steps) make(step);
  }
  void unmake(std::span<const Step> steps) {
    for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
      make({step->to, step->from, step->after, step->before});
    }
  }
  void pass_turn() noexcept { turn_ = opponent(turn_); }

  /// How a piece would arrive on a cell that is not its own side's.
  Use arrival(Cell to) const noexcept { return vacant(to) ? Use::quiet : Use::capture; }

  /// How the piece on `from` would go to `to` were the board empty, if it moves so.
  Way way(Cell from, Cell to, Use use) const noexcept {
    const Kind& mover = kind(from);
    if (mover.given == nullptr) return {};
    const Way way = book_.way(mover, use, from, to);
    if (way.steps == 0) return way;
    const Reach& reach = mover.reaches[from * mover.rays.size() + way.ray];
    const auto goes = [&](Use how) { return way.steps <= reach[static_cast<std::size_t>(how)]; };
    const bool may_stop = (mover.zones[to] & kBarred) == 0;
    if (use != Use::threat) return may_stop && goes(use) ? way : Way{};
    return (may_stop && goes(Use::capture)) || goes(Use::threat) ? way : Way{};
  }

  /// Gives `visit` each cell that lies on such a way, from the nearest, until it returns true.
  Cell find_on_way(Cell from, Way way, const auto& visit) const {
    const Ray& ray = kind(from).rays[way.ray];
    for (const int leg : ray.legs) {
      if (const Cell cell = from + static_cast<Cell>(leg); visit(cell)) return cell;
    }
    for (int step = 1; step < way.steps; ++step) {
      if (const Cell cell = from + static_cast<Cell>(step * ray.step); visit(cell)) return cell;
    }
    return kNowhere;
  }

  /// Whether the piece on `from` can go to `to`, whatever stands there. As a `threat`, whether it
  /// would attack a royal there.
  bool reaches(Cell from, Cell to, Use use) const noexcept {
    const Way found = way(from, to, use);
    return found.steps != 0 && is_open(from, found);
  }

  bool is_open(Cell from, Way way) const noexcept {
    return kind(from).rays[way.ray].hops ? has_one_hurdle(from, way)
                                         : blocker(from, way) == kNowhere;
  }

  /// The nearest piece on a way.
  Cell blocker(Cell from, Way way) const noexcept {
    return find_on_way(from, way, [&](Cell cell) { return !vacant(cell); });
  }

  /// A piece that would give check to a royal of `side` on `cell`. Nothing attacks kNowhere.
  Cell attacker(Cell cell, Side side) const noexcept {
    if (cell == kNowhere || !book_.facts().guards_royals) return kNowhere;
    const Cell found = find(opponent(side), book_.threats(cell, opponent(side)),
                            [&](Cell from) { return reaches(from, cell, Use::threat); });
    return found != kNowhere && is_sheltered(cell, side) ? kNowhere : found;
  }

  Cell checker(Side side) const noexcept { return attacker(royal(side), side); }

 private:
  static constexpr std::size_t kWords = words_for(kMaxRulesSquares);

  Word own(Side side, std::size_t index) const noexcept { return sides_.value[index][seat(side)]; }

  void lift(Cell cell, Piece piece) {
    if (cell == kHand) return hold(piece, -1);
    cells_.value[cell] = 0;
    sides_.value[cell / 64][seat(piece.side())] &= ~bit_of(cell);
    if (royals_[seat(piece.side())] == cell) royals_[seat(piece.side())] = kNowhere;
  }

  void put(Cell cell, Piece piece) {
    if (cell == kHand) return hold(piece, 1);
    cells_.value[cell] = Access::bits(piece);
    sides_.value[cell / 64][seat(piece.side())] |= bit_of(cell);
    if (book_.kind(piece).royal) royals_[seat(piece.side())] = cell;
  }

  void hold(Piece piece, int more) {
    if (keeps_hands_ && piece.side() == turn_) change_hand(piece, more);
  }

  void change_hand(Piece piece, int more);
  bool has_one_hurdle(Cell from, Way way) const noexcept;
  bool is_sheltered(Cell cell, Side side) const noexcept;

  const Rulebook& book_;
  Side turn_;
  bool keeps_hands_;
  std::array<Cell, 2> royals_{kNowhere, kNowhere};
  std::array<std::vector<Holding>, 2> hands_;
  Unset<std::array<std::array<Word, 2>, kWords>> sides_;
  Unset<std::array<Bits, kMaxRulesSquares>> cells_;
};

}  // namespace pmn::detail
