// How a BoardGame's moves are written.

#include <pmn/board_game.hpp>

#include <algorithm>

#include "src/notation/message.hpp"
#include "src/position/plan.hpp"
#include "src/rules/geometry.hpp"
#include "src/rules/trial_board.hpp"

namespace pmn {
namespace detail {
namespace {

std::optional<Step> rooks_step(const Position& position, const Step& royal) noexcept {
  const PlayersView board(position, royal.before.side());
  const Point to = board.point(royal.to);
  if (board.files() != 8 || royal.from != board.cell({kRoyalFile, 0}) || to.rank != 0 ||
      (to.file != kRoyalFile + 2 && to.file != kRoyalFile - 2)) {
    return std::nullopt;
  }
  const Point corner{to.file > kRoyalFile ? 7U : 0U, 0};
  if (!board.holds(corner, 'R', royal.before.side())) return std::nullopt;
  const Piece rook = *position.on(board.cell(corner));
  return Step{board.cell(corner), (royal.from + royal.to) / 2, rook, rook};
}

std::optional<Step> capture_in_passing(const Movement& movement, const Position& position,
                                       const Step& actor) noexcept {
  const PlayersView board(position, actor.before.side());
  const Point to = board.point(actor.to);
  if (to.rank + 3 != board.ranks() || to.rank == 0) return std::nullopt;
  const Cell cell = board.cell({to.file, to.rank - 1});
  const std::optional<Piece> victim = position.on(cell);
  if (!victim || victim->side() == actor.before.side() || !movement.kind(*victim).steps_two) {
    return std::nullopt;
  }
  const Point from = board.point(actor.from);
  const int across = static_cast<int>(to.file) - static_cast<int>(from.file);
  const int ahead = static_cast<int>(to.rank) - static_cast<int>(from.rank);
  for (const Ray& ray : movement.kind(actor.before).rays) {
    if (!has(ray, Trait::kEnPassant) || ray.files != across ||
        ray.ranks != (actor.before.side() == Side::first ? ahead : -ahead)) {
      continue;
    }
    // Where the gait also leads to an empty square, only the marker tells the two moves apart.
    if (has(ray, Trait::kNoQuiet) || victim->state() == State::diminished) {
      return Step{cell, kHand, *victim, *victim};
    }
  }
  return std::nullopt;
}

Step step_of(const Position& position, const Action& action) noexcept {
  return {cell_of(position, action.from), cell_of(position, action.to), *action.piece,
          action.becomes.value_or(*action.piece)};
}

/// A quick test that nearly every admitted position passes. It takes terminal pieces for royals.
bool is_plainly_admitted(const Movement& movement, const Position& position) noexcept {
  if (movement.definition().styles.empty()) return true;
  const Occupancy occupancy = Positions::occupancy(position);
  const Cells first = occupancy.terminal() & occupancy.of(Side::first);
  const Cells second = occupancy.terminal() & occupancy.of(Side::second);
  return movement.fits(position) && movement.has_style(position, Side::first) &&
         movement.has_style(position, Side::second) && !first.empty() && !first.several() &&
         !second.several();
}

}  // namespace

std::optional<Step> implied_step(const Movement& movement, const Position& position,
                                 const Step& actor) noexcept {
  if (actor.from == kHand || position.shape().size() != 2 || position.on(actor.to)) {
    return std::nullopt;
  }
  const Kind& kind = movement.kind(actor.before);
  if (kind.royal && movement.definition().castling) return rooks_step(position, actor);
  return kind.takes_en_passant ? capture_in_passing(movement, position, actor) : std::nullopt;
}

Promotion promotion(const Movement& movement, const Position& position,
                    const Step& actor) noexcept {
  const Kind& kind = movement.kind(actor.before);
  if (kind.promotions.empty() || position.shape().size() != 2) return {false, false};
  const PlayersView board(position, actor.before.side());
  const std::size_t ahead = board.ranks_ahead(actor.to);
  const int zone = movement.definition().promotion_zone;
  if (zone <= 0) return {ahead == 0, ahead == 0};
  if (actor.from == kHand || actor.from == actor.to) return {false, false};
  const bool must = ahead < kind.dead_ranks;
  return {must || std::min(ahead, board.ranks_ahead(actor.from)) < static_cast<std::size_t>(zone),
          must};
}

Piece promoted(Piece piece, char to) noexcept {
  if (to == '+') return piece.with(State::enhanced);
  return Access::piece(to, State::normal, piece.terminal(), piece.derived()).with(piece.side());
}

Piece held_as(const BoardGame& game, const Position& position, Piece captured) {
  const bool marks = Games::movement(game).definition().markers != BoardGame::Markers::none;
  const Piece bare = marks ? captured.with(State::normal) : captured;
  const Piece held = game.captive(position, bare);
  return held == bare ? captured : held;
}

}  // namespace detail

BoardGame::BoardGame(const Definition& definition) : BoardGame(definition, typeid(BoardGame)) {}

BoardGame::BoardGame(const Definition& definition, const std::type_info& routine_class)
    : movement_(std::make_shared<detail::Movement>(definition)), routine_class_(&routine_class) {}

Position BoardGame::start() const { return movement_->definition().start; }

std::string_view BoardGame::rules_name() const noexcept { return movement_->definition().name; }

Result<void> BoardGame::admits(const Position& position) const {
  if (const auto& flaw = movement_->flaw()) {
    return detail::fail(Code::bad_position, "this game is defined wrongly: " + flaw->message);
  }
  if (detail::is_plainly_admitted(*movement_, position)) return {};
  if (!movement_->fits(position)) return detail::foreign_board(*movement_);
  for (const Side side : {Side::first, Side::second}) {
    if (movement_->has_style(position, side)) continue;
    std::vector<std::string> styles;
    for (const char style : movement_->definition().styles) styles.emplace_back(1, style);
    return detail::fail(Code::bad_position, "the rules know only the style " +
                                                detail::either(styles) + ", not " +
                                                detail::plain_piece(position.style(side)).name());
  }
  return detail::check_royals(*movement_, position);
}

Routine BoardGame::routine(const Position& position, std::span<const Step> direct) const noexcept {
  const detail::Movement& movement = *movement_;
  const Step& actor = direct.back();
  // The addresses are compared, since a class compiled without RTTI has no type_info to read.
  if (&typeid(*this) != routine_class_ || !movement.fits(position) ||
      !detail::is_plainly_admitted(movement, position) || actor.after != actor.before ||
      movement.kind(actor.before).special_arrivals.has(actor.to)) {
    return Routine::no;
  }
  if (direct.size() == 2 && direct[0].after != detail::held_as(*this, position, direct[0].before)) {
    return Routine::no;
  }
  const Markers markers = movement.definition().markers;
  if (markers == Markers::none) return Routine::yes;
  const bool unmarked = markers == Markers::rights &&
                        direct.front().after.state() == State::normal &&
                        detail::Positions::occupancy(position).marked().empty();
  return unmarked ? Routine::yes : Routine::but_for_upkeep;
}

bool BoardGame::knows_piece(Piece piece) const {
  const detail::Kind& kind = movement_->kind(piece);
  return kind.given != nullptr && (kind.royal || !piece.terminal());
}

Piece BoardGame::captive(const Position& /*position*/, Piece piece) const {
  return movement_->definition().drops ? detail::turned(piece) : piece;
}

void BoardGame::implicit_actions(const Position& position, const Action& actor,
                                 ActionSink& sink) const {
  const detail::Kind& kind = movement_->kind(*actor.piece);
  if (!kind.royal && !kind.takes_en_passant) return;
  const auto step = implied_step(*movement_, position, detail::step_of(position, actor));
  if (!step) return;
  const Piece ends =
      step->to == kHand ? detail::held_as(*this, position, step->before) : step->before;
  sink.add({position.square(step->from), position.square(step->to), std::nullopt,
            ends == step->before ? std::nullopt : std::optional(ends)});
}

bool BoardGame::allows_mutation(const Position& position, const Action& action) const {
  const Piece piece = *action.piece;
  if (!action.to) return action.becomes.value_or(piece) == detail::held_as(*this, position, piece);
  const std::string& choices = movement_->kind(piece).promotions;
  if (choices.empty()) return !action.becomes;
  const auto [may, must] = promotion(*movement_, position, detail::step_of(position, action));
  if (!action.becomes) return !must;
  return may && std::any_of(choices.begin(), choices.end(), [&](char choice) {
           return action.becomes == detail::promoted(piece, choice);
         });
}

}  // namespace pmn
