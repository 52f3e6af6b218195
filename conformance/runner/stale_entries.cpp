#include "conformance/runner/stale_entries.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pmn::conform {
namespace {

enum class Standing { holds, fixed, needless, names_no_case };

/// What became of a written case.
struct Written {
  /// Whether it had its chance to fail.
  bool chosen = false;
  /// Whether an earlier suite asked more of this adapter than it now does.
  bool relaxed = false;
  Status status = Status::skipped;
};

using Cases = std::map<std::string, Written>;

Cases written_cases(const Outcome& outcome, std::span<const Case> corpus) {
  const Plan& plan = outcome.plan;
  Cases cases;
  for (const Case& test : corpus) {
    const bool went_to_format =
        test.checks.front().op == kFormatStrict && formats_on_trust(outcome.hello, test.notation);
    cases[test.id] = {chooses(plan, test) && !holds_back(plan, test),
                      went_to_format || is_relaxed(test)};
  }
  for (const CaseResult& result : outcome.results) {
    if (!result.subject) cases[result.test.id].status = result.status;
  }
  return cases;
}

std::vector<Written> named_by(const std::string& entry, const Cases& cases) {
  if (cases.contains(entry)) return {cases.at(entry)};
  std::vector<Written> named;
  if (!is_glob(entry)) return named;
  for (const auto& [id, written] : cases) {
    if (matches(entry, id)) named.push_back(written);
  }
  return named;
}

Standing standing_of(const std::string& entry, const Outcome& outcome, const Cases& cases) {
  if (const auto passed = outcome.listed_passes.find(entry);
      passed != outcome.listed_passes.end()) {
    return passed->second ? Standing::needless : Standing::fixed;
  }
  const std::vector<Written> named = named_by(entry, cases);
  if (named.empty()) return reaches_generated(entry) ? Standing::holds : Standing::names_no_case;
  if (outcome.gave_up || (!outcome.generated_inputs.empty() && reaches_generated(entry))) {
    return Standing::holds;
  }
  Written all{.chosen = true};
  for (const Written& each : named) {
    all = {all.chosen && each.chosen, all.relaxed || each.relaxed,
           std::max(all.status, each.status)};
  }
  if (!all.chosen || all.status > Status::passed) return Standing::holds;
  if (all.relaxed) return Standing::needless;
  return all.status == Status::passed ? Standing::fixed : Standing::holds;
}

}  // namespace

void find_stale_entries(Outcome& outcome, std::span<const Case> corpus) {
  const Ids& entries = outcome.plan.known_failures.entries();
  if (entries.empty()) return;
  const Cases cases = written_cases(outcome, corpus);
  std::string needless;
  for (const std::string& entry : entries) {
    switch (standing_of(entry, outcome, cases)) {
      case Standing::holds:
        outcome.to_list.insert(entry);
        break;
      case Standing::fixed:
        outcome.fixed.insert(entry);
        break;
      case Standing::needless:
        needless.append(" ").append(entry);
        break;
      case Standing::names_no_case:
        outcome.warnings.push_back("there is no case " + entry + ", which is a known failure");
    }
  }
  if (needless.empty()) return;
  outcome.warnings.push_back(
      "the suite no longer asks what these known failures excused, so take them off the list:" +
      needless);
}

}  // namespace pmn::conform
