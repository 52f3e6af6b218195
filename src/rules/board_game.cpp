// How a BoardGame's moves are written.

#include <pmn/board_game.hpp>

#include <algorithm>

#include "src/notation/message.hpp"
#include "src/rules/effects.hpp"
#include "src/rules/generator.hpp"
#include "src/rules/promotion.hpp"
#include "src/rules/spelling.hpp"

namespace pmn {
namespace detail {
namespace {

Step step_of(const Position& position, const Action& action) noexcept {
  return {cell_of(position, action.from), cell_of(position, action.to), *action.piece,
          action.becomes.value_or(*action.piece)};
}

/// A quick test that nearly every admitted position passes. It takes terminal pieces for royals.
bool has_styles_and_royals(const Rulebook& book, const Position& position) noexcept {
  const Occupancy occupancy = Positions::occupancy(position);
  for (const Side side : kSides) {
    bool has_royal = false;
    const auto is_second = [&](Cell /*cell*/) { return std::exchange(has_royal, true); };
    const auto terminal = [&](std::size_t index) {
      return occupancy.terminal(index) & occupancy.of(side, index);
    };
    if (find_cell(occupancy.words(), terminal, is_second) != kNowhere || !has_royal ||
        !book.has_style(position, side)) {
      return false;
    }
  }
  return true;
}

}  // namespace

}  // namespace detail

BoardGame::BoardGame(const Definition& definition) : BoardGame(definition, typeid(BoardGame)) {}

BoardGame::BoardGame(const Definition& definition, const std::type_info& routine_class)
    : book_(std::make_shared<detail::Rulebook>(definition)), routine_class_(&routine_class) {}

BoardGame::BoardGame(const BoardGame& game, const std::type_info& routine_class) noexcept
    : book_(game.book_), routine_class_(&routine_class) {}

Position BoardGame::start() const { return book_->definition().start; }

std::string_view BoardGame::rules_name() const noexcept { return book_->definition().name; }

Result<void> BoardGame::admits(const Position& position) const {
  if (const auto& flaw = book_->flaw()) {
    return detail::fail(Code::bad_position, "this game is defined wrongly: " + flaw->message);
  }
  const std::string& styles = book_->definition().styles;
  if ((book_->facts().needs_own_board || !styles.empty()) && !book_->fits(position)) {
    return detail::foreign_board(*book_);
  }
  if (styles.empty() || detail::has_styles_and_royals(*book_, position)) return {};
  for (const Side side : detail::kSides) {
    if (book_->has_style(position, side)) continue;
    std::vector<std::string> names;
    for (const char style : styles) names.emplace_back(1, style);
    return detail::fail(Code::bad_position, "the rules know only the style " +
                                                detail::either(names) + ", not " +
                                                detail::plain_piece(position.style(side)).name());
  }
  return detail::check_royals(*book_, position);
}

Routine BoardGame::routine(const Position& position, std::span<const Step> direct) const noexcept {
  const detail::Rulebook& book = *book_;
  const Step& actor = direct.back();
  const bool captures = direct.size() == 2;
  // The addresses are compared, since a class compiled without RTTI has no type_info to read.
  if (&typeid(*this) != routine_class_ || !book.fits(position) || actor.after != actor.before ||
      (book.kind(actor.before).zones[actor.to] & detail::kForcing) != 0 ||
      may_imply(book, actor, captures)) {
    return Routine::no;
  }
  if ((captures && direct[0].after != detail::held_as(*this, position, direct[0].before)) ||
      (!book.definition().styles.empty() && !detail::has_styles_and_royals(book, position))) {
    return Routine::no;
  }
  const Markers markers = book.definition().markers;
  if (book.facts().marks_passers || markers == Markers::status) return Routine::but_for_upkeep;
  const bool is_unmarked =
      markers == Markers::none || (direct.front().after.state() == State::normal &&
                                   !detail::Positions::occupancy(position).has_marked());
  return is_unmarked ? Routine::yes : Routine::but_for_upkeep;
}

bool BoardGame::knows_piece(Piece piece) const {
  const detail::Kind& kind = book_->kind(piece);
  return kind.given != nullptr && (kind.royal || !piece.terminal());
}

Piece BoardGame::captive(const Position& position, Piece piece) const {
  return detail::captive_of(*book_, position.turn(), piece);
}

void BoardGame::implicit_actions(const Position& position, const Action& actor,
                                 ActionSink& sink) const {
  const bool fits = book_->fits(position);
  if (!fits &&
      (book_->facts().needs_own_board || position.shape().size() != book_->grid().dimensions())) {
    return;
  }
  detail::Steps steps;
  add_implied(scene_of(*book_, position), detail::step_of(position, actor), steps);
  for (const Step& step : steps.all()) {
    const Piece ends =
        step.to == kHand ? detail::held_as(*this, position, step.before) : step.before;
    sink.add({position.square(step.from), position.square(step.to), step.before,
              ends == step.before ? std::nullopt : std::optional(ends)});
  }
}

bool BoardGame::allows_mutation(const Position& position, const Action& action) const {
  const Piece piece = *action.piece;
  if (!action.to) return action.becomes.value_or(piece) == detail::held_as(*this, position, piece);
  const detail::Kind& kind = book_->kind(piece);
  if (kind.promotions.empty()) return !action.becomes;
  const auto [may, must] = promotion(*book_, position, detail::step_of(position, action));
  if (!action.becomes) return !must;
  return may && std::any_of(kind.promotions.begin(), kind.promotions.end(), [&](char choice) {
           return action.becomes == promoted(kind, piece, choice);
         });
}

std::vector<Move> BoardGame::candidate_moves(const Position& position, Rights rights) const {
  if (!book_->fits(position)) return {};
  detail::TrialBoard board(*book_, position);
  std::vector<Step> steps;
  add_candidate_moves(board, rights, steps);
  std::vector<Move> moves;
  moves.reserve(steps.size());
  for (const Step& step : steps) spell(moves.emplace_back(), *this, position, board, step);
  return moves;
}

}  // namespace pmn
