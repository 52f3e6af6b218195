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
    const auto known = std::find_if(kCaseKeys.begin(), kCaseKeys.end(),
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

/// `format` gets a value only if every library can build it, and `format-strict` gets the others
/// too. But where a text is disputed, even its parts may differ.
bool is_formatted_by(std::string_view op, const json& entry, const Case& test) {
  const bool has_text = member(entry, "input").is_string();
  if (has_text && test.disputed) return false;
  return op == kFormatStrict || test.verdict == Verdict::accept ||
         (has_text && test.verdict == Verdict::either);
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
    if (op.name.starts_with("format") && !is_formatted_by(op.name, entry, test)) continue;
    Check check{std::string(op.name), print(op.sent), print(op.expected)};
    if (check.expected.empty() && op.expected == "printed") check.expected = print("input");
    if (!op.sent.empty() && check.input.empty()) continue;
    if (!check.expected.empty() || is_asked_without_a_value(op, test)) {
      test.checks.push_back(std::move(check));
    }
  }
}

/// That of the text which a move's components would make if they were joined.
Extent extent_of_components(const json& move) {
  Extent extent;
  for (const auto& [key, is_square] : kComponents) {
    if (member(move, key).is_null()) continue;
    const Extent own = extent_of(is_square ? "cell" : "epin", text_of(move, key));
    extent = {std::max(extent.dimensions, own.dimensions), std::max(extent.index, own.index),
              extent.bytes + (extent.bytes > 0 ? 1 : 0) + own.bytes};
  }
  return extent;
}

/// Limits are on a notation's text, so they say nothing of the JSON that stands for it.
void measure(const json& entry, Case& test) {
  std::string_view text;
  for (const std::string_view key : {"printed", "canonical", "input"}) {
    if (member(entry, key).is_string()) text = text_of(entry, key);
  }
  test.extent =
      text.empty() ? extent_of_components(member(entry, "move")) : extent_of(test.notation, text);
  const bool sends_text = member(entry, "input").is_string() || entry.contains("canonical");
  test.size = test.position.size() + (sends_text ? text : test.checks.front().input).size();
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
  const auto verdict =
      std::find(kVerdictNames.begin(), kVerdictNames.end(), text_of(entry, "verdict"));
  if (verdict == kVerdictNames.end()) return fail("\"verdict\" must be accept, reject or either");
  test.verdict = static_cast<Verdict>(verdict - kVerdictNames.begin());
  test.section = text_of(entry, "section");
  test.note = text_of(entry, "note");
  test.stress = member(entry, "stress") == true;
  test.disputed = member(entry, "disputed") == true;
  test.rules = text_of(entry, "rules");
  if (member(entry, "position").is_string()) test.position = quote(text_of(entry, "position"));
  if (member(entry, "rules").is_string() && (test.rules.empty() || test.position.empty())) {
    return fail(R"("rules" must be a name, and needs a "position")");
  }
  test.has_spare_component = test.verdict == Verdict::either && member(entry, "move").is_object() &&
                             member(entry, "input").is_null() && !test.disputed;
  add_checks(entry, test);
  if (test.checks.empty()) return fail("it has no input for any op of " + test.notation);
  measure(entry, test);
  if (notation != kSei) return test;
  return sei::complete_case(entry, test).map([&] { return std::move(test); });
}

}  // namespace pmn::conform
