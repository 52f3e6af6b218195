#include "conformance/runner/causes/groups.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <optional>
#include <utility>

#include "conformance/runner/causes/flaw_count.hpp"
#include "conformance/runner/causes/flaws.hpp"
#include "conformance/runner/causes/traits.hpp"

// Statistical debugging, after Liblit and others: take the trait that best foretells failure, set
// aside the failures that have it, and go on with the rest. So a common fault hides no rare one.
namespace pmn::conform {
namespace {

constexpr std::size_t kShrunkPerNotation = 3;
/// A trait can join two groups if this share of its checks fail.
constexpr double kTellingRate = 0.4;

/// A trait is enough to get an input rejected if this share of its checks are.
constexpr double kSufficientRate = 0.9;

/// The failures of one op that have one symptom.
struct OpFailures {
  std::size_t operation = 0;
  std::string_view symptom;
  /// Of those that are in no group yet.
  std::map<std::string, std::uint64_t> counts;
  /// For each trait, the share of its checks that failed, in a group or not.
  std::map<std::string, double> rates;
};

struct Ungrouped {
  Finding finding;
  OpFailures* family;
  std::vector<std::string> traits;
};

bool has(const std::vector<std::string>& traits, const std::string& trait) {
  return std::find(traits.begin(), traits.end(), trait) != traits.end();
}

void keep_common(std::vector<std::string>& traits, const std::vector<std::string>& others) {
  std::erase_if(traits, [&](const std::string& trait) { return !has(others, trait); });
}

void sort_by_size(std::vector<Finding>& findings) {
  std::stable_sort(findings.begin(), findings.end(), [](const Finding& left, const Finding& right) {
    return left.result->test.size < right.result->test.size;
  });
}

/// Whether `trait` may name the cause of a failure. A wrong acceptance is named for a rule that the
/// input breaks. A wrong rejection is named for its form, unless a trait is enough by itself.
bool may_name_cause(const Ungrouped& failure, const std::string& trait) {
  const Case& test = failure.finding.result->test;
  const std::string_view symptom = failure.family->symptom;
  if (const auto& own = failure.finding.failure->traits; !own.empty()) return has(own, trait);
  if (symptom == kAccepts) return has(test.broken_rules, trait);
  const bool with_form = trait.find('+') != std::string::npos;
  if (symptom != kRejects) return !with_form;
  const double rate = failure.family->rates.at(trait);
  if (trait == "any-text" || trait == "in-" + failure.finding.failure->check.op) return rate == 1;
  return with_form || test.form.empty() || trait == test.form || rate >= kSufficientRate;
}

/// Says which white space is let through, if it is always the same.
void name_white_space(Group& group) {
  for (const char* const trait : {"stray-line-feed", "stray-control"}) {
    if (std::all_of(group.members.begin(), group.members.end(),
                    [&](const Finding& each) { return has(each.result->test.traits, trait); })) {
      group.name = std::string(kAccepts) + '/' + trait;
    }
  }
}

class Grouper {
 public:
  Grouper(const std::vector<Finding>& findings, const Passes& passes, const Shrinker& shrink)
      : passes_(passes), shrink_(shrink) {
    for (const Finding& finding : findings) {
      OpFailures& family = family_of(finding);
      ungrouped_.push_back({finding, &family, traits_of(finding)});
      for (const std::string& trait : ungrouped_.back().traits) ++family.counts[trait];
    }
    for (auto& [key, family] : families_) {
      for (const auto& [trait, count] : family.counts) family.rates[trait] = rate(family, trait);
    }
    for (Ungrouped& each : ungrouped_) keep_possible_names(each);
  }

  std::vector<Group> groups() && {
    while (!ungrouped_.empty()) form_group();
    for (Group& group : groups_) {
      shrink_smallest(group);
      if (group.name == std::string(kAccepts).append("/").append(kWhiteSpace)) {
        name_white_space(group);
      }
    }
    return std::move(groups_);
  }

 private:
  OpFailures& family_of(const Finding& finding) {
    const std::size_t operation =
        index_of({finding.result->test.notation, finding.failure->check.op});
    OpFailures& family = families_[{finding.failure->symptom, operation}];
    family.operation = operation;
    family.symptom = finding.failure->symptom;
    return family;
  }

  static void discount(const Ungrouped& failure, const std::string& trait) {
    if (--failure.family->counts[trait] == 0) failure.family->counts.erase(trait);
  }

  static void keep_possible_names(Ungrouped& failure) {
    std::vector<std::string>& traits = failure.traits;
    const auto unfit = std::stable_partition(traits.begin(), traits.end(), [&](const auto& trait) {
      return may_name_cause(failure, trait);
    });
    if (unfit == traits.begin()) return;
    std::for_each(unfit, traits.end(), [&](const auto& trait) { discount(failure, trait); });
    traits.erase(unfit, traits.end());
  }

  double rate(const OpFailures& family, const std::string& trait) const {
    const auto failed = static_cast<double>(family.counts.at(trait));
    return failed /
           (failed + static_cast<double>(passes_.count(family.operation, family.symptom, trait)));
  }

  /// A trait scores higher the more failures and the fewer passes have it. One that is a single
  /// character, or whose turn it is, scores less, since it is often a coincidence.
  double score(const OpFailures& family, const std::string& trait) const {
    if (!family.counts.contains(trait)) return 0;
    const double share = rate(family, trait);
    double prior = is_one_character(trait) || trait.ends_with("-player") ? 0.7 : 1;
    if (trait.find('+') != std::string::npos) prior = 0.9;
    // A library may refuse several things, and a loose trait would hide one behind another.
    const double exactness = std::pow(share, family.symptom == kRejects ? 3 : 1.5);
    return prior * static_cast<double>(family.counts.at(trait)) * exactness;
  }

  double best_score(const OpFailures& family) const {
    double best = 0;
    for (const auto& [trait, count] : family.counts) best = std::max(best, score(family, trait));
    return best;
  }

  double pooled_score(std::string_view symptom, const std::string& trait) const {
    double sum = 0;
    for (const auto& [key, family] : families_) {
      sum += family.symptom == symptom ? score(family, trait) : 0;
    }
    return sum;
  }

  /// The smallest failure with the most telling trait, if possible one that can be shrunk.
  const Ungrouped& clearest_failure() const {
    std::pair<const OpFailures*, std::string> best;
    double highest = 0;
    for (const auto& [key, family] : families_) {
      for (const auto& [trait, count] : family.counts) {
        if (const double points = score(family, trait); points > highest) {
          highest = points;
          best = {&family, trait};
        }
      }
    }
    const auto fits = [&](const Ungrouped& each) {
      return each.family == best.first && has(each.traits, best.second);
    };
    const auto generated = std::find_if(
        ungrouped_.begin(), ungrouped_.end(),
        [&](const Ungrouped& each) { return each.finding.result->subject && fits(each); });
    return generated != ungrouped_.end()
               ? *generated
               : *std::find_if(ungrouped_.begin(), ungrouped_.end(), fits);
  }

  CaseResult& shrunk(const Finding& finding) {
    if (!shrunk_.contains(finding.failure)) {
      // With one of these, the input might fail for another reason than it did.
      std::set<std::string> suspects;
      for (const auto& [trait, share] : family_of(finding).rates) {
        if (share > 0.5) suspects.insert(trait);
      }
      shrunk_[finding.failure] = shrink_(finding, suspects);
    }
    return shrunk_.at(finding.failure);
  }

  /// A trait that shrinking removes is not the cause.
  std::vector<std::string> essential_traits(const Ungrouped& example) {
    std::vector<std::string> traits = example.traits;
    if (example.finding.result->subject) {
      CaseResult& smallest = shrunk(example.finding);
      keep_common(traits, traits_of({&smallest, &smallest.failures.front()}));
    }
    return traits.empty() ? example.traits : traits;
  }

  std::string most_telling(const Ungrouped& example, std::vector<std::string> traits) const {
    const auto points = [&](const std::string& trait) { return score(*example.family, trait); };
    const auto by = [](auto measure) {
      return [=](const auto& left, const auto& right) { return measure(left) < measure(right); };
    };
    // Among those that are nearly as good here, the one that explains most in other ops.
    const double enough = 0.8 * points(*std::max_element(traits.begin(), traits.end(), by(points)));
    std::erase_if(traits, [&](const std::string& trait) { return points(trait) < enough; });
    return *std::max_element(traits.begin(), traits.end(), by([&](const std::string& trait) {
                               return pooled_score(example.family->symptom, trait);
                             }));
  }

  /// Looks for a trait that is shared by an earlier group and by all the failures with `trait`.
  /// They then seem to come of one fault, so that group is renamed after the wider trait.
  std::optional<std::string> widen(const OpFailures& family, const std::string& trait,
                                   std::vector<std::string> shared) {
    const double enough = family.symptom == kRejects ? kSufficientRate : kTellingRate;
    std::erase_if(shared, [&](const std::string& each) {
      return family.rates.at(each) < enough || each.starts_with("any-") || each.starts_with("in-");
    });
    for (const Ungrouped& each : ungrouped_) {
      if (each.family == &family && has(each.traits, trait)) keep_common(shared, each.traits);
    }
    for (Group& group : groups_) {
      std::vector<std::string> common = shared;
      bool same_op = false;
      for (auto member = group.members.begin(); member != group.members.end() && !common.empty();
           ++member) {
        keep_common(common, family.symptom == kAccepts ? member->result->test.broken_rules
                                                       : traits_of(*member));
        same_op = same_op || &family_of(*member) == &family;
      }
      if (common.empty() || !same_op) continue;
      const std::string wider =
          *std::max_element(common.begin(), common.end(), [&](const auto& left, const auto& right) {
            return family.rates.at(left) < family.rates.at(right);
          });
      group.name = std::string(family.symptom) + '/' + wider;
      return wider;
    }
    return std::nullopt;
  }

  void form_group() {
    const Ungrouped& chosen = clearest_failure();
    const std::vector<std::string> essential = essential_traits(chosen);
    const std::string narrow = most_telling(chosen, essential);
    const std::string trait = widen(*chosen.family, narrow, essential).value_or(narrow);
    const std::string_view symptom = chosen.family->symptom;
    const bool is_exact_rule =
        symptom == kAccepts && trait != "trailing-text" && trait != "stray-start";
    std::set<const OpFailures*> joining{chosen.family};
    for (const auto& [key, family] : families_) {
      if (family.symptom == symptom &&
          (is_exact_rule || 2 * score(family, trait) > best_score(family))) {
        joining.insert(&family);
      }
    }

    const std::string name = std::string(symptom) + '/' + trait;
    auto group = std::find_if(groups_.begin(), groups_.end(),
                              [&](const Group& each) { return each.name == name; });
    if (group == groups_.end()) group = groups_.insert(group, {name, {}, {}});
    std::erase_if(ungrouped_, [&](const Ungrouped& each) {
      if (!joining.contains(each.family) || !has(each.traits, trait)) return false;
      group->members.push_back(each.finding);
      for (const std::string& explained : each.traits) discount(each, explained);
      return true;
    });
  }

  void shrink_smallest(Group& group) {
    sort_by_size(group.members);
    std::stable_partition(group.members.begin(), group.members.end(),
                          [](const Finding& each) { return count_flaws(each.result->test) < 2; });
    std::map<std::string_view, std::set<const CaseResult*>> taken;
    for (const Finding& member : group.members) {
      std::set<const CaseResult*>& results = taken[member.result->test.notation];
      if (member.result->subject && results.size() < kShrunkPerNotation &&
          results.insert(member.result).second) {
        group.shrunk.push_back(shrunk(member));
      }
    }
  }

  const Passes& passes_;
  const Shrinker& shrink_;
  std::map<std::pair<std::string_view, std::size_t>, OpFailures> families_;
  std::vector<Ungrouped> ungrouped_;
  std::map<const Failure*, CaseResult> shrunk_;
  std::vector<Group> groups_;
};

}  // namespace

std::vector<std::string> traits_of(const Finding& finding) {
  std::vector<std::string> traits = finding.result->test.traits;
  for (const std::string& trait : finding.failure->traits) {
    if (!has(traits, trait)) traits.push_back(trait);
  }
  traits.push_back("in-" + finding.failure->check.op);
  return traits;
}

void Passes::add(const Case& test, const Check& check, Kind kind, std::uint64_t times) {
  if (times == 0) return;
  TraitCounts& counts = counts_[index_of({test.notation, check.op})][kind];
  for (const std::string& trait : test.traits) counts[trait] += times;
  counts["in-" + check.op] += times;
}

std::uint64_t Passes::count(std::size_t operation, std::string_view symptom,
                            const std::string& trait) const {
  const auto among = [&](Kind kind) {
    const TraitCounts& counts = counts_[operation][kind];
    return counts.contains(trait) ? counts.at(trait) : 0;
  };
  if (symptom == kAccepts) return among(rejected);
  if (symptom == kRejects) return among(accepted);
  const bool anywhere = symptom == kCrashes || symptom == kBreaksProtocol;
  return among(accepted) + among(past_limits) + (anywhere ? among(rejected) : 0);
}

std::vector<Group> group_by_cause(std::vector<Finding> findings, const Passes& passes,
                                  const Shrinker& shrink) {
  sort_by_size(findings);
  return Grouper(findings, passes, shrink).groups();
}

}  // namespace pmn::conform
