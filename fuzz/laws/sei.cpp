#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "conformance/sei/engine.hpp"
#include "conformance/sei/messages.hpp"
#include "fuzz/laws/json_oracle.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

namespace sei = conform::sei;

bool is_safe_number(const JsonNode& node) {
  return node.type != JsonNode::Type::number ||
         std::abs(std::strtod(node.text.c_str(), nullptr)) < 0x1p53;
}

bool is_count(const JsonNode& node) {
  return node.type == JsonNode::Type::number && is_safe_number(node) &&
         node.text.find_first_not_of("0123456789") == std::string::npos;
}

/// Whether a JSON text has more keys than its tree has kept. Only a key is followed by a colon.
bool repeats_a_key(std::string_view line, const JsonTree& tree) {
  std::size_t written = 0;
  bool quoted = false;
  for (std::size_t at = 0; at < line.size(); at += line[at] == '\\' ? 2U : 1U) {
    if (line[at] == '"') quoted = !quoted;
    if (line[at] == ':' && !quoted) ++written;
  }
  std::size_t kept = 0;
  for (const JsonNode& node : tree) {
    if (node.type == JsonNode::Type::object) kept += node.children.size();
  }
  return written > kept;
}

/// The readers stop at 64 brackets, of which the innermost pair may be empty.
bool is_surely_within_limits(std::string_view line, const JsonTree& tree) {
  return tree.depth() <= 63 && line.size() <= sei::kMaxLineBytes;
}

/// The `done` and `error` events among the lines that an engine wrote.
std::vector<JsonTree> answers_in(std::string_view lines) {
  std::vector<JsonTree> answers;
  while (!lines.empty()) {
    const std::string_view line = lines.substr(0, lines.find('\n'));
    JsonTree event = require_json_line(lines.substr(0, line.size() + 1));
    require(sei::read_event(line).has_value(), "a host reads what our engine writes", line);
    if (event.member(event.root(), "ev").text != "info") answers.push_back(std::move(event));
    lines.remove_prefix(line.size() + 1);
  }
  return answers;
}

/// The engine ends a request once, with its id, or else fails.
void check_engine(std::string_view line, const JsonTree& request, bool has_envelope) {
  sei::Engine engine;
  engine.answer(R"({"id":0,"op":"hello","versions":[1]})");
  engine.answer(R"({"id":1,"op":"configure","options":{"seed":1}})");
  std::string written = engine.answer(line);
  const std::string id = has_envelope ? request.member(request.root(), "id").text : "";
  const bool is_in_turn = has_envelope && id != "0" && id != "1" &&
                          request.member(request.root(), "op").text != "hello";
  require(engine.has_failed() != is_in_turn, "just an envelope error is fatal", line);
  if (is_in_turn && answers_in(written).empty()) {
    // An infinite search is ended by anything that follows, a fatal error too.
    written = engine.answer("{");
    written.resize(written.find('\n') + 1);
  }
  const std::vector<JsonTree> answers = answers_in(written);
  require(answers.size() == 1 &&
              answers[0].member(answers[0].root(), "re").text == (is_in_turn ? id : ""),
          "a request has one answer", line, written);
}

}  // namespace

bool sei_request(std::string_view line) {
  const auto request = sei::read_request(line);
  if (!request) require(is_printable(request.error()), "a message is printable", request.error());
  const JsonTree tree(line);
  const bool valid = tree && is_count(tree.member(tree.root(), "id")) &&
                     tree.member(tree.root(), "op").type == JsonNode::Type::string &&
                     std::all_of(tree.begin(), tree.end(), is_safe_number) &&
                     !repeats_a_key(line, tree);
  require(request ? valid : !valid || !is_surely_within_limits(line, tree),
          "a request is an interoperable object with an id and an op", line);
  if (const auto refusal = request ? sei::check_fields(*request) : std::nullopt) {
    require(is_printable(refusal->message), "a message is printable", refusal->message);
    const nlohmann::json::json_pointer path(refusal->path);
    require(!path.empty() && request->contains(path.parent_pointer()),
            "a refusal points at a field, or at where one is missing", line, refusal->path);
  }
  if (!sei::is_blank(line)) check_engine(line, tree, request.has_value());
  return request.has_value();
}

bool sei_event(std::string_view line) {
  const auto event = sei::read_event(line);
  if (!event) require(is_printable(event.error()), "a message is printable", event.error());
  const JsonTree tree(line);
  if (!tree || tree.member(tree.root(), "ev").type != JsonNode::Type::string) {
    require(!event, "an event is an object with a kind", line);
    return false;
  }
  if (!is_surely_within_limits(line, tree)) return event.has_value();
  const std::string& kind = tree.member(tree.root(), "ev").text;
  if (kind != "info" && kind != "done" && kind != "error") {
    require(event.has_value(), "an unknown event is ignored", line);
  } else if (event) {
    const JsonNode& re = tree.member(tree.root(), "re");
    require(is_count(re) || (kind == "error" && !event->contains("re")),
            "only a fatal error answers no request", line);
  }
  const std::size_t start = line.find('{') + 1;
  const std::string wider = std::string(line).insert(start, R"("x_more":[null],)");
  require(
      sei::read_event(wider).has_value() == event.has_value() || wider.size() > sei::kMaxLineBytes,
      "an unknown field is ignored", line);
  return event.has_value();
}

}  // namespace pmn::laws
