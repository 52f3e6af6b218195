#include <pmn/game.hpp>

#include <algorithm>
#include <tuple>
#include <utility>

#include <pmn/apply.hpp>

#include "src/position/mend.hpp"
#include "src/rules/effects.hpp"
#include "src/rules/endings.hpp"
#include "src/rules/generator.hpp"
#include "src/rules/repetitions.hpp"
#include "src/rules/spelling.hpp"
#include "src/rules/trial.hpp"

namespace pmn {
namespace {

/// A candidate in its canonical spelling, if it is legal.
std::optional<Move> if_legal(const Game& game, const Move& candidate) {
  std::optional<Move> legal;
  // False if the move is misspelled.
  const auto consider = [&](const Move& move) {
    detail::Plan plan(game.position());
    if (!plan.add(move, game.rules())) return false;
    if (game.rules().judge_move(game.position(), game.rights(), plan.steps())) {
      legal = plan.shortened(move);
    }
    return true;
  };
  if (!consider(candidate)) {
    consider(detail::mend(game.position(), candidate, game.rules(),
                          [](const detail::Fault&) { return true; }));
  }
  return legal;
}

// The recursion is as deep as the caller asks.
std::uint64_t count_by_playing(Game& game, unsigned depth) {
  if (depth == 0) return 1;
  const std::vector<Move> moves = game.legal_moves();
  if (depth == 1) return moves.size();
  std::uint64_t count = 0;
  for (const Move& move : moves) {
    if (!game.play(move)) continue;
    count += count_by_playing(game, depth - 1);
    std::ignore = game.undo();
  }
  return count;
}

/// Moves in byte order, each once. Nearly all differ in their first eight bytes, which are sorted
/// as a number, since a Move is slow both to compare and to swap.
std::vector<Move> sorted(const std::vector<Move>& moves) {
  using Key = std::pair<std::uint64_t, const Move*>;
  std::vector<Key> keys;
  keys.reserve(moves.size());
  for (const Move& move : moves) {
    const std::string_view text = move.text().substr(0, 8);
    std::uint64_t number = 0;
    for (const char byte : text) number = number << 8U | static_cast<unsigned char>(byte);
    keys.emplace_back(number << (64 - 8 * text.size()), &move);
  }
  std::sort(keys.begin(), keys.end(), [](const Key& a, const Key& b) {
    return a.first != b.first ? a.first < b.first : *a.second < *b.second;
  });
  std::vector<Move> ordered;
  ordered.reserve(moves.size());
  std::uint64_t last = 0;
  for (const auto& [number, move] : keys) {
    if (std::exchange(last, number) != number || ordered.back() != *move) ordered.push_back(*move);
  }
  return ordered;
}

}  // namespace

Move detail::canonical(const Plan& plan, const Move& move) {
  Move shortened = plan.shortened(move);
  if (shortened.form() == Form::move_quiet && shortened.actor() && has_same_squares(move)) {
    return *Move::from_parts(
        {.form = Form::in_place_mutation, .square = move.source(), .piece = move.actor()});
  }
  if (!is_drop(move.form()) || move.piece()) return shortened;
  Move::Parts parts = shortened.parts();
  parts.piece = plan.steps()[is_capture(move.form()) ? 1 : 0].before;
  // A move at the limit of length has no room for the name.
  return Move::from_parts(parts).value_or(shortened);
}

Game::Game(const RuleSystem& rules) : Game(rules, rules.start()) {}

Game::Game(const RuleSystem& rules, const Position& position)
    : rules_(&rules), position_(position) {
  const Result<Rights> rights =
      rules.admits(position).and_then([&] { return rules.initial_rights(position); });
  if (rights) {
    rights_ = *rights;
  } else {
    unjudged_ = rights.error();
  }
}

Game::Game(const RuleSystem& rules, const Position& position, Rights rights)
    : Game(rules, position, rights, {}) {}

Game::Game(const RuleSystem& rules, const Position& position, Rights rights, Counters counters)
    : Game(rules, position) {
  rights_ = rights;
  counters_ = counters;
}

Result<void> Game::status() const {
  if (unjudged_) return tl::unexpected(*unjudged_);
  return {};
}

void detail::Access::Histories::add(Game& game, const Move& move, const auto& plan, Rights rights) {
  const bool resets = game.rules_->resets_move_limit(plan.steps());
  game.remember(canonical(plan, move), plan.changes());
  game.counters_ = {game.counters_.plies + 1, resets ? 0 : game.counters_.since_reset + 1};
  game.rights_ = rights;
  plan.commit(game.position_);
}

Result<void> Game::play(const Move& move) {
  if (unjudged_) return status();
  return detail::with_legal_plan(*this, move, [&](const auto& plan, Rights rights) {
    detail::Access::Histories::add(*this, move, plan, rights);
    return detail::done();
  });
}

void detail::RoutineMove::judge(const Game& game, const Move& move) {
  is_held_ = false;
  if (plan_.add(game.position(), move, game.rules()) != Routine::yes) return;
  const Result<Rights> after = game.rules().judge_move(game.position(), game.rights(), steps());
  rights_ = after.value_or(0);
  is_held_ = after.has_value();
}

void detail::RoutineMove::play(Game& game, const Move& move) const {
  Access::Histories::add(game, move, plan_, rights_);
}

void Game::remember(const Move& move, std::span<const Step> changes) {
  // With room made first, nothing can throw once the history has begun to change.
  if (changes_.capacity() - changes_.size() < changes.size()) {
    changes_.reserve(2 * changes_.size() + changes.size() + 256);
    history_.reserve(changes_.capacity() / 2);
  }
  history_.emplace_back(move, rights_, counters_.since_reset, changes_.size());
  for (const Step& step : changes) changes_.push_back(step);
}

void Game::take_back(Position& position, std::size_t index) const noexcept {
  detail::Positions::pass_turn(position);
  const bool last = index + 1 == history_.size();
  std::size_t change = last ? changes_.size() : history_[index + 1].first_change;
  while (change > history_[index].first_change) {
    const Step& step = changes_[--change];
    detail::Positions::take(position, step.to, step.after);
    detail::Positions::put(position, step.from, step.before);
  }
}

Result<void> Game::undo() {
  if (history_.empty()) {
    return tl::unexpected(Error{Code::nothing_to_undo, "there is no move to undo"});
  }
  take_back(position_, history_.size() - 1);
  const Played& last = history_.back();
  rights_ = last.rights;
  counters_ = {counters_.plies - 1, last.since_reset};
  changes_.erase(changes_.begin() + static_cast<std::ptrdiff_t>(last.first_change), changes_.end());
  history_.pop_back();
  if (memo_.repetitions) memo_.repetitions->truncate(history_.size() + 1);
  return {};
}

Position Game::start() const {
  Position earlier = position_;
  for (std::size_t index = history_.size(); index-- > 0;) take_back(earlier, index);
  return earlier;
}

std::vector<Move> Game::moves() const {
  std::vector<Move> moves;
  moves.reserve(history_.size());
  for (const Played& played : history_) moves.push_back(played.move);
  return moves;
}

std::vector<Move> Game::legal_moves() const {
  if (unjudged_) return {};
  std::vector<Move> legal;
  if (const detail::Rulebook* const book = detail::Games::whole_book(*rules_)) {
    const BoardGame& rules = *detail::Games::board_game(*rules_);
    detail::TrialBoard board(*book, position_);
    std::vector<Step> steps;
    steps.reserve(64);
    add_legal_moves(board, rights_, steps);
    legal.reserve(steps.size());
    for (const Step& step : steps) spell(legal.emplace_back(), rules, position_, board, step);
  } else {
    for (const Move& candidate : rules_->candidate_moves(position_, rights_)) {
      if (const std::optional<Move> move = if_legal(*this, candidate)) legal.push_back(*move);
    }
  }
  return sorted(legal);
}

std::uint64_t Game::count_sequences(unsigned depth) const {
  const detail::Rulebook* const book = detail::Games::whole_book(*rules_);
  if (book != nullptr && !unjudged_ && !book->facts().heeds_markers) {
    return detail::count_sequences(*book, position_, rights_, depth);
  }
  Game game(*rules_, position_, rights_);
  return count_by_playing(game, depth);
}

bool detail::has_legal_move(const Game& game) {
  if (const Rulebook* const book = Games::whole_book(game.rules())) {
    TrialBoard board(*book, game.position());
    return has_legal_move(board, game.rights());
  }
  const std::vector<Move> candidates = game.rules().candidate_moves(game.position(), game.rights());
  return std::any_of(candidates.begin(), candidates.end(),
                     [&](const Move& candidate) { return if_legal(game, candidate).has_value(); });
}

detail::Danger detail::danger_after(const Game& game, const Move& move, std::span<const Step> steps,
                                    Rights rights) {
  const RuleSystem& rules = game.rules();
  const Rulebook* const book = Games::whole_book(rules);
  if (book == nullptr || book->facts().heeds_markers) {
    Position next = game.position();
    if (!apply(next, move, rules) || !rules.judge_check(next)) return Danger::none;
    return has_legal_move(Game(rules, next, rights)) ? Danger::check : Danger::mate;
  }
  TrialBoard board(*book, game.position());
  board.keep_hands();
  board.make(steps);
  board.pass_turn();
  if (board.checker(board.turn()) == kNowhere) return Danger::none;
  return has_legal_move(board, rights) ? Danger::check : Danger::mate;
}

bool Game::in_check() const { return !unjudged_ && rules_->judge_check(position_); }

std::optional<Ending> Game::ending() const {
  return unjudged_ ? std::nullopt : rules_->judge_ending(*this);
}

std::size_t Game::repetitions() const { return detail::Access::Histories::recurrence(*this).times; }

}  // namespace pmn
