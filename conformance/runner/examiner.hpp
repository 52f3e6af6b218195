#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <unordered_set>

#include "conformance/runner/causes/groups.hpp"
#include "conformance/runner/outcome.hpp"
#include "conformance/runner/session.hpp"

namespace pmn::conform {

/// Enough cases in flight to hide the cost of waking the adapter, and few to ask again on a fault.
constexpr std::size_t kBatchSize = 128;

/// Puts cases to an adapter or an engine that has greeted, and remembers what it has asked.
class Examiner {
 public:
  Examiner(Session& session, Outcome& outcome, const Progress& progress)
      : session_(session), outcome_(outcome), progress_(progress) {}

  /// Asks each check that the adapter takes, fills in the results and counts them in the outcome.
  /// The traits of each pass count `weight` times.
  void examine(std::span<CaseResult> batch, std::uint64_t weight = 1);

  /// Whether no earlier case has this check, which is then taken to be asked. It may be called
  /// while generated cases are examined.
  bool claim(const Case& test, const Check& check);

  /// How one check fails, if it does. This is not counted in the outcome.
  std::optional<Failure> failure_on(const Case& test, const Check& check);

  bool has_given_up() const { return session_.gave_up().has_value(); }
  const Passes& passes() const { return passes_; }

 private:
  void record(CaseResult& result, const Check& check, const std::optional<Answer>& answer,
              std::uint64_t weight);

  Session& session_;
  Outcome& outcome_;
  const Progress& progress_;
  Passes passes_;
  /// Requests by their hash: all so far, and how those that failed did.
  std::unordered_set<std::size_t> asked_;
  std::unordered_map<std::size_t, Failure> failures_;
  int hangs_ = 0;
};

}  // namespace pmn::conform
