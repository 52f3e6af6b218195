#include "conformance/runner/run.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <string_view>
#include <utility>

#include "conformance/automata/grammars.hpp"
#include "conformance/automata/w_method.hpp"
#include "conformance/runner/examiner.hpp"
#include "conformance/runner/generators/streams.hpp"
#include "conformance/runner/json.hpp"
#include "conformance/runner/judge.hpp"
#include "conformance/runner/reference.hpp"
#include "conformance/runner/settle.hpp"

namespace pmn::conform {
namespace {

/// Enough cases in flight to hide the cost of waking the adapter, and few to ask again on a fault.
constexpr std::size_t kBatchSize = 128;
/// A stream that gives nothing new this many times in a row has run dry.
constexpr int kMaxRepeats = 1000;

class Run {
 public:
  Run(const Plan& plan, const Progress& progress)
      : plan_(plan), progress_(progress), session_(plan.command, Seconds(plan.timeout_seconds)) {}

  tl::expected<Outcome, Fault> operator()(std::span<const Case> corpus) && {
    auto hello = session_.start();
    if (!hello) return tl::make_unexpected(hello.error());
    outcome_.hello = std::move(*hello);
    outcome_.warnings = outcome_.hello.warnings;
    choose_rules(corpus);

    test_corpus(corpus);
    for (const std::string_view notation : kNotations) {
      for (const std::string_view kind : {"text", "format", "apply", "encode", "play", "moves"}) {
        if (plan_.generate > 0) generate({notation, kind});
      }
      if (plan_.exhaustive) exhaust({.notation = notation, .kind = "text", .topic = "exhaustive"});
    }
    outcome_.gave_up = session_.gave_up();
    // Last, because a run of crashes among smaller inputs must not cost any case its turn.
    settle(outcome_, failed_, corpus, plan_, examiner_.passes(),
           std::bind_front(&Examiner::shrink, &examiner_));
    return std::move(outcome_);
  }

 private:
  void choose_rules(std::span<const Case> corpus) {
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
    const auto offered = [&](std::string_view op) {
      return offers(outcome_.hello, like.notation, op);
    };
    const std::array<std::string_view, 5> text_ops{"validate", "parse", "format", "roundtrip",
                                                   "actions"};
    if (like.kind == "text" ? std::none_of(text_ops.begin(), text_ops.end(), offered)
                            : !offered(like.kind))
      return false;
    const std::string prefix = id_prefix(like);
    return plan_.filters.empty() ||
           std::any_of(plan_.filters.begin(), plan_.filters.end(), [&](const std::string& glob) {
             const std::string literal = glob.substr(0, glob.find_first_of("*?[\\"));
             return literal.starts_with(prefix) || prefix.starts_with(literal);
           });
  }

  void generate(const Subject& like) {
    Stream stream = is_wanted(like) ? stream_of(like, rules_, plan_.seed) : nullptr;
    if (!stream) return;
    // A listed input is asked under any seed, to learn its cause.
    for (const std::string& id : plan_.known_failures.entries()) {
      if (auto input = input_in(id, like)) add({like.notation, like.kind, std::move(*input)});
    }
    int repeats = 0;
    for (std::uint64_t done = 0;
         done < plan_.generate && repeats < kMaxRepeats && !session_.gave_up();) {
      repeats = add(stream()) ? 0 : repeats + 1;
      if (repeats == 0) ++done;
    }
    flush();
  }

  void exhaust(Subject like) {
    if (!is_wanted(like)) return;
    if (std::count(kRegularNotations.begin(), kRegularNotations.end(), like.notation) == 0) {
      return outcome_.not_exhausted.push_back(like.notation);
    }
    for (std::string& input : w_method(automaton_of(like.notation).value())) {
      like.input = std::move(input);
      add(like);
    }
    flush();
  }

  /// Whether the subject is one to ask, and new.
  bool add(Subject subject) {
    std::optional<CaseResult> result = examiner_.prepare(std::move(subject));
    if (!result) return false;
    if (chooses(plan_, result->test)) batch_.push_back(std::move(*result));
    if (batch_.size() == kBatchSize) flush();
    return true;
  }

  void flush() {
    examine(batch_);
    for (CaseResult& result : batch_) {
      ++outcome_.sweeps[topic_of(result.test)][result.status];
      if (result.status == Status::failed) failed_.push_back(std::move(result));
    }
    batch_.clear();
  }

  void examine(std::span<CaseResult> batch) {
    examiner_.examine(batch);
    for (const CaseResult& result : batch) {
      if (result.status == Status::passed &&
          plan_.known_failures.entries().contains(result.test.id)) {
        outcome_.fixed.insert(result.test.id);
      }
    }
    progress_(outcome_.total);
  }

  const Plan& plan_;
  const Progress& progress_;
  Session session_;
  Outcome outcome_;
  Examiner examiner_{session_, outcome_};
  /// The adapter's Rule Systems that we have too.
  std::vector<std::string_view> rules_;
  /// Generated cases: those waiting to be asked, and those that failed.
  std::vector<CaseResult> batch_;
  std::vector<CaseResult> failed_;
};

}  // namespace

tl::expected<Outcome, Fault> run(const Plan& plan, std::span<const Case> corpus,
                                 const Progress& progress) {
  return Run(plan, progress)(corpus);
}

}  // namespace pmn::conform
