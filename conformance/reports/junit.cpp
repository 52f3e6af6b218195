#include <sstream>
#include <utility>

#include <pmn/version.hpp>

#include "conformance/reports/matrix.hpp"
#include "conformance/reports/report.hpp"

namespace pmn::conform {
namespace {

std::string time_attribute(Seconds time) { return " time=\"" + std::to_string(time.count()) + '"'; }

std::string property(std::string_view name, const auto& value) {
  std::ostringstream out;
  out << "<property name=\"" << name << "\" value=\"" << value << "\"/>";
  return out.str();
}

class Suite {
 public:
  /// Sets the time of the case that is added next.
  void took(Seconds time) { time_ = time; }

  void pass(std::string_view id) { open(id) << "/>\n"; }

  void skip(std::string_view id, std::string_view why) {
    ++skipped_;
    open(id) << "><skipped message=\"" << why << "\"/></testcase>\n";
  }

  void fail(std::string_view id, std::string_view why, std::string_view details = {}) {
    ++failures_;
    open(id) << "><failure message=\"" << as_markup(printable(why)) << "\">" << as_markup(details)
             << "</failure></testcase>\n";
  }

  std::string xml(const Outcome& outcome) const {
    std::ostringstream out;
    out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite name=\""
        << as_markup(printable(name_of(outcome.hello))) << "\" tests=\"" << tests_
        << "\" failures=\"" << failures_ << R"(" errors="0" skipped=")" << skipped_ << '"'
        << time_attribute(outcome.time) << ">\n    <properties>" << property("suite", version())
        << property("seed", outcome.plan.seed) << property("generate", outcome.plan.generate)
        << "</properties>\n"
        << cases_.str() << "  </testsuite>\n</testsuites>\n";
    return out.str();
  }

 private:
  std::ostream& open(std::string_view id) {
    ++tests_;
    return cases_ << "    <testcase classname=\"" << as_markup(id.substr(0, id.rfind('/')))
                  << "\" name=\"" << as_markup(id) << '"'
                  << time_attribute(std::exchange(time_, {}));
  }

  std::ostringstream cases_;
  Seconds time_{};
  int tests_ = 0;
  int failures_ = 0;
  int skipped_ = 0;
};

void add(Suite& suite, const CaseResult& result) {
  const std::string& id = result.test.id;
  suite.took(result.time);
  switch (result.status) {
    case Status::passed:
      return suite.pass(id);
    case Status::skipped:
      return suite.skip(id, result.test.stress ? "not asked: a case for --stress" : "not asked");
    case Status::past_limits:
      return suite.skip(id, "past the adapter's limits");
    case Status::known:
      return suite.skip(id, "known failure");
    case Status::failed:
      const Failure& first = result.failures.front();
      return suite.fail(id, "expected " + expectation(result.test, first) + ", got " + first.got,
                        explain(result));
  }
}

}  // namespace

std::string junit_report(const Outcome& outcome) {
  Suite suite;
  for (const CaseResult& result : outcome.results) {
    if (!outcome.fixed.contains(result.test.id)) add(suite, result);
  }
  for (const std::string& id : outcome.fixed) suite.fail(id, "a known failure that now passes");
  for (const auto& [name, tally] : outcome.generated_inputs) {
    if (tally.judged() == 0) continue;
    suite.took(outcome.generated_times.at(name));
    if (tally[Status::failed] == 0) {
      suite.pass(name + "/all");
    } else {
      suite.fail(name + "/all", std::to_string(tally[Status::failed]) + " inputs failed");
    }
  }
  if (outcome.gave_up) suite.fail("runner/gave-up", outcome.gave_up->what);
  if (fails_for_warnings(outcome)) {
    std::string lines;
    for (const std::string& warning : outcome.warnings) lines += printable(warning) + '\n';
    suite.fail("runner/strict", plural(outcome.warnings.size(), "warning"), lines);
  }
  return suite.xml(outcome);
}

}  // namespace pmn::conform
