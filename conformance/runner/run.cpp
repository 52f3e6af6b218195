#include "conformance/runner/run.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <memory>
#include <set>
#include <span>
#include <string_view>
#include <utility>

#include "conformance/runner/causes/review.hpp"
#include "conformance/runner/examiner.hpp"
#include "conformance/runner/generators/generation.hpp"
#include "conformance/runner/json.hpp"
#include "conformance/runner/judge.hpp"
#include "conformance/runner/reference.hpp"
#include "conformance/runner/stale_entries.hpp"
#include "conformance/sei/session.hpp"

namespace pmn::conform {
namespace {

std::unique_ptr<Session> session_for(const Plan& plan) {
  const Seconds timeout(plan.timeout_seconds);
  if (plan.is_engine) return std::make_unique<sei::EngineSession>(plan.command, timeout, plan.seed);
  return std::make_unique<AdapterSession>(plan.command, timeout);
}

void warn_of_idle_rules(Outcome& outcome, std::span<const Case> corpus) {
  const Hello& hello = outcome.hello;
  if (const bool plays = offers_any(hello, "pmn", Setting::game); plays == hello.rules.empty()) {
    outcome.warnings.emplace_back(
        plays ? R"(the ops of a game need a list such as "rules":["chess"] in the hello)"
              : R"(the adapter lists "rules", but offers neither play nor moves for pmn)");
  }
  std::set<std::string_view> tested(kRuleSystems.begin(), kRuleSystems.end());
  for (const Case& test : corpus) tested.insert(test.rules);
  for (const std::string& name : hello.rules) {
    if (tested.contains(name)) continue;
    outcome.warnings.push_back("no case has the adapter's rules " + quote(name.substr(0, 80)));
  }
}

void test_corpus(std::span<const Case> corpus, Examiner& examiner, Outcome& outcome) {
  std::vector<CaseResult> held_back;
  std::vector<CaseResult>& results = outcome.results;
  for (const Case& written : corpus) {
    if (!chooses(outcome.plan, written) || !offers_any(outcome.hello, written.notation)) continue;
    Case test = written;
    // An adapter is complete without this op, so its checks do not count as skipped.
    if (!offers(outcome.hello, test.notation, kFormatStrict)) {
      std::erase_if(test.checks, [](const Check& check) { return check.op == kFormatStrict; });
    }
    if (test.checks.empty()) continue;
    const bool held = holds_back(outcome.plan, test);
    const auto taken = [&](const Check& check) { return takes(outcome.hello, test, check); };
    if (held && std::any_of(test.checks.begin(), test.checks.end(), taken)) ++outcome.held_back;
    (held ? held_back : results).push_back({std::move(test)});
  }
  for (std::size_t done = 0; done < results.size(); done += kBatchSize) {
    examiner.examine(std::span(results).subspan(done, std::min(kBatchSize, results.size() - done)));
  }
  std::move(held_back.begin(), held_back.end(), std::back_inserter(results));
}

void complete_warnings(Outcome& outcome) {
  constexpr std::size_t kMaxWarnings = 40;
  std::vector<std::string>& warnings = outcome.warnings;
  for (const auto& [what, doubt] : outcome.doubts) {
    std::string& warning = warnings.emplace_back(doubt.first_id);
    if (doubt.cases > 1) warning += " and " + std::to_string(doubt.cases - 1) + " more";
    warning.append(": ").append(what).append("; the input was ").append(doubt.first_input);
  }
  if (warnings.size() <= kMaxWarnings + 1) return;
  warnings[kMaxWarnings] = "and " + std::to_string(warnings.size() - kMaxWarnings) + " more";
  warnings.resize(kMaxWarnings + 1);
}

}  // namespace

tl::expected<Outcome, Fault> run(const Plan& plan, const CorpusSource& written,
                                 const Progress& progress) {
  const Clock::time_point start = Clock::now();
  const std::unique_ptr<Session> session = session_for(plan);
  auto hello = session->start();
  if (!hello) return tl::make_unexpected(hello.error());
  Outcome outcome;
  outcome.plan = plan;
  outcome.hello = std::move(*hello);
  outcome.warnings = outcome.hello.warnings;
  // A list of known failures may name a case of any notation.
  const std::vector<Case> corpus = written([&](std::string_view notation) {
    return offers_any(outcome.hello, notation) || !plan.known_failures.entries().empty();
  });
  warn_of_idle_rules(outcome, corpus);

  Examiner examiner(*session, outcome, progress);
  test_corpus(corpus, examiner, outcome);
  std::vector<CaseResult> failed = test_generated(examiner, outcome);
  outcome.gave_up = session->gave_up();
  // Shrinking comes last, since it may crash the adapter so often that the session gives up.
  review_failures(outcome, failed, examiner);
  find_stale_entries(outcome, corpus);
  complete_warnings(outcome);
  outcome.time = Clock::now() - start;
  return outcome;
}

}  // namespace pmn::conform
