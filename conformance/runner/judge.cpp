#include "conformance/runner/judge.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "conformance/runner/json.hpp"

namespace pmn::conform {
namespace {

using nlohmann::json;

/// A value without what its op leaves free. Null if it is none.
json essence(const Question& question, const std::string& text) {
  json value = parse_json(text).value_or(json());
  const std::string& op = question.check->op;
  const std::string& notation = question.test->notation;
  if (op == "moves" && value.is_array()) std::sort(value.begin(), value.end());
  if (op == "roundtrip" && (notation == "flat" || notation == "tuple") && value.is_string()) {
    return parse_json(value.get_ref<const std::string&>()).value_or(value);
  }
  return value;
}

bool is_expected(const Question& question, const std::string& value) {
  const std::string& expected = question.check->expected;
  if (expected.empty() || expected == value) return true;
  const json wanted = essence(question, expected);
  json got = essence(question, value);
  // A ragged board has no shape to get right.
  if (question.test->notation == "feen" && got.is_object() && !wanted.contains("shape")) {
    got.erase("shape");
  }
  return got == wanted;
}

bool is_past_limits(const Case& test, const Hello& hello) {
  return exceeds(test.extent, hello.limits.at(test.notation)) ||
         exceeds(test.extent_of_position, hello.limits.at("feen"));
}

std::string abridged(const std::string& text) {
  constexpr std::size_t kShown = 2048;
  return text.size() > kShown ? text.substr(0, kShown) + "..." : text;
}

/// The elements of one sorted list that another lacks.
std::string difference(const json& list, const json& other) {
  std::vector<json> rest;
  std::set_difference(list.begin(), list.end(), other.begin(), other.end(),
                      std::back_inserter(rest));
  std::string words;
  for (const json& element : rest) {
    words.append(words.empty() ? "" : " ").append(canonical(element));
  }
  return abridged(words);
}

/// The board, the Hands and the turn of a FEEN or of its value, if it has them.
std::optional<std::array<json, 3>> fields_of(const json& position) {
  if (position.is_object()) {
    return {{json::array({member(position, "shape"), member(position, "board")}),
             member(position, "hands"), member(position, "turn")}};
  }
  const std::string feen = position.is_string() ? position.get<std::string>() : "";
  const std::size_t first = feen.find(' ');
  const std::size_t last = feen.rfind(' ');
  if (first == last) return std::nullopt;
  return {{feen.substr(0, first), feen.substr(first, last - first), feen.substr(last)}};
}

std::optional<std::string_view> wrong_field(const json& wanted, const json& got) {
  const auto left = fields_of(wanted);
  const auto right = fields_of(got);
  if (!left || !right) return std::nullopt;
  if ((*left)[0] != (*right)[0]) return "wrong-board";
  return (*left)[1] != (*right)[1] ? "wrong-hands" : "wrong-turn";
}

}  // namespace

bool takes(const Hello& hello, const Case& test, const Check& check) {
  return offers(hello, test.notation, check.op) &&
         (test.rules.empty() || hello.rules.contains(test.rules));
}

Status judge(const Question& question, const std::optional<Answer>& answer, const Hello& hello) {
  if (!answer) return Status::skipped;
  if (!*answer || (*answer)->crash) return Status::failed;
  const Reply& reply = **answer;
  const Verdict verdict = question.test->verdict;
  if (reply.ok) {
    const bool right = verdict != Verdict::reject && is_expected(question, reply.value);
    return right ? Status::passed : Status::failed;
  }
  if (verdict != Verdict::accept) return Status::passed;
  return is_past_limits(*question.test, hello) ? Status::past_limits : Status::failed;
}

Failure failure_of(const Question& question, const Answer& answer) {
  const Check& check = *question.check;
  if (!answer) return {check, kBreaksProtocol, answer.error().what, answer.error().errors};
  const std::string words = answer->error.empty() ? "" : ": " + quote(abridged(answer->error));
  if (answer->crash) return {check, kCrashes, "crashed" + words};
  if (!answer->ok) return {check, "rejects", "rejected" + words};
  Failure failure{check, kAccepts, answer->value.empty() ? "accepted" : abridged(answer->value)};
  if (question.test->verdict == Verdict::reject) return failure;

  const json wanted = essence(question, check.expected);
  const json got = essence(question, answer->value);
  failure.symptom = "wrong-value";
  if (check.op == "moves" && got.is_array()) {
    failure.missing = difference(wanted, got);
    failure.extra = difference(got, wanted);
    failure.symptom = failure.missing.empty() ? "adds-moves" : "wrong-moves";
    if (failure.extra.empty()) failure.symptom = "omits-moves";
  } else if (question.test->notation == "feen" || check.op == "apply" || check.op == "play") {
    failure.symptom = wrong_field(wanted, got).value_or(failure.symptom);
  }
  return failure;
}

}  // namespace pmn::conform
