#include "src/dialects/json_move.hpp"

#include <array>
#include <utility>

#include <pmn/labelled.hpp>

#include "src/documents/document.hpp"
#include "src/notation/message.hpp"

namespace pmn::detail {
namespace {

tl::unexpected<Error> misplaced(const Value& value, const std::string& wanted) {
  // In the order of Value::Kind.
  constexpr std::array kKinds{"null",     "a boolean", "a number", "a number",
                              "a string", "a date",    "an array", "an object"};
  return fail(Code::syntax,
              "expected " + wanted + ", found " + kKinds[static_cast<std::size_t>(value.kind)]);
}

Result<Labels> labels_of(Value& array) {
  if (array.kind != Value::Kind::array) return misplaced(array, "an array");
  Labels labels;
  for (Value& item : array.items) {
    const bool null = item.kind == Value::Kind::null;
    if (!null && item.kind != Value::Kind::string) return misplaced(item, "a label");
    labels.push_back(null ? std::nullopt : std::optional(std::move(item.text)));
    if (const auto fits = check_step_count(labels.size() / 3); !fits) return fail(fits);
  }
  return labels;
}

Result<std::vector<Labels>> rows_of(Value& array) {
  if (array.kind != Value::Kind::array) return misplaced(array, "an array");
  std::vector<Labels> rows;
  for (Value& item : array.items) {
    if (item.kind == Value::Kind::array) {
      if (const auto fits = check_step_count(rows.size() + 1); !fits) return fail(fits);
    }
    Result<Labels> labels = labels_of(item);
    if (!labels) return fail(labels);
    rows.push_back(std::move(*labels));
  }
  return rows;
}

tl::unexpected<Error> not_json(std::string_view text, std::size_t offset) {
  const std::string_view found = text.substr(offset, 1);
  return fail(Code::syntax,
              found.empty() ? "this JSON ends too soon"
                            : "this is not valid JSON: it goes wrong at " + quote(found),
              offset, found.size());
}

/// A limit, or not being JSON, is a greater fault than a value that is out of place.
template <typename T>
Result<T> parse_as(std::string_view text, Result<T> (*convert)(Value&)) {
  if (const auto fits = check_length(text); !fits) return fail(fits);
  // The parser would take a NUL for the end of the text.
  if (const std::size_t nul = text.find('\0'); nul != std::string_view::npos) {
    return not_json(text, nul);
  }
  JsonPrefix json = read_json(text, kMaxJsonDepth);
  Result<T> converted = convert(json.value);
  if (!json.stop || (!converted && converted.error().code != Code::syntax)) return converted;
  return json.stop->code == Code::syntax ? not_json(text, json.wrong_byte) : too_deep();
}

}  // namespace

Result<Labels> parse_labels(std::string_view json) { return parse_as(json, labels_of); }

Result<std::vector<Labels>> parse_rows(std::string_view json) { return parse_as(json, rows_of); }

Result<void> check_label(std::string_view label) {
  if (label.empty()) return fail(Code::syntax, "a label cannot be empty");
  if (valid_utf8_length(label) == label.size()) return {};
  return fail(Code::syntax, "the label " + quote(label) + " is not UTF-8");
}

Result<void> check_length(std::string_view json) {
  if (json.size() <= kMaxJsonMoveBytes) return {};
  return too_long("a JSON move", kMaxJsonMoveBytes);
}

Result<void> check_step_count(std::size_t steps) {
  if (steps <= kMaxJsonSteps) return {};
  return fail(Code::limit_exceeded,
              "a JSON move may have at most " + std::to_string(kMaxJsonSteps) + " steps");
}

tl::unexpected<Error> too_deep() {
  return fail(Code::limit_exceeded,
              "JSON may be nested at most " + std::to_string(kMaxJsonDepth) + " deep");
}

void append_label(std::string& json, const std::optional<std::string>& label) {
  if (json.back() != '[') json += ',';
  if (label) return append_json_string(json, *label);
  json += "null";
}

}  // namespace pmn::detail
