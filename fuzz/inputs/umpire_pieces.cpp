// How the Umpire sees a board, and where a piece can go on it.

#include <algorithm>
#include <cstdlib>

#include "fuzz/inputs/umpire.hpp"

namespace pmn::fuzz {

int Umpire::cell_of(const Indices& square) const {
  const auto found = std::find(rules_->squares.begin(), rules_->squares.end(), square);
  return found == rules_->squares.end() ? -1 : static_cast<int>(found - rules_->squares.begin());
}

int Umpire::home(Side side, int file) const {
  Indices indices(rules_->shape.size());
  indices[0] = file;
  return cell_of(rules_->seen_by(side == Side::first, indices));
}

int Umpire::ranks() const { return rules_->shape[rules_->shape.size() == 1 ? 0 : 1]; }

int Umpire::rank_of(int cell, Side side) const {
  return rules_->seen_by(side == Side::first, square(cell))[rules_->shape.size() == 1 ? 0 : 1];
}

/// A piece that is marked `+` and has no sheet is one that will revert.
const PieceSheet& Umpire::sheet(Piece piece) const {
  const std::string letter(1, piece.name());
  const auto marked = rules_->pieces.find('+' + letter);
  const bool is_own = piece.state() == State::enhanced && marked != rules_->pieces.end();
  return is_own ? marked->second : rules_->pieces.at(letter);
}

bool Umpire::is_in(const Keys& owner, const std::string& region, Side side, int cell) const {
  return owner.has_region(region) &&
         rules_->contains(owner, region, side == Side::first, square(cell));
}

bool Umpire::may_stand(Piece piece, int cell) const {
  const PieceSheet& keys = sheet(piece);
  const int file = square(cell)[0];
  return (!keys.has_region("area") || is_in(keys, "area", piece.side(), cell)) &&
         std::min(file, rules_->shape[0] - 1 - file) >= keys.number("margin") &&
         (keys.number("ranks") == 0 || rank_of(cell, piece.side()) < keys.number("ranks"));
}

bool Umpire::is_opening(Piece piece, int cell) const {
  const PieceSheet& keys = sheet(piece);
  return keys.has_region("opening") ? is_in(keys, "opening", piece.side(), cell)
                                    : rank_of(cell, piece.side()) == 1;
}

bool Umpire::serves(const Atom& atom, Piece piece, int from) const {
  if (atom.has('i') && !is_opening(piece, from)) return false;
  if (!atom.is_abroad) return true;
  const PieceSheet& keys = sheet(piece);
  return keys.has_region("abroad_zone") ? is_in(keys, "abroad_zone", piece.side(), from)
                                        : 2 * rank_of(from, piece.side()) >= ranks();
}

int Umpire::count_leaps(const Atom& atom, Piece piece, int from, int to) const {
  const bool is_first = piece.side() == Side::first;
  const int leaps =
      atom.count_leaps(add(square(is_first ? to : from), square(is_first ? from : to), -1));
  const bool needs_hurdle = atom.has('p') || atom.has('g');
  return leaps > (needs_hurdle ? 1 : 0) && serves(atom, piece, from) ? leaps : 0;
}

bool Umpire::is_open(const Atom& atom, int leaps, int from, int to) const {
  Indices way = add(square(to), square(from), -1);
  if (atom.has('n')) {
    for (int cell = from; apart(cell, to, false) > 1;) {
      Indices step = add(square(to), square(cell), -1);
      for (int& length : step) length /= apart(cell, to, false);
      cell = cell_of(add(square(cell), step));
      if (at(cell)) return false;
    }
  }
  for (int& length : way) length /= leaps;
  std::vector<int> hurdles;
  for (int leap = 1; leap < leaps; ++leap) {
    if (at(cell_of(add(square(from), way, leap)))) hurdles.push_back(leap);
  }
  if (!atom.has('p') && !atom.has('g')) return hurdles.empty();
  const int most = atom.has('g') ? 1 : atom.most_leaps;
  return hurdles.size() == 1 && (most == 0 || leaps - hurdles[0] <= most);
}

bool Umpire::reaches(Piece piece, int from, int to, Purpose purpose) const {
  const std::vector<Atom>& atoms = sheet(piece).atoms;
  return std::any_of(atoms.begin(), atoms.end(), [&](const Atom& atom) {
    const bool does_both = !atom.has('m') && !atom.has('c') && !atom.has('k');
    const bool is_for = atom.has(purpose) || (does_both && purpose != kPassing) ||
                        (purpose == kCheck && atom.has('c'));
    const int leaps = is_for ? count_leaps(atom, piece, from, to) : 0;
    return leaps != 0 && (atom.has('k') || may_stand(piece, to)) && is_open(atom, leaps, from, to);
  });
}

bool Umpire::is_stuck(Piece piece, int cell) const {
  for (const Atom& atom : sheet(piece).atoms) {
    for (int to = 0; to < cells() && !atom.has('k'); ++to) {
      if (count_leaps(atom, piece, cell, to) != 0 && may_stand(piece, to)) return false;
    }
  }
  return !sheet(piece).atoms.empty();
}

int Umpire::royal(Side side) const {
  for (int cell = 0; cell < cells(); ++cell) {
    if (has(cell, side) && at(cell)->terminal()) return cell;
  }
  return -1;
}

bool Umpire::is_attacked(int cell, Side side) const {
  const int enemy = royal(opponent(side));
  const bool is_sheltered =
      rules_->text("capture") == "blast" && enemy >= 0 && apart(cell, enemy, false) == 1;
  if (rules_->text("check") == "none" || is_sheltered) return false;
  for (int from = 0; from < cells(); ++from) {
    if (has(from, opponent(side)) && reaches(*at(from), from, cell, kCheck)) return true;
  }
  return false;
}

/// Those of its side on the board that go by the same sheet.
int Umpire::count(Piece piece) const {
  return static_cast<int>(std::count_if(board_.begin(), board_.end(), [&](const Man& man) {
    return man && man->side() == piece.side() && &sheet(*man) == &sheet(piece);
  }));
}

/// In steps of a king, or of a piece that never steps diagonally.
int Umpire::apart(int one, int other, bool by_sum) const {
  int steps = 0;
  for (std::size_t axis = 0; axis < rules_->shape.size(); ++axis) {
    const int length = std::abs(square(one)[axis] - square(other)[axis]);
    steps = by_sum ? steps + length : std::max(steps, length);
  }
  return steps;
}

std::set<int> Umpire::group_of(int cell) const {
  std::set<int> group{cell};
  for (std::size_t size = 0; size != group.size();) {
    size = group.size();
    for (int other = 0; other < cells(); ++other) {
      const auto touches = [&](int member) { return apart(member, other, true) == 1; };
      if (has(other, at(cell)->side()) && std::any_of(group.begin(), group.end(), touches)) {
        group.insert(other);
      }
    }
  }
  return group;
}

bool Umpire::has_liberty(int cell) const {
  for (const int member : group_of(cell)) {
    for (int other = 0; other < cells(); ++other) {
      if (!at(other) && apart(member, other, true) == 1) return true;
    }
  }
  return false;
}

}  // namespace pmn::fuzz
