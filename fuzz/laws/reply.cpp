#include <algorithm>
#include <cstdlib>

#include "conformance/runner/protocol.hpp"
#include "fuzz/laws/json_oracle.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using Type = JsonNode::Type;

/// The runner's limit is 64 brackets, of which the innermost pair may be empty.
constexpr std::size_t kSurelyShallow = 63;

bool has_id(const JsonTree& tree, std::uint64_t id) {
  const JsonNode& given = tree.member(tree.root(), "id");
  return given.type == Type::number && std::strtod(given.text.c_str(), nullptr) == double(id);
}

void check_reply(std::string_view line, const JsonTree& tree, const auto& reply) {
  if (!reply) {
    require(is_printable(reply.error().what), "a message is printable", reply.error().what);
  }
  if (!tree) {
    // The runner forgives half a surrogate pair, which the general parser does not.
    return require(!reply || line.find("\\u") != std::string_view::npos, "a reply is JSON", line);
  }
  const JsonNode& ok = tree.member(tree.root(), "ok");
  const bool valid = has_id(tree, 1) && ok.type == Type::boolean;
  require(reply ? valid
                : !valid || tree.depth() > kSurelyShallow || line.size() > conform::kMaxReplyBytes,
          "a reply is an object with the id and a verdict", line);
  if (!reply) return;
  require(reply->ok == (ok.text == "true"), "the verdict is the reply's", line);

  const JsonNode& value = tree.member(tree.root(), "value");
  require(reply->value.empty() == (value.type == Type::null), "null is absence", line);
  if (reply->value.empty()) return;
  const JsonTree kept(reply->value);
  require(kept && is_printable(reply->value) && kept.root().type == value.type &&
              kept.root().text == value.text,
          "the value is the reply's", line, reply->value);
  // Escapes can make a canonical value six times as long as the one that was read.
  const std::string echo = R"({"id":1,"ok":true,"value":)" + reply->value + '}';
  const auto again = conform::read_reply(echo, 1);
  require(again ? again->value == reply->value : echo.size() > conform::kMaxReplyBytes,
          "a canonical value is a fixed point", line);
}

void check_hello(std::string_view line, const JsonTree& tree, const auto& hello) {
  if (!hello) return require(is_printable(hello.error()), "a message is printable", hello.error());
  if (!tree) return;
  require(has_id(tree, 0), "a hello has the id 0", line);
  const JsonNode& notations = tree.member(tree.root(), "notations");
  for (const conform::Operation& operation : conform::kOperations) {
    const auto& ops = tree.member(notations, operation.notation).children;
    const bool listed = std::any_of(ops.begin(), ops.end(),
                                    [&](std::size_t op) { return tree[op].text == operation.op; });
    require(hello->offers[conform::index_of(operation)] ==
                (listed && operation.notation != conform::kSei),
            "an adapter offers just what it lists", line, operation.notation, operation.op);
  }
}

}  // namespace

bool reply(std::string_view text) {
  const JsonTree tree(text);
  const auto as_reply = conform::read_reply(text, 1);
  const auto as_hello = conform::read_hello(text);
  check_reply(text, tree, as_reply);
  check_hello(text, tree, as_hello);
  return as_reply || as_hello;
}

}  // namespace pmn::laws
