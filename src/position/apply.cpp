#include <pmn/apply.hpp>

#include "src/position/explain.hpp"

namespace pmn {
Result<void> apply(Position& position, const Move& move, Rules rules) {
  return detail::with_plan(position, move, rules, [&](const auto& plan) {
    plan.commit(position);
    return detail::done();
  });
}

std::optional<Error> warning(const Position& position, const Move& move, Rules rules) {
  detail::Plan plan(position);
  if ((!move.actor() && !move.captured()) || !plan.add(move, rules)) return std::nullopt;
  const Move fix = plan.shortened(move);
  if (fix == move) return std::nullopt;
  const std::size_t offset = fix.actor() ? fix.text().size() : detail::Access::layout(move).end;
  return Error{Code::marker_suffix, "the rules keep markers up to date, so this suffix is needless",
               offset, move.text().size() - fix.text().size(), to_string(fix)};
}

Result<void> perform(Position& position, const Actions& actions) {
  detail::Plan plan(position);
  if (!plan.add(actions)) return tl::unexpected(detail::explain(plan, actions));
  plan.commit(position);
  return {};
}

Result<Actions> actions(const Position& position, const Move& move, Rules rules) {
  detail::Plan plan(position);
  if (!plan.add(move, rules)) return tl::unexpected(detail::explain(plan, move, rules));
  Actions effect;
  for (const Step& step : plan.steps()) effect.push_back(plan.action(step));
  return effect;
}

}  // namespace pmn
