#include "src/rules/scene.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>

namespace pmn::detail {
namespace {

bool serves(const Ray& ray, Use use) noexcept {
  constexpr std::array<unsigned, 4> kBars{Trait::kNoQuiet, Trait::kNoCapture, Trait::kNoCheck,
                                          Trait::kEnPassant};
  return ((ray.traits ^ Trait::kEnPassant) & kBars[static_cast<std::size_t>(use)]) == 0;
}

}  // namespace

[[gnu::flatten]] Cell Scene::obstacle(Cell from, Cell to, Use use) const noexcept {
  constexpr unsigned kOnlyChecks = Trait::kNoQuiet | Trait::kNoCapture;
  const Piece piece = (*this)[from];
  const Kind& kind = movement_.kind(piece);
  Cell found = kNoWay;
  for (std::uint32_t rays = movement_.rays(piece, from, to); rays != 0; rays &= rays - 1) {
    const Ray& ray = kind.rays[static_cast<std::size_t>(std::countr_zero(rays))];
    if (!serves(ray, use) || !may_start(ray, from)) continue;
    if (!movement_.may_stand(piece, to) && (ray.traits & kOnlyChecks) != kOnlyChecks) continue;
    const Cell cell = blocker(ray, from, to);
    if (cell == kNowhere) return cell;
    found = std::min(found, cell);
  }
  return found;
}

bool Scene::may_start(const Ray& ray, Cell from) const noexcept {
  if ((ray.traits & (Trait::kAbroad | Trait::kOpening)) == 0) return true;
  const Piece piece = (*this)[from];
  const Cell rank = movement_.rank(from, piece.side());
  if ((ray.traits & Trait::kAbroad) != 0) return 2 * rank >= movement_.ranks();
  return movement_.definition().markers == BoardGame::Markers::status
             ? piece.state() == State::enhanced
             : rank == 1;
}

Cell Scene::blocker(const Ray& ray, Cell from, Cell to) const noexcept {
  const auto stride = [&](int part) {
    return static_cast<Cell>(ray.files / part +
                             ray.ranks / part * static_cast<int>(movement_.files()));
  };
  if ((ray.traits & Trait::kSlides) != 0) {
    bool must_hop = (ray.traits & Trait::kHops) != 0;
    for (Cell cell = from + stride(1); cell != to; cell += stride(1)) {
      if (vacant(cell)) continue;
      if (!must_hop) return cell;
      must_hop = false;
    }
    return must_hop ? kNoWay : kNowhere;
  }
  if ((ray.traits & Trait::kLame) == 0) return kNowhere;
  const Cell leg = from + stride(std::max(std::abs(ray.files), std::abs(ray.ranks)));
  return leg == to || vacant(leg) ? kNowhere : leg;
}

Cell Scene::royal(Side side) const noexcept {
  // A royal is seldom far from home.
  const Kinds royals = movement_.royals(side);
  const Cell stride = side == Side::first ? 1 : UINT32_MAX;
  const Cell cells = movement_.cells();
  for (Cell cell = side == Side::first ? 0 : cells - 1; cell < cells; cell += stride) {
    if (movement_.is_among((*this)[cell], royals)) return cell;
  }
  return kNowhere;
}

Cell Scene::attacker(Cell cell, Side side) const noexcept {
  if (cell == kNowhere) return kNowhere;
  return find(cell, opponent(side), Use::check, [](Cell) { return true; });
}

bool Scene::is_safe(Cell from, Cell to, Cell victim) const noexcept {
  const Piece piece = (*this)[from];
  Scene next = *this;
  next.set(victim, kNoPiece);
  next.set(from, kNoPiece);
  next.set(to, piece);
  return next.attacker(next.royal(piece.side()), piece.side()) == kNowhere;
}

bool Scene::is_mated(Side side) const noexcept {
  if (attacker(royal(side), side) == kNowhere) return false;
  for (Cell to = 0; to < movement_.cells(); ++to) {
    if (!vacant(to) && (*this)[to].side() == side) continue;
    const auto saves = [&](Cell from) { return is_safe(from, to, to); };
    if (find(to, side, arrival(to), saves) != kNowhere) return false;
  }
  return true;
}

bool Scene::is_exposed(Cell victim, Cell passed) const noexcept {
  const auto takes = [&](Cell from) { return is_safe(from, passed, victim); };
  return vacant(passed) &&
         find(passed, opponent((*this)[victim].side()), Use::en_passant, takes) != kNowhere;
}

bool Scene::is_set_to_castle(Side side, Cell rook_file) const noexcept {
  if (!movement_.definition().castling) return false;
  const Piece rook = (*this)[movement_.cell(rook_file, 0, side)];
  return movement_.is_among((*this)[movement_.cell(kRoyalFile, 0, side)], movement_.royals(side)) &&
         rook.name() == 'R' && rook.side() == side;
}

Cell Scene::castling_obstacle(Side side, Cell rook_file) const noexcept {
  const Cell home = movement_.cell(kRoyalFile, 0, side);
  const Cell stride = rook_file > kRoyalFile ? 1 : UINT32_MAX;
  for (Cell cell = home + stride; cell != movement_.cell(rook_file, 0, side); cell += stride) {
    if (!vacant(cell)) return cell;
  }
  for (const Cell cell : {home, home + stride, home + 2 * stride}) {
    if (attacker(cell, side) != kNowhere) return cell;
  }
  return kNowhere;
}

}  // namespace pmn::detail
