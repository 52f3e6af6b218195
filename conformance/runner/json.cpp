#include "conformance/runner/json.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <nlohmann/json.hpp>

namespace pmn::conform {
namespace {

using nlohmann::json;

constexpr int kMaxDepth = 64;

// The parser's own callback could count depth, but makes long arrays of objects quadratic.
bool too_deep(std::string_view text) {
  int depth = 0;
  bool in_string = false;
  for (std::size_t i = 0; i < text.size() && depth <= kMaxDepth; ++i) {
    if (text[i] == '"') {
      in_string = !in_string;
    } else if (in_string) {
      if (text[i] == '\\') ++i;
    } else if (text[i] == '[' || text[i] == '{') {
      ++depth;
    } else if (text[i] == ']' || text[i] == '}') {
      --depth;
    }
  }
  return depth > kMaxDepth;
}

std::string ascii(const json& value) {
  return value.dump(-1, ' ', /*ensure_ascii=*/true, json::error_handler_t::replace);
}

using Member = json::object_t::value_type;

bool earlier_in_the_manual(const Member* left, const Member* right) {
  constexpr std::array<std::string_view, 36> kKeys{
      "id",      "name",   "version",     "notations", "ok",     "section",
      "verdict", "rules",  "position",    "input",     "move",   "value",
      "actions", "result", "canonical",   "moves",     "code",   "offset",
      "form",    "source", "destination", "square",    "from",   "to",
      "piece",   "actor",  "captured",    "side",      "state",  "terminal",
      "derived", "shape",  "board",       "hands",     "styles", "turn"};
  return std::find(kKeys.begin(), kKeys.end(), left->first) <
         std::find(kKeys.begin(), kKeys.end(), right->first);
}

void append_quoted(std::string& text, std::string_view raw) {
  const auto plain = [](char byte) {
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
  };
  if (std::all_of(raw.begin(), raw.end(), plain)) {
    ((text += '"') += raw) += '"';
  } else {
    text += ascii(raw);
  }
}

// NOLINTNEXTLINE(misc-no-recursion): no value is deeper than kMaxDepth.
void print(std::string& text, const json& value, bool as_the_manual) {
  std::string_view comma;
  if (value.is_array()) {
    text += '[';
    for (const json& element : value) {
      print(text += std::exchange(comma, ","), element, as_the_manual);
    }
    text += ']';
  } else if (value.is_object()) {
    std::vector<const Member*> members;
    members.reserve(value.size());
    for (const Member& each : value.get_ref<const json::object_t&>()) {
      if (!each.second.is_null()) members.push_back(&each);
    }
    if (as_the_manual) std::stable_sort(members.begin(), members.end(), earlier_in_the_manual);
    text += '{';
    for (const Member* each : members) {
      append_quoted(text += std::exchange(comma, ","), each->first);
      print(text += ':', each->second, as_the_manual);
    }
    text += '}';
  } else if (value.is_string()) {
    append_quoted(text, value.get_ref<const std::string&>());
  } else if (value.is_number_unsigned()) {
    text += std::to_string(value.get<std::uint64_t>());
  } else if (value.is_boolean()) {
    text += value.get<bool>() ? "true" : "false";
  } else {
    text += value.is_null() ? "null" : ascii(value);
  }
}

}  // namespace

Expected<json> parse_json(std::string_view text) {
  // The parser would take a NUL for the end of the text.
  if (text.find('\0') != std::string_view::npos) return fail("a NUL byte; JSON is UTF-8 text");
  if (too_deep(text)) return fail("nested over 64 deep");
  try {
    return json::parse(text);
  } catch (const json::exception& error) {
    const std::string_view what = error.what();
    const std::size_t start = what.find("] ") + 2;
    return fail(std::string(what.substr(start, what.find("; last read") - start)));
  }
}

std::string canonical(const json& value) {
  std::string text;
  print(text, value, /*as_the_manual=*/false);
  return text;
}

std::string readable(const json& value) {
  std::string text;
  print(text, value, /*as_the_manual=*/true);
  return text;
}

std::string quote(std::string_view text) {
  std::string quoted;
  append_quoted(quoted, text);
  return quoted;
}

const json& member(const json& value, std::string_view key) {
  static const json null;
  const auto found = value.find(key);
  return found == value.end() ? null : *found;
}

std::string_view text_of(const json& value, std::string_view key) {
  const auto* const text = member(value, key).get_ptr<const std::string*>();
  return text ? std::string_view(*text) : std::string_view();
}

}  // namespace pmn::conform
