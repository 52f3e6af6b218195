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

/// Puts cases to an adapter or an engine that has greeted, and remembers what it has asked.
class Examiner {
 public:
  Examiner(Session& session, Outcome& outcome) : session_(session), outcome_(outcome) {}

  /// The case for `subject`, with only the checks that the adapter takes and that no earlier case
  /// has. Nothing if there are none, or if it must be within the adapter's limits and is not. It
  /// may run while other generated cases are examined.
  std::optional<CaseResult> prepare(Subject subject, bool with_traits, bool within_limits);

  /// Asks each check that the adapter takes, fills in the results and counts them in the outcome.
  /// The traits of each pass count `weight` times.
  void examine(std::span<CaseResult> batch, std::uint64_t weight);

  /// Works out the traits of a generated case that was prepared without them.
  void complete_traits(CaseResult& result);

  /// Whether the adapter rejects a subject that is valid. This is not counted in the outcome.
  bool rejects(const Subject& subject);

  /// A `Shrinker`. What it asks the adapter is not counted in the outcome.
  CaseResult shrink(const Finding& finding, const std::set<std::string>& avoided);

  const Passes& passes() const { return passes_; }

 private:
  std::optional<Case> case_to_ask(const Subject& subject, bool with_traits) const;
  void record(CaseResult& result, const Check& check, const std::optional<Answer>& answer,
              std::uint64_t weight);
  std::optional<Failure> failure_on(const Case& test, const Check& check);

  Session& session_;
  Outcome& outcome_;
  Passes passes_;
  /// Requests by their hash: all so far, and how those that failed did.
  std::unordered_set<std::size_t> asked_;
  std::unordered_map<std::size_t, Failure> failures_;
  int hangs_ = 0;
};

}  // namespace pmn::conform
