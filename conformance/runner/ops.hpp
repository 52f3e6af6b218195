#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <nlohmann/json_fwd.hpp>

#include <pmn/error.hpp>

#include "conformance/runner/case.hpp"
#include "conformance/runner/generators/subject.hpp"

/// The table of the protocol's ops. What a hello may offer, which checks a case makes, what
/// `pmn adapter` answers, how a value is judged and what is generated all follow from it.
namespace pmn::conform {

/// What our library makes of a request. Null where the op has no value. See reference.cpp.
using Answerer = Result<nlohmann::json>(std::string_view notation, const nlohmann::json& request);
Answerer answer_validate, answer_parse, answer_format, answer_roundtrip, answer_actions,
    answer_apply, answer_encode, answer_play, answer_moves, answer_ending;

/// How a value differs from the one expected. It has no symptom if it does not.
struct Mismatch {
  std::string_view symptom{};
  /// For a list of moves, those that were due and those that were not, between spaces.
  std::string missing{};
  std::string extra{};
  /// What the cause is named for, where the value shows that better than the case does.
  std::string trait{};
};

/// See comparisons.cpp.
using Comparer = Mismatch(const nlohmann::json& wanted, const nlohmann::json& got);
Comparer compare_values, compare_json_texts, compare_positions, compare_move_lists, compare_endings;

/// Makes random subjects, or returns no stream if it has none for this source. See generators/.
using Generator = Stream(const Source& source);
Generator texts, possible_moves, broken_moves, moves_on_boards, games, histories, searches;

/// Writes what to send and what to expect into the corpus case `entry`, and returns its verdict,
/// or nothing for a subject that is not to be asked. See generators/.
using Ruling = std::optional<Verdict>;
using Ruler = Ruling(const Subject& subject, nlohmann::json& entry);
Ruler on_text, on_broken_move, on_board, in_game, on_history, on_search;

/// What a request has beside its input: nothing, a `position`, or that and `rules`.
enum class Setting { none, position, game };

struct Op {
  std::string_view name;
  std::array<std::string_view, 9> notations;
  Setting setting;
  /// The keys of a corpus case that hold the input and the expected value, if the op has them.
  std::string_view sent;
  std::string_view expected;
  /// The ops of an engine have neither of these, since its session judges it as it answers.
  Answerer* answer;
  Comparer* compare;
  /// For cases of its own, and the section that they cite. Every op without a setting is also fed
  /// by `texts`.
  Generator* generate = nullptr;
  Ruler* rule = nullptr;
  std::string_view section{};
};

constexpr std::array<std::string_view, 9> kNotations{"pmn",  "cell",  "epin", "feen", "pan",
                                                     "flat", "tuple", "pin",  "sin"};

/// The keys of a move's components, and whether each is a square rather than a piece.
constexpr std::array<std::pair<std::string_view, bool>, 6> kComponents{{{"source", true},
                                                                        {"destination", true},
                                                                        {"square", true},
                                                                        {"piece", false},
                                                                        {"actor", false},
                                                                        {"captured", false}}};

/// Those whose text is one token, and whose `value` is what the token says.
constexpr std::array<std::string_view, 9> kTokens{"cell", "epin", "pin", "sin"};

/// The cases for engines are filed as a notation of their own.
constexpr std::string_view kSei = "sei";

/// An op has a row for each way in which notations treat it.
// clang-format off
inline constexpr auto kOps = std::to_array<Op>({
  {"validate",    kNotations,        Setting::none,     "input",   "",          answer_validate,  compare_values},
  {"parse",       {"pmn", "pan"},    Setting::none,     "input",   "move",      answer_parse,     compare_values},
  {"parse",       kTokens,           Setting::none,     "input",   "value",     answer_parse,     compare_values},
  {"parse",       {"feen"},          Setting::none,     "input",   "value",     answer_parse,     compare_positions},
  {"format",      {"pmn", "pan"},    Setting::none,     "move",    "printed",   answer_format,    compare_values,     possible_moves,  on_text},
  {"format",      kTokens,           Setting::none,     "value",   "printed",   answer_format,    compare_values},
  {kFormatStrict, {"pmn", "pan"},    Setting::none,     "move",    "printed",   answer_format,    compare_values,     broken_moves,    on_broken_move},
  {kFormatStrict, kTokens,           Setting::none,     "value",   "printed",   answer_format,    compare_values},
  {"roundtrip",   {"pmn", "pan"},    Setting::none,     "input",   "printed",   answer_roundtrip, compare_values},
  {"roundtrip",   kTokens,           Setting::none,     "input",   "printed",   answer_roundtrip, compare_values},
  {"roundtrip",   {"feen"},          Setting::none,     "input",   "printed",   answer_roundtrip, compare_positions},
  {"roundtrip",   {"flat", "tuple"}, Setting::none,     "input",   "printed",   answer_roundtrip, compare_json_texts},
  {"actions",     {"pmn"},           Setting::none,     "input",   "actions",   answer_actions,   compare_values},
  {"apply",       {"pmn"},           Setting::position, "input",   "result",    answer_apply,     compare_positions,  moves_on_boards, on_board,       "PMN 8"},
  {"apply",       {"flat"},          Setting::position, "input",   "result",    answer_apply,     compare_positions,  moves_on_boards, on_board,       "Flat Execution Model"},
  {"apply",       {"tuple"},         Setting::position, "input",   "result",    answer_apply,     compare_positions,  moves_on_boards, on_board,       "Tuple Action Semantics"},
  {"encode",      {"pmn"},           Setting::position, "actions", "canonical", answer_encode,    compare_values,     moves_on_boards, on_board,       "PMN 7.4"},
  {"play",        {"pmn"},           Setting::game,     "input",   "result",    answer_play,      compare_positions,  games,           in_game,        "PMN 7.4"},
  {"moves",       {"pmn"},           Setting::game,     "",        "moves",     answer_moves,     compare_move_lists, games,           in_game,        "PMN 7.4"},
  {"ending",      {"pmn"},           Setting::game,     "played",  "ending",    answer_ending,    compare_endings,    histories,       on_history,     "Endings"},
  {"search",      {kSei},            Setting::position, "search",  "event",     nullptr,          nullptr,            searches,        on_search,      "SEI 8.4"},
  {"exchange",    {kSei},            Setting::none,     "script",  "",          nullptr,          nullptr},
  {"game",        {kSei},            Setting::position, "game",    "",          nullptr,          nullptr},
});
// clang-format on

/// The keys of a corpus case, and their types in JSON. That of `value` depends on the notation.
// clang-format off
constexpr auto kCaseKeys = std::to_array<std::pair<std::string_view, std::string_view>>({
  {"id", "string"}, {"section", "string"}, {"verdict", "string"}, {"note", "string"},
  {"stress", "boolean"}, {"disputed", "boolean"}, {"extent", "object"}, {"code", "string"}, {"offset", "number"},
  {"input", "string"}, {"printed", "string"}, {"value", "object"}, {"move", "object"},
  {"position", "string"}, {"actions", "array"}, {"result", "string"}, {"canonical", "string"},
  {"rules", "string"}, {"moves", "array"}, {"played", "array"}, {"ending", "object"},
  {"search", "object"}, {"event", "object"}, {"script", "array"}, {"needs", "array"},
  {"rule", "string"}, {"game", "object"}, {"bare", "boolean"},
});
// clang-format on

/// One op of one notation.
struct Operation {
  std::string_view notation;
  std::string_view op;
  /// Its place in `kOps`.
  std::size_t row = 0;
};

constexpr void for_each_operation(const auto& visit) {
  const auto visit_ops_of = [&](std::string_view notation) {
    for (std::size_t row = 0; row < kOps.size(); ++row) {
      // g++ 12 takes reading an unlisted element of the table itself for a change to it.
      const Op op = kOps[row];
      for (const std::string_view each : op.notations) {
        if (each == notation) visit(Operation{notation, op.name, row});
      }
    }
  };
  for (const std::string_view notation : kNotations) visit_ops_of(notation);
  visit_ops_of(kSei);
}

/// All of them, notation by notation.
constexpr auto kOperations = [] {
  constexpr std::size_t kCount = [] {
    std::size_t count = 0;
    for_each_operation([&](const Operation& /*each*/) { ++count; });
    return count;
  }();
  std::array<Operation, kCount> all{};
  std::size_t count = 0;
  for_each_operation([&](const Operation& each) { all[count++] = each; });
  return all;
}();

/// The index in `kOperations`, or their number if the protocol has no such op.
constexpr std::size_t index_of(const Operation& wanted) {
  std::size_t index = 0;
  for (const Operation& each : kOperations) {
    if (each.notation == wanted.notation && each.op == wanted.op) break;
    ++index;
  }
  return index;
}

constexpr bool has_op(std::string_view notation, std::string_view op) {
  return index_of({notation, op}) < kOperations.size();
}

constexpr bool is_adapters_op(std::string_view notation, std::string_view op) {
  return notation != kSei && has_op(notation, op);
}

/// The row of an op that the protocol has.
inline const Op& op_of(std::string_view notation, std::string_view op) {
  return kOps[kOperations[index_of({notation, op})].row];
}

}  // namespace pmn::conform
