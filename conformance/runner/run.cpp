#include "conformance/runner/run.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

#include "conformance/automata/grammars.hpp"
#include "conformance/automata/sampler.hpp"
#include "conformance/automata/w_method.hpp"
#include "conformance/runner/generated.hpp"
#include "conformance/runner/judge.hpp"
#include "conformance/runner/shrink.hpp"

namespace pmn::conform {
namespace {

/// Enough cases in flight to hide the cost of waking the adapter, and few to ask again on a fault.
constexpr std::size_t kBatchSize = 128;
/// Shrinking asks one question at a time, and each hang costs a whole timeout.
constexpr std::size_t kMaxShrunkPerSweep = 20;
constexpr int kMaxHangsWhileShrinking = 3;

/// Generated inputs of one notation, and the first of them that failed.
struct Generator {
  Automaton automaton;
  std::string_view notation;
  std::string_view topic;
  std::string_view op;
  std::vector<std::pair<std::string, Result>> failed;
};

Case case_for(const Generator& generator, std::string_view input) {
  return generated_case(generator.automaton, generator.notation, generator.topic, generator.op,
                        input);
}

class Run {
 public:
  Run(const Plan& plan, const Progress& progress)
      : plan_(plan), progress_(progress), session_(plan.command, Seconds(plan.timeout_seconds)) {}

  tl::expected<Outcome, Fault> operator()(std::span<const Case> corpus) && {
    auto hello = session_.start();
    if (!hello) return tl::make_unexpected(hello.error());
    outcome_.hello = std::move(*hello);

    test_corpus(corpus);
    for (const std::string_view notation : kRegularNotations) test_grammar(notation);
    outcome_.gave_up = session_.gave_up();
    // Last, because a run of crashes among the candidates must not cost any case its turn.
    for (Generator& generator : generators_) shrink_failures(generator);
    return std::move(outcome_);
  }

 private:
  bool offers(std::string_view notation, std::string_view op) const {
    return conform::offers(outcome_.hello, notation, op);
  }

  void test_corpus(std::span<const Case> corpus) {
    std::vector<Result>& results = outcome_.results;
    for (const Case& test : corpus) {
      if (chooses(plan_, test)) results.emplace_back().test = test;
    }
    for (std::size_t done = 0; done < results.size(); done += kBatchSize) {
      test(std::span(results).subspan(done, std::min(kBatchSize, results.size() - done)));
    }
  }

  void test_grammar(std::string_view notation) {
    if (plan_.generate == 0 && !plan_.exhaustive) return;
    constexpr std::array<std::string_view, 3> kReaders{"validate", "parse", "actions"};
    const auto* const op = std::find_if(kReaders.begin(), kReaders.end(),
                                        [&](auto name) { return offers(notation, name); });
    const std::string_view reader = op == kReaders.end() ? kReaders.front() : *op;
    const Automaton automaton = automaton_of(notation).value();
    if (plan_.generate > 0) {
      Sampler sampler(automaton, plan_.seed);
      sweep({automaton, notation, "generated", reader, {}}, plan_.generate,
            [&](std::uint64_t i) { return i % 2 == 0 ? sampler.sentence() : sampler.near_miss(); });
    }
    if (plan_.exhaustive) {
      const std::vector<std::string> suite = w_method(automaton);
      sweep({automaton, notation, "exhaustive", reader, {}}, suite.size(),
            [&](std::uint64_t i) { return suite[i]; });
    }
  }

  void sweep(Generator generator, std::uint64_t count,
             const std::function<std::string(std::uint64_t)>& input_at) {
    Sweep sweep{std::string(generator.notation) + "/" + std::string(generator.topic), {}};
    for (std::uint64_t next = 0; next < count;) {
      std::vector<std::string> inputs;
      std::vector<Result> batch;
      while (next < count && batch.size() < kBatchSize) {
        std::string input = input_at(next++);
        Case test = case_for(generator, input);
        if (!chooses(plan_, test)) continue;
        inputs.push_back(std::move(input));
        batch.emplace_back().test = std::move(test);
      }
      test(batch);
      for (std::size_t i = 0; i < batch.size(); ++i) {
        ++sweep.tally[batch[i].status];
        if (batch[i].status == Status::failed && generator.failed.size() < kMaxShrunkPerSweep) {
          generator.failed.emplace_back(inputs[i], std::move(batch[i]));
        }
      }
    }
    if (sweep.tally.judged() > 0) outcome_.sweeps.push_back(std::move(sweep));
    generators_.push_back(std::move(generator));
  }

  /// Asks every check that the adapter offers, and fills in the results.
  void test(std::span<Result> batch) {
    std::vector<Question> questions;
    std::vector<Result*> owners;
    for (Result& result : batch) {
      if (result.test.stress && !plan_.stress) continue;
      for (const Check& check : result.test.checks) {
        if (takes(outcome_.hello, result.test, check)) {
          questions.push_back({&result.test, &check});
          owners.push_back(&result);
        } else {
          record(result, check, std::nullopt);
        }
      }
    }
    const auto answers = session_.ask(questions);
    for (std::size_t i = 0; i < answers.size(); ++i) {
      record(*owners[i], *questions[i].check, answers[i]);
    }
    for (const Result& result : batch) {
      if (result.status == Status::passed && plan_.known_failures.contains(result.test.id)) {
        outcome_.fixed.insert(result.test.id);
      }
    }
    progress_(outcome_.total);
  }

  void record(Result& result, const Check& check, const std::optional<Answer>& answer) {
    Status status = judge({&result.test, &check}, answer, outcome_.hello);
    if (status == Status::failed) {
      outcome_.failing.insert(result.test.id);
      result.failures.push_back(failure_of(check, *answer));
      if (plan_.known_failures.contains(result.test.id)) status = Status::known;
    }
    result.status = std::max(result.status, status);
    ++outcome_.tallies[index_of({result.test.notation, check.op})][status];
    ++outcome_.total[status];
  }

  /// Whether `input` fails too, and is no known failure. If so, it takes the place of `smallest`.
  bool fails(const Generator& generator, const std::string& input, Result& smallest) {
    Case test = case_for(generator, input);
    if (hangs_ == kMaxHangsWhileShrinking || plan_.known_failures.contains(test.id)) return false;
    const Question question{&test, &test.checks.front()};
    const std::optional<Answer> answer = session_.ask({&question, 1}).front();
    if (judge(question, answer, outcome_.hello) != Status::failed) return false;
    if (!*answer && answer->error().timed_out) ++hangs_;
    smallest.failures = {failure_of(test.checks.front(), *answer)};
    smallest.test = std::move(test);
    return true;
  }

  void shrink_failures(Generator& generator) {
    Ids shown;
    for (auto& [input, result] : generator.failed) {
      const std::string smallest = shrink(input, [&, &result = result](const std::string& next) {
        return fails(generator, next, result);
      });
      result.entry = corpus_entry(generator.automaton, result.test, smallest);
      if (shown.insert(result.test.id).second) outcome_.results.push_back(std::move(result));
    }
  }

  const Plan& plan_;
  const Progress& progress_;
  Session session_;
  Outcome outcome_;
  std::vector<Generator> generators_;
  int hangs_ = 0;
};

}  // namespace

bool chooses(const Plan& plan, const Case& test) {
  const auto matches = [&](const std::string& glob) {
    return fnmatch(glob.c_str(), test.id.c_str(), 0) == 0;
  };
  return plan.filters.empty() || std::any_of(plan.filters.begin(), plan.filters.end(), matches);
}

tl::expected<Outcome, Fault> run(const Plan& plan, std::span<const Case> corpus,
                                 const Progress& progress) {
  return Run(plan, progress)(corpus);
}

}  // namespace pmn::conform
