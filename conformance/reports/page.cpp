#include <array>
#include <cstddef>
#include <set>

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

std::string class_for(Grade grade) {
  constexpr std::array kNames{"none", "passed", "known", "failed"};
  return "class=\"" + std::string(kNames[static_cast<std::size_t>(grade)]) + '"';
}

/// A cell, which links to the element of the id `target` if there is one.
std::string html_cell(const Mark& mark, const std::string& target) {
  const std::string words = mark.words.empty() ? "&ndash;" : mark.words;
  return element("td", target.empty() ? words : element("a", words, "href=\"#" + target + '"'),
                 class_for(mark.grade));
}

std::string html_lines(std::string_view text) {
  std::string lines;
  while (!text.empty()) {
    lines += html(take_line(text));
    if (!text.empty()) lines += '\n';
  }
  return lines;
}

/// Values under their keys, in the order in which each key first came.
template <typename Key, typename Value>
class Gathering {
 public:
  Value& operator[](const Key& key) {
    const auto [place, is_new] = places_.try_emplace(key, entries_.size());
    if (is_new) entries_.emplace_back(key, Value());
    return entries_[place->second].second;
  }

  const std::vector<std::pair<Key, Value>>& entries() const { return entries_; }

 private:
  std::map<Key, std::size_t> places_;
  std::vector<std::pair<Key, Value>> entries_;
};

/// A failure of one run.
struct Sighting {
  const ReportedRun* run;
  const ReportedFailure* failure;
};

/// The failures, of all runs, that have one cause in one notation.
struct SharedCause {
  /// How many cases each run failed for it.
  std::string counts;
  std::vector<Sighting> examples;
  std::vector<Sighting> listed;
};

class Page {
 public:
  explicit Page(std::span<const ReportedRun> runs) : runs_(runs) {}

  std::string body() && {
    // The tables come first, but link to these.
    const std::string failures = failures_section();
    const std::string remarks = remarks_section();
    std::string text = element("h1", "PMN conformance") + '\n' + totals();
    for (const Matrix& matrix : matrices_of(runs_)) text += table_of(matrix);
    return text + failures + remarks;
  }

 private:
  /// One case. What only some of the runs that failed it have is marked with their titles.
  std::string html_case(const std::vector<Sighting>& sightings, std::string_view input) const {
    Gathering<std::string_view, Gathering<std::string_view, std::set<std::string_view>>> rows;
    std::set<std::string_view> all;
    for (const auto& [run, failure] : sightings) {
      all.insert(run->title);
      rows["case"][failure->id].insert(run->title);
      rows["ops"][failure->ops].insert(run->title);
      for (const auto& [label, text] : failure->details) rows[label][text].insert(run->title);
    }
    std::string list;
    for (const auto& [label, texts] : rows.entries()) {
      std::string lines;
      for (const auto& [text, titles] : texts.entries()) {
        if (!lines.empty()) lines += '\n';
        if (titles != all) lines += element("i", html(joined(titles)) + ": ");
        lines += label == "input" ? element("mark", html_lines(text)) : html_lines(text);
      }
      list += element("dt", html(label == "input" ? input : label)) + element("dd", lines);
    }
    if (runs_.size() > 1) list += element("dt", "failed by") + element("dd", html(joined(all)));
    return element("dl", list) + '\n';
  }

  /// Each case once, with its input under the label `input`. Their cells will link to `id`.
  std::string html_cases(const std::vector<Sighting>& sightings, const std::string& id,
                         std::string_view input) {
    Gathering<std::string_view, std::vector<Sighting>> cases;
    for (const Sighting& each : sightings) {
      cases[each.failure->id].push_back(each);
      targets_.try_emplace({each.run, each.failure->row}, id);
      targets_.try_emplace({each.run, {each.failure->row.first, ""}}, id);
      targets_.try_emplace({each.run, {}}, id);
    }
    std::string text;
    for (const auto& [name, alike] : cases.entries()) {
      const bool is_published =
          input == "smallest" && alike.front().failure->row.second == "example";
      text += html_case(alike, is_published ? "example" : input);
    }
    return text;
  }

  std::string article(const std::string& heading, Grade grade, const SharedCause& cause) {
    const std::string id = "cause" + std::to_string(++articles_);
    std::string text = element("h3", heading, class_for(grade));
    text += html_cases(cause.examples, id, "smallest");
    if (!cause.listed.empty()) {
      text += element("details", element("summary", "Show the listed failures") +
                                     html_cases(cause.listed, id, "input"));
    }
    return element("article", text, "id=\"" + id + '"') + '\n';
  }

  std::string failures_section() {
    Gathering<std::pair<std::string_view, std::string_view>, SharedCause> causes;
    SharedCause known;
    for (const ReportedRun& run : runs_) {
      // A cause may span notations, and is filed under that of its example.
      std::map<std::string_view, std::string_view> notations;
      for (const auto& [cases, example] : run.causes) {
        SharedCause& cause = causes[{notations[example.cause] = example.row.first, example.cause}];
        cause.counts += (cause.counts.empty() ? "" : ", ") + plural(cases, "case");
        if (runs_.size() > 1) cause.counts += " of " + html(run.title);
        cause.examples.push_back({&run, &example});
      }
      for (const ReportedFailure& failure : run.failures) {
        (failure.known ? known : causes[{notations[failure.cause], failure.cause}])
            .listed.push_back({&run, &failure});
      }
    }
    std::string text;
    for (const auto& [key, cause] : causes.entries()) {
      text +=
          article(html(key.second) + ' ' + element("small", cause.counts), Grade::failed, cause);
    }
    if (!known.listed.empty()) text += article("Known failures", Grade::doubtful, known);
    return text.empty() ? "" : element("h2", "Failures") + text;
  }

  std::string remarks_section() {
    std::string text;
    for (const ReportedRun& run : runs_) {
      const std::string id = "run" + std::to_string(&run - runs_.data() + 1);
      std::string remarks;
      for (const auto& [grade, words, detail] : remarks_on(run)) {
        remarks += element("p", html(words) + ": " + html(detail), class_for(grade));
        if (grade != Grade::none) targets_[{&run, {}}] = id;
      }
      if (remarks.empty()) continue;
      text +=
          element("section", element("h2", html(run.title)) + remarks, "id=\"" + id + '"') + '\n';
    }
    return text;
  }

  std::string linked_cell(const ReportedRun& run, const MatrixRow& row, const Mark& mark) const {
    const auto target = targets_.find({&run, row});
    return html_cell(mark, target == targets_.end() ? "" : target->second);
  }

  std::string totals() const {
    std::string rows;
    for (const ReportedRun& run : runs_) {
      const std::string title = element("th", html(run.title), R"(scope="row")");
      rows += element("tr", title + linked_cell(run, {}, mark_of(run))) + '\n';
    }
    return html_table(element("th", "Implementation") + element("th", "Checks"), rows);
  }

  std::string table_of(const Matrix& matrix) const {
    std::string headings = element("th", "Topic");
    for (const ReportedRun* run : matrix.runs) headings += element("th", html(run->title));
    std::string rows;
    for (const MatrixRow& row : matrix.rows) {
      const bool whole = row.second.empty();
      std::string cells = element("th", whole ? "All" : html(row.second), R"(scope="row")");
      for (const ReportedRun* run : matrix.runs) {
        cells += linked_cell(*run, row, mark_of(cell_of(*run, row)));
      }
      rows += element("tr", cells, whole ? R"(class="whole")" : "") + '\n';
    }
    return element("h2", html(matrix.notation)) + html_table(headings, rows);
  }

  std::span<const ReportedRun> runs_;
  std::size_t articles_ = 0;
  /// For each cell with failures, the id of the first cause that has one of them. The empty row
  /// stands for a run's total.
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
