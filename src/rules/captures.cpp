// Captures from a distance, by custodians, by surrounding and by a blast.

#include "src/rules/captures.hpp"

#include <algorithm>
#include <bitset>
#include <vector>

#include "src/rules/en_passant.hpp"

namespace pmn::detail {
namespace {

/// A scene once the Actor has arrived, and has taken any piece en passant.
struct Aftermath {
  const Scene& scene;
  const Step& actor;
  Cell victim;

  Piece operator[](Cell cell) const noexcept {
    if (cell == actor.to) return actor.after;
    return cell == actor.from || cell == victim ? kNoPiece : scene[cell];
  }
  bool has_enemy(Cell cell) const noexcept {
    return (*this)[cell] != kNoPiece && (*this)[cell].side() != actor.after.side();
  }

  /// A royal that can be in check is not taken in passing.
  void take(Cell cell, Steps& steps) const {
    const bool is_guarded = scene.book.facts().guards_royals && scene.book.kind(scene[cell]).royal;
    if (!is_guarded) steps.push(capture_of(scene, cell));
  }
};

/// The pieces of one side that are joined to that on a cell, as far as the first empty neighbour.
class Group {
 public:
  // NOLINTNEXTLINE(clang-analyzer-optin.cplusplus.UninitializedObject): cells are written first
  Group(const Rulebook& book, const auto& board, Cell first) noexcept {
    add(first);
    for (std::size_t next = 0; next < size_; ++next) {
      for (const Cell neighbour : book.neighbours(cells_.value[next])) {
        is_free_ = board[neighbour] == kNoPiece;
        if (is_free_) return;
        if (board[neighbour].side() == board[first].side() && !has_[neighbour]) add(neighbour);
      }
    }
  }

  bool is_free() const noexcept { return is_free_; }
  std::span<const Cell> cells() const noexcept { return {cells_.value.data(), size_}; }

 private:
  void add(Cell cell) noexcept {
    has_[cell] = true;
    cells_.value[size_++] = cell;
  }

  std::bitset<kMaxRulesSquares> has_;
  Unset<std::array<Cell, kMaxRulesSquares>> cells_;
  std::size_t size_ = 0;
  bool is_free_ = false;
};

void add_custodian(const Aftermath& board, Steps& steps) {
  const Rulebook& book = board.scene.book;
  const Side side = board.actor.after.side();
  for (const Cell neighbour : book.neighbours(board.actor.to)) {
    if (!board.has_enemy(neighbour)) continue;
    const Point& point = book.point(neighbour);
    const Cell beyond =
        book.grid().cell(moved(moved(point, point), book.point(board.actor.to), -1));
    if (beyond == kNowhere || board.has_enemy(beyond)) continue;
    if (board[beyond] != kNoPiece || book.is_hostile(beyond, side)) board.take(neighbour, steps);
  }
}

void add_surrounded(const Aftermath& board, Steps& steps) {
  for (const Cell neighbour : board.scene.book.neighbours(board.actor.to)) {
    if (!board.has_enemy(neighbour)) continue;
    const Group group(board.scene.book, board, neighbour);
    if (group.is_free()) continue;
    std::vector<Cell> cells(group.cells().begin(), group.cells().end());
    std::sort(cells.begin(), cells.end());
    for (const Cell cell : cells) {
      const auto is_that = [&](const Step& step) { return step.from == cell; };
      if (std::none_of(steps.all().begin(), steps.all().end(), is_that)) board.take(cell, steps);
    }
  }
}

void add_blast(const Aftermath& board, Steps& steps) {
  const Scene& scene = board.scene;
  const Piece maker = board.actor.after;
  steps.push({board.actor.to, kHand, maker, captive_of(scene.book, scene.turn, maker)});
  for (const Cell neighbour : scene.book.neighbours(board.actor.to)) {
    const BoardGame::Kind* const given = scene.book.kind(board[neighbour]).given;
    if (board[neighbour] == kNoPiece || (given != nullptr && given->blast_proof)) continue;
    steps.push(capture_of(scene, neighbour));
  }
}

/// The one cell that a move has taken by surrounding it, if it has taken just one.
Cell lone_captive(std::span<const Step> steps) noexcept {
  return steps.size() == 2 && steps[1].to == kHand ? steps[1].from : kNowhere;
}

}  // namespace

void add_captures(const Scene& scene, const Step& actor, Cell victim, Steps& steps) {
  if (victim != kNowhere) steps.push(capture_of(scene, victim));
  const Aftermath board{scene, actor, victim};
  const Manner manner = scene.book.manner();
  if (manner == Manner::custodian) add_custodian(board, steps);
  if (manner == Manner::surrounding) add_surrounded(board, steps);
  if (manner == Manner::blast && (victim != kNowhere || scene[actor.to] != kNoPiece)) {
    add_blast(board, steps);
  }
}

bool takes_enemy(std::span<const Step> steps, Side side) noexcept {
  return std::any_of(steps.begin(), steps.end(), [&](const Step& step) {
    return step.to == kHand && step.before.side() != side;
  });
}

Objection object_to_shot(const TrialBoard& board, Rights rights, Cell target) {
  if (board.book().manner() != Manner::distance) {
    return {"a piece is captured only by a move of another"};
  }
  if (board[target].side() == board.turn()) return {"{there} is {player}'s own", target};
  if (board.kind(target).royal && board.book().facts().guards_royals) {
    return {"{there} is a royal, which is never captured", target};
  }
  const auto is_reached = [&](Cell cell, Use use) {
    return board.find(board.turn(), cell, use, [](Cell) { return true; }) != kNowhere;
  };
  if (is_reached(target, Use::capture)) return {};
  for (const auto& [passed, victim] : rightful_passings(board, rights)) {
    if (victim == target && board.vacant(passed) && is_reached(passed, Use::en_passant)) return {};
  }
  return {"no piece of {player} attacks {there}", target};
}

Objection object_to_surrounding(const TrialBoard& after, Rights rights,
                                std::span<const Step> steps) noexcept {
  const Step& actor = actor_of(steps);
  if (actor.to == kHand || actor.to == actor.from || after.vacant(actor.to)) return {};
  if (!Group(after.book(), after, actor.to).is_free()) {
    return {"{piece} would have no liberty on {cell}", actor.to};
  }
  if (rights::kKo.of(rights) == actor.to + 1 && lone_captive(steps) != kNowhere) {
    return {"{player} may not retake the ko on {cell} at once", actor.to};
  }
  return {};
}

Rights ko_after(const TrialBoard& after, std::span<const Step> steps) noexcept {
  const Cell taken = lone_captive(steps);
  if (taken == kNowhere) return 0;
  for (const Cell neighbour : after.book().neighbours(steps[0].to)) {
    if (neighbour == taken) continue;
    if (after.vacant(neighbour) || after[neighbour].side() == after.turn()) return 0;
  }
  return rights::kKo.holding(taken + 1);
}

}  // namespace pmn::detail
