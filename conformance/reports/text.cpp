#include <algorithm>
#include <cstddef>
#include <iomanip>
#include <sstream>
#include <vector>

#include "conformance/reports/matrix.hpp"
#include "conformance/reports/report.hpp"

namespace pmn::conform {
namespace {

std::string joined(const std::vector<std::string_view>& words) {
  std::string text;
  for (const std::string_view word : words) text.append(text.empty() ? "" : ", ").append(word);
  return text;
}

bool is_empty(const Tally& tally) {
  return tally.judged() + tally[Status::skipped] + tally[Status::past_limits] == 0;
}

class TextReport {
 public:
  explicit TextReport(const Outcome& outcome) : outcome_(outcome) {
    for (const auto& [status, key] : kStatuses) {
      const bool rare = status == Status::known || status == Status::past_limits;
      if (rare && outcome.total[status] == 0) continue;
      std::string& heading = columns_.emplace_back(status, key).second;
      std::replace(heading.begin(), heading.end(), '_', ' ');
    }
  }

  std::string print(bool verbose) && {
    verbose ? print_failures() : print_causes();
    for (const std::string& id : outcome_.fixed) {
      out_ << "FIXED " << id << " now passes: take it off the known failures\n";
    }
    if (!outcome_.fixed.empty()) out_ << '\n';
    print_table();
    out_ << '\n';
    print_notes();
    print_total();
    return out_.str();
  }

 private:
  void print_causes() {
    for (const Cause& cause : outcome_.causes) {
      const Case& test = cause.examples.front().test;
      out_ << "FAIL " << cause.name << ", " << plural(cause.cases, "case") << ": " << test.id;
      if (!test.section.empty()) out_ << " (" << printable(test.section) << ')';
      out_ << '\n' << explain(cause) << '\n';
    }
  }

  void print_failures() {
    std::string last_topic;
    for (const CaseResult& result : outcome_.results) {
      if (result.status != Status::failed) continue;
      const std::string topic = topic_of(result.test);
      if (std::exchange(last_topic, topic) != topic) out_ << topic << "\n\n";
      out_ << "  FAIL " << result.test.id << '\n' << explain(result) << '\n';
    }
  }

  void print_row(std::string_view notation, std::string_view op, const Tally* tally) {
    out_ << std::left << std::setw(10) << notation << std::setw(9) << op << std::right;
    for (int gap = 0; const auto& [status, heading] : columns_) {
      out_ << std::setw((heading.size() > 8 ? 12 : 8) + std::exchange(gap, 1))
           << (tally ? std::to_string((*tally)[status]) : heading);
    }
    out_ << '\n';
  }

  void print_table() {
    print_row("notation", "op", nullptr);
    for (std::size_t i = 0; const Operation& each : kOperations) {
      const Tally& tally = outcome_.tallies[i++];
      if (is_offered(each.notation) && !is_empty(tally)) print_row(each.notation, each.op, &tally);
    }
  }

  bool is_offered(std::string_view notation) const {
    return std::any_of(kOperations.begin(), kOperations.end(), [&](const Operation& each) {
      return each.notation == notation && offers(outcome_.hello, notation, each.op);
    });
  }

  void print_notes() {
    for (const auto& [name, tally] : outcome_.generated_inputs) {
      out_ << name << ": " << plural(tally.judged(), "input") << ", " << tally[Status::failed]
           << " failed\n";
    }
    if (!outcome_.not_exhausted.empty()) {
      out_ << "no generator for --exhaustive: " << joined(outcome_.not_exhausted) << '\n';
    }
    std::vector<std::string_view> absent(kNotations.begin(), kNotations.end());
    std::erase_if(absent, [&](std::string_view notation) { return is_offered(notation); });
    if (!absent.empty() && !outcome_.hello.is_engine) {
      out_ << "not offered: " << joined(absent) << '\n';
    }
    if (outcome_.held_back > 0) {
      out_ << "not run without --stress: " << plural(outcome_.held_back, "case")
           << " that can exhaust a careless library\n";
    }
    if (outcome_.gave_up) out_ << "gave up: " << explain(*outcome_.gave_up);
  }

  void print_total() {
    const Hello& hello = outcome_.hello;
    out_ << printable(name_of(hello));
    if (!hello.version.empty()) out_ << ' ' << printable(hello.version);
    for (const char* separator = ": "; const auto& [status, heading] : columns_) {
      out_ << std::exchange(separator, ", ") << outcome_.total[status] << ' ' << heading;
    }
    if (!outcome_.fixed.empty()) out_ << ", " << outcome_.fixed.size() << " fixed";
    out_ << '\n';
  }

  const Outcome& outcome_;
  std::vector<std::pair<Status, std::string>> columns_;
  std::ostringstream out_;
};

}  // namespace

std::string text_report(const Outcome& outcome, bool verbose) {
  return TextReport(outcome).print(verbose);
}

}  // namespace pmn::conform
