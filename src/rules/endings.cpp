// How a BoardGame ends.

#include "src/rules/endings.hpp"

#include <algorithm>
#include <array>

#include "src/rules/rights.hpp"

namespace pmn {
namespace detail {
namespace {

using Endings = BoardGame::Endings;

constexpr std::array kUsualOrder{Ending::Kind::nomove,     Ending::Kind::checkmate,
                                 Ending::Kind::stalemate,  Ending::Kind::insufficient,
                                 Ending::Kind::repetition, Ending::Kind::movelimit,
                                 Ending::Kind::movecap};

/// The cells of all pieces but the royals.
Cells commoners(const Movement& movement, const Position& position) noexcept {
  Cells cells;
  Positions::occupancy(position).occupied().each([&](Cell cell) {
    if (!movement.kind(*position.on(cell)).royal) cells.add(cell);
  });
  return cells;
}

/// The rights, less any to capture en passant that no legal move could use.
Rights usable_rights(const Movement& movement, const Position& position, Rights given) noexcept {
  Rights usable = given & rights::kCastling;
  const Side waiting = opponent(position.turn());
  for (Cell file = 0; file < movement.files() && movement.ranks() > 3; ++file) {
    if ((given & rights::en_passant(file)) != 0 &&
        TrialBoard(movement, position)
            .can_be_taken_en_passant(movement.cell(file, 3, waiting),
                                     movement.cell(file, 2, waiting))) {
      usable |= rights::en_passant(file);
    }
  }
  return usable;
}

/// Whether a limit is in force, and reached.
bool is_reached(std::uint64_t count, int limit) noexcept {
  return limit > 0 && count >= static_cast<std::uint64_t>(limit);
}

/// Tests one game's present position for each ending.
class Arbiter {
 public:
  Arbiter(const BoardGame& rules, const Game& game)
      : rules_(rules),
        movement_(Games::movement(rules)),
        endings_(movement_.definition().endings),
        game_(game),
        can_move_(has_legal_move(game)) {}

  std::optional<Ending> ending() const {
    for (const Ending::Kind kind : endings_.order) {
      if (holds(kind)) return Ending{kind, winner(kind)};
    }
    for (const Ending::Kind kind : kUsualOrder) {
      const bool tried = std::count(endings_.order.begin(), endings_.order.end(), kind) != 0;
      if (!tried && holds(kind)) return Ending{kind, winner(kind)};
    }
    return std::nullopt;
  }

 private:
  bool holds(Ending::Kind kind) const {
    switch (kind) {
      case Ending::Kind::nomove:
        return endings_.nomove && !can_move_ && !has_unsafe_move();
      case Ending::Kind::checkmate:
        return !can_move_ && game_.in_check();
      case Ending::Kind::stalemate:
        return !can_move_ && !game_.in_check();
      case Ending::Kind::insufficient:
        return rules_.lacks_mating_material(game_.position());
      case Ending::Kind::repetition:
        return endings_.repetition > 0 && is_reached(game_.repetitions(), endings_.repetition);
      case Ending::Kind::movelimit:
        return is_reached(game_.counters().since_reset, endings_.move_limit);
      case Ending::Kind::movecap:
        return is_reached(game_.counters().plies, endings_.move_cap);
      default:
        return false;
    }
  }

  std::optional<Side> winner(Ending::Kind kind) const {
    if (kind == Ending::Kind::repetition && endings_.perpetual_check == Endings::Outcome::loss) {
      return victim_of_perpetual_check();
    }
    const bool loses =
        kind == Ending::Kind::checkmate ||
        (kind == Ending::Kind::stalemate && endings_.stalemate == Endings::Outcome::loss);
    return loses ? std::optional(opponent(game_.position().turn())) : std::nullopt;
  }

  /// Whether there would be a move if no royal's safety counted.
  bool has_unsafe_move() const {
    const Position& position = game_.position();
    // With the royals gone, a drop can be refused neither for check nor for mate.
    Position without_royals = position;
    (Positions::occupancy(position).occupied() - commoners(movement_, position))
        .each([&](Cell cell) { Positions::take(without_royals, cell, *position.on(cell)); });
    // Where markers show status, a capture en passant is on offer only if its victim is marked.
    const Rights shown = game_.rights() & rights::of(movement_, position);
    const std::vector<Move> candidates = rules_.candidate_moves(position, shown);
    return std::any_of(candidates.begin(), candidates.end(), [&](const Move& move) {
      if (!move.piece()) return true;
      const std::array drop{
          Step{kHand, cell_of(position, move.destination()), *move.piece(), *move.piece()}};
      return rules_.judge_move(without_royals, shown, drop).has_value();
    });
  }

  /// The one player who has been in check at every turn since this position first stood.
  std::optional<Side> victim_of_perpetual_check() const {
    std::array always_in_check{true, true};
    Game earlier = game_;
    for (std::size_t times = game_.repetitions(); times > 1;) {
      always_in_check[static_cast<std::size_t>(earlier.position().turn())] &= earlier.in_check();
      if (!earlier.undo()) break;
      if (rules_.repeats_position(earlier.position(), earlier.rights(), game_.position(),
                                  game_.rights())) {
        --times;
      }
    }
    if (always_in_check[0] == always_in_check[1]) return std::nullopt;
    return always_in_check[0] ? Side::first : Side::second;
  }

  const BoardGame& rules_;
  const Movement& movement_;
  const Endings& endings_;
  const Game& game_;
  const bool can_move_;
};

/// Whether beside the royals the board has nothing, one `N`, or only `B`s on squares of one colour.
bool has_no_mating_chessmen(const Movement& movement, const Position& position) noexcept {
  const Cells cells = commoners(movement, position);
  if (cells.empty()) return true;
  if (!cells.several() && position.on(cells.lowest())->name() == 'N') return true;
  const auto colour = [&](Cell cell) {
    return (movement.file(cell) + movement.rank(cell, Side::first)) % 2;
  };
  return cells.find([&](Cell cell) {
    return position.on(cell)->name() != 'B' || colour(cell) != colour(cells.lowest());
  }) == kNowhere;
}

}  // namespace
}  // namespace detail

bool BoardGame::judge_check(const Position& position) const {
  if (!movement_->fits(position)) return false;
  const detail::TrialBoard board(*movement_, position);
  return board.attacker(board.royal(position.turn()), position.turn()) != detail::kNowhere;
}

std::optional<Ending> BoardGame::judge_ending(const Game& game) const {
  if (!movement_->fits(game.position())) return std::nullopt;
  return detail::Arbiter(*this, game).ending();
}

bool BoardGame::resets_move_limit(std::span<const Step> steps) const {
  bool resets = false;
  for (const Step& step : steps) {
    if (step.from == kHand) continue;
    resets |= step.to == kHand;
    resets |= movement_->kind(step.before).resets_move_limit;
  }
  return resets;
}

bool BoardGame::repeats_position(const Position& earlier, Rights earlier_rights,
                                 const Position& position, Rights rights) const {
  using detail::Positions;
  const detail::Movement& movement = *movement_;
  if (movement.definition().markers == Markers::status || !movement.fits(position) ||
      !movement.fits(earlier)) {
    return earlier == position;
  }
  const detail::Cells occupied = Positions::occupancy(position).occupied();
  const auto differs = [&](Cell cell) {
    return &movement.kind(*earlier.on(cell)) != &movement.kind(*position.on(cell));
  };
  return earlier.turn() == position.turn() &&
         Positions::occupancy(earlier).occupied().words == occupied.words &&
         occupied.find(differs) == detail::kNowhere &&
         earlier.hand(Side::first) == position.hand(Side::first) &&
         earlier.hand(Side::second) == position.hand(Side::second) &&
         detail::usable_rights(movement, earlier, earlier_rights) ==
             detail::usable_rights(movement, position, rights);
}

bool BoardGame::lacks_mating_material(const Position& position) const {
  const Definition& definition = movement_->definition();
  return has_only(definition.endings.insufficient, position) &&
         !(definition.drops && has_piece_to_drop(position));
}

bool BoardGame::has_only(Endings::Material material, const Position& position) const noexcept {
  if (material == Endings::Material::never || !movement_->fits(position)) return false;
  return material == Endings::Material::chess ? detail::has_no_mating_chessmen(*movement_, position)
                                              : detail::commoners(*movement_, position).empty();
}

bool BoardGame::has_piece_to_drop(const Position& position) {
  for (const Side side : {Side::first, Side::second}) {
    for (const Holding& held : position.hand(side)) {
      if (held.piece.side() == side) return true;
    }
  }
  return false;
}

}  // namespace pmn
