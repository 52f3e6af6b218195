#include "src/rules/movement.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "src/notation/message.hpp"

namespace pmn::detail {
namespace {

constexpr std::size_t kMaxFiles = 26;
constexpr std::size_t kMaxKinds = 52;
constexpr std::size_t kMaxBlockings = 128;

std::vector<Ray> rays_of(const std::vector<Gait>& gaits, Side side) {
  std::vector<Ray> rays;
  const auto add = [&](int x, int y, unsigned traits) {
    const int up = side == Side::first ? y : -y;
    for (const int right : {x, -x}) {
      const Ray ray{right, up, traits};
      if (std::find(rays.begin(), rays.end(), ray) == rays.end()) rays.push_back(ray);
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

Flaw flaw_of_piece(const BoardGame::Kind& given, std::string message) {
  return {.part = given.name, .message = std::move(message), .is_piece = true};
}

Flaw past_limit(std::string part, std::string message) {
  return {.part = std::move(part), .message = std::move(message), .is_past_limit = true};
}

std::optional<Flaw> flaw_of(const BoardGame::Definition& definition) {
  constexpr std::string_view kPromotions = "+ABCDEFGHIJKLMNOPQRSTUVWXYZ";
  const auto shape = definition.start.shape();
  if (shape.size() != 2 || shape[0] > kMaxFiles || shape[0] * shape[1] > Cells::kCapacity) {
    return past_limit("start", "the board must be flat, with at most 26 files and 128 squares");
  }
  if (definition.castling && shape[0] != 8) return Flaw{"castling", "castling needs eight files"};
  if (definition.styles.find_first_not_of(kPromotions.substr(1)) != std::string::npos) {
    return Flaw{"styles", "styles must be capital letters"};
  }
  if (definition.pieces.size() > kMaxKinds) {
    return past_limit("pieces", "there may be at most 52 kinds of piece");
  }
  for (const BoardGame::Kind& given : definition.pieces) {
    if (!Piece::parse(given.name)) {
      return flaw_of_piece(given, quote(given.name) + " is not the name of a piece");
    }
    if (given.promotions.find_first_not_of(kPromotions) != std::string::npos) {
      return flaw_of_piece(given,
                           "the promotions of " + given.name + " must be capital letters or +");
    }
    if (!std::all_of(given.gaits.begin(), given.gaits.end(), is_sound)) {
      return flaw_of_piece(given, "each gait of " + given.name + " must lead to another square");
    }
  }
  return std::nullopt;
}

}  // namespace

Movement::Movement(const BoardGame::Definition& definition)
    : definition_(definition), flaw_(flaw_of(definition)) {
  if (flaw_) return;
  for (const char style : definition.styles) styles_ |= name_bit(plain_piece(style));
  files_ = static_cast<Cell>(definition.start.shape()[0]);
  ranks_ = static_cast<Cell>(definition.start.shape()[1]);
  for (Cell cell = 0; cell < cells(); ++cell) {
    names_.push_back(cell_name(definition.start, cell));
    wide_cells_[cell] = cell % files_ + cell / files_ * (2 * files_ - 1);
    if (rank(cell, Side::first) == 1 || rank(cell, Side::second) == 1) opening_ranks_.add(cell);
  }
  for (const BoardGame::Kind& given : definition_.pieces) {
    for (const Side side : {Side::first, Side::second}) add_kinds(given, side);
  }

  named_origins_.resize(named_index(cells(), Side::second, 'Z'));
  checkers_.resize(std::size_t{2} * cells());
  sources_.resize(kinds_.size() * kUses * 2 * kStride);
  blocking_by_way_.resize(kinds_.size() * kUses * kWays);
  blockings_.push_back({0, 0, Trait::kLame});  // So that zero is left to mean no way at all.
  paths_.resize(Cells::kCapacity);
  for (std::size_t number = 1; number < kinds_.size() && !flaw_; ++number) {
    add_rays(number);
  }
  if (flaw_) files_ = ranks_ = 0;
}

void Movement::add_rays(std::size_t number) {
  for (const Ray& ray : kinds_[number].rays) {
    if (!has(ray, Trait::kNoQuiet)) add_ray(number, ray, Use::quiet);
    if (!has(ray, Trait::kNoCapture)) add_ray(number, ray, Use::capture);
    if (!has(ray, Trait::kNoCheck)) add_ray(number, ray, Use::check);
    if (has(ray, Trait::kEnPassant)) add_ray(number, ray, Use::en_passant);
  }
}

bool Movement::has_royals() const noexcept {
  return std::any_of(kinds_.begin(), kinds_.end(), [](const Kind& kind) { return kind.royal; });
}

/// Where markers show status, a foot soldier is of two kinds: with its opening gait and without.
void Movement::add_kinds(const BoardGame::Kind& given, Side side) {
  const Piece named = Piece::parse(given.name)->with(side);
  Kind kind{&given,           side,      rays_of(given.gaits, side), given.promotions,
            named.terminal(), given.pawn};
  for (Cell cell = 0; cell < cells(); ++cell) {
    const auto margin = static_cast<int>(std::min(file(cell), files_ - 1 - file(cell)));
    const bool too_far = given.ranks != 0 && static_cast<int>(rank(cell, side)) >= given.ranks;
    if (margin >= given.margin && !too_far) kind.area.add(cell);
  }
  std::optional<int> least_ahead;
  for (const Ray& ray : kind.rays) {
    const int ahead = side == Side::first ? ray.ranks : -ray.ranks;
    least_ahead = std::min(ahead, least_ahead.value_or(ahead));
    kind.steps_two = kind.steps_two || has(ray, Trait::kOpening);
    kind.takes_en_passant = kind.takes_en_passant || has(ray, Trait::kEnPassant);
  }
  kind.dead_ranks = static_cast<std::size_t>(std::max(0, least_ahead.value_or(0)));
  kind.special_arrivals = special_arrivals(kind);
  kind.resets_move_limit =
      named.state() != State::enhanced &&
      definition_.endings.limit_reset_by.find(named.name()) != std::string::npos;
  kinds_.push_back(kind);

  for (const State state : {State::enhanced, State::diminished, State::normal}) {
    if (definition_.markers == BoardGame::Markers::none && state != named.state()) continue;
    if (definition_.markers == BoardGame::Markers::status && kind.steps_two &&
        state == State::diminished) {
      std::erase_if(kind.rays, [](const Ray& ray) { return has(ray, Trait::kOpening); });
      kinds_.push_back(kind);
    }
    for (const unsigned marks : {0U, 1U, 2U, 3U}) {
      const Piece piece = Access::piece(letter_of(named), state, marks > 1, marks % 2 != 0);
      numbers_[Access::bits(piece)] = static_cast<std::uint8_t>(kinds_.size() - 1);
    }
  }
}

Cells Movement::special_arrivals(const Kind& kind) const noexcept {
  const std::size_t forcing_ranks = definition_.promotion_zone > 0 ? kind.dead_ranks : 1;
  Cells arrivals;
  for (Cell cell = 0; cell < cells(); ++cell) {
    const Cell ranks_ahead = ranks_ - 1 - rank(cell, kind.side);
    const bool castles = kind.royal && definition_.castling && rank(cell, kind.side) == 0 &&
                         (file(cell) == kRoyalFile - 2 || file(cell) == kRoyalFile + 2);
    if (castles || (kind.takes_en_passant && ranks_ahead == 2) ||
        (!kind.promotions.empty() && ranks_ahead < forcing_ranks)) {
      arrivals.add(cell);
    }
  }
  return arrivals;
}

bool Movement::serves_on(const Ray& ray, Cell rank) const noexcept {
  const bool by_rank =
      has(ray, Trait::kOpening) && definition_.markers != BoardGame::Markers::status;
  return (!by_rank || rank == 1) && (!has(ray, Trait::kAbroad) || 2 * rank >= ranks_);
}

void Movement::add_ray(std::size_t number, const Ray& ray, Use use) {
  const Kind& kind = kinds_[number];
  const bool roams = has(ray, Trait::kNoQuiet) && has(ray, Trait::kNoCapture);
  const bool slides = has(ray, Trait::kSlides);
  const std::uint8_t first = blocking_of(slides ? Ray{} : ray);
  const std::uint8_t later = blocking_of(ray);
  const Piece named = *Piece::parse(kind.given->name);
  const std::uint32_t name = name_bit(named);
  for (Cell from = 0; from < cells(); ++from) {
    if (!serves_on(ray, rank(from, kind.side))) continue;
    std::optional<Cell> to = from;
    for (int n = 0; (n == 0 || slides) && (to = shifted(*to, ray.files, ray.ranks)); ++n) {
      if ((n == 0 && has(ray, Trait::kHops)) || !(roams || kind.area.has(*to))) continue;
      std::uint8_t& blocking = blocking_by_way_[way_index(number, use, from, *to)];
      const std::uint8_t wanted = n == 0 ? first : later;
      if (blocking != 0 && blocking != wanted) {
        flaw_ = flaw_of_piece(*kind.given, "two gaits of " + kind.given->name +
                                               " reach one square by different paths");
        return;
      }
      blocking = wanted;
      sources_[source_index(number, use, from, *to)] |= std::uint64_t{1} << (from % 64);
      origins_[*to][static_cast<std::size_t>(kind.side)].add(from);
      named_origins_[named_index(*to, kind.side, named.name())].add(from);
      if (use == Use::check) checkers_[2 * *to + static_cast<Cell>(kind.side)][from] |= name;
    }
  }
}

std::uint8_t Movement::blocking_of(const Ray& ray) {
  Ray blocking{};
  if (has(ray, Trait::kSlides)) {
    blocking = {ray.files, ray.ranks, Trait::kSlides};
  } else if (has(ray, Trait::kLame)) {
    const int length = std::max(std::abs(ray.files), std::abs(ray.ranks));
    blocking = {ray.files / length, ray.ranks / length, Trait::kLame};
  }
  const auto index = static_cast<std::size_t>(
      std::find(blockings_.begin(), blockings_.end(), blocking) - blockings_.begin());
  if (index == kMaxBlockings) {
    flaw_ = past_limit("pieces", "the pieces slide in too many directions");
    return 0;
  }
  if (index == blockings_.size()) {
    blockings_.push_back(blocking);
    paths_.resize(blockings_.size() * Cells::kCapacity);
    for (Cell from = 0; from < cells() && blocking.traits != 0; ++from) {
      auto& [beyond, with_it] = paths_[index * Cells::kCapacity + from];
      for (std::optional<Cell> cell = from;
           (cell = shifted(*cell, blocking.files, blocking.ranks));) {
        beyond.add(*cell);
        if (!has(blocking, Trait::kSlides)) break;
      }
      with_it = beyond;
      with_it.add(from);
    }
  }
  return static_cast<std::uint8_t>(2 * index + (has(ray, Trait::kHops) ? 1 : 0));
}

std::optional<Cell> Movement::shifted(Cell cell, int files, int ranks) const noexcept {
  const Cell file = cell % files_ + static_cast<Cell>(files);
  const Cell rank = cell / files_ + static_cast<Cell>(ranks);
  return file < files_ && rank < ranks_ ? std::optional(file + rank * files_) : std::nullopt;
}

}  // namespace pmn::detail
