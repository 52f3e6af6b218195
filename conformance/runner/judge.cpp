#include "conformance/runner/judge.hpp"

#include <algorithm>
#include <cstddef>
#include <string>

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

Failure failure_of(const Check& check, const Answer& answer) {
  if (!answer) return {check, answer.error().what, answer.error().errors};
  if (answer->ok && !answer->crash)
    return {check, answer->value.empty() ? "accepted" : abridged(answer->value), {}};
  const std::string words = answer->error.empty() ? "" : ": " + quote(abridged(answer->error));
  return {check, (answer->crash ? "crashed" : "rejected") + words, {}};
}

}  // namespace pmn::conform
