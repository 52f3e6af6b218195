#include <algorithm>
#include <cstddef>

#include "conformance/automata/embedded.hpp"
#include "conformance/reports/matrix.hpp"
#include "conformance/runner/lines.hpp"
#include "src/notation/message.hpp"

namespace pmn::conform {
namespace {

constexpr std::string_view kHead = R"(<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>PMN conformance</title>
)";

/// `text` on one line, with what a terminal would act on as `\xNN`.
std::string html(std::string_view text) { return as_markup(detail::escape(text)); }

/// `content` is markup already.
std::string element(const std::string& name, const std::string& content,
                    const std::string& attributes = {}) {
  return '<' + name + (attributes.empty() ? "" : " " + attributes) + '>' + content + "</" + name +
         '>';
}

/// A table that scrolls by itself where the screen is too narrow for it.
std::string html_table(const std::string& headings, const std::string& rows) {
  return element("div",
                 element("table",
                         element("thead", element("tr", headings)) + '\n' + element("tbody", rows)),
                 R"(class="scrolls")") +
         '\n';
}

/// A cell, which links to the element of the id `target` if there is one.
std::string html_cell(const Tally& tally, const std::string& target) {
  std::string kind = tally.judged() == 0 ? "none" : "passed";
  if (tally[Status::known] > 0) kind = "known";
  if (tally[Status::failed] > 0) kind = "failed";
  std::string words = words_for(tally);
  if (words.empty()) words = "&ndash;";
  return element("td", target.empty() ? words : element("a", words, "href=\"#" + target + '"'),
                 "class=\"" + kind + '"');
}

/// The input is marked, under the label `input_label`.
std::string html_details(const ReportedFailure& failure, std::string_view input_label) {
  std::string list = element("dt", "case") + element("dd", html(failure.id)) +
                     element("dt", "ops") + element("dd", html(failure.ops));
  for (const auto& [label, text] : failure.details) {
    std::string lines;
    for (std::string_view rest = text; !rest.empty();) {
      lines += html(take_line(rest));
      if (!rest.empty()) lines += '\n';
    }
    const bool is_input = label == "input";
    list += element("dt", html(is_input ? input_label : label)) +
            element("dd", is_input ? element("mark", lines) : lines);
  }
  return element("dl", list) + '\n';
}

class Page {
 public:
  explicit Page(std::span<const ReportedRun> runs) : runs_(runs) {}

  std::string body() && {
    std::string totals;
    std::string causes;
    for (const ReportedRun& run : runs_) {
      const std::string id = "run" + std::to_string(&run - runs_.data() + 1);
      const std::string section = failures_of(run, id);
      if (!section.empty()) {
        causes += element("section", element("h2", "Failures of " + html(run.title)) + section,
                          "id=\"" + id + '"') +
                  '\n';
      }
      totals += element("tr", element("th", html(run.title), R"(scope="row")") +
                                  html_cell(run.total, section.empty() ? "" : id)) +
                '\n';
    }
    std::string text =
        element("h1", "PMN conformance") + '\n' +
        html_table(element("th", "Implementation") + element("th", "Checks"), totals) + causes;
    for (const Matrix& matrix : matrices_of(runs_)) text += table_of(matrix);
    return text;
  }

 private:
  /// The chosen failures, folded away. Their cells will link to the element `id`.
  std::string folded(const ReportedRun& run, const std::string& id, const auto& is_chosen) {
    std::string all;
    for (const ReportedFailure& failure : run.failures) {
      if (!is_chosen(failure)) continue;
      all += html_details(failure, "input");
      targets_.try_emplace({&run, failure.row}, id);
      targets_.try_emplace({&run, {failure.row.first, ""}}, id);
    }
    return all.empty() ? ""
                       : element("details", element("summary", "Show the listed failures") + all);
  }

  std::string failures_of(const ReportedRun& run, const std::string& prefix) {
    std::string text;
    for (const auto& [words, detail] : remarks_on(run)) {
      text += element("p", html(words) + ": " + html(detail), R"(class="failed")");
    }
    for (std::size_t number = 0; const ReportedCause& cause : run.causes) {
      const std::string id = prefix + '-' + std::to_string(++number);
      const ReportedFailure& example = cause.example;
      const auto has_it = [&](const ReportedFailure& each) {
        return !each.known && each.cause == example.cause;
      };
      const std::string heading =
          html(example.cause) + ' ' + element("small", plural(cause.cases, "case"));
      text += element("article",
                      element("h3", heading, R"(class="failed")") +
                          html_details(example,
                                       example.row.second == "example" ? "example" : "smallest") +
                          folded(run, id, has_it),
                      "id=\"" + id + '"') +
              '\n';
    }
    const std::string id = prefix + "-known";
    const std::string known =
        folded(run, id, [](const ReportedFailure& each) { return each.known; });
    if (known.empty()) return text;
    return text + element("article", element("h3", "Known failures", R"(class="known")") + known,
                          "id=\"" + id + '"');
  }

  std::string table_of(const Matrix& matrix) const {
    std::string headings = element("th", "Topic");
    for (const ReportedRun* run : matrix.runs) headings += element("th", html(run->title));
    std::string rows;
    for (const MatrixRow& row : matrix.rows) {
      const bool whole = row.second.empty();
      std::string cells = element("th", whole ? "All" : html(row.second), R"(scope="row")");
      for (const ReportedRun* run : matrix.runs) {
        const auto target = targets_.find({run, row});
        cells += html_cell(cell_of(*run, row), target == targets_.end() ? "" : target->second);
      }
      rows += element("tr", cells, whole ? R"(class="whole")" : "") + '\n';
    }
    return element("h2", html(matrix.notation)) + html_table(headings, rows);
  }

  std::span<const ReportedRun> runs_;
  /// For each cell with failures, the id of the first cause that has one of them.
  std::map<std::pair<const ReportedRun*, MatrixRow>, std::string> targets_;
};

}  // namespace

std::string as_markup(std::string_view text) {
  std::string markup;
  for (const char byte : text) {
    if (std::string_view("<>&\"").find(byte) == std::string_view::npos) {
      markup += byte;
    } else {
      markup += "&#" + std::to_string(byte) + ';';
    }
  }
  return markup;
}

std::string html_matrix(std::span<const ReportedRun> runs) {
  return std::string(kHead) + element("style", std::string(embedded_styles().front().text)) + '\n' +
         element("main", Page(runs).body()) + "\n</html>\n";
}

}  // namespace pmn::conform
