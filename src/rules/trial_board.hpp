#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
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

/// A view of a position that fits a game, on which steps are made and unmade without changing it.
/// Every question of legality, for every game, comes down to `reaches`. The position must outlive
/// it.
class TrialBoard {
 public:
  // NOLINTNEXTLINE(clang-analyzer-optin.cplusplus.UninitializedObject): the copy is made later
  TrialBoard(const Rulebook& book, const Position& position) noexcept
      : book_(book),
        position_(position),
        cells_(Positions::board(position).data()),
        turn_(position.turn()) {
    const Occupancy occupancy = Positions::occupancy(position);
    for (std::size_t index = 0; index < book.words(); ++index) {
      sides_.value[index] = {occupancy.of(Side::first, index), occupancy.of(Side::second, index)};
    }
  }
  TrialBoard(const TrialBoard&) = delete;

  const Rulebook& book() const noexcept { return book_; }
  Scene scene() const noexcept { return {book_, book_.grid(), cells_, turn_}; }
  Side turn() const noexcept { return turn_; }

  /// kNoPiece if the cell is vacant.
  Piece operator[](Cell cell) const noexcept { return Access::piece(cells_[cell]); }
  bool vacant(Cell cell) const noexcept { return cells_[cell] == 0; }
  const Kind& kind(Cell cell) const noexcept { return book_.kind((*this)[cell]); }

  Cell royal(Side side) const noexcept {
    Cell& known = royals_[seat(side)];
    if (known == kUnknown) known = find_royal(side);
    return known;
  }

  /// Follows the Hands from now on, as the position has them. Few questions need them, and copying
  /// them would double the cost of judging a move.
  void keep_hands();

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
    if (cells_ != copy_.value.data()) {
      std::copy_n(cells_, book_.cells(), copy_.value.data());
      cells_ = copy_.value.data();
    }
    lift(step.from, step.before);
    put(step.to, step.after);
  }
  void make(std::span<const Step> steps) {
    for (const Step& step : steps) make(step);
  }
  void unmake(std::span<const Step> steps) {
    for (std::size_t index = steps.size(); index-- > 0;) {
      const Step& step = steps[index];
      make({step.to, step.from, step.after, step.before});
    }
  }
  void pass_turn() noexcept { turn_ = opponent(turn_); }

  /// How a piece would arrive on a cell that is not its own side's.
  Use arrival(Cell to) const noexcept { return vacant(to) ? Use::quiet : Use::capture; }

  /// A quick test that most pieces fail, for a piece that attacks a cell or could.
  bool could_threaten(Cell from, Cell to) const noexcept {
    return (book_.uses((*this)[from], from, to) & (bit_of(Use::capture) | bit_of(Use::threat))) !=
           0;
  }

  /// How the piece on `from` would go to `to` were the board empty, if it moves so.
  Way way(Cell from, Cell to, Use use) const noexcept {
    const Kind& mover = kind(from);
    unsigned meant =
        (mover.zones[to] & kBarred) == 0 ? bit_of(use == Use::threat ? Use::capture : use) : 0;
    if (use == Use::threat) meant |= bit_of(use);
    const bool moves_so = (book_.uses((*this)[from], from, to, mover.zones[from]) & meant) != 0;
    return moves_so ? book_.way(mover, use, from, to) : Way{};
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
    const Ray& ray = kind(from).rays[way.ray];
    if (ray.hops) return has_one_hurdle(from, way);
    bool is_lamed = false;
    for (const int leg : ray.legs) is_lamed = is_lamed || !vacant(from + static_cast<Cell>(leg));
    const int distance = way.steps * ray.step;
    const Cell low = from + static_cast<Cell>(std::min(distance, 0));
    return all_of(!is_lamed,
                  is_clear_between(low, low + static_cast<Cell>(std::abs(distance)), ray));
  }

  /// The nearest piece on a way.
  Cell blocker(Cell from, Way way) const noexcept {
    return find_on_way(from, way, [&](Cell cell) { return !vacant(cell); });
  }

  /// A piece that would give check to a royal of `side` on `cell`. Nothing attacks kNowhere.
  Cell attacker(Cell cell, Side side) const noexcept {
    if (cell == kNowhere || !book_.facts().guards_royals) return kNowhere;
    const Cell found = find(opponent(side), book_.threats(cell, opponent(side)), [&](Cell from) {
      return could_threaten(from, cell) && reaches(from, cell, Use::threat);
    });
    return found != kNowhere && is_sheltered(cell, side) ? kNowhere : found;
  }

  Cell checker(Side side) const noexcept { return attacker(royal(side), side); }

 private:
  static constexpr Cell kUnknown = kHand;
  static constexpr std::size_t kWords = words_for(kMaxRulesSquares);

  Word own(Side side, std::size_t index) const noexcept { return sides_.value[index][seat(side)]; }

  /// In a game that can be judged, a terminal piece is a royal. One that has moved here is known.
  Cell find_royal(Side side) const noexcept {
    const Occupancy occupancy = Positions::occupancy(position_);
    const auto terminal = [&](std::size_t index) {
      return occupancy.terminal(index) & own(side, index);
    };
    const Cell found = find_cell(book_.words(), terminal, [](Cell /*cell*/) { return true; });
    if (found != kNowhere || !book_.facts().has_royals) return found;
    return find(side, [&](Cell cell) { return kind(cell).royal; });
  }

  /// Whether a ray's cells between two of them are vacant. It tests a word at a time, since no
  /// processor could predict the length of a slide.
  bool is_clear_between(Cell low, Cell high, const Ray& ray) const noexcept {
    const auto step = static_cast<Cell>(std::abs(ray.step));
    Word blockers = 0;
    Cell next = low + step;
    do {
      const std::size_t index = next / 64;
      const Word onward = ray.comb << (next % 64);
      const Word below = high / 64 == index ? bit_of(high) - 1 : ~Word{0};
      blockers |= onward & below & (own(Side::first, index) | own(Side::second, index));
      next =
          static_cast<Cell>(64 * index) + 63 - static_cast<Cell>(std::countl_zero(onward)) + step;
    } while (next < high);
    return blockers == 0;
  }

  void lift(Cell cell, Piece piece) {
    if (cell == kHand) return hold(piece, -1);
    copy_.value[cell] = 0;
    sides_.value[cell / 64][seat(piece.side())] &= ~bit_of(cell);
    if (royals_[seat(piece.side())] == cell) royals_[seat(piece.side())] = kNowhere;
  }

  void put(Cell cell, Piece piece) {
    if (cell == kHand) return hold(piece, 1);
    copy_.value[cell] = Access::bits(piece);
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
  const Position& position_;
  const Bits* cells_;
  Side turn_;
  bool keeps_hands_ = false;
  mutable std::array<Cell, 2> royals_{kUnknown, kUnknown};
  std::array<std::vector<Holding>, 2> hands_;
  Unset<std::array<std::array<Word, 2>, kWords>> sides_;
  Unset<std::array<Bits, kMaxRulesSquares>> copy_;  // Made at the first step.
};

}  // namespace pmn::detail
