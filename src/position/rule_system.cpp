#include <pmn/rules.hpp>

#include <algorithm>

#include "src/notation/message.hpp"
#include "src/position/plan.hpp"

namespace pmn {

std::string_view RuleSystem::rules_name() const noexcept { return {}; }

void RuleSystem::implicit_actions(const Position& /*position*/, const Action& /*actor*/,
                                  ActionSink& /*sink*/) const {}

bool RuleSystem::allows_mutation(const Position& /*position*/, const Action& action) const {
  return !action.becomes;
}

void RuleSystem::upkeep(const Position& /*position*/, std::span<const Step> /*steps*/,
                        MarkerSink& /*sink*/) const {}

Result<void> RuleSystem::admits(const Position& /*position*/) const { return {}; }

bool RuleSystem::knows_piece(Piece /*piece*/) const { return true; }

Routine RuleSystem::routine(const Position& /*position*/,
                            std::span<const Step> /*direct*/) const noexcept {
  return Routine::no;
}

Result<Rights> RuleSystem::initial_rights(const Position& /*position*/) const {
  return detail::fail(Code::rules_needed, "these rules do not say which moves are legal");
}

Result<Rights> RuleSystem::judge_move(const Position& /*position*/, Rights rights,
                                      std::span<const Step> /*steps*/) const {
  return rights;
}

std::vector<Move> RuleSystem::candidate_moves(const Position& /*position*/,
                                              Rights /*rights*/) const {
  return {};
}

bool RuleSystem::judge_check(const Position& /*position*/) const { return false; }

std::optional<Ending> RuleSystem::judge_ending(const Game& /*game*/) const { return std::nullopt; }

bool RuleSystem::resets_move_limit(std::span<const Step> steps) const {
  return std::any_of(steps.begin(), steps.end(),
                     [](const Step& step) { return step.from != kHand && step.to == kHand; });
}

bool RuleSystem::repeats_position(const Position& earlier, Rights earlier_rights,
                                  const Position& position, Rights rights) const {
  return earlier_rights == rights && earlier == position;
}

std::optional<std::string> RuleSystem::repetition_key(const Position& /*position*/,
                                                      Rights /*rights*/) const {
  return std::nullopt;
}

}  // namespace pmn
