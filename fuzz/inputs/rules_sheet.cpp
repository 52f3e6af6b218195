#include "fuzz/inputs/rules_sheet.hpp"

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <functional>
#include <set>
#include <sstream>
#include <tuple>

#include <pmn/position.hpp>

#include "src/documents/document.hpp"

namespace pmn::fuzz {
namespace {

Keys keys_in(const detail::Value& table) {
  Keys keys;
  for (const detail::Value& value : table.items) {
    if (value.items.empty()) keys.values[value.key] = value.text;
    for (const detail::Value& part : value.items) {
      keys.values[value.key + '.' + part.key] = part.text;
    }
  }
  return keys;
}

/// Removes one atom's letter or numbers from the text, and gives each leap that it stands for.
std::vector<Indices> take_leaps(std::string_view& text) {
  static const std::map<char, std::vector<Indices>> kLetters{
      {'W', {{1, 0}}}, {'R', {{1, 0}}},         {'F', {{1, 1}}},        {'B', {{1, 1}}},
      {'D', {{2, 0}}}, {'N', {{2, 1}}},         {'A', {{2, 2}}},        {'H', {{3, 0}}},
      {'C', {{3, 1}}}, {'L', {{3, 1}}},         {'Z', {{3, 2}}},        {'J', {{3, 2}}},
      {'G', {{3, 3}}}, {'K', {{1, 0}, {1, 1}}}, {'Q', {{1, 0}, {1, 1}}}};
  const char first = text.front();
  text.remove_prefix(1);
  if (kLetters.contains(first)) return kLetters.at(first);
  const std::size_t end = text.find_first_of(")]");
  std::istringstream numbers{std::string(text.substr(0, end))};
  text.remove_prefix(end + 1);
  Indices lengths;
  for (std::string number; std::getline(numbers, number, ',');) {
    lengths.push_back(std::stoi(number));
  }
  return {lengths};
}

void add_atoms(std::string_view text, bool is_abroad, std::vector<Atom>& atoms) {
  while (!text.empty()) {
    Atom atom{.is_abroad = is_abroad};
    for (; std::islower(text.front()) != 0; text.remove_prefix(1)) {
      const bool is_direction = std::string_view("fblrsvh").find(text.front()) != std::string::npos;
      (is_direction ? atom.direction : atom.traits) += text.front();
    }
    const char letter = text.front();
    atom.is_exact = letter == '[';
    const std::vector<Indices> leaps = take_leaps(text);
    const bool is_doubled = std::isupper(letter) != 0 && text.starts_with(letter);
    if (is_doubled) text.remove_prefix(1);
    if (is_doubled || letter == 'R' || letter == 'B' || letter == 'Q') atom.most_leaps = 0;
    if (!text.empty() && std::isdigit(text.front()) != 0) {
      atom.most_leaps = text.front() - '0';
      text.remove_prefix(1);
    }
    for (const Indices& lengths : leaps) atoms.emplace_back(atom).lengths = lengths;
  }
}

/// For the directions that the manual explains.
bool is_directed(const Atom& atom, int across, int ahead) {
  const int longer = atom.lengths[0];
  const int shorter = atom.lengths[1];
  if (shorter != 0 && atom.direction == "fs") return ahead == shorter;
  if (atom.direction == "fh") return ahead > 0;
  const std::map<char, bool> leads{
      {'f', ahead == longer},           {'b', ahead == -longer},
      {'r', across == longer},          {'l', across == -longer},
      {'v', std::abs(ahead) == longer}, {'s', std::abs(across) == longer}};
  return std::any_of(atom.direction.begin(), atom.direction.end(),
                     [&](char letter) { return leads.at(letter); });
}

Indices sizes_of(Indices lengths) {
  for (int& length : lengths) length = std::abs(length);
  std::sort(lengths.begin(), lengths.end(), std::greater<>());
  std::erase(lengths, 0);
  return lengths;
}

int longest(const Indices& lengths) {
  int most = 0;
  for (const int length : lengths) most = std::max(most, std::abs(length));
  return most;
}

bool is_leap(const Atom& atom, const Indices& leap) {
  if (atom.is_exact) return leap == atom.lengths;
  if (sizes_of(leap) != sizes_of(atom.lengths)) return false;
  if (atom.direction.empty()) return true;
  if (leap.size() == 1) return is_directed(atom, 0, leap[0]) || is_directed(atom, leap[0], 0);
  return longest({leap.begin() + 2, leap.end()}) == 0 && is_directed(atom, leap[0], leap[1]);
}

Indices indices_of(std::string_view name) {
  const Square square = Square::parse(name).value();
  Indices indices;
  for (std::size_t axis = 0; axis < square.dimensions(); ++axis) {
    indices.push_back(static_cast<int>(square.index(axis).value()));
  }
  return indices;
}

}  // namespace

Indices add(Indices square, const Indices& way, int times) {
  for (std::size_t axis = 0; axis < square.size(); ++axis) square[axis] += times * way[axis];
  return square;
}

int Atom::count_leaps(const Indices& way) const {
  const int leaps = longest(way) / longest(lengths);
  const bool counts_from_hurdle = has('p') || has('g');
  if (leaps == 0 || (most_leaps != 0 && leaps > most_leaps && !counts_from_hurdle)) return 0;
  Indices leap = way;
  for (int& length : leap) length /= leaps;
  const Indices origin(way.size());
  return add(origin, leap, leaps) == way && is_leap(*this, leap) ? leaps : 0;
}

std::string Keys::text(std::string_view key, std::string_view otherwise) const {
  const auto found = values.find(key);
  return std::string(found == values.end() ? otherwise : found->second);
}

bool Keys::has_region(const std::string& key) const {
  const std::string whole = text(key, text(key + ".first", text(key + ".second")));
  return !whole.empty() && std::isdigit(whole.front()) == 0;
}

RulesSheet::RulesSheet(std::string_view toml) {
  std::uint64_t comments = 0;
  const detail::Value document = detail::parse_toml(toml, comments).value();
  values = keys_in(document).values;
  const Position start = Position::parse(text("start")).value();
  for (const std::size_t size : start.shape()) shape.push_back(static_cast<int>(size));
  for (Cell cell = 0; start.square(cell); ++cell) {
    squares.push_back(indices_of(start.square(cell)->text()));
  }
  for (const detail::Value& value : document.find("pieces")->items) {
    PieceSheet piece{keys_in(value), value.key.ends_with('^')};
    add_atoms(piece.text("moves", value.text), false, piece.atoms);
    add_atoms(piece.text("abroad"), true, piece.atoms);
    pieces[value.key.substr(0, value.key.find('^'))] = piece;
  }
}

Indices RulesSheet::seen_by(bool is_first, Indices square) const {
  for (std::size_t axis = 0; axis < shape.size() && !is_first; ++axis) {
    if (axis > 0 || shape.size() == 1) square[axis] = shape[axis] - 1 - square[axis];
  }
  return square;
}

bool RulesSheet::contains(const Keys& owner, const std::string& key, bool is_first,
                          const Indices& square) const {
  const bool is_mirrored = owner.values.contains(key);
  const Indices seen = is_mirrored ? seen_by(is_first, square) : square;
  std::istringstream words(owner.text(key, owner.text(key + (is_first ? ".first" : ".second"))));
  bool wanted = true;
  for (std::string word; words >> word;) {
    if (word == "all" || word == "none") return word == "all";
    wanted = wanted && word != "not";
    if (word == "not") continue;
    const Indices one = indices_of(word.substr(0, word.find('-')));
    const Indices other = indices_of(word.substr(word.find('-') + 1));
    bool is_inside = true;
    for (std::size_t axis = 0; axis < seen.size(); ++axis) {
      is_inside = is_inside && (seen[axis] - one[axis]) * (seen[axis] - other[axis]) <= 0;
    }
    if (is_inside) return wanted;
  }
  return !wanted;
}

bool RulesSheet::has_rival_atoms() const {
  std::set<Indices> ways;
  for (const Indices& from : squares) {
    for (const Indices& to : squares) ways.insert(add(to, from, -1));
  }
  const auto are_rivals = [&](const Atom& a, const Atom& b) {
    const auto path = [](const Atom& atom, const Indices& way) {
      const bool hops = atom.has('p') || atom.has('g');
      return std::tuple(atom.count_leaps(way), atom.has('n'), hops, hops ? atom.most_leaps : 0,
                        atom.has('g'));
    };
    return std::any_of(ways.begin(), ways.end(), [&](const Indices& way) {
      return a.count_leaps(way) != 0 && b.count_leaps(way) != 0 && path(a, way) != path(b, way);
    });
  };
  return std::any_of(pieces.begin(), pieces.end(), [&](const auto& named) {
    const std::vector<Atom>& atoms = named.second.atoms;
    return std::find_first_of(atoms.begin(), atoms.end(), atoms.begin(), atoms.end(), are_rivals) !=
           atoms.end();
  });
}

}  // namespace pmn::fuzz
