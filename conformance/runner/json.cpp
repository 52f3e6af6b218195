#include "conformance/runner/json.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <set>
#include <vector>

#include <nlohmann/json.hpp>

namespace pmn::conform {
namespace {

using nlohmann::json;
using nlohmann::ordered_json;

constexpr std::size_t kMaxDepth = 64;

/// Counting brackets is far cheaper than following the parser.
bool nests_too_deeply(std::string_view text) {
  std::size_t depth = 0;
  bool in_string = false;
  for (std::size_t at = 0; at < text.size() && depth <= kMaxDepth; ++at) {
    if (text[at] == '"') in_string = !in_string;
    if (text[at] == '\\') {
      ++at;
    } else if (!in_string && (text[at] == '[' || text[at] == '{')) {
      ++depth;
    } else if (!in_string && depth > 0 && (text[at] == ']' || text[at] == '}')) {
      --depth;
    }
  }
  return depth > kMaxDepth;
}

/// Follows the parser, and stops it at what is JSON but not interoperable. The parser's own
/// callback could do that, but takes quadratic time on a long array of objects.
class Guard : public json::json_sax_t {
 public:
  const std::string& objection() const { return objection_; }

  bool start_object(std::size_t /*size*/) override { return open(); }
  bool start_array(std::size_t /*size*/) override { return open(); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }
  bool null() override { return true; }
  bool boolean(bool /*value*/) override { return true; }
  bool number_integer(number_integer_t value) override {
    return number(static_cast<double>(value));
  }
  bool number_unsigned(number_unsigned_t value) override {
    return number(static_cast<double>(value));
  }
  bool number_float(double value, const std::string& /*text*/) override { return number(value); }
  bool string(std::string& /*value*/) override { return true; }
  bool binary(binary_t& /*value*/) override { return true; }
  bool key(std::string& name) override {
    return keys_.back().insert(name).second || refuse("a duplicate key");
  }
  bool parse_error(std::size_t /*offset*/, const std::string& /*token*/,
                   const json::exception& /*error*/) override {
    return false;
  }

 private:
  bool refuse(const char* words) {
    objection_ = words;
    return false;
  }

  bool open() {
    keys_.emplace_back();
    return true;
  }

  bool close() {
    keys_.pop_back();
    return true;
  }

  bool number(double value) {
    return std::abs(value) <= 0x1p53 - 1 || refuse("a number beyond 2^53 - 1");
  }

  /// Those of each value that is open.
  std::vector<std::set<std::string>> keys_;
  std::string objection_;
};

// The recursion is bounded: no value is deeper than kMaxDepth.
ordered_json in_the_manuals_order(const json& value) {
  constexpr auto kKeys = std::to_array<std::string_view>(
      {"id",        "op",      "re",      "ev",      "send",     "name",        "version",
       "notations", "ok",      "section", "verdict", "rules",    "position",    "played",
       "search",    "input",   "move",    "value",   "actions",  "result",      "canonical",
       "moves",     "code",    "offset",  "form",    "source",   "destination", "square",
       "from",      "to",      "piece",   "actor",   "captured", "side",        "state",
       "terminal",  "derived", "shape",   "board",   "hands",    "styles",      "turn"});
  if (!value.is_structured()) return value;
  ordered_json ordered = value.is_array() ? ordered_json::array() : ordered_json::object();
  if (value.is_array()) {
    for (const json& element : value) ordered.push_back(in_the_manuals_order(element));
    return ordered;
  }
  // The members are appended, since `ordered[key]` would search all that are there.
  auto& members = ordered.get_ref<ordered_json::object_t&>();
  members.reserve(value.size());
  for (const std::string_view key : kKeys) {
    if (value.contains(key)) members.emplace_back(key, in_the_manuals_order(member(value, key)));
  }
  for (const auto& item : value.items()) {
    if (std::find(kKeys.begin(), kKeys.end(), item.key()) != kKeys.end()) continue;
    members.emplace_back(item.key(), in_the_manuals_order(item.value()));
  }
  return ordered;
}

// The recursion is bounded: no value is deeper than kMaxDepth.
void erase_null_members(json& value) {
  for (auto part = value.begin(); value.is_structured() && part != value.end();) {
    erase_null_members(*part);
    part = value.is_object() && part->is_null() ? value.erase(part) : std::next(part);
  }
}

std::string as_ascii(const auto& value) {
  return value.dump(-1, ' ', /*ensure_ascii=*/true, json::error_handler_t::replace);
}

}  // namespace

Expected<json> parse_json(std::string_view text, Strictness strictness) {
  // The parser would take a NUL for the end of the text.
  if (text.find('\0') != std::string_view::npos) return fail("a NUL byte; JSON is UTF-8 text");
  if (nests_too_deeply(text)) return fail("nested over 64 deep");
  if (Guard guard; strictness == Strictness::interoperable && !json::sax_parse(text, &guard) &&
                   !guard.objection().empty()) {
    return fail(guard.objection());
  }
  try {
    return json::parse(text);
  } catch (const json::exception& error) {
    const std::string_view what = error.what();
    const std::size_t start = what.find("] ") + 2;
    return fail(std::string(what.substr(start, what.find("; last read") - start)));
  }
}

std::string print_json(const ordered_json& value) { return as_ascii(value); }

std::string canonical(json value) {
  erase_null_members(value);
  return as_ascii(value);
}

std::string readable(const json& value) { return as_ascii(in_the_manuals_order(value)); }

std::string quote(std::string_view text) { return as_ascii(json(text)); }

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
