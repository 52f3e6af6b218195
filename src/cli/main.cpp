#include <algorithm>
#include <csignal>
#include <functional>
#include <sstream>

#include <CLI/CLI.hpp>

#include <pmn/version.hpp>

#include "src/cli/commands.hpp"
#include "src/cli/conform_usage.hpp"
#include "src/notation/message.hpp"

namespace pmn::cli {
namespace {

using Arguments = std::vector<std::string>;

constexpr const char* kExamples = R"(Examples:
  pmn parse e2-e4 b7+a8=Q/r 'P*e5'
  pmn check --rules chess game.pmn
  pmn replay --rules shogi --board game.pmn
  pmn convert --from uci --to pmn games.uci
  pmn conform -- python3 adapter.py

Exit status: 0 if all is well, 1 if the input has errors, and 2 for wrong usage or a file that
cannot be read or written.)";

/// The arguments, with those that CLI11 must not see set apart: it would take the move `-P*e5`
/// for an option, and split `["e2","e4","P"]` into a list.
struct CommandLine {
  Arguments options;
  Arguments operands;

  explicit CommandLine(const Arguments& all) {
    const auto dashes = std::find(all.begin(), all.end(), "--");
    const bool parses = !all.empty() && all.front() == "parse";
    for (auto at = all.begin(); at != dashes; ++at) {
      const bool is_move = parses && at != all.begin() && !at->starts_with("--") && *at != "-h" &&
                           at[-1] != "--from";
      (is_move ? operands : options).push_back(*at);
    }
    if (dashes != all.end()) operands.insert(operands.end(), dashes + 1, all.end());
  }
};

/// Declares the commands, and runs the one that is chosen.
class Program {
 public:
  Program(const CommandLine& line, Output& output) : line_(line), output_(output) {
    app_.footer(kExamples);
    app_.set_version_flag("--version", "pmn " + std::string(version()));
    app_.require_subcommand(0, 1);
    add_parse();
    add_check();
    add_replay();
    add_convert();
    conformance_.declare(std::bind_front(&Program::add_command, this), line_.operands, output_);
  }

  Exit run() {
    try {
      app_.parse(Arguments(line_.options.rbegin(), line_.options.rend()));
    } catch (const CLI::Success& request) {
      std::ostringstream text;
      app_.exit(request, text, text);
      output_.write(text.str());
      return kAllWell;
    } catch (const CLI::ParseError& error) {
      throw Failure(detail::escape(error.what()) + "\nRun 'pmn --help' for usage.");
    }
    if (chosen_) return chosen_();
    write_error(app_.help());
    return kCannotRun;
  }

 private:
  CLI::App& add_command(const char* name, const char* purpose, const std::string& examples,
                        const std::function<Exit()>& action) {
    CLI::App& command = *app_.add_subcommand(name, purpose);
    command.footer("Examples:\n" + examples);
    command.callback([this, action] { chosen_ = action; });
    return command;
  }

  static CLI::Option* add_notation(CLI::App& command, const char* flag, std::string& name,
                                   const char* purpose) {
    Arguments names;
    for (const detail::Dialect* dialect : detail::all_dialects()) {
      names.emplace_back(dialect->name());
    }
    return command.add_option(flag, name, purpose)->check(CLI::IsMember(names));
  }

  void add_games(CLI::App& command, GameOptions& games) {
    add_notation(command, "--from", games.from, "The notation that is read (default: pmn)");
    command.add_option("--rules", games.rules, "The Rule System, and its start position")
        ->check(CLI::IsMember({"chess", "shogi", "xiangqi"}));
    command
        .add_option_function<std::string>(
            "--position", [&games](const std::string& feen) { games.position = feen; },
            "Where moves that follow no position line start")
        ->type_name("FEEN");
    command.add_option("FILE", games.files, "Files of games; none, or -, is standard input");
    command.parse_complete_callback([this, &games] {
      games.files.insert(games.files.end(), line_.operands.begin(), line_.operands.end());
    });
  }

  void add_parse() {
    CLI::App& command = add_command("parse", "Show each move's parts and Actions",
                                    "  pmn parse b7+a8=Q/r 'P*e5'\n"
                                    "  pmn parse --from pan --json 0-0",
                                    [this] { return run_parse(parse_, output_); });
    add_notation(command, "--from", parse_.from, "The notation that is read (default: pmn)");
    command.add_flag("--json", parse_.json, "Write JSON Lines");
    command.add_option("MOVE", parse_.moves, "The moves, one to an argument");
    parse_.moves = line_.operands;
  }

  void add_check() {
    CLI::App& command = add_command("check", "Report every fault in files of games",
                                    "  pmn check --rules chess game.pmn\n"
                                    "  pmn check --json --strict --position 'r2/2R / C/c' game.pmn",
                                    [this] { return run_check(check_, output_); });
    add_games(command, check_.games);
    command.add_flag("--json", check_.json, "Write JSON Lines");
    command.add_flag("--strict", check_.strict, "Exit with 1 after warnings too");
  }

  void add_replay() {
    CLI::App& command = add_command("replay", "Print each game's final position as FEEN",
                                    "  pmn replay --rules chess game.pmn\n"
                                    "  echo 7g7f 3c3d | pmn replay --from usi --each --board",
                                    [this] { return run_replay(replay_, output_); });
    add_games(command, replay_.games);
    command.add_flag("--each", replay_.each, "Print the position after every move");
    command.add_flag("--board", replay_.board, "Draw each position too");
  }

  void add_convert() {
    CLI::App& command =
        add_command("convert", "Translate games; from pmn to pmn, format them",
                    "  pgn-extract -s -Wuci games.pgn | pmn convert --from uci --to pmn\n"
                    "  pmn convert --from pmn --to pmn --rules shogi game.pmn",
                    [this] { return run_convert(convert_, output_); });
    add_games(command, convert_.games);
    add_notation(command, "--to", convert_.to, "The notation that is written")->required();
  }

  const CommandLine& line_;
  Output& output_;
  CLI::App app_{"Parse, check and convert Portable Move Notation, and test its implementations.",
                "pmn"};
  std::function<Exit()> chosen_;
  ParseOptions parse_;
  CheckOptions check_;
  ReplayOptions replay_;
  ConvertOptions convert_;
  ConformanceUsage conformance_;
};

}  // namespace
}  // namespace pmn::cli

int main(int argc, char** argv) {
  // A closed pipe or a full quota is then an error to report, not a silent death.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    const pmn::cli::CommandLine line({argv + std::min(argc, 1), argv + argc});
    pmn::cli::Output output;
    const pmn::cli::Exit status = pmn::cli::Program(line, output).run();
    output.flush();
    return status;
  } catch (const std::exception& failure) {
    pmn::cli::write_error("pmn: " + std::string(failure.what()) + '\n');
    return pmn::cli::kCannotRun;
  }
}
