#include <sstream>

#include "conformance/reports/report.hpp"

namespace pmn::conform {
namespace {

/// For text that is already lines of printable ASCII.
std::string escaped(std::string_view text) {
  std::string xml;
  for (const char byte : text) {
    if (std::string_view("<>&\"").find(byte) == std::string_view::npos) {
      xml += byte;
    } else {
      xml += "&#" + std::to_string(byte) + ";";
    }
  }
  return xml;
}

class Suite {
 public:
  void pass(std::string_view id) { open(id) << "/>\n"; }

  void skip(std::string_view id, std::string_view why) {
    ++skipped_;
    open(id) << "><skipped message=\"" << why << "\"/></testcase>\n";
  }

  void fail(std::string_view id, std::string_view why, std::string_view details = {}) {
    ++failures_;
    open(id) << "><failure message=\"" << escaped(printable(why)) << "\">" << escaped(details)
             << "</failure></testcase>\n";
  }

  std::string xml(std::string_view name) const {
    std::ostringstream out;
    out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite name=\""
        << escaped(printable(name)) << "\" tests=\"" << tests_ << "\" failures=\"" << failures_
        << R"(" errors="0" skipped=")" << skipped_ << "\">\n"
        << cases_.str() << "  </testsuite>\n</testsuites>\n";
    return out.str();
  }

 private:
  std::ostream& open(std::string_view id) {
    ++tests_;
    return cases_ << "    <testcase classname=\"" << escaped(id.substr(0, id.rfind('/')))
                  << "\" name=\"" << escaped(id) << '"';
  }

  std::ostringstream cases_;
  int tests_ = 0;
  int failures_ = 0;
  int skipped_ = 0;
};

void add(Suite& suite, const CaseResult& result) {
  const std::string& id = result.test.id;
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
      return suite.fail(id,
                        "expected " + expectation(result.test, first.check) + ", got " + first.got,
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
    if (tally[Status::failed] == 0) {
      suite.pass(name + "/all");
    } else {
      suite.fail(name + "/all", std::to_string(tally[Status::failed]) + " inputs failed");
    }
  }
  if (outcome.gave_up) suite.fail("runner/gave-up", outcome.gave_up->what);
  return suite.xml(outcome.hello.name.empty() ? "adapter" : outcome.hello.name);
}

}  // namespace pmn::conform
