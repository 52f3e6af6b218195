#include <nlohmann/json.hpp>

#include <pmn/pmn.hpp>

#include "fuzz/inputs/file.hpp"
#include "fuzz/laws/json_oracle.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"
#include "fuzz/scribe/pen.hpp"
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

std::size_t width_of(std::string_view text) {
  return static_cast<std::size_t>(
      std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; }));
}

/// As docs/command-line.md shows one.
void check_rendering(const records::Diagnostic& said) {
  const auto shown = [](std::string text) {
    std::replace(text.begin(), text.end(), '\t', ' ');
    return records::escaped(text);
  };
  const bool is_note = said.severity == records::Severity::note;
  const std::string line = scribe::padded(said.fault.line, 5, ' ');
  const std::string margin(line.size(), ' ');
  std::ostringstream expected;
  expected << "a:" << said.fault.line << ':' << said.fault.column << ": "
           << to_string(said.severity) << ": " << said.message;
  if (!is_note) expected << " [" << to_string(said.code) << ']';
  if (!is_note || !said.before.empty() || !said.culprit.empty()) {
    expected << '\n'
             << line << " | " << shown(said.before) << shown(said.culprit) << shown(said.after)
             << '\n'
             << margin << " | " << std::string(width_of(shown(said.before)), ' ') << '^'
             << std::string(std::max<std::size_t>(width_of(shown(said.culprit)), 1) - 1, '~');
    if (!said.fix.empty()) expected << '\n' << margin << " = write " << records::escaped(said.fix);
  }
  require(render(said, "a") == expected.str() + '\n', "a diagnostic is shown as a compiler's is",
          render(said, "a"), expected.str());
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
    check_rendering(said);
  };
  const auto tally = records::check(records::from_bytes(file.text), file.options, describe);
  require_json_line(cli::json_line(tally.value()));
}

}  // namespace pmn::laws
