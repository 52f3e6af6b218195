#include <unistd.h>

#include <nlohmann/json.hpp>

#include "src/cli/commands.hpp"
#include "src/cli/flags.hpp"
#include "src/cli/json/lines.hpp"

namespace pmn::cli {
namespace {

/// Shows what is said of a move as if the arguments were the lines of a file.
void complain(records::Diagnostic diagnostic, std::uint64_t lines_before, Output& output) {
  diagnostic.fault.line += lines_before;
  output.flush();
  write_error(render(with_flag(std::move(diagnostic)), "<argument>", wants_colour(STDERR_FILENO)));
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
  Exit status = kAllWell;
  std::uint64_t done = 0;
  const auto report = [&](const records::Diagnostic& found) {
    if (!options.json || found.severity != records::Severity::error) complain(found, done, output);
  };
  for (const std::string& move : options.moves) {
    const bool is_valid = check_move(move, options.from, report).has_value();
    if (!is_valid) status = kBadInput;
    if (options.json) {
      output.write(json_line(parse_json(options.from, move)));
    } else if (is_valid) {
      output.write(describe(parse_json(options.from, move)));
    }
    ++done;
  }
  return status;
}

}  // namespace pmn::cli
