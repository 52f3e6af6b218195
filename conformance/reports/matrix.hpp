#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "conformance/automata/expected.hpp"
#include "conformance/runner/tally.hpp"

/// Implementations against notations and topics, from the results of `pmn conform --json`.
namespace pmn::conform {

/// A case that failed alike in one op or more. Its text is as the adapter gave it: any UTF-8.
struct ReportedFailure {
  std::string id;
  bool known = false;
  std::string ops;
  /// Labels and their texts.
  std::vector<std::pair<std::string_view, std::string>> details;
};

struct MatrixCell {
  Tally tally;
  std::vector<ReportedFailure> failures;
};

/// A notation and a topic, or no topic for the notation as a whole.
using MatrixRow = std::pair<std::string, std::string>;

/// One run.
struct MatrixColumn {
  std::string name;
  std::string version;
  std::string gave_up;
  Tally total;
  /// The known failures that passed.
  std::vector<std::string> fixed;
  std::map<MatrixRow, MatrixCell> cells;
};

/// The runs in one file. One without a name takes `name`, with which an error begins too. Any
/// bytes are safe.
Expected<std::vector<MatrixColumn>> read_results(std::string_view name, std::string_view text);

/// Those in which some run has a check that was not skipped: each notation, then its topics.
std::vector<MatrixRow> rows_of(std::span<const MatrixColumn> runs);

/// An empty one if the run has none.
const MatrixCell& cell_of(const MatrixColumn& run, const MatrixRow& row);

/// Such as `2 failed, 1 known, 80 passed`. Empty if every check was skipped.
std::string words_for(const Tally& tally);

/// What is wrong with a run beyond its failures, a sentence each.
std::vector<std::string> remarks_on(const MatrixColumn& run);

/// Both keep a run's text as text, whatever it holds.
std::string markdown_matrix(std::span<const MatrixColumn> runs);
std::string html_matrix(std::span<const MatrixColumn> runs);

/// `text` on one line, with what a terminal would act on as `\xNN`, and each of `special` as a
/// character reference.
std::string as_markup(std::string_view text, std::string_view special);

}  // namespace pmn::conform
