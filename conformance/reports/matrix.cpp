#include "conformance/reports/matrix.hpp"

#include <algorithm>
#include <cstddef>
#include <set>
#include <tuple>

#include <nlohmann/json.hpp>

#include "conformance/runner/json.hpp"
#include "conformance/runner/lines.hpp"
#include "conformance/runner/ops.hpp"

namespace pmn::conform {
namespace {

using nlohmann::json;

bool read_counts(const json& counts, Tally& tally) {
  return std::all_of(kStatuses.begin(), kStatuses.end(), [&](const auto& status) {
    const json& count = member(counts, status.second);
    if (count.is_number_unsigned()) tally[status.first] += count.get<std::uint64_t>();
    return count.is_number_unsigned();
  });
}

/// The topic of a failure. Version 1.0.0 wrote none, but an id has one.
std::string_view topic_in(const json& line) {
  if (!text_of(line, "topic").empty()) return text_of(line, "topic");
  std::string_view id = text_of(line, "id");
  if (std::count(id.begin(), id.end(), '/') < 2) return "other";
  id.remove_prefix(id.find('/') + 1);
  return id.starts_with('/') ? "other" : id.substr(0, id.find('/'));
}

/// A line of a failure, or an element of the summary's `causes`.
ReportedFailure read_failure(const json& line) {
  const auto text = [&](std::string_view key) { return std::string(text_of(line, key)); };
  ReportedFailure failure{text("id"), MatrixRow(text("notation"), topic_in(line)),
                          text("status") == "known", text("cause"),
                          text(line.contains("ops") ? "ops" : "op")};
  // Version 1.0.0 found no causes.
  if (failure.cause.empty()) failure.cause = failure.row.first + '/' + failure.row.second;
  const bool lists_moves = line.contains("missing") || line.contains("extra");
  for (const std::string_view key : {"section", "note", "rules", "position", "input", "expected",
                                     "got", "missing", "extra", "why", "stderr", "also"}) {
    const json& value = member(line, key);
    if (value.is_null() || (lists_moves && (key == "expected" || key == "got"))) continue;
    failure.details.emplace_back(
        key, value.is_string() && key != "input" ? text(key) : canonical(value));
  }
  return failure;
}

std::size_t size_of_input(const ReportedFailure& failure) {
  std::size_t size = 0;
  for (const auto& [label, text] : failure.details) {
    if (label == "position" || label == "input") size += text.size();
  }
  return size;
}

/// For results from before the summary had its causes. Only the listed failures can be counted.
std::vector<ReportedCause> causes_among(const std::vector<ReportedFailure>& failures) {
  std::map<std::string, ReportedCause> found;
  std::set<std::pair<std::string, std::string>> counted;
  for (const ReportedFailure& failure : failures) {
    if (failure.known) continue;
    ReportedCause& cause = found[failure.cause];
    if (cause.cases == 0 || size_of_input(failure) < size_of_input(cause.example)) {
      cause.example = failure;
    }
    if (counted.emplace(failure.cause, failure.id).second) ++cause.cases;
  }
  std::vector<ReportedCause> causes;
  causes.reserve(found.size());
  for (auto& [name, cause] : found) causes.push_back(std::move(cause));
  return causes;
}

bool was_asked(const Tally& tally) { return tally.judged() + tally[Status::past_limits] > 0; }

std::uint64_t number_in(const json& object, std::string_view key) {
  const json& number = member(object, key);
  return number.is_number_unsigned() ? number.get<std::uint64_t>() : 0;
}

/// Gathers the lines of one run.
class RunReader {
 public:
  bool is_empty() const { return lines_ == 0; }

  void add_fixed(const json& line) {
    ++lines_;
    run_.fixed.emplace_back(text_of(line, "id"));
  }

  void add_failure(const json& line) {
    ++lines_;
    ReportedFailure failure = read_failure(line);
    has_topics_ = has_topics_ || line.contains("topic");
    repeats_ = repeats_ || !checks_.emplace(failure.id, failure.ops).second;
    ++listed_[failure.row][failure.known ? Status::known : Status::failed];
    ReportedFailure* const last = run_.failures.empty() ? nullptr : &run_.failures.back();
    if (last != nullptr &&
        std::tie(last->id, last->known, last->cause, last->details) ==
            std::tie(failure.id, failure.known, failure.cause, failure.details)) {
      last->ops += ", " + failure.ops;
    } else {
      run_.failures.push_back(std::move(failure));
    }
  }

  bool add_summary(const json& line) {
    const auto add_all = [&](const json& list) {
      return std::all_of(list.begin(), list.end(), [&](const json& counts) {
        const MatrixRow row(text_of(counts, "notation"), text_of(counts, "topic"));
        return read_counts(counts, run_.cells[row]);
      });
    };
    // Version 1.0.0 counted no topics.
    if (!line.contains("topics")) run_.cells = listed_;
    return member(line, "ops").is_array() && read_counts(line, run_.total) &&
           add_all(member(line, "ops")) && add_all(member(line, "topics"));
  }

  /// Whether there are lines that the summary does not account for.
  bool has_foreign_lines(const json& summary) const {
    const auto failures = [](const Tally& tally) {
      return tally[Status::failed] + tally[Status::known];
    };
    const auto is_over = [&](std::size_t count, std::string_view key) {
      return member(summary, key).is_number() && member(summary, key) < count;
    };
    return repeats_ || (has_topics_ && !summary.contains("topics")) || is_over(lines_, "lines") ||
           is_over(run_.fixed.size(), "fixed") || checks_.size() > failures(run_.total) ||
           std::any_of(listed_.begin(), listed_.end(), [&](const auto& cell) {
             return failures(cell.second) > failures(cell_of(run_, cell.first));
           });
  }

  ReportedRun finish(const json& summary, std::string_view file) && {
    run_.file = file;
    run_.title = text_of(summary, "name").empty() ? file : text_of(summary, "name");
    if (const auto version = text_of(summary, "version"); !version.empty()) {
      run_.title.append(" ").append(version);
    }
    run_.gave_up = text_of(summary, "gave_up");
    if (!summary.contains("causes")) run_.causes = causes_among(run_.failures);
    for (const json& cause : member(summary, "causes")) {
      run_.causes.push_back({number_in(cause, "cases"), read_failure(cause)});
    }
    read_remarks(summary);
    // Earlier suites counted the notations that were never offered as skipped.
    for (const auto& [row, tally] : run_.cells) {
      if (!row.second.empty() || was_asked(tally)) continue;
      run_.total[Status::skipped] -= std::min(run_.total[Status::skipped], tally[Status::skipped]);
    }
    return std::move(run_);
  }

 private:
  void read_remarks(const json& summary) {
    if (const std::string_view suite = text_of(summary, "suite"); !suite.empty()) {
      run_.settings =
          settings_of(suite, number_in(summary, "seed"), number_in(summary, "generate"));
    }
    for (const json& warning : member(summary, "warnings")) {
      if (warning.is_string()) run_.warnings.push_back(warning.get<std::string>());
    }
    for (const json& skip : member(summary, "skips")) {
      run_.skips.push_back(plural(number_in(skip, "checks"), "check")
                               .append(", since ")
                               .append(text_of(skip, "reason")));
    }
  }

  ReportedRun run_;
  std::size_t lines_ = 0;
  std::map<MatrixRow, Tally> listed_;
  /// The id and the op of each line.
  std::set<std::pair<std::string, std::string>> checks_;
  bool repeats_ = false;
  bool has_topics_ = false;
};

}  // namespace

Expected<std::vector<ReportedRun>> read_results(std::string_view file, std::string_view text) {
  std::vector<ReportedRun> runs;
  RunReader reader;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view bytes = take_line(text);
    if (bytes.find_first_not_of(" \t") == std::string_view::npos) continue;
    const auto refuse = [&](const std::string& why) {
      return fail(std::string(file) + ':' + std::to_string(number) + ": " + why);
    };
    const json line = parse_json(bytes).value_or(json());
    const std::string_view status = text_of(line, "status");
    if (status == "fixed") {
      reader.add_fixed(line);
    } else if (status == "failed" || status == "known") {
      reader.add_failure(line);
    } else if (!reader.add_summary(line)) {
      return refuse("expected a line of pmn conform --json, found " + quote(bytes.substr(0, 60)));
    } else if (reader.has_foreign_lines(line)) {
      return refuse(
          "this run has fewer failures than come before it: was an earlier run cut short?");
    } else {
      runs.push_back(std::exchange(reader, {}).finish(line, file));
    }
  }
  if (runs.empty() || !reader.is_empty()) {
    return fail(std::string(file) +
                ": the last line of pmn conform --json is missing: did that run end?");
  }
  return runs;
}

void tell_apart(std::span<ReportedRun> runs) {
  for (const bool by_file : {true, false}) {
    std::map<std::string, std::vector<ReportedRun*>> namesakes;
    for (ReportedRun& run : runs) namesakes[run.title].push_back(&run);
    for (const auto& [title, alike] : namesakes) {
      for (std::size_t i = 0; alike.size() > 1 && i < alike.size(); ++i) {
        alike[i]->title += by_file ? " (" + alike[i]->file + ')' : ' ' + std::to_string(i + 1);
      }
    }
  }
}

std::vector<Matrix> matrices_of(std::span<const ReportedRun> runs) {
  const auto rank = [](const MatrixRow& row) {
    return std::tuple(std::find(kNotations.begin(), kNotations.end(), row.first), row.first,
                      row.second == "generated" || row.second == "exhaustive", row.second);
  };
  std::map<decltype(rank({})), MatrixRow> rows;
  for (const ReportedRun& run : runs) {
    for (const auto& [row, tally] : run.cells) {
      if (!was_asked(tally)) continue;
      for (const MatrixRow& each : {row, {row.first, ""}}) rows.emplace(rank(each), each);
    }
  }
  std::vector<Matrix> matrices;
  for (const auto& [place, row] : rows) {
    if (row.second.empty()) {
      matrices.push_back({row.first});
      for (const ReportedRun& run : runs) {
        if (was_asked(cell_of(run, row))) matrices.back().runs.push_back(&run);
      }
    }
    matrices.back().rows.push_back(row);
  }
  return matrices;
}

Tally cell_of(const ReportedRun& run, const MatrixRow& row) {
  const auto found = run.cells.find(row);
  return found == run.cells.end() ? Tally() : found->second;
}

Mark mark_of(const Tally& tally) {
  std::string words;
  for (const auto& [status, word] : {std::pair{Status::failed, " failed"},
                                     {Status::known, " known"},
                                     {Status::passed, " passed"},
                                     {Status::past_limits, " past limits"},
                                     {Status::skipped, " skipped"}}) {
    if (tally[status] > 0) {
      words.append(words.empty() ? "" : ", ").append(std::to_string(tally[status]) + word);
    }
  }
  if (tally[Status::failed] > 0) return {Grade::failed, words};
  if (tally[Status::known] > 0) return {Grade::doubtful, words};
  return {tally.judged() > 0 ? Grade::passed : Grade::none, words};
}

Mark mark_of(const ReportedRun& run) {
  Mark mark = mark_of(run.total);
  for (const Remark& remark : remarks_on(run)) mark.grade = std::max(mark.grade, remark.grade);
  if (!run.warnings.empty()) {
    mark.words.append(mark.words.empty() ? "" : ", ")
        .append(plural(run.warnings.size(), "warning"));
  }
  return mark;
}

std::string settings_of(std::string_view suite, std::uint64_t seed, std::uint64_t generate) {
  return std::string(suite) + ", --generate " + std::to_string(generate) + ", --seed " +
         std::to_string(seed);
}

std::string plural(std::uint64_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::vector<Remark> remarks_on(const ReportedRun& run) {
  std::vector<Remark> remarks;
  const auto add = [&](Grade grade, std::string_view words, const std::string& detail) {
    if (!detail.empty()) remarks.push_back({grade, words, detail});
  };
  add(Grade::none, "Suite", run.settings);
  add(Grade::failed, "The run was given up", run.gave_up);
  add(Grade::failed, "These known failures now pass", joined(run.fixed));
  for (const std::string& warning : run.warnings) add(Grade::doubtful, "Warning", warning);
  for (const std::string& skip : run.skips) add(Grade::none, "Skipped", skip);
  return remarks;
}

}  // namespace pmn::conform
