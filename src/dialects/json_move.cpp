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

/// Adds a value to `rows`, whose labels lie at `label_depth`.
Result<void> add_to_rows(std::vector<Labels>& rows, Value& value, std::size_t depth,
                         std::size_t label_depth) {
  if (depth < label_depth) {
    if (value.kind != Value::Kind::array) return misplaced(value, "an array");
    if (depth + 1 == label_depth) rows.emplace_back();
    return check_step_count(rows.size());
  }
  const bool null = value.kind == Value::Kind::null;
  if (!null && value.kind != Value::Kind::string) return misplaced(value, "a label");
  rows.back().push_back(null ? std::nullopt : std::optional(std::move(value.text)));
  return check_step_count(rows.back().size() / 3);
}

tl::unexpected<Error> not_json(std::string_view text, std::size_t offset) {
  const std::string_view found = text.substr(offset, 1);
  return fail(Code::syntax,
              found.empty() ? "this JSON ends too soon"
                            : "this is not valid JSON: it goes wrong at " + quote(found),
              offset, found.size());
}

Result<std::vector<Labels>> collect(std::string_view text, std::size_t label_depth) {
  if (const auto fits = check_length(text); !fits) return fail(fits);
  // The parser would take a NUL for the end of the text.
  if (const std::size_t nul = text.find('\0'); nul != std::string_view::npos) {
    return not_json(text, nul);
  }
  std::vector<Labels> rows;
  Result<void> added;
  const auto fault = stream_json(text, kMaxJsonDepth, [&](Value& value, std::size_t depth) {
    if (added) added = add_to_rows(rows, value, depth, label_depth);
  });
  // Being nested too deeply, or not being JSON, is a greater fault than a value out of place.
  if (fault && (added || added.error().code == Code::syntax)) {
    return fault->code == Code::syntax ? not_json(text, fault->offset) : too_deep();
  }
  if (!added) return fail(added);
  return rows;
}

}  // namespace

Result<Labels> parse_labels(std::string_view json) {
  return collect(json, 1).map([](std::vector<Labels>&& rows) { return std::move(rows.front()); });
}

Result<std::vector<Labels>> parse_rows(std::string_view json) { return collect(json, 2); }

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
