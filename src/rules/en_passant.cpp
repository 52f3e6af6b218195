// The capture of a piece on the square that it has just passed.

#include "src/rules/en_passant.hpp"

#include <algorithm>
#include <cstdlib>

#include "src/rules/effects.hpp"
#include "src/rules/legality.hpp"
#include "src/rules/promotion.hpp"

namespace pmn::detail {
namespace {

/// Half of a stride's move to the second square along a line, or no way at all.
Point half_of(const Stride& stride) noexcept {
  const auto are_all = [&](int length) {
    return std::all_of(stride.way.begin(), stride.way.end(),
                       [&](int each) { return each == 0 || std::abs(each) == length; });
  };
  if (are_all(1) && has(stride, Trait::kSlides) && stride.range != 1) return stride.way;
  Point half{};
  if (are_all(2)) {
    std::transform(stride.way.begin(), stride.way.end(), half.begin(),
                   [](int each) { return each / 2; });
  }
  return half;
}

/// Whether a kind can have passed a point by that half of a double step.
bool can_pass(const Kind& kind, const Grid& grid, const Point& passed, const Point& half) noexcept {
  const Point origin = moved(passed, half, -1);
  return grid.cell(origin) != kNowhere && grid.cell(moved(passed, half)) != kNowhere &&
         kind.regions.opening.contains(grid, origin) &&
         kind.regions.en_passant.contains(grid, passed);
}

/// The pieces of the waiting player that stand where a double step ends.
std::vector<Passing> possible_passings(const TrialBoard& board) {
  const Rulebook& book = board.book();
  const Side side = opponent(board.turn());
  std::vector<Passing> found;
  board.find(side, [&](Cell victim) {
    for (const Point& half : board.kind(victim).double_steps) {
      const Point point = moved(book.point(victim), half, -1);
      if (!can_pass(board.kind(victim), book.grid(), point, half)) continue;
      found.push_back({book.grid().cell(point), victim});
    }
    return false;
  });
  return found;
}

}  // namespace

void set_up_en_passant(Kind& kind, const Grid& grid) {
  for (const Stride& stride : kind.strides) {
    kind.has_opening = kind.has_opening || has(stride, Trait::kOpening);
    if (has(stride, Trait::kEnPassant)) kind.passing_captures.push_back(stride);
  }
  Point ahead{};
  ahead[grid.rank_axis()] = kind.piece.side() == Side::first ? 1 : -1;
  for (const Stride& stride : kind.strides) {
    const Point half = half_of(stride);
    const bool counts = kind.has_opening && (has(stride, Trait::kOpening) || half == ahead);
    const auto& known = kind.double_steps;
    if (counts && half != Point{} && std::find(known.begin(), known.end(), half) == known.end()) {
      kind.double_steps.push_back(half);
    }
  }
}

bool can_confuse_passers(std::span<const Kind> kinds) noexcept {
  const Point* first = nullptr;
  bool differ = false;
  bool are_taken = false;
  for (const Kind& kind : kinds) {
    are_taken = are_taken || !kind.passing_captures.empty();
    for (const Point& half : kind.double_steps) {
      if (kind.piece.side() == Side::second) break;
      if (first == nullptr) first = &half;
      differ = differ || half != *first;
    }
  }
  return differ && are_taken;
}

bool may_take_in_passing(const Rulebook& book, const Kind& kind, Cell cell) noexcept {
  if (kind.passing_captures.empty()) return false;
  for (const Kind& other : book.kinds()) {
    for (const Point& half : other.double_steps) {
      if (other.piece.side() == kind.piece.side()) break;
      if (can_pass(other, book.grid(), book.point(cell), half)) return true;
    }
  }
  return false;
}

DoubleSteps double_steps_of(const Rulebook& book) {
  DoubleSteps table;
  for (const Kind& kind : book.kinds()) table.each = std::max(table.each, kind.double_steps.size());
  table.ends.assign((book.kinds().size() + 1) * book.cells() * table.each, kNowhere);
  for (const Kind& kind : book.kinds()) {
    for (Cell from = 0; from < book.cells(); ++from) {
      std::size_t index = (kind.number * book.cells() + from) * table.each;
      for (const Point& half : kind.double_steps) {
        const Point passed = moved(book.point(from), half);
        if (!can_pass(kind, book.grid(), passed, half)) continue;
        table.ends[index++] = book.grid().cell(moved(passed, half));
      }
    }
  }
  return table;
}

Cell passer_of(const Scene& scene, Cell passed, Side side) noexcept {
  const Point point = scene.grid.point(passed);
  Cell best = kNowhere;
  int best_signs = -1;
  for (const Kind& kind : scene.book.kinds()) {
    for (const Point& half : kind.double_steps) {
      if (kind.piece.side() != side) break;
      const Cell cell = scene.grid.cell(moved(point, half));
      if (cell == kNowhere || &scene.book.kind(scene[cell]) != &kind ||
          !can_pass(kind, scene.grid, point, half)) {
        continue;
      }
      const int signs = (scene[cell].state() == State::diminished ? 2 : 0) +
                        (scene[2 * passed - cell] == kNoPiece ? 1 : 0);
      if (signs > best_signs) best = cell;
      best_signs = std::max(signs, best_signs);
    }
  }
  return best;
}

Cell passing_victim(const Scene& scene, const Step& actor) noexcept {
  const Kind& kind = scene.book.kind(actor.before);
  if (kind.passing_captures.empty() || actor.from == kHand || scene[actor.to] != kNoPiece ||
      scene.book.manner() == Manner::distance ||
      (actor.after != actor.before && promotes_apart(kind))) {
    return kNowhere;
  }
  for (const Stride& stride : kind.passing_captures) {
    if (actor.to != actor.from + static_cast<Cell>(scene.grid.distance(stride.way)) ||
        scene.grid.room(scene.grid.point(actor.from), stride.way) == 0) {
      continue;
    }
    const Cell victim = passer_of(scene, actor.to, opponent(actor.before.side()));
    // Where the gait also leads to an empty square, only the marker tells the two moves apart.
    if (victim == kNowhere || has(stride, Trait::kNoQuiet) ||
        scene[victim].state() == State::diminished) {
      return victim;
    }
  }
  return kNowhere;
}

std::vector<Passing> plausible_passings(const TrialBoard& board) {
  std::vector<Passing> found = possible_passings(board);
  std::erase_if(found, [&](const Passing& one) {
    return !board.vacant(one.passed) || !board.vacant(2 * one.passed - one.victim);
  });
  return found;
}

Rights passing_shown(const TrialBoard& board, bool by_markers) {
  const Rights marked = rights::kPassed.holding(rights::kMarked);
  if (!rightful_passings(board, marked).empty()) return marked;
  const Rights guessed = rights::kPassed.holding(rights::kGuessed);
  return by_markers || rightful_passings(board, guessed).empty() ? 0 : guessed;
}

std::vector<Passing> rightful_passings(const TrialBoard& board, Rights rights) {
  const Cell right = rights::kPassed.of(rights);
  if (right == rights::kMarked || right == rights::kGuessed) {
    const bool by_marker = right == rights::kMarked;
    std::vector<Passing> found = by_marker ? possible_passings(board) : plausible_passings(board);
    std::erase_if(found, [&](const Passing& one) {
      return (by_marker && board[one.victim].state() != State::diminished) ||
             passer_of(board.scene(), one.passed, opponent(board.turn())) != one.victim;
    });
    return found;
  }
  if (right - 1 >= board.book().cells()) return {};
  const Cell victim = passer_of(board.scene(), right - 1, opponent(board.turn()));
  return victim == kNowhere ? std::vector<Passing>() : std::vector{Passing{right - 1, victim}};
}

bool can_be_taken(TrialBoard& board, const Passing& passing) {
  const auto takes = [&](Cell from) {
    const Scene scene = board.scene();
    Steps steps;
    if (board.book().manner() == Manner::distance) {
      steps.push(capture_of(scene, passing.victim));
    } else {
      const Step actor{from, passing.passed, board[from], board[from]};
      steps.push(actor);
      add_captures(scene, actor, passing.victim, steps);
    }
    return is_safe(board, steps.all());
  };
  return board.vacant(passing.passed) &&
         board.find(board.turn(), passing.passed, Use::en_passant, takes) != kNowhere;
}

Objection object_to_passing(const TrialBoard& board, Rights rights, const Step& actor,
                            Cell victim) {
  if (!board.reaches(actor.from, actor.to, Use::en_passant)) {
    return {"{piece} does not move so: it cannot go to {cell}", actor.to};
  }
  for (const Passing& passing : rightful_passings(board, rights)) {
    if (passing.passed == actor.to) return {};
  }
  return {"{there} has not just stepped two, so it cannot be taken en passant", victim};
}

}  // namespace pmn::detail
