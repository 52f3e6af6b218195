#include "conformance/runner/examiner.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "conformance/runner/generators/oracle.hpp"
#include "conformance/runner/generators/shrink.hpp"
#include "conformance/runner/judge.hpp"

namespace pmn::conform {
namespace {

/// Shrinking asks one question at a time, and each hang costs a whole timeout.
constexpr int kMaxHangsWhileShrinking = 3;

std::size_t hash_of(const Case& test, const Check& check) {
  std::size_t hash = 0;
  for (const std::string* part :
       {&test.notation, &check.op, &test.rules, &test.position, &check.input}) {
    hash = hash * 31 + std::hash<std::string>()(*part);
  }
  return hash;
}

/// Whether `test` could have the symptom that `original` has, and for an acceptance by the same
/// rule.
bool could_fail_alike(const Case& test, const Case& original, std::string_view symptom) {
  if (symptom == kCrashes || symptom == kBreaksProtocol) return true;
  if (symptom != kAccepts) {
    return (test.verdict == Verdict::reject) == (original.verdict == Verdict::reject);
  }
  return !test.broken_rules.empty() && (original.broken_rules.empty() ||
                                        test.broken_rules.front() == original.broken_rules.front());
}

}  // namespace

std::optional<Case> Examiner::case_to_ask(const Subject& subject, bool with_traits) const {
  std::optional<Case> test = case_for(subject, with_traits);
  if (!test) return test;
  std::erase_if(test->checks,
                [&](const Check& check) { return !takes(outcome_.hello, *test, check); });
  if (subject.topic == "exhaustive") {
    // The W-method speaks of verdicts, which one op is enough to give.
    std::erase_if(test->checks, [](const Check& check) { return check.op == "format"; });
    if (!test->checks.empty()) {
      test->checks = {{test->checks.front().op, test->checks.front().input, {}}};
    }
  }
  return test;
}

std::optional<CaseResult> Examiner::prepare(Subject subject, bool with_traits, bool within_limits) {
  std::optional<Case> test = case_to_ask(subject, with_traits);
  if (!test || (within_limits && is_past_limits(*test, outcome_.hello))) return std::nullopt;
  std::erase_if(test->checks,
                [&](const Check& check) { return !asked_.insert(hash_of(*test, check)).second; });
  if (test->checks.empty()) return std::nullopt;
  return CaseResult{.test = std::move(*test), .subject = std::move(subject)};
}

void Examiner::complete_traits(CaseResult& result) {
  if (!result.test.traits.empty()) return;
  Case full = case_to_ask(*result.subject, /*with_traits=*/true).value();
  full.checks = std::move(result.test.checks);
  result.test = std::move(full);
}

bool Examiner::rejects(const Subject& subject) {
  const std::optional<Case> test = case_to_ask(subject, /*with_traits=*/false);
  if (!test || test->checks.empty()) return false;
  const std::optional<Failure> failure = failure_on(*test, test->checks.front());
  return failure && failure->symptom == kRejects;
}

void Examiner::examine(std::span<CaseResult> batch, std::uint64_t weight) {
  std::vector<Question> questions;
  std::vector<CaseResult*> owners;
  for (CaseResult& result : batch) {
    for (const Check& check : result.test.checks) {
      if (!takes(outcome_.hello, result.test, check)) {
        record(result, check, std::nullopt, weight);
        continue;
      }
      if (!result.subject) asked_.insert(hash_of(result.test, check));
      questions.push_back({&result.test, &check});
      owners.push_back(&result);
    }
  }
  const auto answers = session_.ask(questions);
  for (std::size_t i = 0; i < answers.size(); ++i) {
    record(*owners[i], *questions[i].check, answers[i], weight);
  }
}

void Examiner::record(CaseResult& result, const Check& check, const std::optional<Answer>& answer,
                      std::uint64_t weight) {
  const Question question{&result.test, &check};
  const Status status = judge(question, answer, outcome_.hello);
  if (status == Status::passed) {
    passes_.add(result.test, check, (*answer)->ok, weight);
    for (const std::string& doubt : (*answer)->doubts) {
      outcome_.doubts[doubt].push_back(result.test.id);
    }
  }
  if (status == Status::failed) {
    result.failures.push_back(failure_of(question, *answer));
    failures_.emplace(hash_of(result.test, check), result.failures.back());
  }
  if (answer) result.time += *answer ? (*answer)->time : answer->error().time;
  result.status = std::max(result.status, status);
  for (Tally* const tally : tallies_of(outcome_, result.test, check)) ++(*tally)[status];
}

std::optional<Failure> Examiner::failure_on(const Case& test, const Check& check) {
  const Question question{&test, &check};
  const std::size_t hash = hash_of(test, check);
  if (failures_.contains(hash)) return failures_.at(hash);
  if (hangs_ == kMaxHangsWhileShrinking || !asked_.insert(hash).second) return std::nullopt;
  const std::optional<Answer> answer = session_.ask({&question, 1}).front();
  if (answer && !*answer && answer->error().timed_out) ++hangs_;
  if (judge(question, answer, outcome_.hello) != Status::failed) return std::nullopt;
  return failures_.emplace(hash, failure_of(question, *answer)).first->second;
}

CaseResult Examiner::shrink(const Finding& finding, const std::set<std::string>& avoided) {
  const Case& original = finding.result->test;
  const Failure& failure = *finding.failure;
  CaseResult smallest{original, Status::failed, {failure}};
  const auto is_new_suspect = [&](const std::string& trait) {
    return avoided.contains(trait) &&
           !std::binary_search(original.traits.begin(), original.traits.end(), trait);
  };
  smallest.subject = conform::shrink(*finding.result->subject, [&](const Subject& candidate) {
    std::optional<Case> test = case_to_ask(candidate, /*with_traits=*/true);
    if (!test || std::any_of(test->traits.begin(), test->traits.end(), is_new_suspect)) {
      return false;
    }
    if (!could_fail_alike(*test, original, failure.symptom)) return false;
    const auto check = std::find_if(test->checks.begin(), test->checks.end(),
                                    [&](const Check& each) { return each.op == failure.check.op; });
    const auto again = check == test->checks.end() ? std::nullopt : failure_on(*test, *check);
    if (!again || again->symptom != failure.symptom) return false;
    if (failure.traits.size() == 1 && again->traits != failure.traits) return false;
    smallest = {std::move(*test), Status::failed, {*again}};
    return true;
  });
  smallest.entry = entry_for(*smallest.subject);
  return smallest;
}

}  // namespace pmn::conform
