#include "conformance/reports/matrix.hpp"

#include <algorithm>
#include <cstddef>
#include <set>
#include <tuple>

#include <nlohmann/json.hpp>

#include "conformance/runner/json.hpp"
#include "conformance/runner/lines.hpp"
#include "conformance/runner/protocol.hpp"
#include "src/notation/message.hpp"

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

void add_failure(const json& line, MatrixColumn& run) {
  ReportedFailure failure{std::string(text_of(line, "id")),
                          text_of(line, "status") == "known",
                          std::string(text_of(line, "op")),
                          {}};
  const bool lists_moves = line.contains("missing") || line.contains("extra");
  for (const std::string_view key : {"cause", "section", "note", "rules", "position", "input",
                                     "expected", "got", "missing", "extra", "stderr"}) {
    const json& value = member(line, key);
    if (value.is_null() || (lists_moves && (key == "expected" || key == "got"))) continue;
    failure.details.emplace_back(
        key, value.is_string() && key != "input" ? value.get<std::string>() : canonical(value));
  }
  MatrixCell& cell =
      run.cells[{std::string(text_of(line, "notation")), std::string(topic_in(line))}];
  ++cell.tally[failure.known ? Status::known : Status::failed];
  ReportedFailure* const last = cell.failures.empty() ? nullptr : &cell.failures.back();
  if (last && last->id == failure.id && last->known == failure.known &&
      last->details == failure.details) {
    last->ops += ", " + failure.ops;
  } else {
    cell.failures.push_back(std::move(failure));
  }
}

bool add_summary(const json& line, MatrixColumn& run) {
  run.name = text_of(line, "name");
  run.version = text_of(line, "version");
  run.gave_up = text_of(line, "gave_up");
  const auto add_all = [&](const json& list) {
    return std::all_of(list.begin(), list.end(), [&](const json& counts) {
      return read_counts(counts, run.cells[{std::string(text_of(counts, "notation")),
                                            std::string(text_of(counts, "topic"))}]
                                     .tally);
    });
  };
  // These counts take the place of those of the lines, which have only some generated failures.
  if (line.contains("topics")) {
    for (auto& [row, cell] : run.cells) cell.tally = {};
  }
  return read_counts(line, run.total) && add_all(member(line, "ops")) &&
         add_all(member(line, "topics"));
}

}  // namespace

Expected<std::vector<MatrixColumn>> read_results(std::string_view name, std::string_view text) {
  std::vector<MatrixColumn> runs;
  MatrixColumn run;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view bytes = take_line(text);
    if (bytes.find_first_not_of(" \t") == std::string_view::npos) continue;
    const json line = parse_json(bytes).value_or(json());
    const std::string_view status = text_of(line, "status");
    if (status == "fixed") {
      run.fixed.emplace_back(text_of(line, "id"));
    } else if (status == "failed" || status == "known") {
      add_failure(line, run);
    } else if (member(line, "ops").is_array() && add_summary(line, run)) {
      if (run.name.empty()) run.name = name;
      runs.push_back(std::exchange(run, {}));
    } else {
      return fail(std::string(name) + ':' + std::to_string(number) +
                  ": expected a line of pmn conform --json, found " + quote(bytes.substr(0, 60)));
    }
  }
  if (runs.empty() || !run.cells.empty() || !run.fixed.empty()) {
    return fail(std::string(name) +
                ": the last line of pmn conform --json is missing: did that run end?");
  }
  return runs;
}

std::vector<MatrixRow> rows_of(std::span<const MatrixColumn> runs) {
  std::set<MatrixRow> used;
  for (const MatrixColumn& run : runs) {
    for (const auto& [row, cell] : run.cells) {
      if (!words_for(cell.tally).empty()) used.insert({row, {row.first, ""}});
    }
  }
  const auto rank = [](const MatrixRow& row) {
    return std::tuple(std::find(kNotations.begin(), kNotations.end(), row.first),
                      std::string_view(row.first),
                      row.second == "generated" || row.second == "exhaustive");
  };
  std::vector<MatrixRow> rows(used.begin(), used.end());
  std::stable_sort(rows.begin(), rows.end(), [&](const MatrixRow& left, const MatrixRow& right) {
    return rank(left) < rank(right);
  });
  return rows;
}

const MatrixCell& cell_of(const MatrixColumn& run, const MatrixRow& row) {
  static const MatrixCell none;
  const auto found = run.cells.find(row);
  return found == run.cells.end() ? none : found->second;
}

std::string words_for(const Tally& tally) {
  std::string words;
  for (const auto& [status, word] : {std::pair{Status::failed, " failed"},
                                     {Status::known, " known"},
                                     {Status::passed, " passed"},
                                     {Status::past_limits, " past limits"}}) {
    if (tally[status] > 0) {
      words.append(words.empty() ? "" : ", ").append(std::to_string(tally[status]) + word);
    }
  }
  return words;
}

std::vector<std::string> remarks_on(const MatrixColumn& run) {
  std::vector<std::string> remarks;
  if (!run.gave_up.empty()) {
    remarks.push_back("The run of " + run.name + " was given up: " + run.gave_up + '.');
  }
  std::string ids;
  for (const std::string& id : run.fixed) ids.append(ids.empty() ? "" : ", ").append(id);
  if (!ids.empty()) remarks.push_back("Known failures of " + run.name + " now pass: " + ids + '.');
  return remarks;
}

std::string as_markup(std::string_view text, std::string_view special) {
  std::string markup;
  for (const char byte : detail::escape(text)) {
    if (special.find(byte) == std::string_view::npos) {
      markup += byte;
    } else {
      markup += "&#" + std::to_string(byte) + ';';
    }
  }
  return markup;
}

}  // namespace pmn::conform
