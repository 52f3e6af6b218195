#include <unistd.h>

#include <nlohmann/json.hpp>

#include "src/cli/commands.hpp"
#include "src/cli/json/lines.hpp"
#include "src/records/advice.hpp"

namespace pmn::cli {
namespace {

/// Shows a move's remarks as if the arguments were the lines of a file.
class Complaints final : public records::Remarks {
 public:
  Complaints(std::string_view move, std::uint64_t number, Output& output)
      : token_{move, {number, 1}}, output_(output) {}

  void add(records::Severity severity, Error remark) override {
    output_.flush();
    write_error(render(place(severity, std::move(remark), token_, token_.text), "<argument>",
                       wants_colour(STDERR_FILENO)));
  }

 private:
  records::Token token_;
  Output& output_;
};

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
  std::uint64_t number = 0;
  for (const std::string& move : options.moves) {
    Complaints complaints(move, ++number, output);
    const Result<void> valid = validate_with_advice(options.from, move, complaints);
    if (!valid) status = kBadInput;
    if (options.json) {
      output.write(json_line(parse_json(options.from, move)));
    } else if (valid) {
      output.write(describe(parse_json(options.from, move)));
    } else {
      complaints.add(records::Severity::error, valid.error());
    }
  }
  return status;
}

}  // namespace pmn::cli
