#include <unistd.h>

#include <nlohmann/json.hpp>

#include "src/cli/commands.hpp"
#include "src/notation/message.hpp"
#include "src/records/json_lines.hpp"

namespace pmn::cli {
namespace {

using detail::Json;

/// Shows a move's remarks as if the arguments were the lines of a file.
class Complaints final : public detail::Remarks {
 public:
  Complaints(std::string_view move, std::uint64_t number, Output& output)
      : token_{move, {number, 1}}, output_(output) {}

  void add(detail::Severity severity, const Error& remark) override {
    output_.flush();
    write_error(render(place(severity, remark, token_, token_.text), "<argument>",
                       wants_colour(STDERR_FILENO)));
  }

 private:
  detail::Token token_;
  Output& output_;
};

std::string plain(const Json& value) {
  return detail::escape(value.is_string() ? value.get<std::string>() : value.dump());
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
  const detail::Dialect& dialect = *detail::find_dialect(options.from);
  Exit status = kAllWell;
  std::uint64_t number = 0;
  for (const std::string& move : options.moves) {
    Complaints complaints(move, ++number, output);
    Result<void> valid = dialect.validate(move, complaints);
    if (!valid) status = kBadInput;
    if (options.json) {
      output.write(detail::json_line(detail::parse_json(dialect, move)));
    } else if (valid) {
      output.write(describe(detail::parse_json(dialect, move)));
    } else {
      suggest_dialect(valid.error(), move, dialect);
      complaints.add(detail::Severity::error, valid.error());
    }
  }
  return status;
}

}  // namespace pmn::cli
