#include <pmn/game.hpp>

#include <algorithm>

#include "src/position/explain.hpp"
#include "src/position/mend.hpp"

namespace pmn {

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
    : Game(rules, position) {
  rights_ = rights;
}

Result<void> Game::status() const {
  if (unjudged_) return tl::unexpected(*unjudged_);
  return detail::done();
}

Result<void> Game::play(const Move& move) {
  if (unjudged_) return status();
  detail::Plan plan(position_);
  if (!plan.add(move, *rules_)) return tl::unexpected(detail::explain(plan, move, *rules_));
  Result<Rights> rights = rules_->judge_move(position_, rights_, plan.steps());
  if (!rights) {
    rights.error().length = move.text().size();
    return tl::unexpected(std::move(rights.error()));
  }

  // All that can throw comes before any change.
  const auto make_room = [](auto& history, std::size_t more) {
    if (history.capacity() - history.size() < more) history.reserve(2 * (history.size() + more));
  };
  make_room(plies_, 1);
  make_room(steps_, plan.changes().size());
  plies_.push_back({steps_.size(), rights_});
  for (const Step& step : plan.changes()) steps_.push_back(step);
  rights_ = *rights;
  plan.commit(position_);
  return detail::done();
}

Result<void> Game::undo() {
  if (plies_.empty())
    return tl::unexpected(Error{Code::nothing_to_undo, "there is no move to undo"});
  detail::Positions::pass_turn(position_);
  for (; steps_.size() > plies_.back().first_step; steps_.pop_back()) {
    const Step& step = steps_.back();
    detail::Positions::take(position_, step.to, step.after);
    detail::Positions::put(position_, step.from, step.before);
  }
  rights_ = plies_.back().rights;
  plies_.pop_back();
  return detail::done();
}

std::vector<Move> Game::legal_moves() const {
  if (unjudged_) return {};
  std::vector<Move> legal;
  // False if the move is misspelled.
  const auto consider = [&](const Move& move) {
    detail::Plan plan(position_);
    if (!plan.add(move, *rules_)) return false;
    if (rules_->judge_move(position_, rights_, plan.steps())) legal.push_back(plan.shortened(move));
    return true;
  };
  const std::vector<Move> candidates = rules_->candidate_moves(position_, rights_);
  legal.reserve(candidates.size());
  for (const Move& move : candidates) {
    if (consider(move)) continue;
    consider(detail::mend(position_, move, *rules_, [](const detail::Fault&) { return true; }));
  }
  std::sort(legal.begin(), legal.end());
  legal.erase(std::unique(legal.begin(), legal.end()), legal.end());
  return legal;
}

}  // namespace pmn
