#include <unistd.h>

#include <nlohmann/json.hpp>

#include "src/cli/commands.hpp"
#include "src/cli/flags.hpp"
#include "src/cli/json/lines.hpp"
#include "src/records/formats/row.hpp"
#include "src/records/reading/advice.hpp"

namespace pmn::cli {
namespace {

/// Shows what is said of a move as if the arguments were the lines of a file.
void complain(records::Severity severity, records::Finding finding, const detail::Token& move,
              Output& output) {
  output.flush();
  write_error(render(with_flag(place(severity, std::move(finding), move, move.text)), "<argument>",
                     wants_colour(STDERR_FILENO)));
}

std::string plain(const Json& value) {
  return printable(value.is_string() ? value.get<std::string>() : value.dump());
}

std::string row(std::string name, const std::string& value) {
  name.resize(13, ' ');
  return "  " + name + value + '\n';
}

std::string describe_action(const Json& action) {
  const auto place = [&](const char* key) {
    return action[key] == "*" ? "the Hand" : plain(action[key]);
  };
  std::string text = action.contains("piece") ? plain(action["piece"]) + " from " : "";
  text += place("from") + " -> " + place("to");
  return action.contains("becomes") ? text + ", becomes " + plain(action["becomes"]) : text;
}

std::string describe(const Json& parsed) {
  std::string text = plain(parsed["input"]) + '\n';
  if (parsed["move"].is_object()) {
    for (const auto& [name, value] : parsed["move"].items()) text += row(name, plain(value));
  }
  std::size_t number = 0;
  for (const Json& action : parsed["actions"]) {
    text += row("action " + std::to_string(++number), describe_action(action));
  }
  return text;
}

}  // namespace

Exit run_parse(const ParseOptions& options, Output& output) {
  if (options.moves.empty()) throw Failure("parse needs a move, as in: pmn parse e2-e4");
  const detail::Dialect& dialect = row_of(options.from).dialect();
  Exit status = kAllWell;
  std::uint64_t number = 0;
  for (const std::string& move : options.moves) {
    const detail::Token token{move, {++number, 1}};
    detail::Warnings warnings;
    const Result<void> valid = dialect.validate(move, warnings);
    for (const Error& warning : warnings) {
      complain(records::Severity::warning, {warning}, token, output);
    }
    if (!valid) status = kBadInput;
    if (options.json) {
      output.write(json_line(parse_json(options.from, move)));
    } else if (valid) {
      output.write(describe(parse_json(options.from, move)));
    } else {
      complain(records::Severity::error, records::advise(valid.error(), move, dialect), token,
               output);
    }
  }
  return status;
}

}  // namespace pmn::cli
