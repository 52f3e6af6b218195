#include <pmn/game.hpp>

#include <algorithm>

#include "src/position/explain.hpp"
#include "src/position/mend.hpp"

namespace pmn {
namespace {

/// What the history has for a move that changes nothing.
constexpr Step kPass{kHand, kHand, detail::kNoPiece, detail::kNoPiece};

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
    : Game(rules, position) {
  rights_ = rights;
}

Result<void> Game::status() const {
  if (unjudged_) return tl::unexpected(*unjudged_);
  return detail::done();
}

[[gnu::flatten]] Result<void> Game::play(const Move& move) {
  if (unjudged_) return status();
  return detail::with_plan(position_, move, *rules_, [&](const auto& plan) -> Result<void> {
    Result<Rights> rights = rules_->judge_move(position_, rights_, plan.steps());
    if (!rights) [[unlikely]] {
      rights.error().length = move.text().size();
      return tl::unexpected(std::move(rights.error()));
    }
    remember(plan.changes());
    rights_ = *rights;
    plan.commit(position_);
    return detail::done();
  });
}

void Game::remember(std::span<const Step> changes) {
  // With room made first, nothing can throw once the history has begun to change.
  if (history_.capacity() - history_.size() <= changes.size()) [[unlikely]] {
    history_.reserve(2 * history_.size() + changes.size() + 256);
  }
  history_.push_back({changes.empty() ? kPass : changes.front(), true, rights_});
  for (std::size_t i = 1; i < changes.size(); ++i) history_.push_back({changes[i], false, rights_});
}

Result<void> Game::undo() {
  if (history_.empty()) {
    return tl::unexpected(Error{Code::nothing_to_undo, "there is no move to undo"});
  }
  detail::Positions::pass_turn(position_);
  for (bool undone = false; !undone; history_.pop_back()) {
    const auto& [step, opens_move, rights] = history_.back();
    undone = opens_move;
    rights_ = rights;
    if (step.before == kPass.before) continue;
    detail::Positions::take(position_, step.to, step.after);
    detail::Positions::put(position_, step.from, step.before);
  }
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
