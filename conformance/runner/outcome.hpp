#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/runner/case.hpp"
#include "conformance/runner/generators/subject.hpp"
#include "conformance/runner/known_failures.hpp"
#include "conformance/runner/plan.hpp"
#include "conformance/runner/protocol.hpp"
#include "conformance/runner/session.hpp"
#include "conformance/runner/tally.hpp"

namespace pmn::conform {

struct Failure {
  Check check;
  /// How it failed, such as `rejects` or `wrong-hands`.
  std::string_view symptom;
  /// What came back, in words.
  std::string got;
  /// After a fault, the end of the adapter's standard error.
  std::string errors{};
  /// For `moves`, those that were due and those that were not, between spaces.
  std::string missing{};
  std::string extra{};
  /// What it should have been, where the case alone does not say.
  std::string due{};
  /// If the answer shows what is wrong, the cause is named for one of these and not for the case.
  std::vector<std::string> traits{};
  /// `SYMPTOM/TRAIT`. It is empty if the list of known failures has a cause that fits.
  std::string cause{};
  bool known = false;
  /// Whether the library could also have refused, by the limits of its hello.
  bool past_limits = false;
};

struct CaseResult {
  Case test;
  Status status = Status::skipped;
  std::vector<Failure> failures{};
  /// For a generated case, what it was made from.
  std::optional<Subject> subject{};
  /// For a shrunk one, its entry for a corpus file.
  std::string entry{};
  /// How long we waited for its replies.
  Seconds time{};
};

/// Failures that are not known, and seem to come of one fault.
struct Cause {
  std::string name;
  std::uint64_t cases = 0;
  /// Indices in `kOperations`.
  std::set<std::size_t> operations{};
  /// The clearest of each notation, with that one failure. The clearest of all is first.
  std::vector<CaseResult> examples{};
  /// If that one is to be rejected, our own error's message.
  std::string why{};
};

/// The checks that were skipped for one reason.
struct Skip {
  std::uint64_t checks = 0;
  /// What the hello lacks for them.
  std::set<std::string> names;
};

/// The cases that gave rise to one of an engine's doubts.
struct Doubted {
  std::string first_id;
  std::string first_input;
  std::uint64_t cases = 0;
};

/// All that a run found.
struct Outcome {
  Plan plan;
  Hello hello;
  /// Every corpus case chosen, then the generated failures that were shrunk.
  std::vector<CaseResult> results;
  std::vector<Cause> causes;
  /// Counts of checks: for each of `kOperations`, for each `NOTATION/TOPIC`, and in all.
  std::array<Tally, kOperations.size()> tallies;
  std::map<std::string, Tally> topics;
  Tally total;
  /// Counts of inputs, for each `NOTATION/generated` and `NOTATION/exhaustive`.
  std::map<std::string, Tally> generated_inputs;
  /// How long we waited for the replies to each of those.
  std::map<std::string, Seconds> generated_times;
  /// How long the whole run took.
  Seconds time{};
  /// The notations on offer for which `--exhaustive` has no inputs.
  std::vector<std::string_view> not_exhausted;
  /// The cases that were held back for want of `--stress`. They are in no tally.
  std::uint64_t held_back = 0;
  std::map<std::string_view, Skip> skips;
  /// The generated cases that passed although they are listed, and whether each is relaxed.
  std::map<std::string, bool> listed_passes;
  /// The known failures that passed.
  Ids fixed;
  /// The list of known failures under which this run would succeed.
  Ids to_list;
  std::vector<std::string> warnings;
  std::map<std::string, Doubted> doubts;
  std::optional<Fault> gave_up;
};

inline std::string topic_of(const Case& test) { return test.notation + '/' + test.topic; }

/// The three tallies in which a check is counted.
inline std::array<Tally*, 3> tallies_of(Outcome& outcome, const Case& test, const Check& check) {
  return {&outcome.tallies[index_of({test.notation, check.op})], &outcome.topics[topic_of(test)],
          &outcome.total};
}

inline bool fails_for_warnings(const Outcome& outcome) {
  return outcome.plan.strict && !outcome.warnings.empty();
}

inline bool succeeded(const Outcome& outcome) {
  return outcome.total[Status::failed] == 0 && outcome.fixed.empty() && !outcome.gave_up &&
         !fails_for_warnings(outcome);
}

}  // namespace pmn::conform
