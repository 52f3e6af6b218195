#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "conformance/automata/expected.hpp"
#include "conformance/runner/tally.hpp"

/// What `pmn report` makes of the results of `pmn conform --json`: the causes of each run's
/// failures, and for each notation a matrix of runs against topics.
namespace pmn::conform {

/// A notation and a topic, or no topic for the notation as a whole.
using MatrixRow = std::pair<std::string, std::string>;

/// A case that failed alike in one op or more. Its text is as the adapter gave it: any UTF-8.
struct ReportedFailure {
  std::string id;
  MatrixRow row;
  bool known = false;
  std::string cause;
  std::string ops;
  /// Labels and their texts.
  std::vector<std::pair<std::string_view, std::string>> details{};
};

struct ReportedCause {
  std::uint64_t cases = 0;
  ReportedFailure example;
};

struct ReportedRun {
  /// Its name and version, and its file where those do not tell it from another run.
  std::string title;
  std::string file;
  std::string gave_up;
  /// The suite's version and options, if the results have them.
  std::string settings;
  /// Of the notations that it was asked.
  Tally total;
  std::vector<std::string> warnings;
  /// Each reason for skipping, after its count.
  std::vector<std::string> skips;
  /// The known failures that passed.
  std::vector<std::string> fixed;
  std::vector<ReportedCause> causes;
  std::vector<ReportedFailure> failures;
  std::map<MatrixRow, Tally> cells;
};

/// The runs in one file, with whose name an error begins. Any bytes are safe.
Expected<std::vector<ReportedRun>> read_results(std::string_view file, std::string_view text);

/// Adds the file's name to titles that collide, and then a number.
void tell_apart(std::span<ReportedRun> runs);

/// The runs that were asked something of one notation, and its rows in which one of them was.
struct Matrix {
  std::string notation;
  std::vector<const ReportedRun*> runs{};
  std::vector<MatrixRow> rows{};
};

std::vector<Matrix> matrices_of(std::span<const ReportedRun> runs);

/// An empty one if the run has none.
Tally cell_of(const ReportedRun& run, const MatrixRow& row);

/// Such as `go, shogi`.
std::string joined(const auto& words) {
  std::string text;
  for (const auto& word : words) text.append(text.empty() ? "" : ", ").append(word);
  return text;
}

/// Such as `1 case` or `2 cases`.
std::string plural(std::uint64_t count, std::string_view noun);

/// Such as `1.2.0, --generate 1000, --seed 1`.
std::string settings_of(std::string_view suite, std::uint64_t seed, std::uint64_t generate);

/// From the best news to the worst.
enum class Grade { none, passed, doubtful, failed };

/// What a cell of a table shows.
struct Mark {
  Grade grade;
  std::string words;
};

/// Its words are such as `2 failed, 80 passed, 5 skipped`, or none if there was no check.
Mark mark_of(const Tally& tally);

/// That of its total, and of what else is wrong with it.
Mark mark_of(const ReportedRun& run);

/// What there is to say of a run beyond its failures, in our words and then in the run's.
struct Remark {
  Grade grade;
  std::string_view words;
  std::string detail;
};

std::vector<Remark> remarks_on(const ReportedRun& run);

/// `text` with what means something in HTML or XML as character references.
std::string as_markup(std::string_view text);

/// Both keep a run's text as text, whatever it holds.
std::string markdown_matrix(std::span<const ReportedRun> runs);
std::string html_matrix(std::span<const ReportedRun> runs);

}  // namespace pmn::conform
