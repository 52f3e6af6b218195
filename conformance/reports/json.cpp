#include <algorithm>
#include <cstddef>

#include <nlohmann/json.hpp>

#include <pmn/version.hpp>

#include "conformance/reports/report.hpp"
#include "conformance/runner/json.hpp"

namespace pmn::conform {
namespace {

using nlohmann::ordered_json;

ordered_json with_counts(ordered_json object, const Tally& tally) {
  for (const auto& [status, key] : kStatuses) object[std::string(key)] = tally[status];
  return object;
}

ordered_json failure_line(const CaseResult& result, const Failure& failure) {
  const Case& test = result.test;
  ordered_json line{{"id", test.id},
                    {"status", failure.known ? "known" : "failed"},
                    {"notation", test.notation},
                    {"topic", test.topic},
                    {"op", failure.check.op},
                    {"section", test.section}};
  const auto add_text = [&](const char* key, const std::string& text) {
    if (!text.empty()) line[key] = text;
  };
  const auto add_json = [&](const char* key, const std::string& text) {
    if (!text.empty()) line[key] = ordered_json::parse(text);
  };
  add_text("note", test.note);
  add_text("rules", test.rules);
  add_json("position", test.position);
  add_json("input", failure.check.input);
  add_text("expected", expectation(test, failure));
  add_text("got", failure.got);
  add_text("missing", failure.missing);
  add_text("extra", failure.extra);
  add_text("cause", failure.cause);
  add_text("stderr", failure.errors);
  add_json("case", result.entry);
  return line;
}

/// Its first example as a failure's line has it, and what the text report adds.
ordered_json cause_of(const Cause& cause) {
  ordered_json shown =
      failure_line(cause.examples.front(), cause.examples.front().failures.front());
  shown["cause"] = cause.name;
  shown["cases"] = cause.cases;
  shown["ops"] = ops_of(cause);
  if (!cause.why.empty()) shown["why"] = cause.why;
  if (cause.examples.size() > 1) shown["also"] = other_examples_of(cause);
  return shown;
}

ordered_json summary_line(const Outcome& outcome, std::ptrdiff_t lines_before) {
  ordered_json line = with_counts(
      {{"name", outcome.hello.name}, {"version", outcome.hello.version}}, outcome.total);
  line["suite"] = version();
  line["seed"] = outcome.plan.seed;
  line["generate"] = outcome.plan.generate;
  line["fixed"] = outcome.fixed.size();
  if (outcome.gave_up) line["gave_up"] = outcome.gave_up->what;
  line["held_back"] = outcome.held_back;
  line["warnings"] = outcome.warnings;
  line["skips"] = ordered_json::array();
  for (const auto& [words, skip] : outcome.skips) {
    line["skips"].push_back({{"checks", skip.checks}, {"reason", reason_for(words, skip)}});
  }
  line["lines"] = lines_before;
  line["causes"] = ordered_json::array();
  for (const Cause& cause : outcome.causes) line["causes"].push_back(cause_of(cause));
  for (std::size_t i = 0; const Operation& each : kOperations) {
    const Tally& tally = outcome.tallies[i++];
    if ((each.notation == kSei) != outcome.hello.is_engine) continue;
    line["ops"].push_back(with_counts({{"notation", each.notation}, {"op", each.op}}, tally));
  }
  line["topics"] = ordered_json::array();
  for (const auto& [name, tally] : outcome.topics) {
    const std::size_t slash = name.find('/');
    line["topics"].push_back(with_counts(
        {{"notation", name.substr(0, slash)}, {"topic", name.substr(slash + 1)}}, tally));
  }
  return line;
}

}  // namespace

std::string json_report(const Outcome& outcome) {
  std::string lines;
  for (const CaseResult& result : outcome.results) {
    for (const Failure& failure : result.failures) {
      lines += print_json(failure_line(result, failure)) + '\n';
    }
  }
  for (const std::string& id : outcome.fixed) {
    lines += print_json({{"id", id}, {"status", "fixed"}}) + '\n';
  }
  return lines + print_json(summary_line(outcome, std::count(lines.begin(), lines.end(), '\n'))) +
         '\n';
}

}  // namespace pmn::conform
