#include "conformance/runner/case.hpp"

#include <algorithm>
#include <utility>

#include <nlohmann/json.hpp>

#include "conformance/runner/json.hpp"
#include "conformance/runner/ops.hpp"
#include "conformance/sei/cases.hpp"

namespace pmn::conform {
namespace {

using nlohmann::json;

Expected<void> check_keys(const json& entry, std::string_view notation) {
  if (!entry.is_object()) return fail("not an object");
  for (const auto& item : entry.items()) {
    const auto* const known =
        std::find_if(kCaseKeys.begin(), kCaseKeys.end(),
                     [&](const auto& key) { return key.first == item.key(); });
    if (known == kCaseKeys.end()) return fail("unknown key " + quote(item.key()));
    const std::string_view type =
        item.key() == "value" && notation == "cell" ? "array" : known->second;
    if (!item.value().is_null() && item.value().type_name() != type) {
      return fail(quote(item.key()) + " must be a JSON " + std::string(type));
    }
  }
  return {};
}

/// Whether a case that has an op's input but no value for it still feeds it.
bool is_asked_without_a_value(const Op& op, const Case& test) {
  // A valid square without a value has an index that not every language can count to.
  if (op.expected == "value") return test.verdict == Verdict::reject;
  // The Actions of a case with text only say what the text means.
  return op.sent == "input" ||
         (!op.sent.empty() && (op.setting == Setting::none || test.checks.empty()));
}

/// Adds a check for each op of the notation that the case has a request for.
void add_checks(const json& entry, Case& test) {
  const auto print = [&](std::string_view key) {
    if (member(entry, key).is_null()) return std::string();
    // To an engine, null is not the same as absence.
    return test.notation == kSei ? readable(member(entry, key)) : canonical(member(entry, key));
  };
  Setting setting = test.position.empty() ? Setting::none : Setting::position;
  if (!test.rules.empty()) setting = Setting::game;
  for (const Operation& each : kOperations) {
    const Op& op = kOps[each.row];
    if (each.notation != test.notation || op.setting != setting) continue;
    Check check{std::string(op.name), print(op.sent), print(op.expected)};
    if (check.expected.empty() && op.expected == "printed") check.expected = print("input");
    if (!op.sent.empty() && check.input.empty()) continue;
    if (!check.expected.empty() || is_asked_without_a_value(op, test)) {
      test.checks.push_back(std::move(check));
    }
  }
}

void measure(const json& entry, Case& test) {
  const std::string_view text =
      text_of(entry, member(entry, "input").is_null() ? "canonical" : "input");
  test.extent = extent_of(test.notation, text);
  if (member(entry, "input").is_null() && text.empty()) {
    test.extent.bytes = test.checks.front().input.size();
  }
  test.size = test.position.size() + test.extent.bytes;
  // A limit on the length of a move says nothing of a list of them.
  if (member(entry, "played").is_array()) test.extent.bytes = 0;
  if (test.position.empty()) return;
  test.extent_of_position = extent_of("feen", text_of(entry, "position"));
  // A library that bounds the squares of its moves may refuse a board that has larger ones.
  test.extent.dimensions = test.extent_of_position.dimensions;
  test.extent.index = test.extent_of_position.index;
}

}  // namespace

Expected<Case> read_case(const json& entry, std::string_view notation, std::string_view topic) {
  if (const auto checked = check_keys(entry, notation); !checked) return fail(checked.error());
  Case test;
  test.notation = notation;
  test.topic = topic;
  test.id = text_of(entry, "id");
  if (!is_id(test.id)) return fail("\"id\" must be printable ASCII, without a space or #");
  const auto* const verdict =
      std::find(kVerdictNames.begin(), kVerdictNames.end(), text_of(entry, "verdict"));
  if (verdict == kVerdictNames.end()) return fail("\"verdict\" must be accept, reject or either");
  test.verdict = static_cast<Verdict>(verdict - kVerdictNames.begin());
  test.section = text_of(entry, "section");
  test.note = text_of(entry, "note");
  test.stress = member(entry, "stress") == true;
  test.rules = text_of(entry, "rules");
  if (member(entry, "position").is_string()) test.position = quote(text_of(entry, "position"));
  if (member(entry, "rules").is_string() && (test.rules.empty() || test.position.empty())) {
    return fail(R"("rules" must be a name, and needs a "position")");
  }
  test.has_spare_component = test.verdict == Verdict::either && member(entry, "move").is_object() &&
                             member(entry, "input").is_null();
  add_checks(entry, test);
  if (test.checks.empty()) return fail("it has no input for any op of " + test.notation);
  measure(entry, test);
  if (notation != kSei) return test;
  return sei::complete_case(entry, test).map([&] { return std::move(test); });
}

}  // namespace pmn::conform
