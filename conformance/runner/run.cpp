#include "conformance/runner/run.hpp"

#include <algorithm>
#include <cstddef>
#include <future>
#include <iterator>
#include <limits>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>

#include "conformance/automata/w_method.hpp"
#include "conformance/runner/causes/review.hpp"
#include "conformance/runner/examiner.hpp"
#include "conformance/runner/generators/oracle.hpp"
#include "conformance/runner/json.hpp"
#include "conformance/runner/judge.hpp"
#include "conformance/runner/ops.hpp"
#include "conformance/runner/reference.hpp"
#include "conformance/sei/search.hpp"
#include "conformance/sei/session.hpp"

namespace pmn::conform {
namespace {

/// Enough cases in flight to hide the cost of waking the adapter, and few to ask again on a fault.
constexpr std::size_t kBatchSize = 128;
/// A stream is taken to have no more subjects once it gives this many in a row that are not new.
constexpr int kMaxRepeats = 1000;

constexpr auto kNoEnd = std::numeric_limits<std::uint64_t>::max();

/// An input past the adapter's limits shows little, so this many within them come between two.
constexpr std::uint64_t kWithinForOnePastLimits = 9;

/// What is left to draw from a stream.
struct Budget {
  std::uint64_t wanted;
  std::uint64_t available;
  bool random;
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

std::unique_ptr<Session> session_for(const Plan& plan) {
  const Seconds timeout(plan.timeout_seconds);
  if (plan.is_engine) return std::make_unique<sei::EngineSession>(plan.command, timeout, plan.seed);
  return std::make_unique<AdapterSession>(plan.command, timeout);
}

class Run {
 public:
  Run(const Plan& plan, const Progress& progress)
      : plan_(plan), progress_(progress), session_(session_for(plan)) {}

  tl::expected<Outcome, Fault> operator()(std::span<const Case> corpus) && {
    const Clock::time_point start = Clock::now();
    auto hello = session_->start();
    if (!hello) return tl::make_unexpected(hello.error());
    outcome_.hello = std::move(*hello);
    outcome_.warnings = outcome_.hello.warnings;
    choose_rules(corpus);

    test_corpus(corpus);
    for (const std::string_view notation : kNotations) {
      generate({notation, "text"}, texts);
      for (const Operation& each : kOperations) {
        if (each.notation == notation) generate({notation, each.op}, kOps[each.row].generate);
      }
      if (plan_.exhaustive) exhaust({.notation = notation, .kind = "text", .topic = "exhaustive"});
    }
    generate({kSei, "search"}, searches);
    outcome_.gave_up = session_->gave_up();
    warn_of_doubts();
    for (CaseResult& result : failed_) examiner_.complete_traits(result);
    // Shrinking comes last, since it may crash the adapter so often that the session gives up.
    review_failures(outcome_, failed_, corpus, plan_, examiner_.passes(),
                    std::bind_front(&Examiner::shrink, &examiner_));
    outcome_.time = Clock::now() - start;
    return std::move(outcome_);
  }

 private:
  bool offers_any(Setting setting, std::string_view notation) const {
    return std::any_of(kOperations.begin(), kOperations.end(), [&](const Operation& each) {
      return each.notation == notation && kOps[each.row].setting == setting &&
             offers(outcome_.hello, notation, each.op);
    });
  }

  void warn_of_doubts() {
    constexpr std::size_t kMaxWarnings = 40;
    for (const auto& [doubt, ids] : outcome_.doubts) {
      if (outcome_.warnings.size() == kMaxWarnings) return;
      const std::string others =
          ids.size() > 1 ? " and " + std::to_string(ids.size() - 1) + " more" : "";
      outcome_.warnings.push_back(
          std::string(ids.front()).append(others).append(": ").append(doubt));
    }
  }

  void choose_rules(std::span<const Case> corpus) {
    for (const std::string_view pairing : sei::kPairings) {
      if (outcome_.hello.facts.contains(pairing)) rules_.push_back(pairing);
    }
    if (const bool plays = offers_any(Setting::game, "pmn");
        plays == outcome_.hello.rules.empty()) {
      outcome_.warnings.emplace_back(
          plays ? R"(the ops of a game need a list such as "rules":["chess"] in the hello)"
                : R"(the adapter lists "rules", but offers neither play nor moves for pmn)");
    }
    for (const std::string& name : outcome_.hello.rules) {
      const auto* const ours = std::find(kRuleSystems.begin(), kRuleSystems.end(), name);
      if (ours != kRuleSystems.end()) {
        rules_.push_back(*ours);
      } else if (std::none_of(corpus.begin(), corpus.end(),
                              [&](const Case& test) { return test.rules == name; })) {
        outcome_.warnings.push_back("no case has the adapter's rules " + quote(name.substr(0, 80)));
      }
    }
  }

  void test_corpus(std::span<const Case> corpus) {
    std::vector<CaseResult> held_back;
    std::vector<CaseResult>& results = outcome_.results;
    for (const Case& test : corpus) {
      if (!chooses(plan_, test)) continue;
      const bool held = test.stress && !plan_.stress;
      (held ? held_back : results).push_back({test});
      const auto taken = [&](const Check& check) { return takes(outcome_.hello, test, check); };
      if (held && std::any_of(test.checks.begin(), test.checks.end(), taken)) ++outcome_.held_back;
    }
    for (std::size_t done = 0; done < results.size(); done += kBatchSize) {
      examine(std::span(results).subspan(done, std::min(kBatchSize, results.size() - done)));
    }
    std::move(held_back.begin(), held_back.end(), std::back_inserter(results));
  }

  /// Whether the adapter offers an op for such subjects, and some filter could choose one.
  bool is_wanted(const Subject& like) const {
    if (like.kind == "text" ? !offers_any(Setting::none, like.notation)
                            : !offers(outcome_.hello, like.notation, like.kind)) {
      return false;
    }
    const std::string prefix = id_prefix(like);
    return plan_.filters.empty() ||
           std::any_of(plan_.filters.begin(), plan_.filters.end(), [&](const std::string& glob) {
             const std::string literal = glob.substr(0, glob.find_first_of("*?[\\"));
             return literal.starts_with(prefix) || prefix.starts_with(literal);
           });
  }

  /// The freest labels that the library takes in a flat or a tuple move.
  Labels labels_for(Subject probe) {
    const bool flat = probe.notation == "flat";
    if (probe.kind != "text" || (!flat && probe.notation != "tuple")) return Labels::any;
    for (const auto& [labels, step] : {std::pair{Labels::any, R"("Home 1","Home 2","WhiteKing")"},
                                       {Labels::epin, R"("d2","d3","P")"},
                                       {Labels::with_style, R"("d2","d3","C:P")"}}) {
      probe.input = (flat ? "[" : "[[") + std::string(step) + (flat ? "]" : ",null]]");
      if (!examiner_.rejects(probe)) return labels;
    }
    return Labels::any;
  }

  void generate(const Subject& like, Generator* generator) {
    if (plan_.generate == 0 || generator == nullptr || !is_wanted(like)) return;
    const Stream stream =
        generator({like.notation, like.kind, plan_.seed, rules_, labels_for(like)});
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

  std::vector<CaseResult> make_batch(const Stream& stream, Budget& budget, bool with_traits) {
    std::vector<CaseResult> batch;
    for (int repeats = 0; batch.size() < kBatchSize && budget.wanted > 0 && budget.available > 0;
         --budget.available) {
      const bool within_limits = budget.random && budget.within_in_a_row < kWithinForOnePastLimits;
      std::optional<CaseResult> result = examiner_.prepare(stream(), with_traits, within_limits);
      repeats = result ? 0 : repeats + 1;
      if (repeats == kMaxRepeats && budget.random) budget.wanted = 0;
      if (!result) continue;
      --budget.wanted;
      budget.within_in_a_row =
          is_past_limits(result->test, outcome_.hello) ? 0 : budget.within_in_a_row + 1;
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
    for (std::uint64_t number = 0; !batch.empty() && !session_->gave_up(); ++number) {
      auto next = std::async(make, weight_of_batch(number + 1) > 0);
      examine(batch, weight_of_batch(number));
      for (CaseResult& result : batch) {
        ++outcome_.generated_inputs[topic_of(result.test)][result.status];
        outcome_.generated_times[topic_of(result.test)] += result.time;
        if (result.status == Status::failed) failed_.push_back(std::move(result));
      }
      batch = next.get();
    }
  }

  void examine(std::span<CaseResult> batch, std::uint64_t weight = 1) {
    examiner_.examine(batch, weight);
    for (const CaseResult& result : batch) {
      // A spare component had to be rejected once, so a list may have it although nothing is wrong.
      if (result.status == Status::passed && !result.test.has_spare_component &&
          plan_.known_failures.entries().contains(result.test.id)) {
        outcome_.fixed.insert(result.test.id);
      }
    }
    progress_(outcome_.total);
  }

  const Plan& plan_;
  const Progress& progress_;
  std::unique_ptr<Session> session_;
  Outcome outcome_;
  Examiner examiner_{*session_, outcome_};
  /// The adapter's Rule Systems that we have too, or the engine's pairings.
  std::vector<std::string_view> rules_;
  /// The generated cases that failed.
  std::vector<CaseResult> failed_;
};

}  // namespace

tl::expected<Outcome, Fault> run(const Plan& plan, std::span<const Case> corpus,
                                 const Progress& progress) {
  return Run(plan, progress)(corpus);
}

}  // namespace pmn::conform
