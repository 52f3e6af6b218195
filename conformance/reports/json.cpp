#include <cstddef>
#include <initializer_list>
#include <utility>

#include "conformance/reports/report.hpp"
#include "conformance/runner/json.hpp"

namespace pmn::conform {
namespace {

/// Keys and their JSON texts, between commas. An empty text leaves its key out.
std::string members(std::initializer_list<std::pair<std::string_view, std::string>> pairs) {
  std::string text;
  for (const auto& [key, value] : pairs) {
    if (!value.empty()) text.append(text.empty() ? "" : ",").append(quote(key) + ":" + value);
  }
  return text;
}

std::string quote_if_any(const std::string& text) { return text.empty() ? "" : quote(text); }

std::string counts(const Tally& tally) {
  std::string text;
  for (const auto& [status, key] : kStatuses) {
    text += "," + members({{key, std::to_string(tally[status])}});
  }
  return text;
}

std::string failure_line(const CaseResult& result, const Failure& failure) {
  const Case& test = result.test;
  return "{" +
         members({{"id", quote(test.id)},
                  {"status", quote(failure.known ? "known" : "failed")},
                  {"notation", quote(test.notation)},
                  {"topic", quote(test.topic)},
                  {"op", quote(failure.check.op)},
                  {"section", quote(test.section)},
                  {"note", quote_if_any(test.note)},
                  {"rules", quote_if_any(test.rules)},
                  {"position", test.position},
                  {"input", failure.check.input},
                  {"expected", quote(expectation(test, failure.check))},
                  {"got", quote(failure.got)},
                  {"missing", quote_if_any(failure.missing)},
                  {"extra", quote_if_any(failure.extra)},
                  {"cause", quote_if_any(failure.cause)},
                  {"stderr", quote_if_any(failure.errors)},
                  {"case", result.entry}}) +
         "}\n";
}

std::string summary_line(const Outcome& outcome) {
  std::string ops;
  for (std::size_t i = 0; i < kOperations.size(); ++i) {
    const auto& [notation, op] = kOperations[i];
    ops += (i == 0 ? "{" : ",{") + members({{"notation", quote(notation)}, {"op", quote(op)}}) +
           counts(outcome.tallies[i]) + "}";
  }
  std::string topics;
  for (const auto& [name, tally] : outcome.topics) {
    const std::size_t slash = name.find('/');
    topics += (topics.empty() ? "{" : ",{") +
              members({{"notation", quote(name.substr(0, slash))},
                       {"topic", quote(name.substr(slash + 1))}}) +
              counts(tally) + "}";
  }
  return "{" +
         members({{"name", quote(outcome.hello.name)}, {"version", quote(outcome.hello.version)}}) +
         counts(outcome.total) + "," +
         members({{"fixed", std::to_string(outcome.fixed.size())},
                  {"gave_up", outcome.gave_up ? quote(outcome.gave_up->what) : ""},
                  {"held_back", std::to_string(outcome.held_back)},
                  {"ops", "[" + ops + "]"},
                  {"topics", "[" + topics + "]"}}) +
         "}\n";
}

}  // namespace

std::string json_report(const Outcome& outcome) {
  std::string lines;
  for (const CaseResult& result : outcome.results) {
    for (const Failure& failure : result.failures) lines += failure_line(result, failure);
  }
  for (const std::string& id : outcome.fixed) {
    lines += "{" + members({{"id", quote(id)}, {"status", quote("fixed")}}) + "}\n";
  }
  return lines + summary_line(outcome);
}

}  // namespace pmn::conform
