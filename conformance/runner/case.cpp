#include "conformance/runner/case.hpp"

#include <algorithm>
#include <utility>

#include <nlohmann/json.hpp>

#include "conformance/runner/json.hpp"
#include "conformance/runner/protocol.hpp"

namespace pmn::conform {
namespace {

using nlohmann::json;

Expected<void> check_keys(const json& entry, std::string_view notation) {
  const std::array<std::pair<std::string_view, std::string_view>, 17> keys{
      {{"id", "string"},
       {"section", "string"},
       {"verdict", "string"},
       {"note", "string"},
       {"stress", "boolean"},
       {"rules", "string"},
       {"position", "string"},
       {"input", "string"},
       {"printed", "string"},
       {"value", notation == "cell" ? "array" : "object"},
       {"move", "object"},
       {"actions", "array"},
       {"result", "string"},
       {"canonical", "string"},
       {"moves", "array"},
       {"code", "string"},
       {"offset", "number"}}};
  if (!entry.is_object()) return fail("not an object");
  for (const auto& item : entry.items()) {
    const auto* const known = std::find_if(
        keys.begin(), keys.end(), [&](const auto& key) { return key.first == item.key(); });
    if (known == keys.end()) return fail("unknown key " + quote(item.key()));
    if (!item.value().is_null() && item.value().type_name() != known->second) {
      return fail(quote(item.key()) + " must be a JSON " + std::string(known->second));
    }
  }
  return {};
}

/// One check for each op of the notation that the case has a request for.
std::vector<Check> checks_of(const json& entry, const Case& test) {
  const auto has = [&](std::string_view key) { return !member(entry, key).is_null(); };
  const auto print = [&](std::string_view key) {
    return has(key) ? canonical(member(entry, key)) : std::string();
  };
  std::vector<Check> checks;
  const auto feed = [&](const char* op, std::string_view sent, std::string_view expected) {
    if ((sent.empty() || has(sent)) && has_op(test.notation, op)) {
      checks.push_back({op, print(sent), print(expected)});
    }
  };
  if (has("rules")) {
    feed("play", "input", "result");
    if (has("moves")) feed("moves", {}, "moves");
  } else if (has("position")) {
    feed("apply", "input", "result");
    if (has("canonical") || !has("input")) feed("encode", "actions", "canonical");
  } else {
    const bool is_move = test.notation == "pmn" || test.notation == "pan";
    const std::string_view value = is_move ? "move" : "value";
    const std::string_view printed = has("printed") ? "printed" : "input";
    feed("validate", "input", {});
    // A valid square without a value has an index that not every language can count to.
    if (is_move || has(value) || test.verdict == Verdict::reject) feed("parse", "input", value);
    feed("format", value, printed);
    feed("roundtrip", "input", printed);
    feed("actions", "input", "actions");
  }
  return checks;
}

void measure(const json& entry, Case& test) {
  const std::string_view text =
      text_of(entry, member(entry, "input").is_null() ? "canonical" : "input");
  test.extent = extent_of(test.notation, text);
  if (member(entry, "input").is_null() && text.empty()) {
    test.extent.bytes = test.checks.front().input.size();
  }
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
  test.checks = checks_of(entry, test);
  if (test.checks.empty()) return fail("it has no input for any op of " + test.notation);
  measure(entry, test);
  return test;
}

}  // namespace pmn::conform
