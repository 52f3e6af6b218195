#include <algorithm>
#include <array>
#include <cstddef>

#include "conformance/reports/matrix.hpp"
#include "src/notation/message.hpp"

namespace pmn::conform {
namespace {

/// `text` as a code span, in which nothing is markup. Its fence is longer than any run of backticks
/// in it. A bar would end a table's cell even there, so it is written as control bytes are.
std::string code_span(std::string_view text) {
  constexpr std::size_t kShown = 1000;
  std::string shown;
  std::size_t longest = 0;
  for (std::size_t run = 0; const char byte : detail::escape(text.substr(0, kShown))) {
    longest = std::max(longest, run = byte == '`' ? run + 1 : 0);
    shown += byte == '|' ? "\\x7c" : std::string(1, byte);
  }
  if (text.size() > kShown) shown += "...";
  const std::string fence(longest + 1, '`');
  const char* const space = longest > 0 || shown.empty() ? " " : "";
  return fence + space + shown + space + fence;
}

std::string markdown_cell(const Mark& mark) {
  constexpr std::array kSigns{"", "\u2705 ", "\u26a0\ufe0f ", "\u274c "};
  return kSigns[static_cast<std::size_t>(mark.grade)] + (mark.words.empty() ? "-" : mark.words);
}

std::string markdown_section(const ReportedRun& run) {
  std::string text;
  for (const auto& [grade, words, detail] : remarks_on(run)) {
    text.append("\n").append(words).append(": " + code_span(detail) + '\n');
  }
  for (const auto& [cases, example] : run.causes) {
    text += "\n- **" + code_span(example.cause) + "**, " + plural(cases, "case") + ": " +
            code_span(example.id) + "\n  - ops: " + code_span(example.ops) + '\n';
    for (const auto& [label, detail] : example.details) {
      text.append("  - ").append(label).append(": " + code_span(detail) + '\n');
    }
  }
  return text.empty() ? "" : "\n### " + code_span(run.title) + '\n' + text;
}

std::string markdown_table(const Matrix& matrix) {
  std::string text = "\n### " + code_span(matrix.notation) + "\n\n";
  const auto add_row = [&](const std::string& heading, const auto& cell) {
    text += "| " + heading;
    for (const ReportedRun* run : matrix.runs) text.append(" | ").append(cell(*run));
    text += " |\n";
  };
  add_row("Topic", [](const ReportedRun& run) { return code_span(run.title); });
  add_row("---", [](const ReportedRun& /*run*/) { return "---"; });
  for (const MatrixRow& row : matrix.rows) {
    add_row(row.second.empty() ? "**All**" : code_span(row.second),
            [&](const ReportedRun& run) { return markdown_cell(mark_of(cell_of(run, row))); });
  }
  return text;
}

}  // namespace

std::string markdown_matrix(std::span<const ReportedRun> runs) {
  std::string text = "## PMN conformance\n\n| Implementation | Checks |\n| --- | --- |\n";
  for (const ReportedRun& run : runs) {
    text += "| " + code_span(run.title) + " | " + markdown_cell(mark_of(run)) + " |\n";
  }
  for (const ReportedRun& run : runs) text += markdown_section(run);
  for (const Matrix& matrix : matrices_of(runs)) text += markdown_table(matrix);
  return text;
}

}  // namespace pmn::conform
