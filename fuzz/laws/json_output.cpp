#include <nlohmann/json.hpp>

#include <pmn/pmn.hpp>

#include "fuzz/inputs/file.hpp"
#include "fuzz/laws/json_oracle.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"
#include "src/cli/json/lines.hpp"

namespace pmn::laws {
namespace {

using records::Format;

/// Where the notation's own parser refuses `text`, if it does.
std::optional<std::size_t> refusal(Format format, std::string_view text) {
  const auto offset = [](const auto& move) {
    return move ? std::nullopt : std::optional(move.error().offset);
  };
  if (format == Format::pmn) return offset(parse(text));
  if (format == Format::pan) return offset(pan::parse(text));
  if (format == Format::flat) return offset(flat::parse(text));
  if (format == Format::tuple) return offset(tuple::parse(text));
  const auto move = format == Format::uci ? uci::to_pmn(chess().start(), text)
                                          : usi::to_pmn(shogi().start(), text);
  const Code code = move ? Code::illegal_move : move.error().code;
  return code == Code::syntax || code == Code::limit_exceeded ? offset(move) : std::nullopt;
}

}  // namespace

void parse_output(std::string_view input) {
  fuzz::Choices choices(input);
  const Format format = choices.among(std::span(records::kFormats).first(6));
  const std::string_view text = choices.rest();
  const JsonTree output = require_json_line(cli::json_line(cli::parse_json(format, text)));
  const auto member = [&](std::string_view key) { return output.member(output.root(), key); };
  const auto offset = refusal(format, text);
  require(offset ? member("ok").text == "false" && member("offset").text == std::to_string(*offset)
                 : member("ok").text == "true" && member("actions").type == JsonNode::Type::array,
          "JSON output gives the parser's verdict", to_string(format), text);
  require(!is_printable(text) || member("input").text == text, "JSON output keeps text", text);
}

void file_output(Format format, std::string_view input) {
  const fuzz::File file(format, input);
  const auto describe = [](const records::Diagnostic& said) {
    constexpr std::string_view kHostileName = "\"\xFF\x1B\n";
    const std::string json = cli::json_line(said, kHostileName);
    const JsonTree output = require_json_line(json);
    const auto text = [&](std::string_view key) { return output.member(output.root(), key).text; };
    require(text("line") == std::to_string(said.fault.line) &&
                text("column") == std::to_string(said.fault.column) &&
                text("severity") == to_string(said.severity) &&
                text("code") == to_string(said.code),
            "JSON output gives a diagnostic's place and kind", json);
    require(is_printable(render(said, kHostileName), "\n"), "a diagnostic is safe for a terminal",
            json);
  };
  const auto tally = records::check(records::from_bytes(file.text), file.options, describe);
  require_json_line(cli::json_line(tally.value()));
}

}  // namespace pmn::laws
