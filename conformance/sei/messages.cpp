#include "conformance/sei/messages.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <span>
#include <utility>

#include <nlohmann/json.hpp>

#include "conformance/runner/json.hpp"

namespace pmn::conform::sei {
namespace {

using nlohmann::json;
using Pointer = json::json_pointer;
using Defect = std::optional<Refusal>;

Defect invalid_at(const Pointer& path, const std::string& words) {
  return Refusal{kInvalid, path.to_string(), quote(path.to_string().substr(0, 80)) + ' ' + words};
}

// What the shape of a field cannot say.

Defect check_quota(const json& period, const Pointer& path) {
  if (period.contains("togo") && !period.contains("time")) {
    return invalid_at(path / "time", "is required with togo");
  }
  if (period.contains("carry") && !period.contains("togo") && !period.contains("moves")) {
    return invalid_at(path / "carry", "needs a quota of moves");
  }
  return std::nullopt;
}

Defect check_distinct(const json& list, const Pointer& path) {
  std::set<json> seen;
  for (const json& element : list) {
    if (!seen.insert(element).second) return invalid_at(path / seen.size(), "is repeated");
  }
  return std::nullopt;
}

Defect check_score(const json& score, const Pointer& path) {
  if (member(score, "mate") == 0) return invalid_at(path / "mate", "must not be 0");
  const json& wdl = member(score, "wdl");
  std::int64_t sum = 0;
  for (const json& share : wdl) sum += share.get<std::int64_t>();
  if (wdl.is_null() || (wdl.size() == 3 && sum == 1000)) return std::nullopt;
  return invalid_at(path / "wdl", "must be three integers that sum to 1000");
}

Defect check_option(const json& option, const Pointer& path) {
  const std::string_view type = text_of(option, "type");
  const json& given = member(option, "default");
  const json& least = member(option, "min");
  const json& most = member(option, "max");
  const json& values = member(option, "values");
  bool fits = type != "bool" || given.is_boolean();
  if (type == "int") {
    fits = given.is_number_integer() && least.is_number_integer() && most.is_number_integer() &&
           least <= given && given <= most;
  } else if (type == "string") {
    fits = given.is_string() &&
           (values.is_null() || std::find(values.begin(), values.end(), given) != values.end());
  }
  return fits ? std::nullopt : invalid_at(path, "must have a domain with its default in it");
}

enum class Type { boolean, integer, string, string_or_null, array, object };

/// The key that stands for every element of an array, or every member of an object.
constexpr std::string_view kEach = "*";

struct Field {
  std::string_view key;
  Type type;
  /// Of an integer, or of the size of an array or an object.
  std::int64_t least = 0;
  std::span<const Field> parts{};
  Defect (*check)(const json&, const Pointer&) = nullptr;
  std::int64_t most = kMaxInteger;
  bool required = false;
};

constexpr Field required(Field field) {
  field.required = true;
  return field;
}

using enum Type;

constexpr std::array kStrings{Field{kEach, string}};
constexpr std::array kVersions{Field{kEach, integer, 1}};

// Requests.

constexpr std::array kPeriod{required({"time", integer}), Field{"inc", integer},
                             Field{"moves", integer, 1}, Field{"carry", boolean}};
constexpr std::array kPeriods{Field{kEach, object, 0, kPeriod, check_quota}};
constexpr std::array kOwnSide{
    required({"deadline", integer}),  required({"remaining", integer}), Field{"inc", integer},
    Field{"togo", integer, 1},        Field{"time", integer},           Field{"carry", boolean},
    Field{"next", array, 0, kPeriods}};
constexpr std::array kClock{required({"own", object, 0, kOwnSide, check_quota}),
                            Field{"opp", object, 0, std::span(kOwnSide).subspan(1), check_quota},
                            Field{"overhead", integer}};
constexpr std::array kCounters{Field{"halfmove", integer}, Field{"ply", integer, 1}};
constexpr std::array kLimits{Field{"depth", integer, 1}, Field{"nodes", integer, 1},
                             Field{"movetime", integer}, Field{"mate", integer, 1}};
constexpr std::array kSearch{required({"rules", string}),
                             required({"position", string}),
                             Field{"moves", array, 0, kStrings},
                             Field{"counters", object, 0, kCounters},
                             Field{"clock", object, 0, kClock},
                             Field{"limits", object, 1, kLimits},
                             Field{"fresh", boolean},
                             Field{"roots", array, 1, kStrings, check_distinct}};
constexpr std::array kOptions{Field{.key = "seed", .type = integer, .most = kMaxSeed}};
constexpr std::array kConfigure{Field{"options", object, 0, kOptions}};
constexpr std::array kHello{required({"versions", array, 1, kVersions})};
constexpr std::array kRequests{Field{"hello", object, 0, kHello}, Field{"ping", object},
                               Field{"configure", object, 0, kConfigure},
                               Field{"search", object, 0, kSearch}, Field{"cancel", object}};

// Events.

constexpr std::array kShares{Field{.key = kEach, .type = integer, .most = 1000}};
constexpr std::array kScore{Field{"cp", integer, -kMaxInteger},
                            Field{"mate", integer, -kMaxInteger}, Field{"wdl", array, 0, kShares}};
constexpr std::array kVariation{required({"pv", array, 0, kStrings}),
                                Field{"score", object, 0, kScore, check_score}};
constexpr std::array kVariations{Field{kEach, object, 0, kVariation}};
constexpr std::array kEngine{Field{"name", string}, Field{"version", string},
                             Field{"author", string}, Field{"about", string}};
constexpr std::array kRuleSystem{Field{"pairings", array, 0, kStrings}};
constexpr std::array kRuleSystems{Field{kEach, object, 0, kRuleSystem}};
constexpr std::array kDescriptors{Field{kEach, object, 0, {}, check_option}};
/// An `info` has the first five.
constexpr std::array kDone{required({"re", integer}),
                           Field{"depth", integer},
                           Field{"nodes", integer},
                           Field{"elapsed", integer},
                           Field{"variations", array, 0, kVariations},
                           Field{"best", string_or_null},
                           Field{"advice", string},
                           Field{"version", integer, 1},
                           Field{"versions", array, 0, kVersions},
                           Field{"engine", object, 0, kEngine},
                           Field{"rules", object, 0, kRuleSystems},
                           Field{"features", object},
                           Field{"options", object, 0, kDescriptors}};
constexpr std::array kError{Field{"re", integer}, Field{"path", string}, Field{"message", string}};
constexpr std::array kEvents{Field{"info", object, 0, std::span(kDone).first(5)},
                             Field{"done", object, 0, kDone}, Field{"error", object, 0, kError}};

const Field* find_field(std::span<const Field> fields, std::string_view key) {
  const auto found = std::find_if(fields.begin(), fields.end(), [&](const Field& field) {
    return field.key == key || field.key == kEach;
  });
  return found == fields.end() ? nullptr : &*found;
}

/// What the value must be, if it is not.
std::string lack_of(const json& value, const Field& field) {
  const bool is_filled = !value.empty() || field.least == 0;
  switch (field.type) {
    case boolean:
      return value.is_boolean() ? "" : "true or false";
    case integer:
      if (value.is_number_integer() && value.get<double>() >= static_cast<double>(field.least) &&
          value.get<double>() <= static_cast<double>(field.most)) {
        return "";
      }
      return "an integer from " + std::to_string(field.least) + " to " + std::to_string(field.most);
    case string:
      return value.is_string() ? "" : "a string";
    case string_or_null:
      return value.is_string() || value.is_null() ? "" : "a string or null";
    case array:
      if (!value.is_array()) return "an array";
      return is_filled ? "" : "an array that is not empty";
    case object:
      if (!value.is_object()) return "an object";
      return is_filled ? "" : "an object that is not empty";
  }
  return "";
}

// The recursion is bounded: it goes no deeper than the tables above.
Defect check_value(const json& value, const Field& field, const Pointer& path, bool strict) {
  if (const std::string lack = lack_of(value, field); !lack.empty()) {
    return invalid_at(path, "must be " + lack);
  }
  if (!value.is_structured()) return std::nullopt;
  for (const auto& item : value.items()) {
    const Field* const part = find_field(field.parts, item.key());
    if (!part && strict) return invalid_at(path / item.key(), "is not a known field");
    if (!part) continue;
    if (Defect defect = check_value(item.value(), *part, path / item.key(), strict)) return defect;
  }
  for (const Field& part : field.parts) {
    if (part.required && !value.contains(part.key)) {
      return invalid_at(path / std::string(part.key), "is required");
    }
  }
  return field.check ? field.check(value, path) : std::nullopt;
}

Expected<json> read_object(std::string_view line, Strictness strictness) {
  if (line.size() > kMaxLineBytes) return fail("the line is over 4 MiB");
  auto message = parse_json(line, strictness);
  if (!message) return fail("the line is not JSON: " + quote(message.error()));
  return message->is_object() ? std::move(message) : fail("the line is not a JSON object");
}

}  // namespace

Expected<json> read_request(std::string_view line) {
  auto request = read_object(line, Strictness::interoperable);
  if (!request) return request;
  for (const Field& field : {Field{"id", integer}, Field{"op", string}}) {
    const std::string lack = lack_of(member(*request, field.key), field);
    if (!lack.empty()) return fail(quote(field.key) + " must be " + lack);
  }
  return request;
}

std::optional<Refusal> check_fields(const json& request) {
  const Field* const op = find_field(kRequests, text_of(request, "op"));
  if (!op) return invalid_at(Pointer("/op"), "is not a known op");
  json fields = request;
  fields.erase("id");
  fields.erase("op");
  // A later version's hello must still be understood.
  return check_value(fields, *op, Pointer(), /*strict=*/op->key != "hello");
}

Expected<json> read_event(std::string_view line) {
  auto event = read_object(line, Strictness::plain);
  if (!event) return event;
  if (!member(*event, "ev").is_string()) return fail(R"("ev" must be a string)");
  const Field* const kind = find_field(kEvents, text_of(*event, "ev"));
  const Defect defect = kind ? check_value(*event, *kind, Pointer(), /*strict=*/false) : Defect();
  return defect ? fail(defect->message) : std::move(event);
}

}  // namespace pmn::conform::sei
