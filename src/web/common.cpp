// The operations that both the package and the playground have.

#include <string>

#include "src/web/values.hpp"

namespace pmn::web {

PMN_OPERATION(about) {
  const Value result;
  result.text("version", version());
  result.number("longestMove", kMaxMoveBytes);
  result.number("deepest", records::kMaxVariationDepth);
  const Value systems = result.array("ruleSystems");
  for (const std::string_view name : rules_names()) systems.text("", name);
  const Value formats = result.array("formats");
  for (const records::Format format : records::kFormats) formats.text("", to_string(format));
  const Value moves = result.array("moveNotations");
  for (const auto notation : notations::kMoveNotations) moves.text("", to_string(notation));
  const Value positions = result.array("positionNotations");
  for (const auto notation : notations::kPositionNotations) positions.text("", to_string(notation));
}

PMN_OPERATION(parseRules) {
  answer(rules_of_file(Given()["rules"]),
         [](Value result, const SharedRules& rules) { result.text("name", rules->rules_name()); });
}

PMN_OPERATION(parse) {
  answer(parse(Given()["move"].text()), [](Value result, const Move& move) {
    describe(result.object("move"), move);
    const Value list = result.array("actions");
    for (const Action& action : actions(move)) describe(list.object(), action);
  });
}

PMN_OPERATION(convert) {
  Findings findings;
  std::string text;
  const auto format = records::find_format(argument("to").value_or(""));
  records::Writer writer(
      format.value_or(records::Format::pmn), [&](std::string_view part) { text += part; },
      number("keep") != 0);
  findings.finish(options_argument().and_then([&](const records::Options& options) {
    return writer.convert(stream("file"), options, [&](const auto& found) { findings.add(found); });
  }));
  Value().text("text", text);
  Value().text("leftOut", to_string(writer.left_out()));
}

}  // namespace pmn::web
