#include <pmn/game.hpp>

#include <algorithm>
#include <tuple>

#include "src/position/explain.hpp"
#include "src/position/mend.hpp"
#include "src/rules/effects.hpp"
#include "src/rules/endings.hpp"
#include "src/rules/generator.hpp"
#include "src/rules/repetitions.hpp"
#include "src/rules/spelling.hpp"

namespace pmn {
namespace {

/// A planned move without a needless suffix, with its piece if it is a drop, and as a Mutation in
/// place if it is one.
Move canonical(const detail::Plan& plan, const Move& move) {
  Move shortened = plan.shortened(move);
  if (shortened.form() == Form::move_quiet && shortened.actor() && detail::has_same_squares(move)) {
    return *Move::from_parts(
        {.form = Form::in_place_mutation, .square = move.source(), .piece = move.actor()});
  }
  if (!detail::is_drop(move.form()) || move.piece()) return shortened;
  Move::Parts parts = shortened.parts();
  parts.piece = plan.steps()[detail::is_capture(move.form()) ? 1 : 0].before;
  // A move at the limit of length has no room for the name.
  return Move::from_parts(parts).value_or(shortened);
}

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

/// The legal moves of a game whose book is all there is to it.
struct BookMoves {
  BookMoves(const detail::Rulebook& book, const Game& game) : board(book, game.position()) {
    steps.reserve(128);
    add_legal_moves(board, game.rights(), steps);
  }

  detail::TrialBoard board;
  std::vector<Step> steps;
};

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

}  // namespace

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

Result<void> Game::play(const Move& move) {
  if (unjudged_) return status();
  return detail::with_plan(position_, move, *rules_, [&](const auto& plan) -> Result<void> {
    Result<Rights> rights = rules_->judge_move(position_, rights_, plan.steps());
    if (!rights) {
      rights.error().length = move.text().size();
      return tl::unexpected(std::move(rights.error()));
    }
    const bool resets = rules_->resets_move_limit(plan.steps());
    if constexpr (requires { plan.shortened(move); }) {
      remember(canonical(plan, move), plan.changes());
    } else {
      remember(move, plan.changes());
    }
    counters_ = {counters_.plies + 1, resets ? 0 : counters_.since_reset + 1};
    rights_ = *rights;
    plan.commit(position_);
    return detail::done();
  });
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
    const BookMoves moves(*book, *this);
    legal.reserve(moves.steps.size());
    for (const Step& step : moves.steps) {
      spell(legal.emplace_back(), *detail::Games::board_game(*rules_), position_, moves.board,
            step);
    }
  } else {
    for (const Move& candidate : rules_->candidate_moves(position_, rights_)) {
      if (const std::optional<Move> move = if_legal(*this, candidate)) legal.push_back(*move);
    }
  }
  std::sort(legal.begin(), legal.end());
  legal.erase(std::unique(legal.begin(), legal.end()), legal.end());
  return legal;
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
    return !BookMoves(*book, game).steps.empty();
  }
  const std::vector<Move> candidates = game.rules().candidate_moves(game.position(), game.rights());
  return std::any_of(candidates.begin(), candidates.end(),
                     [&](const Move& candidate) { return if_legal(game, candidate).has_value(); });
}

bool Game::in_check() const { return !unjudged_ && rules_->judge_check(position_); }

std::optional<Ending> Game::ending() const {
  return unjudged_ ? std::nullopt : rules_->judge_ending(*this);
}

std::size_t Game::repetitions() const { return detail::Access::Histories::recurrence(*this).times; }

}  // namespace pmn
