#include "conformance/runner/causes/shrinking.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "conformance/runner/causes/flaw_count.hpp"
#include "conformance/runner/generators/generation.hpp"
#include "conformance/runner/generators/oracle.hpp"
#include "conformance/runner/generators/shrink.hpp"

namespace pmn::conform {
namespace {

/// Whether `smaller` is as valid as `larger`, or else breaks its rule and no more others.
bool has_the_same_flaw(const Case& smaller, const Case& larger, std::string_view symptom) {
  // A crash does not wait for a verdict, so what matters to it is found by letting that change.
  if (symptom == kCrashes || symptom == kBreaksProtocol) return true;
  return smaller.broken_rules == larger.broken_rules &&
         (smaller.verdict == Verdict::reject) == (larger.verdict == Verdict::reject) &&
         count_flaws(smaller) <= count_flaws(larger);
}

}  // namespace

CaseResult shrink_failure(Examiner& examiner, const Hello& hello, const Finding& finding,
                          const std::set<std::string>& avoided) {
  const Case& original = finding.result->test;
  const Failure& failure = *finding.failure;
  CaseResult smallest{original, Status::failed, {failure}};
  const auto is_new_suspect = [&](const std::string& trait) {
    return avoided.contains(trait) &&
           !std::binary_search(original.traits.begin(), original.traits.end(), trait);
  };
  smallest.subject = shrink(*finding.result->subject, [&](const Subject& candidate) {
    std::optional<Case> test = case_to_ask(candidate, hello, /*with_traits=*/true);
    if (!test || std::any_of(test->traits.begin(), test->traits.end(), is_new_suspect)) {
      return false;
    }
    const auto check = std::find_if(test->checks.begin(), test->checks.end(),
                                    [&](const Check& each) { return each.op == failure.check.op; });
    if (check == test->checks.end() || !has_the_same_flaw(*test, smallest.test, failure.symptom)) {
      return false;
    }
    const std::optional<Failure> again = examiner.failure_on(*test, *check);
    if (!again || again->symptom != failure.symptom) return false;
    if (failure.traits.size() == 1 && again->traits != failure.traits) return false;
    smallest = {std::move(*test), Status::failed, {*again}};
    return true;
  });
  smallest.entry = entry_for(*smallest.subject);
  return smallest;
}

}  // namespace pmn::conform
