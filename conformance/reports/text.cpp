#include <array>
#include <cstddef>
#include <iomanip>
#include <sstream>
#include <vector>

#include "conformance/reports/report.hpp"

namespace pmn::conform {
namespace {

struct Column {
  Status status;
  std::string_view heading;
  bool always;
};

constexpr std::array<Column, 5> kAllColumns{{
    {Status::passed, "passed", true},
    {Status::failed, "failed", true},
    {Status::skipped, "skipped", true},
    {Status::known, "known", false},
    {Status::past_limits, "past limits", false},
}};

void print_failures(std::ostream& out, const Outcome& outcome) {
  std::string last_topic;
  for (const Result& result : outcome.results) {
    if (result.status != Status::failed) continue;
    const std::string topic = result.test.notation + "/" + result.test.topic;
    if (topic != last_topic) out << topic << "\n\n";
    last_topic = topic;
    out << "  FAIL " << result.test.id << '\n' << explain(result) << '\n';
  }
  for (const std::string& id : outcome.fixed) {
    out << "FIXED " << id << " now passes: take it off the known failures\n";
  }
  if (!outcome.fixed.empty()) out << '\n';
}

void print_table(std::ostream& out, const Outcome& outcome, const std::vector<Column>& columns) {
  const auto print_row = [&](std::string_view notation, std::string_view op, const auto& cell) {
    out << std::left << std::setw(10) << notation << std::setw(8) << op << std::right;
    for (const Column& column : columns) {
      out << ' ' << std::setw(column.heading.size() > 8 ? 12 : 8) << cell(column);
    }
    out << '\n';
  };
  print_row("notation", "op", [](const Column& column) { return column.heading; });
  for (std::size_t i = 0; i < kOperations.size(); ++i) {
    const Tally& tally = outcome.tallies[i];
    if (tally.judged() + tally[Status::skipped] + tally[Status::past_limits] == 0) continue;
    print_row(kOperations[i].notation, kOperations[i].op,
              [&](const Column& column) { return tally[column.status]; });
  }
}

}  // namespace

std::string text_report(const Outcome& outcome) {
  std::vector<Column> columns;
  for (const Column& column : kAllColumns) {
    if (column.always || outcome.total[column.status] > 0) columns.push_back(column);
  }

  std::ostringstream out;
  print_failures(out, outcome);
  print_table(out, outcome, columns);
  out << '\n';
  for (const auto& [name, tally] : outcome.sweeps) {
    out << name << ": " << tally.judged() << " inputs, " << tally[Status::failed] << " failed\n";
  }
  if (outcome.gave_up) out << "gave up: " << explain(*outcome.gave_up);

  const Hello& hello = outcome.hello;
  out << (hello.name.empty() ? "adapter" : printable(hello.name));
  if (!hello.version.empty()) out << ' ' << printable(hello.version);
  const char* separator = ": ";
  for (const Column& column : columns) {
    out << std::exchange(separator, ", ") << outcome.total[column.status] << ' ' << column.heading;
  }
  if (!outcome.fixed.empty()) out << ", " << outcome.fixed.size() << " fixed";
  out << '\n';
  return out.str();
}

}  // namespace pmn::conform
