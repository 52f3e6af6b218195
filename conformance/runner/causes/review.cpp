#include "conformance/runner/causes/review.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include <nlohmann/json.hpp>

#include "conformance/runner/causes/flaw_count.hpp"
#include "conformance/runner/causes/shrinking.hpp"
#include "conformance/runner/reference.hpp"
#include "conformance/sei/cases.hpp"
#include "conformance/sei/search.hpp"

namespace pmn::conform {
namespace {

using nlohmann::json;

/// A trait that fewer cases share may be chance, and would not excuse those of another seed.
constexpr std::size_t kCasesToTrustATrait = 5;

/// What stands in a list for all generated failures with this cause, whatever the seed.
std::string id_of_cause(const Case& test, const std::string& cause) {
  return test.notation + "/generated/" + cause;
}

/// The ids of the causes that a failure may have.
std::vector<std::string> possible_causes(const Finding& finding) {
  std::vector<std::string> ids = traits_of(finding);
  const std::string symptom = std::string(finding.failure->symptom) + '/';
  for (std::string& id : ids) id = id_of_cause(finding.result->test, id.insert(0, symptom));
  return ids;
}

/// Ranks the failures of a group as examples of its cause: the smallest with one flaw is the
/// clearest. Of valid input, one that no other cause would explain comes first, then an example of
/// the specification.
class Clarity {
 public:
  Clarity(const Group& group, std::span<const Group> all)
      : of_valid_input_(group.members.front().failure->symptom == kRejects) {
    for (const Group& other : all) {
      if (&other != &group && other.members.front().failure->symptom == kRejects) {
        other_causes_.insert(other.name.substr(other.name.find('/') + 1));
      }
    }
  }

  bool operator()(const CaseResult& left, const CaseResult& right) const {
    return rank(left.test) < rank(right.test);
  }

 private:
  std::tuple<bool, bool, bool, std::uint64_t> rank(const Case& test) const {
    const auto is_other = [&](const std::string& trait) { return other_causes_.contains(trait); };
    return {count_flaws(test) > 1,
            of_valid_input_ && std::any_of(test.traits.begin(), test.traits.end(), is_other),
            of_valid_input_ && test.topic != "example", test.size};
  }

  bool of_valid_input_;
  Ids other_causes_;
};

/// Adds a failure to a cause's examples, if it is the clearest of its notation.
void offer_example(Cause& cause, const CaseResult& result, const Failure& failure,
                   const Clarity& is_clearer) {
  const auto rival = std::find_if(
      cause.examples.begin(), cause.examples.end(),
      [&](const CaseResult& example) { return example.test.notation == result.test.notation; });
  if (rival != cause.examples.end() && !is_clearer(result, *rival)) return;
  (rival == cause.examples.end() ? cause.examples.emplace_back() : *rival) = {
      result.test, Status::failed, {failure}};
}

/// What our own error says of an example that was wrongly accepted.
std::string why_rejected(const CaseResult& example) {
  const Failure& failure = example.failures.front();
  if (failure.symptom != kAccepts) return {};
  if (example.test.notation == kSei) {
    const auto search = sei::replay(
        sei::request_for(json::parse(example.test.position), json::parse(failure.check.input)));
    // A position that the engine's hello decides is not known here.
    return search || example.test.position.find('$') != std::string::npos ? ""
                                                                          : search.error().message;
  }
  const auto answer = reference_answer(example.test.notation, failure.check.op,
                                       json::parse(request(0, example.test, failure.check)));
  return answer ? "" : answer.error().message;
}

class Review {
 public:
  explicit Review(Outcome& outcome) : outcome_(outcome), list_(outcome.plan.known_failures) {}

  /// Adds the failures of `result` to `findings`, but for those whose cause is listed.
  void gather(CaseResult& result, std::vector<Finding>& findings) {
    for (Failure& failure : result.failures) {
      for (const std::string& id : list_.entries().empty() ? std::vector<std::string>()
                                                           : possible_causes({&result, &failure})) {
        if (!list_.covers(id)) continue;
        causes_seen_.insert(id);
        explained_.insert(&failure);
      }
      const bool excused = result.subject && explained_.contains(&failure);
      failure.known = excused || list_.covers(result.test.id);
      if (!excused) findings.push_back({&result, &failure});
    }
  }

  /// A listed input stands for the generated failures of its notation that share its cause.
  void excuse_by_example(Group& group) const {
    Ids notations;
    for (const Finding& member : group.members) {
      if (member.result->subject && member.failure->known) {
        notations.insert(member.result->test.notation);
      }
    }
    for (const CaseResult& result : group.shrunk) {
      if (list_.covers(result.test.id)) notations.insert(result.test.notation);
    }
    for (const Finding& member : group.members) {
      if (member.result->subject && notations.contains(member.result->test.notation)) {
        member.failure->known = true;
      }
    }
    std::erase_if(group.shrunk, [&](const CaseResult& result) {
      return notations.contains(result.test.notation);
    });
  }

  /// Lists the causes that would excuse the group's like under another seed.
  void list_causes(const Group& group) {
    std::set<const CaseResult*> cases;
    for (const Finding& member : group.members) cases.insert(member.result);
    for (const auto& [result, failure] : group.members) {
      if (!was_generated(result->test.notation) || explained_.contains(failure)) continue;
      const bool doubtful = result->subject && cases.size() < kCasesToTrustATrait;
      const std::string in_op = std::string(failure->symptom) + "/in-" + failure->check.op;
      outcome_.to_list.insert(id_of_cause(result->test, doubtful ? in_op : group.name));
    }
  }

  void describe(Group& group, const Clarity& is_clearer) {
    Cause cause{group.name};
    std::set<const CaseResult*> cases;
    for (const auto& [result, failure] : group.members) {
      const Case& test = result->test;
      failure->cause = group.name;
      if (failure->known) continue;
      cases.insert(result);
      cause.operations.insert(index_of({test.notation, failure->check.op}));
      offer_example(cause, *result, *failure, is_clearer);
    }
    for (CaseResult& result : group.shrunk) {
      result.failures.front().cause = group.name;
      offer_example(cause, result, result.failures.front(), is_clearer);
    }
    cause.cases = cases.size();
    if (cause.cases == 0) return;
    std::stable_sort(cause.examples.begin(), cause.examples.end(), is_clearer);
    cause.why = why_rejected(cause.examples.front());
    outcome_.causes.push_back(std::move(cause));
  }

  /// Counts the failures that have turned out to be known as known, and no longer as failed.
  void recount(CaseResult& result) {
    const auto excuse = [](Tally& tally) {
      --tally[Status::failed];
      ++tally[Status::known];
    };
    if (result.failures.empty()) return;
    if (!result.subject && !list_.covers(result.test.id)) outcome_.to_list.insert(result.test.id);
    result.status = Status::known;
    for (const Failure& failure : result.failures) {
      if (!failure.known) {
        result.status = Status::failed;
        continue;
      }
      for (Tally* const tally : tallies_of(outcome_, result.test, failure.check)) excuse(*tally);
    }
    if (result.subject && result.status == Status::known) {
      excuse(outcome_.generated_inputs[topic_of(result.test)]);
    }
  }

  void warn_of_unseen_causes() {
    for (const std::string& entry : list_.entries()) {
      const std::string notation = entry.substr(0, entry.find('/'));
      const bool is_cause = entry.starts_with(notation + "/generated/") &&
                            std::count(entry.begin(), entry.end(), '/') == 3 && !is_glob(entry);
      if (is_cause && was_generated(notation) && outcome_.plan.filters.empty() &&
          !causes_seen_.contains(entry)) {
        outcome_.warnings.push_back("no failure had the known cause " + entry +
                                    ": it is mended, rare, or no longer a fault");
      }
    }
  }

 private:
  bool was_generated(const std::string& notation) const {
    return outcome_.generated_inputs.contains(notation + "/generated") ||
           outcome_.generated_inputs.contains(notation + "/exhaustive");
  }

  Outcome& outcome_;
  const KnownFailures& list_;
  /// The listed causes that some failure has, and those failures.
  Ids causes_seen_;
  std::set<const Failure*> explained_;
};

}  // namespace

void review_failures(Outcome& outcome, std::span<CaseResult> generated, Examiner& examiner) {
  Review review(outcome);
  const std::array<std::span<CaseResult>, 2> all{outcome.results, generated};
  std::vector<Finding> findings;
  for (const std::span<CaseResult> results : all) {
    for (CaseResult& result : results) review.gather(result, findings);
  }
  std::vector<Group> groups = group_by_cause(
      std::move(findings), examiner.passes(), [&](const Finding& finding, const Ids& avoided) {
        return shrink_failure(examiner, outcome.hello, finding, avoided);
      });
  for (Group& group : groups) {
    review.excuse_by_example(group);
    review.list_causes(group);
    review.describe(group, Clarity(group, groups));
  }
  for (const std::span<CaseResult> results : all) {
    for (CaseResult& result : results) review.recount(result);
  }
  review.warn_of_unseen_causes();

  std::map<std::string, CaseResult> distinct;
  for (Group& group : groups) {
    for (CaseResult& result : group.shrunk) distinct.try_emplace(result.test.id, result);
  }
  for (const CaseResult& written : outcome.results) distinct.erase(written.test.id);
  for (auto& [id, result] : distinct) outcome.results.push_back(std::move(result));
}

}  // namespace pmn::conform
