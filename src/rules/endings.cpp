// How a BoardGame ends.

#include "src/rules/endings.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "src/rules/en_passant.hpp"
#include "src/rules/legality.hpp"
#include "src/rules/repetitions.hpp"

namespace pmn {
namespace detail {
namespace {

using Endings = BoardGame::Endings;

constexpr std::array kUsualOrder{Ending::Kind::nomove,     Ending::Kind::checkmate,
                                 Ending::Kind::stalemate,  Ending::Kind::insufficient,
                                 Ending::Kind::repetition, Ending::Kind::movelimit,
                                 Ending::Kind::movecap};

/// Whether a limit is in force, and reached.
bool is_reached(std::uint64_t count, int limit) noexcept {
  return limit > 0 && count >= static_cast<std::uint64_t>(limit);
}

/// Tests one game's present position for each ending.
class Arbiter {
 public:
  Arbiter(const BoardGame& rules, const Game& game)
      : rules_(rules),
        book_(Games::book(rules)),
        endings_(book_.definition().endings),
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
    const Side active = game_.position().turn();
    if (kind == Ending::Kind::stalemate) return winner_of(endings_.stalemate, active);
    return kind == Ending::Kind::checkmate ? std::optional(opponent(active)) : std::nullopt;
  }

  /// Whether there would be a move if no royal's safety counted.
  bool has_unsafe_move() const {
    const Position& position = game_.position();
    // With the royals gone, a drop can be refused neither for check nor for mate.
    Position without_royals = position;
    for (const Side side : kSides) {
      const Cell cell = TrialBoard(book_, position).royal(side);
      if (cell != kNowhere) Positions::take(without_royals, cell, *position.on(cell));
    }
    // Where markers show status, a capture en passant is on offer only if its victim is marked.
    const bool is_on_offer = rights::kPassed.of(rights_shown(book_, position)) != 0;
    const Rights shown = game_.rights() & (is_on_offer ? ~Rights{0} : ~rights::kPassed.mask());
    const std::vector<Move> candidates = rules_.candidate_moves(position, shown);
    return std::any_of(candidates.begin(), candidates.end(), [&](const Move& move) {
      if (move.form() != Form::drop_quiet) return true;
      const std::array drop{
          Step{kHand, cell_of(position, move.destination()), *move.piece(), *move.piece()}};
      return rules_.judge_move(without_royals, shown, drop).has_value();
    });
  }

  /// The one player who has been in check at every turn since this position first stood.
  std::optional<Side> victim_of_perpetual_check() const {
    const auto always_in_check = Access::Histories::recurrence(game_).always_in_check;
    if (always_in_check[0] == always_in_check[1]) return std::nullopt;
    return always_in_check[0] ? Side::first : Side::second;
  }

  const BoardGame& rules_;
  const Rulebook& book_;
  const Endings& endings_;
  const Game& game_;
  const bool can_move_;
};

/// Whether some pieces are none, one `N`, or only `B`s on squares of one colour.
bool are_no_mating_chessmen(const Rulebook& book, const Position& position, Cell first,
                            const auto& find) noexcept {
  const auto colour = [&](Cell cell) {
    return std::accumulate(book.point(cell).begin(), book.point(cell).end(), 0) % 2;
  };
  const auto helps = [&](Cell cell) {
    const char name = position.on(cell)->name();
    if (position.on(first)->name() == 'N') return cell != first;
    return name != 'B' || colour(cell) != colour(first);
  };
  return find(helps) == kNowhere;
}

void append_number(std::string& key, std::uint64_t number) {
  key.append(std::to_string(number)) += ' ';
}

}  // namespace

std::string repetition_key(const Rulebook& book, const Position& position, Rights rights) {
  const Rights settled = rights & ~rights::kPassed.mask();
  if (book.definition().markers == Markers::status || !book.fits(position)) {
    return to_string(position) + ' ' + std::to_string(settled & ~rights::kCastling.mask());
  }
  TrialBoard board(book, position);
  std::string key(book.cells(), '\0');
  for (Cell cell = 0; cell < book.cells(); ++cell) {
    key[cell] = static_cast<char>(board.kind(cell).number);
  }
  append_number(key, 2 * settled + seat(position.turn()));
  // A right to capture en passant counts only if some move could use it.
  for (const Passing& passing : rightful_passings(board, rights)) {
    if (can_be_taken(board, passing)) append_number(key, passing.passed);
  }
  for (const Side side : kSides) key.append("/").append(hand_text(position.hand(side)));
  return key;
}

}  // namespace detail

bool BoardGame::judge_check(const Position& position) const {
  return book_->fits(position) &&
         detail::TrialBoard(*book_, position).checker(position.turn()) != detail::kNowhere;
}

std::optional<Ending> BoardGame::judge_ending(const Game& game) const {
  if (!book_->fits(game.position())) return std::nullopt;
  if (book_->facts().has_sudden_ending) {
    detail::TrialBoard board(*book_, game.position());
    if (const std::optional<Ending> ending = sudden_ending(board, game.rights())) return ending;
  }
  return detail::Arbiter(*this, game).ending();
}

bool BoardGame::resets_move_limit(std::span<const Step> steps) const {
  const Step& actor = detail::actor_of(steps);
  if (actor.to == kHand) return actor.from != kHand;
  bool resets = actor.from == kHand &&
                book_->definition().endings.limit_reset_by.find('@') != std::string::npos;
  for (const Step& step : steps) {
    if (step.from == kHand) continue;
    // A king that castles may be written to take its own rook.
    resets |= step.to == kHand ? step.before.side() != actor.before.side()
                               : book_->kind(step.before).resets_move_limit;
  }
  return resets;
}

bool BoardGame::repeats_position(const Position& earlier, Rights earlier_rights,
                                 const Position& position, Rights rights) const {
  using detail::Positions;
  const detail::Occupancy before = Positions::occupancy(earlier);
  const detail::Occupancy now = Positions::occupancy(position);
  // The first tests are for speed alone.
  return earlier.turn() == position.turn() && before.occupied(0) == now.occupied(0) &&
         detail::repetition_key(*book_, earlier, earlier_rights) ==
             detail::repetition_key(*book_, position, rights);
}

std::optional<std::string> BoardGame::repetition_key(const Position& position,
                                                     Rights rights) const {
  // A derived class may have another answer to `repeats_position`.
  if (detail::Games::whole_book(*this) == nullptr) return std::nullopt;
  return detail::repetition_key(*book_, position, rights);
}

bool BoardGame::lacks_mating_material(const Position& position) const {
  return has_only(book_->definition().endings.insufficient, position) &&
         !(book_->facts().has_drops && has_piece_to_drop(position));
}

bool BoardGame::has_only(Endings::Material material, const Position& position) const noexcept {
  if (material == Endings::Material::never || !book_->fits(position)) return false;
  const detail::Occupancy occupancy = detail::Positions::occupancy(position);
  const auto find_commoner = [&](const auto& accept) {
    return detail::find_cell(
        occupancy.words(), [&](std::size_t index) { return occupancy.occupied(index); },
        [&](Cell cell) { return !book_->kind(*position.on(cell)).royal && accept(cell); });
  };
  const Cell first = find_commoner([](Cell /*cell*/) { return true; });
  return first == detail::kNowhere ||
         (material == Endings::Material::chess &&
          detail::are_no_mating_chessmen(*book_, position, first, find_commoner));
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
