#include "conformance/reports/matrix.hpp"

namespace pmn::conform {
namespace {

/// Also defuses what GitHub would make a link, a mention, an emoji or a formula.
std::string inert(std::string_view text) {
  std::string markup = as_markup(text, "\\`*_[]<>&|~#!$@:");
  for (std::size_t at = 0; (at = markup.find("www.", at)) != std::string::npos;)
    markup.replace(at += 3, 1, "&#46;");
  return markup;
}

std::string markdown_cell(const Tally& tally) {
  const std::string words = words_for(tally);
  if (tally.judged() == 0) return words.empty() ? "-" : words;
  if (tally[Status::failed] > 0) return "\u274c " + words;
  return (tally[Status::known] > 0 ? "\u26a0\ufe0f " : "\u2705 ") + words;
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
  return text;
}

}  // namespace pmn::conform
