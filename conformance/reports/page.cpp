#include <algorithm>
#include <cstddef>

#include "conformance/automata/embedded.hpp"
#include "conformance/reports/matrix.hpp"
#include "conformance/runner/lines.hpp"

namespace pmn::conform {
namespace {

constexpr std::string_view kHead = R"(<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>PMN conformance</title>
)";

constexpr std::string_view kIntroduction = R"(<h1>PMN conformance</h1>
<p>Checks by notation and topic. Choose an underlined cell to see its failures.
A dash means that nothing was asked.</p>
)";

std::string html(std::string_view text) { return as_markup(text, "<>&\"'"); }

/// `content` is markup already.
std::string element(const std::string& name, const std::string& content,
                    const std::string& attributes = {}) {
  return '<' + name + (attributes.empty() ? "" : " " + attributes) + '>' + content + "</" + name +
         '>';
}

std::string title_of(const MatrixColumn& run) {
  return html(run.name) + ' ' + element("small", html(run.version));
}

/// A cell, which opens the element of the id `target` if there is one.
std::string html_cell(const Tally& tally, const std::string& target) {
  std::string kind = tally.judged() == 0 ? "none" : "passed";
  if (tally[Status::known] > 0) kind = "known";
  if (tally[Status::failed] > 0) kind = "failed";
  std::string words = words_for(tally);
  if (words.empty()) words = "&ndash;";
  return element("td", target.empty() ? words : element("a", words, "href=\"#" + target + '"'),
                 "class=\"" + kind + '"');
}

std::string html_failure(const ReportedFailure& failure) {
  std::string list = element("dt", "op") + element("dd", html(failure.ops));
  for (const auto& [label, text] : failure.details) {
    std::string lines;
    for (std::string_view rest = text; !rest.empty();) {
      lines += html(take_line(rest));
      if (!rest.empty()) lines += '\n';
    }
    list += element("dt", html(label)) + element("dd", lines);
  }
  return element("h4", html(failure.id) + (failure.known ? " (known)" : ""),
                 failure.known ? R"(class="known")" : R"(class="failed")") +
         element("dl", list) + '\n';
}

/// The cells of one run, row by row. Adds a panel to `panels` for each notation that has failures.
std::vector<std::string> html_column(const MatrixColumn& run, const std::string& prefix,
                                     const std::vector<MatrixRow>& rows, std::string& panels) {
  std::vector<std::string> cells(rows.size());
  std::string sections;
  // Backwards, since a notation's row comes before those of its topics.
  for (std::size_t i = rows.size(); i-- > 0;) {
    const auto& [notation, topic] = rows[i];
    const MatrixCell& cell = cell_of(run, rows[i]);
    const std::string id = prefix + std::to_string(i);
    const bool opens = topic.empty() ? !sections.empty() : !cell.failures.empty();
    cells[i] = html_cell(cell.tally, opens ? id : "");
    if (!opens) continue;
    if (topic.empty()) {
      const std::string header = element("h2", title_of(run) + ": " + html(notation)) +
                                 element("a", "Close", R"(href="#closed")");
      panels += element("aside", element("header", header) + std::exchange(sections, {}),
                        "id=\"" + id + '"') +
                '\n';
    } else {
      std::string section =
          element("h3", html(topic) + ' ' + element("small", words_for(cell.tally)));
      for (const ReportedFailure& failure : cell.failures) section += html_failure(failure);
      sections.insert(0, element("section", section, "id=\"" + id + '"'));
    }
  }
  return cells;
}

}  // namespace

std::string html_matrix(std::span<const MatrixColumn> runs) {
  const std::vector<MatrixRow> rows = rows_of(runs);
  std::string remarks;
  std::string names = element("th", "");
  std::string totals = element("th", "All", R"(scope="row")");
  std::vector<std::string> lines(rows.size());
  std::string panels;
  for (std::size_t number = 0; const MatrixColumn& run : runs) {
    for (const std::string& remark : remarks_on(run)) {
      remarks += element("p", html(remark), R"(class="failed")");
    }
    names += element("th", title_of(run), R"(scope="col")");
    totals += html_cell(run.total, "");
    const auto cells = html_column(run, "run" + std::to_string(++number) + '-', rows, panels);
    for (std::size_t i = 0; i < rows.size(); ++i) lines[i] += cells[i];
  }
  std::string body = element("tr", totals, R"(class="whole")") + '\n';
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const auto& [notation, topic] = rows[i];
    body +=
        element("tr",
                element("th", html(topic.empty() ? notation : topic), R"(scope="row")") + lines[i],
                topic.empty() ? R"(class="whole")" : "") +
        '\n';
  }
  const std::string table =
      element("table", element("thead", element("tr", names)) + '\n' + element("tbody", body));
  return std::string(kHead) + element("style", std::string(embedded_styles().front().text)) + '\n' +
         element("main", std::string(kIntroduction) + remarks + table) + '\n' + panels +
         "</html>\n";
}

}  // namespace pmn::conform
