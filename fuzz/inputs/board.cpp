#include "fuzz/inputs/board.hpp"

#include <algorithm>
#include <cstdlib>

namespace pmn::fuzz {
namespace {

/// A movement as its piece sees it.
struct Leg {
  const Board& board;
  Piece piece;
  Point from;
  Point to;
  bool captures;
  int rank = board.seen_by(piece.side(), from.rank);
  int ahead = board.seen_by(piece.side(), to.rank) - rank;
  int along = std::abs(ahead);
  int aside = std::abs(to.file - from.file);

  bool is(int files, int ranks) const { return aside == files && ahead == ranks; }
  bool clear() const { return board.between(from, to) == 0; }
  bool straight() const { return aside == 0 || ahead == 0; }
  bool rook() const { return straight() && clear(); }
  bool bishop() const { return aside == along && clear(); }
  bool knight() const { return aside * along == 2; }
  bool king() const { return aside <= 1 && along <= 1; }
  bool gold() const { return king() && !is(1, -1); }
};

bool reaches_in_chess(const Leg& leg) {
  const bool fresh =
      leg.board.sport() == Sport::sanki ? leg.piece.state() == State::enhanced : leg.rank == 1;
  const bool two = fresh && !leg.captures && leg.is(0, 2) && leg.clear();
  switch (leg.piece.name()) {
    case 'K':
      return leg.king();
    case 'Q':
      return leg.rook() || leg.bishop();
    case 'R':
      return leg.rook();
    case 'B':
      return leg.bishop();
    case 'N':
      return leg.knight();
    case 'I':
      return leg.bishop() || leg.knight();
    case 'E':
      return leg.rook() || leg.knight();
    case 'T':
      return leg.gold();
    case 'G':
      return leg.rook() && (leg.captures || leg.king());
    case 'P':
      return two || leg.is(leg.captures ? 1 : 0, 1);
    case 'F':
      return two || leg.is(0, 1);
    default:
      return two || leg.is(0, 1) || (leg.rank >= 4 && leg.is(1, 0));
  }
}

bool reaches_in_shogi(const Leg& leg) {
  const bool promoted = leg.piece.state() == State::enhanced;
  const char name = leg.piece.name();
  if (name == 'R') return leg.rook() || (promoted && leg.king());
  if (name == 'B') return leg.bishop() || (promoted && leg.king());
  if (name == 'G' || promoted) return leg.gold();
  if (name == 'S') return leg.is(0, 1) || (leg.aside == 1 && leg.along == 1);
  if (name == 'N') return leg.is(1, 2);
  if (name == 'L') return leg.aside == 0 && leg.ahead > 0 && leg.clear();
  return name == 'P' ? leg.is(0, 1) : leg.king();
}

bool reaches_in_xiangqi(const Leg& leg) {
  const bool palace = leg.rank + leg.ahead <= 2 && leg.to.file >= 3 && leg.to.file <= 5;
  // Halving rounds towards the start, which is where a horse's leg is.
  const Point half{leg.from.file + (leg.to.file - leg.from.file) / 2,
                   leg.from.rank + (leg.to.rank - leg.from.rank) / 2};
  switch (leg.piece.name()) {
    case 'G':
      return palace && leg.aside + leg.along == 1;
    case 'A':
      return palace && leg.aside == 1 && leg.along == 1;
    case 'E':
      return leg.rank + leg.ahead <= 4 && leg.aside == 2 && leg.bishop();
    case 'H':
      return leg.knight() && !leg.board[half];
    case 'R':
      return leg.rook();
    case 'C':
      return leg.straight() && leg.board.between(leg.from, leg.to) == (leg.captures ? 1 : 0);
    default:
      return leg.is(0, 1) || (leg.rank >= 5 && leg.is(1, 0));
  }
}

std::vector<Point> grid(int files, int ranks) {
  std::vector<Point> points;
  for (int rank = 0; rank < ranks; ++rank) {
    for (int file = 0; file < files; ++file) points.push_back({file, rank});
  }
  return points;
}

}  // namespace

std::string name_of(Point point) {
  return static_cast<char>('a' + point.file) + std::to_string(point.rank + 1);
}

const std::vector<Point>& Board::points() const {
  static const std::array kGrids{grid(8, 8), grid(9, 9), grid(9, 10)};
  return kGrids[static_cast<std::size_t>(ranks()) - 8];
}

int Board::between(Point from, Point to) const {
  const int files = to.file - from.file;
  const int ranks = to.rank - from.rank;
  if (files != 0 && ranks != 0 && std::abs(files) != std::abs(ranks)) return -1;
  const int steps = std::max(std::abs(files), std::abs(ranks));
  int count = 0;
  for (int step = 1; step < steps; ++step) {
    if ((*this)[{from.file + files / steps * step, from.rank + ranks / steps * step}]) ++count;
  }
  return count;
}

bool Board::reaches(Point from, Point to, bool captures) const {
  const int aside = std::abs(to.file - from.file);
  const int along = std::abs(to.rank - from.rank);
  // No piece of any game goes further afield than a queen and a knight do.
  if (from == to || (aside != along && aside * along > 2)) return false;
  const Leg leg{*this, *(*this)[from], from, to, captures};
  if (sport_ == Sport::shogi) return reaches_in_shogi(leg);
  return sport_ == Sport::xiangqi ? reaches_in_xiangqi(leg) : reaches_in_chess(leg);
}

bool Board::is_attacked(Point point, Side by) const {
  return std::any_of(points().begin(), points().end(), [&](Point from) {
    const std::optional<Piece>& piece = (*this)[from];
    return piece && piece->side() == by && reaches(from, point, /*captures=*/true);
  });
}

bool Board::is_in_check(Side side) const {
  std::optional<Point> own;
  std::optional<Point> other;
  for (const Point point : points()) {
    const std::optional<Piece>& piece = (*this)[point];
    if (piece && piece->terminal()) (piece->side() == side ? own : other) = point;
  }
  if (!own) return false;
  const bool facing =
      sport_ == Sport::xiangqi && other && other->file == own->file && between(*own, *other) == 0;
  return facing || is_attacked(*own, opponent(side));
}

}  // namespace pmn::fuzz
