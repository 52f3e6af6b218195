#include "fuzz/laws/json_oracle.hpp"

#include <nlohmann/json.hpp>

#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using nlohmann::json;
using Type = JsonNode::Type;

JsonNode node_of(const json& value) {
  if (value.is_structured()) return {value.is_array() ? Type::array : Type::object};
  if (value.is_string()) return {.type = Type::string, .text = value.get<std::string>()};
  if (value.is_null()) return {};
  return {.type = value.is_boolean() ? Type::boolean : Type::number, .text = value.dump()};
}

// The recursion is bounded: a reader limits the depth.
bool have_same_value(const JsonTree& a, const JsonNode& in_a, const JsonTree& b,
                     const JsonNode& in_b) {
  if (in_a.type != in_b.type || in_a.children.size() != in_b.children.size()) return false;
  for (std::size_t index = 0; index < in_a.children.size(); ++index) {
    const JsonNode& child = a[in_a.children[index]];
    const JsonNode& other =
        in_a.type == JsonNode::Type::object ? b.member(in_b, child.key) : b[in_b.children[index]];
    if (!have_same_value(a, child, b, other)) return false;
  }
  return in_a.text == in_b.text;
}

}  // namespace

bool have_same_value(const JsonTree& a, const JsonTree& b) {
  return a && b && have_same_value(a, a.root(), b, b.root());
}

bool is_json_sequence(const std::string& text) {
  std::istringstream stream(text);
  try {
    for (json value; !(stream >> std::ws).eof();) stream >> value;
  } catch (const json::exception&) {
    return false;
  }
  return true;
}

std::optional<std::size_t> json_error_offset(std::string_view text) {
  try {
    std::ignore = json::parse(text);
  } catch (const json::parse_error& error) {
    return error.byte - 1;
  } catch (const json::out_of_range&) {
    return std::nullopt;
  }
  return std::nullopt;
}

JsonTree::JsonTree(std::string_view text) {
  // The parser takes a NUL for the end of the text, which RFC 8259 does not.
  if (text.find('\0') != std::string_view::npos) return;
  const json document = json::parse(text, nullptr, /*allow_exceptions=*/false);
  if (document.is_discarded()) return;
  std::vector<const json*> values{&document};
  nodes_.push_back(node_of(document));
  for (std::size_t parent = 0; parent < values.size(); ++parent) {
    const json& value = *values[parent];
    if (!value.is_structured()) continue;
    for (auto child = value.begin(); child != value.end(); ++child) {
      nodes_[parent].children.push_back(values.size());
      values.push_back(&*child);
      nodes_.push_back(node_of(*child));
      nodes_.back().depth = nodes_[parent].depth + 1;
      if (value.is_object()) nodes_.back().key = child.key();
    }
  }
}

const JsonNode& JsonTree::member(const JsonNode& object, std::string_view key) const {
  static const JsonNode kNull;
  for (const std::size_t child : object.children) {
    if (object.type == Type::object && nodes_[child].key == key) return nodes_[child];
  }
  return kNull;
}

JsonTree require_json_line(std::string_view line) {
  JsonTree tree(line);
  require(tree && tree.root().type == Type::object && line.ends_with('\n') &&
              is_printable(line.substr(0, line.size() - 1)),
          "JSON output is one valid object a line", line);
  return tree;
}

}  // namespace pmn::laws
