#include <algorithm>
#include <cstddef>
#include <iomanip>
#include <sstream>
#include <vector>

#include <pmn/version.hpp>

#include "conformance/reports/matrix.hpp"
#include "conformance/reports/report.hpp"
#include "conformance/runner/judge.hpp"

namespace pmn::conform {
namespace {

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
    out_ << std::left << std::setw(10) << notation << std::setw(op_width_) << op << std::right;
    for (int gap = 0; const auto& [status, heading] : columns_) {
      out_ << std::setw((heading.size() > 8 ? 12 : 8) + std::exchange(gap, 1))
           << (tally ? std::to_string((*tally)[status]) : heading);
    }
    out_ << '\n';
  }

  void print_table() {
    std::vector<std::size_t> rows;
    for (std::size_t row = 0; row < kOperations.size(); ++row) {
      if (is_empty(outcome_.tallies[row])) continue;
      rows.push_back(row);
      op_width_ = std::max(op_width_, static_cast<int>(kOperations[row].op.size()));
    }
    print_row("notation", "op", nullptr);
    for (const std::size_t row : rows) {
      print_row(kOperations[row].notation, kOperations[row].op, &outcome_.tallies[row]);
    }
  }

  /// What is not offered and does not count as skipped.
  std::vector<std::string_view> absent() const {
    const Hello& hello = outcome_.hello;
    std::vector<std::string_view> names;
    bool is_lax = false;
    for (const std::string_view notation : kNotations) {
      if (!offers_any(hello, notation) && !hello.is_engine) names.push_back(notation);
      is_lax |= formats_on_trust(hello, notation);
    }
    if (is_lax) names.push_back(kFormatStrict);
    return names;
  }

  void print_notes() {
    for (const auto& [name, tally] : outcome_.generated_inputs) {
      out_ << name << ": " << plural(tally.judged(), "input") << ", " << tally[Status::failed]
           << " failed\n";
    }
    if (!outcome_.not_exhausted.empty()) {
      out_ << "no generator for --exhaustive: " << joined(outcome_.not_exhausted) << '\n';
    }
    if (const auto names = absent(); !names.empty()) {
      out_ << "not offered: " << joined(names) << '\n';
    }
    for (const auto& [words, skip] : outcome_.skips) {
      // The table shows which ops those are.
      if (words == kNotOffered) continue;
      out_ << skip.checks << " skipped, since " << reason_for(words, skip) << '\n';
    }
    if (outcome_.held_back > 0) {
      out_ << "not run without --stress: " << plural(outcome_.held_back, "case")
           << " that can exhaust a careless library\n";
    }
    if (outcome_.gave_up) out_ << "gave up: " << explain(*outcome_.gave_up);
    out_ << "suite " << settings_of(version(), outcome_.plan.seed, outcome_.plan.generate) << '\n';
  }

  void print_total() {
    const Hello& hello = outcome_.hello;
    out_ << printable(name_of(hello));
    if (!hello.version.empty()) out_ << ' ' << printable(hello.version);
    for (const char* separator = ": "; const auto& [status, heading] : columns_) {
      out_ << std::exchange(separator, ", ") << outcome_.total[status] << ' ' << heading;
    }
    if (!outcome_.fixed.empty()) out_ << ", " << outcome_.fixed.size() << " fixed";
    if (!outcome_.warnings.empty()) out_ << ", " << plural(outcome_.warnings.size(), "warning");
    out_ << '\n';
  }

  const Outcome& outcome_;
  std::vector<std::pair<Status, std::string>> columns_;
  int op_width_ = 9;
  std::ostringstream out_;
};

}  // namespace

std::string text_report(const Outcome& outcome, bool verbose) {
  return TextReport(outcome).print(verbose);
}

}  // namespace pmn::conform
