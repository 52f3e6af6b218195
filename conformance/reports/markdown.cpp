#include <algorithm>
#include <cstddef>

#include "conformance/reports/matrix.hpp"

namespace pmn::conform {
namespace {

/// Also defuses what GitHub would make a link, a mention, an emoji or a formula.
std::string inert(std::string_view text) {
  std::string markup = as_markup(text, "\\`*_[]<>&|~#!$@:");
  for (std::size_t at = 0; (at = markup.find("www.", at)) != std::string::npos;) {
    markup.replace(at += 3, 1, "&#46;");
  }
  return markup;
}

std::string markdown_cell(const Tally& tally) {
  const std::string words = words_for(tally);
  if (tally.judged() == 0) return words.empty() ? "-" : words;
  if (tally[Status::failed] > 0) return "\u274c " + words;
  return (tally[Status::known] > 0 ? "\u26a0\ufe0f " : "\u2705 ") + words;
}

std::string_view detail_of(const ReportedFailure& failure, std::string_view label) {
  const auto found = std::find_if(failure.details.begin(), failure.details.end(),
                                  [&](const auto& each) { return each.first == label; });
  return found == failure.details.end() ? std::string_view() : found->second;
}

/// A list item for each cause, with its smallest failure. Where there are no causes, for each
/// topic.
std::string markdown_failures(const MatrixColumn& run) {
  constexpr std::size_t kShown = 200;
  const auto size = [](const ReportedFailure* each) {
    return detail_of(*each, "position").size() + detail_of(*each, "input").size();
  };
  std::map<std::string, const ReportedFailure*> smallest;
  for (const auto& [row, cell] : run.cells) {
    for (const ReportedFailure& failure : cell.failures) {
      if (failure.known) continue;
      const std::string_view cause = detail_of(failure, "cause");
      const ReportedFailure*& best =
          smallest[cause.empty() ? row.first + '/' + row.second : std::string(cause)];
      if (!best || size(&failure) < size(best)) best = &failure;
    }
  }
  std::string text = smallest.empty() ? "" : "\n### Failures of " + inert(run.name) + "\n\n";
  for (const auto& [cause, failure] : smallest) {
    text += "- Cause " + inert(cause) + ", as in " +
            inert(failure->id + " (" + failure->ops + ")") + '\n';
    for (const auto& [label, detail] : failure->details) {
      if (label == "cause" || label == "section") continue;
      text.append("  - ")
          .append(label)
          .append(": " + inert(detail.substr(0, kShown)))
          .append(detail.size() > kShown ? "...\n" : "\n");
    }
  }
  return text;
}

}  // namespace

std::string markdown_matrix(std::span<const MatrixColumn> runs) {
  std::string text = "## PMN conformance\n\n";
  const auto add_row = [&](const std::string& heading, const auto& cell) {
    text += "| " + heading;
    for (const MatrixColumn& run : runs) text.append(" | ").append(cell(run));
    text += " |\n";
  };
  add_row("Checks", [](const MatrixColumn& run) {
    return inert(run.version.empty() ? run.name : run.name + ' ' + run.version);
  });
  add_row("---", [](const MatrixColumn& /*run*/) { return "---"; });
  add_row("**All**", [](const MatrixColumn& run) { return markdown_cell(run.total); });
  for (const MatrixRow& row : rows_of(runs)) {
    add_row(
        row.second.empty() ? "**" + inert(row.first) + "**" : inert(row.first + '/' + row.second),
        [&](const MatrixColumn& run) { return markdown_cell(cell_of(run, row).tally); });
  }
  for (const MatrixColumn& run : runs) {
    for (const std::string& remark : remarks_on(run)) text += '\n' + inert(remark) + '\n';
  }
  for (const MatrixColumn& run : runs) text += markdown_failures(run);
  return text;
}

}  // namespace pmn::conform
