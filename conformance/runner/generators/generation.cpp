#include "conformance/runner/generators/generation.hpp"

#include <algorithm>
#include <cstddef>
#include <future>
#include <limits>
#include <string_view>
#include <utility>

#include "conformance/automata/w_method.hpp"
#include "conformance/runner/generators/oracle.hpp"
#include "conformance/runner/judge.hpp"
#include "conformance/runner/reference.hpp"
#include "conformance/sei/search.hpp"

namespace pmn::conform {
namespace {

/// A stream is taken to have no more subjects of a sort once it gives this many others in a row.
constexpr int kMaxMisses = 1000;

constexpr auto kNoEnd = std::numeric_limits<std::uint64_t>::max();

/// An input past the adapter's limits shows little, so this many within them come between two.
constexpr std::uint64_t kWithinForOnePastLimits = 9;

/// What is left to draw from a stream.
struct Budget {
  std::uint64_t wanted;
  std::uint64_t available;
  bool random;
  /// Cleared once the stream has nothing new within the adapter's limits.
  bool prefers_within = random;
  std::uint64_t within_in_a_row = 0;
};

/// How many batches this one stands for in the counts of traits. Traits are slow to work out, so
/// after the first batches only one in eight has those of its passes counted.
std::uint64_t weight_of_batch(std::uint64_t number) {
  constexpr std::uint64_t kStride = 8;
  if (number < kStride) return 1;
  return number % kStride == 0 ? kStride : 0;
}

/// The same subjects in the same order, each batch of them drawn while the one before is used.
class ReadAhead {
 public:
  explicit ReadAhead(Stream stream) : stream_(std::move(stream)), coming_(draw()) {}

  Subject operator()() {
    if (used_ == ready_.size()) {
      ready_ = coming_.get();
      used_ = 0;
      coming_ = draw();
    }
    return std::move(ready_[used_++]);
  }

 private:
  std::future<std::vector<Subject>> draw() {
    return std::async([this] {
      std::vector<Subject> batch(kBatchSize);
      std::generate(batch.begin(), batch.end(), std::ref(stream_));
      return batch;
    });
  }

  Stream stream_;
  std::future<std::vector<Subject>> coming_;
  std::vector<Subject> ready_;
  std::size_t used_ = 0;
};

class Generation {
 public:
  Generation(Examiner& examiner, Outcome& outcome)
      : examiner_(examiner), outcome_(outcome), plan_(outcome.plan), hello_(outcome.hello) {
    for (const std::string_view pairing : sei::kPairings) {
      if (hello_.facts.contains(pairing)) rules_.push_back(pairing);
    }
    for (const std::string& name : hello_.rules) {
      if (std::count(kRuleSystems.begin(), kRuleSystems.end(), name) > 0) rules_.push_back(name);
    }
  }

  std::vector<CaseResult> failures() && {
    for (const std::string_view notation : kNotations) {
      generate({notation, "text"}, texts);
      for (const Operation& each : kOperations) {
        if (each.notation == notation) generate({notation, each.op}, kOps[each.row].generate);
      }
      if (plan_.exhaustive) exhaust({.notation = notation, .kind = "text", .topic = "exhaustive"});
    }
    generate({kSei, "search"}, searches);
    return std::move(failed_);
  }

 private:
  /// Whether the adapter offers an op for such subjects, and some filter could choose one.
  bool is_wanted(const Subject& like) const {
    if (like.kind == "text" ? !offers_any(hello_, like.notation, Setting::none)
                            : !offers(hello_, like.notation, like.kind)) {
      return false;
    }
    const std::string prefix = id_prefix(like);
    return plan_.filters.empty() ||
           std::any_of(plan_.filters.begin(), plan_.filters.end(), [&](const std::string& glob) {
             const std::string literal = glob.substr(0, glob.find_first_of("*?[\\"));
             return literal.starts_with(prefix) || prefix.starts_with(literal);
           });
  }

  void generate(const Subject& like, Generator* generator) {
    if (plan_.generate == 0 || generator == nullptr || !is_wanted(like)) return;
    const Stream stream = generator({like.notation, like.kind, plan_.seed, rules_});
    if (!stream) return;
    // A listed input is asked under any seed, to learn its cause.
    std::vector<std::string> listed;
    for (const std::string& id : plan_.known_failures.entries()) {
      if (auto input = input_in(id, like)) listed.push_back(std::move(*input));
    }
    ask_generated(like, listed);
    ReadAhead subjects(stream);
    ask_generated(std::ref(subjects), plan_.generate, kNoEnd);
  }

  void exhaust(const Subject& like) {
    if (!is_wanted(like)) return;
    if (std::count(kRegularNotations.begin(), kRegularNotations.end(), like.notation) == 0) {
      return outcome_.not_exhausted.push_back(like.notation);
    }
    ask_generated(like, w_method(grammar_of(like.notation)));
  }

  void ask_generated(Subject subject, const std::vector<std::string>& inputs) {
    auto input = inputs.begin();
    const auto next = [&] {
      subject.input = *input++;
      return subject;
    };
    ask_generated(next, kNoEnd, inputs.size());
  }

  /// The case for a subject, with only the checks that no earlier case has. Nothing if there are
  /// none, or if it must be within the adapter's limits and is not.
  std::optional<CaseResult> prepare(Subject subject, bool with_traits, bool within_limits) {
    std::optional<Case> test = case_to_ask(subject, hello_, with_traits);
    if (!test || (within_limits && is_past_limits(*test, hello_))) return std::nullopt;
    std::erase_if(test->checks, [&](const Check& check) { return !examiner_.claim(*test, check); });
    if (test->checks.empty()) return std::nullopt;
    return CaseResult{.test = std::move(*test), .subject = std::move(subject)};
  }

  std::vector<CaseResult> make_batch(const Stream& stream, Budget& budget, bool with_traits) {
    std::vector<CaseResult> batch;
    for (int misses = 0; batch.size() < kBatchSize && budget.wanted > 0 && budget.available > 0;
         --budget.available) {
      const bool within = budget.prefers_within && budget.within_in_a_row < kWithinForOnePastLimits;
      std::optional<CaseResult> result = prepare(stream(), with_traits, within);
      misses = result ? 0 : misses + 1;
      if (misses == kMaxMisses && budget.random) {
        misses = 0;
        if (!std::exchange(budget.prefers_within, false)) budget.wanted = 0;
      }
      if (!result) continue;
      --budget.wanted;
      budget.within_in_a_row =
          is_past_limits(result->test, hello_) ? 0 : budget.within_in_a_row + 1;
      if (chooses(plan_, result->test)) batch.push_back(std::move(*result));
    }
    return batch;
  }

  /// Asks `wanted` new subjects of `stream`, of which it draws at most `available`. Each batch is
  /// made while the one before is asked.
  void ask_generated(const Stream& stream, std::uint64_t wanted, std::uint64_t available) {
    Budget budget{wanted, available, /*random=*/available == kNoEnd};
    const auto make = [&](bool with_traits) { return make_batch(stream, budget, with_traits); };
    std::vector<CaseResult> batch = make(/*with_traits=*/true);
    for (std::uint64_t number = 0; !batch.empty() && !examiner_.has_given_up(); ++number) {
      auto next = std::async(make, weight_of_batch(number + 1) > 0);
      examiner_.examine(batch, weight_of_batch(number));
      for (CaseResult& result : batch) record(std::move(result));
      batch = next.get();
    }
  }

  void record(CaseResult result) {
    Case& test = result.test;
    ++outcome_.generated_inputs[topic_of(test)][result.status];
    outcome_.generated_times[topic_of(test)] += result.time;
    if (result.status == Status::passed && plan_.known_failures.entries().contains(test.id)) {
      outcome_.listed_passes[test.id] = is_relaxed(test);
    }
    if (result.status != Status::failed) return;
    if (test.traits.empty()) {
      Case with_traits = case_to_ask(*result.subject, hello_, /*with_traits=*/true).value();
      with_traits.checks = std::move(test.checks);
      test = std::move(with_traits);
    }
    failed_.push_back(std::move(result));
  }

  Examiner& examiner_;
  Outcome& outcome_;
  const Plan& plan_;
  const Hello& hello_;
  /// The adapter's Rule Systems that we have too, or the engine's pairings.
  std::vector<std::string_view> rules_;
  std::vector<CaseResult> failed_;
};

}  // namespace

std::vector<CaseResult> test_generated(Examiner& examiner, Outcome& outcome) {
  return Generation(examiner, outcome).failures();
}

std::optional<Case> case_to_ask(const Subject& subject, const Hello& hello, bool with_traits) {
  std::optional<Case> test = case_for(subject, with_traits);
  if (!test) return test;
  const bool is_exhaustive = subject.topic == "exhaustive";
  std::erase_if(test->checks, [&](const Check& check) {
    const bool formats = check.op.starts_with("format");
    return !takes(hello, *test, check) || (formats ? is_exhaustive : subject.kind == "format");
  });
  // The W-method speaks of verdicts, which one op is enough to give.
  if (is_exhaustive && !test->checks.empty()) {
    test->checks = {{test->checks.front().op, test->checks.front().input, {}}};
  }
  return test;
}

}  // namespace pmn::conform
