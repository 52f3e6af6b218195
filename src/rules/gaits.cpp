// Leaps and slides, on a board of any dimensions.

#include "src/rules/gaits.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <set>
#include <tuple>

namespace pmn::detail {
namespace {

/// A bound on the steps that are tabled, and so on the time and memory that any definition takes.
constexpr std::size_t kMaxWork = 32UL << 20U;
constexpr std::size_t kMaxRays = 4096;

/// The lengths in every order, and each either way.
void add_all_around(Point lengths, std::size_t dimensions, std::set<Point>& ways) {
  for (int& length : lengths) length = std::abs(length);
  const std::span used = std::span(lengths).first(dimensions);
  std::stable_sort(used.begin(), used.end());
  do {
    for (unsigned signs = 0; signs < 1U << dimensions && ways.size() <= kMaxRays; ++signs) {
      Point way = lengths;
      for (std::size_t axis = 0; axis < dimensions; ++axis) {
        if (((signs >> axis) & 1U) != 0) way[axis] = -way[axis];
      }
      ways.insert(way);
    }
  } while (std::next_permutation(used.begin(), used.end()));
}

std::set<Point> ways_of(const Gait& gait, std::size_t dimensions) {
  const Point& lengths = Games::lengths(gait);
  std::set<Point> ways{lengths};
  if ((Games::traits(gait) & Trait::kAround) != 0) {
    add_all_around(lengths, std::max<std::size_t>(dimensions, 2), ways);
  } else if ((Games::traits(gait) & Trait::kOneSided) == 0) {
    ways.insert(moved(lengths, {-2 * lengths[0]}));
  }
  if (dimensions > 1) return ways;
  std::set<Point> along;
  for (const Point& way : ways) {
    if (way[0] == 0 || way[1] == 0) along.insert({way[0] + way[1]});
  }
  return along;
}

/// The cells that a lame step passes. Each move is along the dimensions that have furthest to go.
std::vector<int> legs_of(Point rest, const Grid& grid) {
  std::vector<int> legs;
  for (int passed = 0;; legs.push_back(passed)) {
    int furthest = 1;
    for (const int length : rest) furthest = std::max(furthest, std::abs(length));
    if (furthest == 1) return legs;
    Point leg{};
    for (std::size_t axis = 0; axis < leg.size(); ++axis) leg[axis] = rest[axis] / furthest;
    rest = moved(rest, leg, -1);
    passed += grid.distance(leg);
  }
}

Ray ray_of(const Stride& stride, const Grid& grid) {
  const bool hops = has(stride, Trait::kHops);
  const bool is_lame = has(stride, Trait::kLame) && !has(stride, Trait::kSlides);
  const int step = grid.distance(stride.way);
  Word comb = 0;
  for (int bit = 0; bit < 64; bit += std::abs(step)) comb |= Word{1} << bit;
  return {step, comb, hops, hops ? stride.range : 0,
          is_lame ? legs_of(stride.way, grid) : std::vector<int>()};
}

bool is_for(const Stride& stride, Use use) noexcept {
  switch (use) {
    case Use::quiet:
      return !has(stride, Trait::kNoQuiet);
    case Use::capture:
      return !has(stride, Trait::kNoCapture);
    case Use::en_passant:
      return has(stride, Trait::kEnPassant);
    default:
      return has(stride, Trait::kNoCapture) && !has(stride, Trait::kNoCheck);
  }
}

/// The first of the four bits of each footing from which a stride serves.
unsigned footings_of(const Stride& stride) noexcept {
  unsigned footings = 0;
  for (unsigned zones = 0; zones <= (kOpening | kAbroad); zones += kOpening) {
    if (serves(stride, zones)) footings |= 1U << (4 * footing(zones));
  }
  return footings;
}

Flaw too_many_moves() {
  return {"", "pieces", "the pieces have too many moves for a board of this size",
          Code::limit_exceeded};
}

}  // namespace

std::vector<Stride> strides_of(const std::vector<Gait>& gaits, Side side, const Grid& grid) {
  std::set<Stride> strides;
  for (const Gait& gait : gaits) {
    if (strides.size() > kMaxRays) break;
    const unsigned traits = Games::traits(gait) & ~unsigned{Trait::kAround | Trait::kOneSided};
    for (const Point& way : ways_of(gait, grid.dimensions())) {
      strides.insert({moved({}, way, side == Side::first ? 1 : -1), traits, Games::range(gait)});
    }
  }
  return {strides.begin(), strides.end()};
}

std::optional<Flaw> RayTables::make_room(const Kind& kind) {
  work_ +=
      (8 * kind.strides.size() + book_.kinds().size() * kind.double_steps.size()) * book_.cells();
  if (kind.strides.size() > kMaxRays || work_ > kMaxWork) return too_many_moves();
  return std::nullopt;
}

std::optional<Flaw> RayTables::add(Kind& kind) {
  std::map<std::tuple<Point, bool, int, bool>, std::size_t> known;
  std::vector<std::pair<const Stride*, std::size_t>> rays;
  const Grid grid = book_.grid();
  for (const Stride& stride : kind.strides) {
    const auto has_room = [&](const Point& from) { return grid.room(from, stride.way) != 0; };
    if (std::none_of(book_.points_.begin(), book_.points_.end(), has_room)) continue;
    Ray ray = ray_of(stride, grid);
    const auto [found, is_new] = known.try_emplace(
        {stride.way, ray.hops, ray.past_hurdle, ray.legs.empty()}, kind.rays.size());
    if (is_new) kind.rays.push_back(std::move(ray));
    rays.emplace_back(&stride, found->second);
  }
  for (const std::uint8_t code : {kind.san, kind.name_code}) {
    book_.named_origins_[code % 32].resize(book_.origins_.size());
  }
  kind.reaches.resize(book_.cells() * kind.rays.size());
  kind.ways.resize((2 * book_.wide_centre_ + 1) * Rulebook::kWayUses);
  for (const auto& [stride, ray] : rays) {
    for (Cell from = 0; from < book_.cells(); ++from) {
      if (add_from(kind, *stride, ray, from)) continue;
      const std::string& name = kind.given->name;
      return Flaw{name, "", "two gaits of " + name + " reach one square by different paths"};
    }
    if (work_ > kMaxWork) return too_many_moves();
  }
  return std::nullopt;
}

/// False if another ray leads to one of the same cells, for the same Use.
bool RayTables::add_from(Kind& kind, const Stride& stride, std::size_t ray, Cell from) {
  if (!serves(stride, kind.zones[from])) return true;
  const int steps = steps_of(stride, book_.grid(), book_.point(from));
  work_ += static_cast<std::size_t>(steps);
  const unsigned footings = footings_of(stride);
  Reach& reach = kind.reaches[from * kind.rays.size() + ray];
  for (int step = has(stride, Trait::kHops) ? 2 : 1; step <= steps; ++step) {
    const Cell to = from + static_cast<Cell>(step * kind.rays[ray].step);
    for (const Use use : {Use::quiet, Use::capture, Use::en_passant, Use::threat}) {
      if (!is_for(stride, use) || (use != Use::threat && (kind.zones[to] & kBarred) != 0)) continue;
      Way& way = kind.ways[book_.way_index(use, from, to)];
      if (way.steps != 0 && way.ray != ray) return false;
      way = {static_cast<std::uint16_t>(ray), static_cast<std::uint16_t>(step)};
      book_.uses_[book_.distance(from, to) * book_.kind_count_ + kind.number] |=
          static_cast<std::uint16_t>(footings * bit_of(use));
      if (use == Use::quiet) reach.quiet = std::max(reach.quiet, way.steps);
      if (use == Use::capture) reach.capture = std::max(reach.capture, way.steps);
      const std::size_t word = book_.set_index(to, kind.piece.side()) + from / 64;
      book_.origins_[word] |= bit_of(from);
      book_.named_origins_[kind.san % 32][word] |= bit_of(from);
      book_.named_origins_[kind.name_code % 32][word] |= bit_of(from);
      if (use == Use::capture || use == Use::threat) book_.threats_[word] |= bit_of(from);
    }
  }
  return true;
}

}  // namespace pmn::detail
