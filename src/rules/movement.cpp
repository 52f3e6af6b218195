#include "src/rules/movement.hpp"

#include <algorithm>
#include <cstdlib>

#include "src/notation/message.hpp"

namespace pmn::detail {
namespace {

constexpr std::size_t kMaxFiles = 26;
constexpr std::size_t kMaxKinds = 31;
constexpr std::size_t kMaxRays = 32;

std::vector<Ray> rays_of(const std::vector<Gait>& gaits, Side side) {
  std::vector<Ray> rays;
  const auto add = [&](int across, int ahead, unsigned traits) {
    const int up = side == Side::first ? ahead : -ahead;
    for (const int right : {across, -across}) {
      const auto same = [&](const Ray& ray) {
        return ray.files == right && ray.ranks == up && ray.traits == traits;
      };
      if (std::none_of(rays.begin(), rays.end(), same)) rays.push_back({right, up, traits});
    }
  };
  for (const Gait& gait : gaits) {
    const int across = Games::across(gait);
    const int ahead = Games::ahead(gait);
    const unsigned traits = Games::traits(gait);
    add(across, ahead, traits);
    if ((traits & Trait::kAround) == 0) continue;
    add(across, -ahead, traits);
    add(ahead, across, traits);
    add(ahead, -across, traits);
  }
  return rays;
}

bool is_sound(const Gait& gait) {
  const auto within = [](int length) { return length > -256 && length < 256; };
  return within(Games::across(gait)) && within(Games::ahead(gait)) &&
         (Games::across(gait) != 0 || Games::ahead(gait) != 0);
}

}  // namespace

Movement::Movement(const BoardGame::Definition& definition)
    : definition_(definition), fault_(check()) {
  if (fault_) return;
  files_ = static_cast<Cell>(definition.start.shape()[0]);
  ranks_ = static_cast<Cell>(definition.start.shape()[1]);
  for (Cell cell = 0; cell < cells(); ++cell) {
    names_.push_back(cell_name(definition.start, cell));
    keys_.push_back(cell % files_ + cell / files_ * (2 * files_ - 1));
  }
  spread_ = 2 * keys_.back() + 1;
  rays_.resize((1 + 2 * definition.pieces.size()) * spread_);
  allowed_.resize(cells());
  for (const BoardGame::Kind& given : definition.pieces) {
    for (const Side side : {Side::first, Side::second}) {
      add_kind(given, side);
      add_reach(given, side);
    }
  }
  list_origins();
}

std::optional<Error> Movement::check() const {
  const auto refuse = [](const std::string& what) {
    return Error{Code::bad_position, "this game is defined wrongly: " + what};
  };
  const auto shape = definition_.start.shape();
  if (shape.size() != 2 || shape[0] > kMaxFiles || shape[0] * shape[1] > kMaxCells) {
    return refuse("its board must be flat, with at most 26 files and 256 squares");
  }
  if (definition_.castling && shape[0] != 8) return refuse("castling needs eight files");
  if (definition_.pieces.size() > kMaxKinds) return refuse("it has over 31 kinds of piece");
  for (const BoardGame::Kind& given : definition_.pieces) {
    const auto piece = Piece::parse(given.name);
    if (!piece) return refuse(quote(given.name) + " is not the name of a piece");
    if (given.promotions.find_first_not_of("+ABCDEFGHIJKLMNOPQRSTUVWXYZ") != std::string::npos) {
      return refuse("the promotions of " + given.name + " must be capital letters or +");
    }
    if (!std::all_of(given.gaits.begin(), given.gaits.end(), is_sound) ||
        rays_of(given.gaits, Side::first).size() > kMaxRays) {
      return refuse(given.name + " must have at most 32 directions, each to another square");
    }
  }
  return std::nullopt;
}

void Movement::add_kind(const BoardGame::Kind& given, Side side) {
  using Markers = BoardGame::Markers;
  const Piece named = Piece::parse(given.name)->with(side);
  Kind kind{rays_of(given.gaits, side), given.promotions, true, named.terminal(), given.pawn};
  std::optional<int> least_ahead;
  for (const Ray& ray : kind.rays) {
    const int ahead = side == Side::first ? ray.ranks : -ray.ranks;
    least_ahead = std::min(ahead, least_ahead.value_or(ahead));
    kind.opens = kind.opens || (ray.traits & Trait::kOpening) != 0;
    kind.passes = kind.passes || (ray.traits & Trait::kEnPassant) != 0;
  }
  kind.dead_ranks = static_cast<std::size_t>(std::max(0, least_ahead.value_or(0)));

  const Markers markers = definition_.markers;
  for (const State state : {State::diminished, State::enhanced, State::normal}) {
    if (markers == Markers::none && state != named.state()) continue;
    const bool lasts = markers == Markers::status ? !kind.royal && state == State::normal
                                                  : named.name() != 'R' || state == State::normal;
    for (const unsigned marks : {0U, 1U, 2U, 3U}) {
      const Bits bits =
          Access::bits(Access::piece(letter_of(named), state, marks > 1, marks % 2 != 0));
      numbers_[bits] = static_cast<std::uint8_t>(kinds_.size());
      watched_[bits] = kind.opens ? state == State::diminished : !lasts;
    }
  }
  const Kinds self = Kinds{1} << kinds_.size();
  sides_[static_cast<std::size_t>(side)] |= self;
  if (kind.royal) royals_[static_cast<std::size_t>(side)] |= self;
  kinds_.push_back(kind);
}

/// For the kind that was added last.
void Movement::add_reach(const BoardGame::Kind& given, Side side) {
  const std::size_t self = kinds_.size() - 1;
  const auto files = static_cast<int>(files_);
  const auto ranks = static_cast<int>(ranks_);
  for (Cell cell = 0; cell < cells(); ++cell) {
    const auto file = static_cast<int>(cell % files_);
    const bool too_far = given.ranks != 0 && static_cast<int>(rank(cell, side)) >= given.ranks;
    if (std::min(file, files - 1 - file) >= given.margin && !too_far) {
      allowed_[cell] |= Kinds{1} << self;
    }
  }
  std::uint32_t bit = 1;
  for (const Ray& ray : kinds_[self].rays) {
    for (int n = 1; std::abs(n * ray.files) < files && std::abs(n * ray.ranks) < ranks; ++n) {
      const int way = n * (ray.files + ray.ranks * (2 * files - 1));
      rays_[self * spread_ + spread_ / 2 + static_cast<std::size_t>(way)] |= bit;
      if ((ray.traits & Trait::kSlides) == 0) break;
    }
    bit <<= 1U;
  }
}

void Movement::list_origins() {
  std::vector<Kinds> by_way(spread_);
  for (std::size_t i = 0; i < rays_.size(); ++i) {
    if (rays_[i] != 0) by_way[i % spread_] |= Kinds{1} << (i / spread_);
  }
  for (const std::size_t side : {0U, 1U}) {
    origins_[side].resize(cells());
    for (Cell to = 0; to < cells(); ++to) {
      for (Cell from = 0; from < cells(); ++from) {
        const Kinds kinds = by_way[spread_ / 2 + keys_[to] - keys_[from]] & sides_[side];
        if (kinds != 0) origins_[side][to].push_back({kinds, from});
      }
    }
  }
}

}  // namespace pmn::detail
