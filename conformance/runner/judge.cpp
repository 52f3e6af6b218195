#include "conformance/runner/judge.hpp"

#include <cstddef>
#include <string>
#include <utility>

#include <nlohmann/json.hpp>

#include "conformance/runner/json.hpp"

namespace pmn::conform {
namespace {

using nlohmann::json;

Mismatch compare(const Question& question, const std::string& value) {
  const Check& check = *question.check;
  Comparer* const comparer = op_of(question.test->notation, check.op).compare;
  if (!comparer || check.expected.empty() || check.expected == value) return {};
  return comparer(json::parse(check.expected), parse_json(value).value_or(json()));
}

Failure what_went_wrong(const Question& question, const Answer& answer) {
  const Check& check = *question.check;
  if (!answer) {
    const Fault& fault = answer.error();
    return {.check = {check.op, fault.input.empty() ? check.input : fault.input, check.expected},
            .symptom = fault.symptom,
            .got = fault.what,
            .errors = fault.errors,
            .due = fault.due,
            .traits = fault.traits};
  }
  const std::string words = answer->error.empty() ? "" : ": " + quote(answer->error);
  if (answer->crash) return {check, kCrashes, "crashed" + words};
  if (!answer->ok) return {check, kRejects, "rejected" + words};
  Failure failure{check, kAccepts, answer->value.empty() ? "accepted" : abridged(answer->value)};
  if (question.test->verdict == Verdict::reject || question.test->has_spare_component) {
    return failure;
  }

  const Mismatch mismatch = compare(question, answer->value);
  failure.symptom = mismatch.symptom;
  failure.missing = abridged(mismatch.missing);
  failure.extra = abridged(mismatch.extra);
  if (!mismatch.trait.empty()) failure.traits = {mismatch.trait};
  return failure;
}

}  // namespace

std::optional<Lack> lack_for(const Hello& hello, const Case& test, const Check& check) {
  if (!offers(hello, test.notation, check.op)) {
    return Lack{kNotOffered, {test.notation + ' ' + check.op}};
  }
  if (!test.rules.empty() && !hello.rules.contains(test.rules)) {
    return Lack{"the adapter does not list their rules", {test.rules}};
  }
  Lack lack{"they are for an engine with another hello"};
  for (const std::string& need : test.needs) {
    if (!hello.facts.contains(need)) lack.names.insert(need);
  }
  return lack.names.empty() ? std::nullopt : std::optional(std::move(lack));
}

bool is_past_limits(const Case& test, const Hello& hello) {
  if (hello.is_engine) return false;
  return exceeds(test.extent, hello.limits.at(test.notation)) ||
         exceeds(test.extent_of_position, hello.limits.at("feen"));
}

Status judge(const Question& question, const std::optional<Answer>& answer, const Hello& hello) {
  if (!answer) return Status::skipped;
  if (!*answer || (*answer)->crash) return Status::failed;
  const Reply& reply = **answer;
  const Verdict verdict = question.test->verdict;
  if (reply.ok) {
    const bool right = verdict != Verdict::reject && compare(question, reply.value).symptom.empty();
    return right ? Status::passed : Status::failed;
  }
  if (verdict != Verdict::accept) return Status::passed;
  return is_past_limits(*question.test, hello) ? Status::past_limits : Status::failed;
}

Failure failure_of(const Question& question, const Answer& answer, const Hello& hello) {
  Failure failure = what_went_wrong(question, answer);
  failure.past_limits = is_past_limits(*question.test, hello);
  return failure;
}

}  // namespace pmn::conform
