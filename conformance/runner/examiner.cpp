#include "conformance/runner/examiner.hpp"

#include <algorithm>
#include <functional>
#include <utility>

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

void count_skip(Outcome& outcome, const Case& test, const Check& check) {
  auto [reason, names] = lack_for(outcome.hello, test, check)
                             .value_or(Lack{"they came after a breach of the protocol"});
  Skip& skip = outcome.skips[reason];
  ++skip.checks;
  skip.names.merge(names);
}

}  // namespace

bool Examiner::claim(const Case& test, const Check& check) {
  return asked_.insert(hash_of(test, check)).second;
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
      if (!result.subject) claim(result.test, check);
      questions.push_back({&result.test, &check});
      owners.push_back(&result);
    }
  }
  const auto answers = session_.ask(questions);
  for (std::size_t i = 0; i < answers.size(); ++i) {
    record(*owners[i], *questions[i].check, answers[i], weight);
  }
  progress_(outcome_.total);
}

void Examiner::record(CaseResult& result, const Check& check, const std::optional<Answer>& answer,
                      std::uint64_t weight) {
  const Question question{&result.test, &check};
  const Status status = judge(question, answer, outcome_.hello);
  if (status == Status::past_limits) passes_.add(result.test, check, Passes::past_limits, weight);
  if (status == Status::passed) {
    passes_.add(result.test, check, (*answer)->ok ? Passes::accepted : Passes::rejected, weight);
    for (const auto& [what, input] : (*answer)->doubts) {
      ++outcome_.doubts.try_emplace(what, Doubted{result.test.id, input}).first->second.cases;
    }
  }
  if (status == Status::skipped) count_skip(outcome_, result.test, check);
  if (status == Status::failed) {
    result.failures.push_back(failure_of(question, *answer, outcome_.hello));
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
  return failures_.emplace(hash, failure_of(question, *answer, outcome_.hello)).first->second;
}

}  // namespace pmn::conform
