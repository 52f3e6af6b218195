#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "fuzz/inputs/file.hpp"
#include "fuzz/inputs/game.hpp"
#include "fuzz/laws/json_oracle.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/reading.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using records::Format;

}  // namespace

void document_types(std::string_view input) {
  using enum JsonNode::Type;
  constexpr std::array kTypes{std::pair{"setup", object}, std::pair{"meta", object},
                              std::pair{"sides", object}, std::pair{"outcome", object},
                              std::pair{"plies", array},  std::pair{"links", array},
                              std::pair{"periods", array}};
  fuzz::File file(Format::pcn, input);
  std::string text(file.text);
  // Chance seldom gives a key another type.
  if (text.starts_with('{') && file.choices.one_in(2)) {
    text.insert(1, '"' + std::string(file.choices.among(kTypes).first) + "\":1,");
  }
  const JsonTree tree(text);
  if (!tree || tree.root().type != object) return;
  for (const auto& [key, type] : kTypes) {
    const JsonNode::Type given = tree.member(tree.root(), key).type;
    if (given == type || given == null) continue;
    require(collected(text, file.options).tally.errors != 0,
            "a key of PCN with another type is an error", text, key);
  }
}

void document_values(std::string_view input) {
  const fuzz::File file(Format::pcn, input);
  const JsonTree tree(file.text);
  if (!tree || tree.root().type != JsonNode::Type::object) return;
  const auto toml = converted(file.text, file.options, Format::pcn_toml, true);
  if (!toml || toml->tally.errors != 0 || toml->left_out.keys != 0) return;
  // A document gains the name of rules that a reader would not know by sight.
  if (file.options.rules == fuzz::rules_of('w')) return;
  const std::string json =
      converted(toml->text, {.format = Format::pcn_toml, .rules = file.options.rules}, Format::pcn,
                true)
          .value()
          .text;
  const JsonTree again(json);
  require(again && have_same_value(tree, again), "a document keeps all its values in TOML",
          file.text, toml->text, json);
}

}  // namespace pmn::laws
