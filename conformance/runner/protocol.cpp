#include "conformance/runner/protocol.hpp"

#include <algorithm>
#include <limits>

#include <nlohmann/json.hpp>

#include "conformance/runner/json.hpp"

namespace pmn::conform {
namespace {

using nlohmann::json;

std::string with_line(const std::string& what, std::string_view line) {
  constexpr std::size_t kShown = 120;
  return what + ": " + quote(line.substr(0, kShown)) + (line.size() > kShown ? "..." : "");
}

auto bad_reply(std::string_view name, const std::string& what, std::string_view line) {
  return tl::unexpected(Breach{name, with_line(what, line)});
}

/// JavaScript and Java quote half of a surrogate pair when an error names a character. JSON allows
/// that and our parser does not, so every `\uD...` escape becomes a private-use `\uE...`.
std::string without_surrogates(std::string line) {
  for (std::size_t i = line.find('\\'); i != std::string::npos; i = line.find('\\', i + 2)) {
    if (line.compare(i, 3, "\\ud") == 0 || line.compare(i, 3, "\\uD") == 0) line[i + 2] = 'e';
  }
  return line;
}

tl::expected<json, Breach> read_message(std::string_view line, std::uint64_t id) {
  if (line.size() > kMaxReplyBytes) {
    return tl::unexpected(Breach{"too-long", "a reply of over 1 MiB"});
  }
  auto message = parse_json(line);
  if (!message) message = parse_json(without_surrogates(std::string(line)));
  if (!message || !message->is_object()) {
    return bad_reply("not-an-object", "a reply that is not a JSON object", line);
  }
  if (member(*message, "id") != id) {
    return bad_reply("wrong-id", "a reply with the wrong id (not " + std::to_string(id) + ")",
                     line);
  }
  return std::move(*message);
}

std::string as_text(const json& value) {
  if (value.is_null()) return {};
  return value.is_string() ? value.get<std::string>() : canonical(value);
}

void note(Hello& hello, const std::string& what, std::string_view name) {
  constexpr std::size_t kMaxWarnings = 16;
  if (hello.warnings.size() == kMaxWarnings) return;
  hello.warnings.push_back("the adapter " + what + " " + quote(name.substr(0, 80)) +
                           ", which is not in the protocol");
}

bool read_offers(const json& notations, Hello& hello) {
  if (!notations.is_object()) return false;
  for (const auto& notation : notations.items()) {
    if (!notation.value().is_array() && !notation.value().is_null()) return false;
    for (const json& op : notation.value()) {
      if (is_adapters_op(notation.key(), as_text(op))) {
        hello.offers[index_of({notation.key(), as_text(op)})] = true;
      } else {
        note(hello, "offers", notation.key() + " " + as_text(op));
      }
    }
  }
  return true;
}

/// Reads the limits for all notations, or with a `prefix` such as `feen.` those for one.
bool read_extent(const json& given, const std::string& prefix, Extent& extent, Hello& hello) {
  if (!given.is_object()) return given.is_null();
  const std::map<std::string_view, std::uint64_t*> fields{
      {"dimensions", &extent.dimensions}, {"index", &extent.index}, {"bytes", &extent.bytes}};
  for (const auto& item : given.items()) {
    if (item.value().is_null()) continue;
    if (const auto field = fields.find(item.key()); field != fields.end()) {
      if (!item.value().is_number_unsigned()) return false;
      *field->second = item.value().get<std::uint64_t>();
    } else if (!has_op(prefix + item.key(), "validate")) {
      note(hello, "has the limit", prefix + item.key());
    }
  }
  return true;
}

bool read_limits(const json& limits, Hello& hello) {
  constexpr auto kNone = std::numeric_limits<std::uint64_t>::max();
  Extent common{kNone, kNone, kNone};
  return read_extent(limits, "", common, hello) &&
         std::all_of(kNotations.begin(), kNotations.end(), [&](std::string_view notation) {
           return read_extent(member(limits, notation), std::string(notation) + ".",
                              hello.limits[notation] = common, hello);
         });
}

}  // namespace

std::string request(std::uint64_t id, const Case& test, const Check& check) {
  std::string line = R"({"id":)" + std::to_string(id);
  line.append(R"(,"notation":")").append(test.notation);
  line.append(R"(","op":")").append(check.op) += '"';
  if (!test.rules.empty()) line.append(R"(,"rules":)").append(quote(test.rules));
  if (!test.position.empty()) line.append(R"(,"position":)").append(test.position);
  if (!check.input.empty()) line.append(R"(,"input":)").append(check.input);
  return line += "}\n";
}

Expected<Hello> read_hello(std::string_view line) {
  const auto message = read_message(line, 0);
  if (!message) return fail(message.error().what);
  Hello hello;
  hello.name = as_text(member(*message, "name"));
  hello.version = as_text(member(*message, "version"));

  if (!read_offers(member(*message, "notations"), hello)) {
    return fail(with_line(R"(a reply without "notations", such as {"pmn":["validate"]})", line));
  }
  if (const json& rules = member(*message, "rules"); rules.is_array()) {
    for (const json& name : rules) hello.rules.insert(as_text(name));
  }
  if (!read_limits(member(*message, "limits"), hello)) {
    return fail(with_line(
        R"(a reply whose "limits" are not like {"index":255,"feen":{"bytes":4096}})", line));
  }
  return hello;
}

tl::expected<Reply, Breach> read_reply(std::string_view line, std::uint64_t id) {
  const auto message = read_message(line, id);
  if (!message) return tl::unexpected(message.error());
  const json& ok = member(*message, "ok");
  if (!ok.is_boolean()) {
    return bad_reply("no-verdict", R"(a reply whose "ok" is not true or false)", line);
  }
  const json& value = member(*message, "value");
  return Reply{ok.get<bool>(), value.is_null() ? "" : canonical(value),
               abridged(as_text(member(*message, "error")), kKeptErrorText),
               member(*message, "crash") == true};
}

}  // namespace pmn::conform
