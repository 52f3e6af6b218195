#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "conformance/runner/outcome.hpp"

namespace pmn::conform {

/// One failed check.
struct Finding {
  CaseResult* result;
  Failure* failure;
};

/// A case's traits, those of its failure, and one for the op: `in-parse`.
std::vector<std::string> traits_of(const Finding& finding);

/// How many checks of one op have each trait.
using TraitCounts = std::unordered_map<std::string, std::uint64_t>;

/// The traits of the checks that passed.
class Passes {
 public:
  /// A refusal past the adapter's limits is no pass, but it is no wrong value either.
  enum Kind { accepted, rejected, past_limits };

  void add(const Case& test, const Check& check, Kind kind, std::uint64_t times);

  /// How many checks with `trait` passed where they could have failed with `symptom`.
  std::uint64_t count(std::size_t operation, std::string_view symptom,
                      const std::string& trait) const;

 private:
  std::array<std::array<TraitCounts, past_limits + 1>, kOperations.size()> counts_;
};

/// Failures with one symptom, and a trait in common that most passes lack.
struct Group {
  /// `SYMPTOM/TRAIT`.
  std::string name;
  /// Smallest first, but for those that break more than one rule.
  std::vector<Finding> members;
  /// What the smallest generated members of each notation shrank to.
  std::vector<CaseResult> shrunk;
};

/// Shrinks a generated failure. It keeps its symptom, and takes on none of `avoided`.
using Shrinker = std::function<CaseResult(const Finding&, const std::set<std::string>& avoided)>;

/// Puts each finding in one group, commonest cause first.
std::vector<Group> group_by_cause(std::vector<Finding> findings, const Passes& passes,
                                  const Shrinker& shrink);

}  // namespace pmn::conform
