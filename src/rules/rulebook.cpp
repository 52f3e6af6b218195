// A definition becomes a board and its kinds of piece.

#include "src/rules/rulebook.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <utility>

#include "src/notation/message.hpp"
#include "src/rules/castling.hpp"
#include "src/rules/en_passant.hpp"
#include "src/rules/gaits.hpp"
#include "src/rules/promotion.hpp"

namespace pmn::detail {
namespace {

/// A piece's region: its key, where a definition has it, and where a Kind does.
struct RegionField {
  const char* key;
  BoardGame::Region BoardGame::Kind::*given;
  Region Kind::Regions::*parsed;
};

constexpr auto kRegionFields = std::to_array<RegionField>({
    {"area", &BoardGame::Kind::area, &Kind::Regions::area},
    {"opening", &BoardGame::Kind::opening, &Kind::Regions::opening},
    {"en_passant", &BoardGame::Kind::en_passant, &Kind::Regions::en_passant},
    {"abroad_zone", &BoardGame::Kind::abroad_zone, &Kind::Regions::abroad},
    {"promotion_zone", &BoardGame::Kind::promotion_zone, &Kind::Regions::promotion},
    {"drop_zone", &BoardGame::Kind::drop_zone, &Kind::Regions::drop},
    {"goal", &BoardGame::Kind::goal, &Kind::Regions::goal},
});

/// The regions that numbers say, and those that a piece has unless it names others.
Kind::Regions usual_regions(const BoardGame::Kind& given, int promotion_ranks, Side side,
                            const Grid& grid) {
  const auto ranks = [&](int low, int high) {
    return Region::band(side, grid.rank_axis(), low, high);
  };
  const int margin = std::max(given.margin, 0);
  return {.area = Region::all(),
          .files = Region::band(side, 0, margin, -1 - margin),
          .ranks = ranks(0, std::max(given.ranks, 0) - 1),
          .opening = ranks(1, 1),
          .en_passant = Region::all(),
          .abroad = ranks((grid.size(grid.rank_axis()) + 1) / 2, -1),
          .promotion = ranks(-std::max(promotion_ranks, 1), -1),
          .drop = {},
          .goal = {}};
}

/// SAN names no pawn of chess, which is a `P` that captures otherwise than it moves.
bool is_letterless(const Kind& kind) noexcept {
  return kind.given->name == "P" && kind.given->san.empty() &&
         std::any_of(kind.strides.begin(), kind.strides.end(),
                     [](const Stride& stride) { return has(stride, Trait::kNoQuiet); });
}

/// Whether a piece that has moves could never make one from a point.
bool is_stuck(const Kind& kind, const Grid& grid, const Point& from, unsigned zones,
              const auto& is_barred) noexcept {
  for (const Stride& stride : kind.strides) {
    const bool moves = !has(stride, Trait::kNoQuiet) || !has(stride, Trait::kNoCapture);
    const int steps = moves && serves(stride, zones) ? steps_of(stride, grid, from) : 0;
    for (int step = has(stride, Trait::kHops) ? 2 : 1; step <= steps; ++step) {
      if (!is_barred(moved(from, stride.way, step))) return false;
    }
  }
  return !kind.given->gaits.empty();
}

unsigned region_zones(const Kind& kind, const Grid& board, const Point& point) noexcept {
  const Kind::Regions& regions = kind.regions;
  const auto zone = [&](const Region& region, Zone bit) {
    return region.contains(board, point) ? bit : 0U;
  };
  const unsigned free =
      zone(regions.area, kBarred) & zone(regions.files, kBarred) & zone(regions.ranks, kBarred);
  return (free ^ kBarred) | zone(regions.promotion, kPromoting) | zone(regions.goal, kGoal) |
         zone(regions.opening, kOpening) | zone(regions.abroad, kAbroad);
}

bool has_terminal(const Rulebook& book, const Position& position, Side side) {
  const auto is_royal = [&](Piece piece) { return book.kind(piece).royal && piece.side() == side; };
  const std::span<const Bits> board = Positions::board(position);
  const std::vector<Holding> hand = position.hand(side);
  return std::any_of(board.begin(), board.end(),
                     [&](Bits bits) { return is_royal(Access::piece(bits)); }) ||
         std::any_of(hand.begin(), hand.end(), [&](Holding held) { return is_royal(held.piece); });
}

}  // namespace

Rulebook::Rulebook(const BoardGame::Definition& definition)
    : definition_(definition), flaw_(flaw_of(definition)) {
  if (!flaw_) flaw_ = build();
  if (!flaw_) return;
  cells_ = 0;
  kinds_.resize(1);
  index_kinds();
}

std::optional<Flaw> Rulebook::build() {
  for (const char style : definition_.styles) styles_ |= 1U << (style & 31);
  lay_out_board();
  for (const Side side : kSides) {
    const auto hostile = Region::parse(definition_.capturing.hostile, side, grid(), {});
    if (!hostile) return Flaw{"", "hostile", hostile.error().message, hostile.error().code};
    hostile_[seat(side)] = *hostile;
  }
  for (const BoardGame::Kind& given : definition_.pieces) {
    for (const Side side : kSides) {
      if (auto flaw = add_kinds(given, side)) return flaw;
    }
  }
  index_kinds();
  if (auto flaw = add_reverting_kinds()) return flaw;
  if (definition_.castling) {
    if (auto flaw = set_up_castling(definition_, std::span(kinds_).subspan(1), castling_)) {
      return flaw;
    }
  }
  facts_.marks_passers = can_confuse_passers(kinds());
  index_kinds();
  gather_facts();

  uses_.resize((2 * wide_centre_ + 1) * kind_count_);
  RayTables tables(*this);
  kinds_.front().zones.assign(cells_, kBarred | kNoDrop);
  tables.add(kinds_.front());
  for (Kind& kind : std::span(kinds_).subspan(1)) {
    if (auto flaw = tables.make_room(kind)) return flaw;
    fill_zones(kind);
    if (auto flaw = tables.add(kind)) return flaw;
  }
  double_steps_ = double_steps_of(*this);
  stakes_ = detail::rights_at_stake(*this);
  return std::nullopt;
}

void Rulebook::lay_out_board() {
  const Grid board = grid();
  cells_ = static_cast<Cell>(Positions::board(definition_.start).size());
  files_ = board.files();
  words_ = words_for(cells_);
  homes_ = {board.home(Side::first), board.home(Side::second)};
  second_ranks_.resize(words_);
  origins_.resize(set_index(cells_, Side::first));
  threats_.resize(origins_.size());
  for (Cell cell = 0; cell < cells_; ++cell) {
    const Point& point = points_.emplace_back(board.point(cell));
    names_.push_back(cell_name(definition_.start, cell));
    int wide = 0;
    for (std::size_t axis = board.dimensions(); axis-- > 0;) {
      wide = wide * (2 * board.size(axis) - 1) + point[axis];
    }
    wide_cells_.push_back(static_cast<std::uint32_t>(wide));
    const int rank = point[board.rank_axis()];
    if (rank == 1 || rank + 2 == board.size(board.rank_axis())) {
      second_ranks_[cell / 64] |= bit_of(cell);
    }
  }
  wide_centre_ = wide_cells_.back();
  if (manner() == Manner::displacement || manner() == Manner::distance) return;
  for (const Point& point : points_) {
    std::vector<Cell>& around = neighbours_.emplace_back();
    for (Cell other = 0; other < cells_; ++other) {
      int apart = 0;
      for (const int length : moved(point, points_[other], -1)) {
        apart = manner() == Manner::blast ? std::max(apart, std::abs(length))
                                          : apart + std::abs(length);
      }
      if (apart == 1) around.push_back(other);
    }
  }
}

std::optional<Flaw> Rulebook::add_kinds(const BoardGame::Kind& given, Side side) {
  const Piece piece = Piece::parse(given.name)->with(side);
  const bool is_enhanced = piece.state() == State::enhanced;
  Kind kind{.given = &given, .piece = piece, .royal = piece.terminal()};
  kind.regions = usual_regions(given, definition_.promotion_zone, side, grid());
  for (const auto& [key, text, parsed] : kRegionFields) {
    const auto region = Region::parse(given.*text, side, grid(), kind.regions.*parsed);
    if (!region) return Flaw{given.name, key, region.error().message, region.error().code};
    kind.regions.*parsed = *region;
    facts_.needs_own_board = facts_.needs_own_board || is_given(given.*text);
  }
  kind.strides = strides_of(given.gaits, side, grid());
  kind.resets_move_limit =
      !is_enhanced && definition_.endings.limit_reset_by.find(piece.name()) != std::string::npos;
  kind.promotions = given.promotions;
  kind.promotes_on_arrival = given.promote == BoardGame::Promotion::may &&
                             definition_.promotion_zone <= 0 && !is_given(given.promotion_zone);
  kind.san =
      given.san.empty() ? san_code(piece.name(), is_enhanced) : san_code(given.san[0], false);
  kind.name_code = is_enhanced ? san_code(piece.name(), true) : kind.san;
  kind.is_letterless = is_letterless(kind);
  set_up_en_passant(kind, grid());
  kinds_.push_back(kind);

  // Where markers show status, only a piece with `+` has its opening gaits.
  if (definition_.markers != Markers::status || !kind.has_opening) return std::nullopt;
  kinds_.back().piece = piece.with(State::enhanced);
  for (Stride& stride : kinds_.back().strides) stride.traits &= ~unsigned{Trait::kOpening};
  std::erase_if(kind.strides, [](const Stride& stride) { return has(stride, Trait::kOpening); });
  kind.piece = piece.with(State::normal);
  kinds_.push_back(kind);
  return std::nullopt;
}

std::optional<Flaw> Rulebook::add_reverting_kinds() {
  std::vector<Kind> added;
  for (const Kind& origin : kinds()) {
    for (const char letter : origin.given->reverts ? origin.promotions : "") {
      const Piece piece = promoted(origin, origin.piece, letter);
      const auto is_that = [&](const Kind& other) { return other.piece == piece; };
      Kind copy = kind(piece.with(State::normal));
      if (copy.given == nullptr || kind(piece).given != nullptr ||
          std::any_of(added.begin(), added.end(), is_that)) {
        return Flaw{
            origin.given->name, "promotions",
            std::string("the game must have the piece ") + letter + ", and no other +" + letter};
      }
      copy.piece = piece;
      copy.name_code = san_code(letter, true);
      copy.reverts_to = origin.piece.name();
      copy.resets_move_limit = false;
      copy.promotions.clear();
      added.push_back(std::move(copy));
    }
  }
  kinds_.insert(kinds_.end(), added.begin(), added.end());
  return std::nullopt;
}

/// A piece is of its kind whatever its `^` and `'`, and whatever its state where that is a marker.
void Rulebook::index_kinds() {
  kinds_by_bits_.fill(kinds_.data());
  kind_count_ = kinds_.size();
  const auto is_of = [&](const Kind& kind, State state) {
    const State own = kind.piece.state();
    if (definition_.markers == Markers::none) {
      return state == own || (state == State::diminished && own == State::normal &&
                              facts_.marks_passers && kind.has_opening);
    }
    return definition_.markers == Markers::rights || !kind.has_opening ||
           (state == State::enhanced) == (own == State::enhanced);
  };
  for (Kind& kind : std::span(kinds_).subspan(1)) {
    kind.number = static_cast<std::uint8_t>(&kind - kinds_.data());
    for (const State state : {State::enhanced, State::diminished, State::normal}) {
      for (unsigned marks = 0; marks < 4 && is_of(kind, state); ++marks) {
        const Piece piece = Access::piece(letter_of(kind.piece), state, marks > 1, marks % 2 != 0);
        kinds_by_bits_[Access::bits(piece)] = &kind;
        numbers_[Access::bits(piece)] = kind.number;
      }
    }
  }
}

void Rulebook::gather_facts() {
  const BoardGame::Endings& endings = definition_.endings;
  const bool has_check = definition_.check != BoardGame::Check::none;
  facts_.heeds_markers = definition_.markers == Markers::status || facts_.marks_passers;
  for (const Kind& kind : kinds()) {
    san_codes_.set(kind.san).set(kind.name_code);
    facts_.has_royals = facts_.has_royals || kind.royal;
    facts_.has_goals = facts_.has_goals || is_given(kind.given->goal);
    for (const Stride& stride : kind.passing_captures) {
      facts_.heeds_markers = facts_.heeds_markers || !has(stride, Trait::kNoQuiet);
    }
  }
  for (const Side side : kSides) {
    facts_.begins_with_royal[seat(side)] = has_terminal(*this, definition_.start, side);
  }
  facts_.has_drops = definition_.drops || definition_.dropping.reserves;
  facts_.guards_royals = facts_.has_royals && has_check;
  facts_.can_lose_royals = facts_.has_royals && (!has_check || manner() == Manner::blast);
  facts_.has_sudden_ending = facts_.has_goals || facts_.can_lose_royals || endings.checks > 0 ||
                             endings.no_pieces.has_value() || endings.two_passes;
  facts_.needs_own_board = facts_.needs_own_board || manner() != Manner::displacement;
}

unsigned Rulebook::zones(const Kind& kind, const Position& position, Cell cell) const noexcept {
  if (fits(position)) return kind.zones[cell];
  const Grid board(position);
  const unsigned zones = region_zones(kind, board, board.point(cell));
  const auto is_barred = [&](const Point& point) {
    return (region_zones(kind, board, point) & kBarred) != 0;
  };
  return zones | (is_stuck(kind, board, board.point(cell), zones, is_barred) ? kDead : 0U);
}

void Rulebook::fill_zones(Kind& kind) const {
  const Grid board = grid();
  for (const Point& point : points_) {
    kind.zones.push_back(static_cast<std::uint16_t>(region_zones(kind, board, point)));
  }
  const auto is_barred = [&](const Point& point) {
    return (kind.zones[board.cell(point)] & kBarred) != 0;
  };
  for (Cell cell = 0; cell < cells_; ++cell) {
    unsigned zones = kind.zones[cell];
    if (is_stuck(kind, board, points_[cell], zones, is_barred)) zones |= kDead;
    const bool takes_drop = is_given(kind.given->drop_zone)
                                ? kind.regions.drop.contains(board, points_[cell])
                                : !kind.royal && (zones & kDead) == 0;
    if (!takes_drop || (zones & kBarred) != 0) zones |= kNoDrop;
    if (may_castle_to(*this, kind, cell) || may_take_in_passing(*this, kind, cell)) {
      zones |= kImplying;
    }
    // Wherever it comes from, it might come from its zone.
    const Step arrival{cells_, cell, kind.piece, kind.piece};
    if (promotion(*this, kind, arrival, kPromoting, zones).must) zones |= kForcing;
    kind.zones[cell] = static_cast<std::uint16_t>(zones);
  }
}

tl::unexpected<Error> foreign_board(const Rulebook& book) {
  std::string sizes;
  for (const std::size_t size : book.definition().start.shape()) {
    sizes += (sizes.empty() ? "" : " by ") + std::to_string(size);
  }
  return fail(Code::bad_position, "the rules know only a board of " + sizes);
}

}  // namespace pmn::detail
