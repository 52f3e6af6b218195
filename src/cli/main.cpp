#include <algorithm>
#include <charconv>
#include <functional>
#include <sstream>

#include <CLI/CLI.hpp>

#include <pmn/version.hpp>

#include "src/cli/commands.hpp"
#include "src/cli/conform_usage.hpp"
#include "src/cli/streams.hpp"

namespace pmn::cli {
namespace {

using Arguments = std::vector<std::string>;

constexpr const char* kExamples = R"(Examples:
  pmn parse e2-e4 b7+a8=Q/r 'P*e5'
  pmn check --rules chess game.pmn
  pmn replay --rules shogi --board game.pmn
  pmn convert --to pmn games.pgn
  pmn moves --rules sanki
  pmn conform -- python3 adapter.py

Exit status: 0 if all is well, 1 if the input has errors, and 2 for wrong usage or a file that
cannot be read or written.)";

/// The arguments, with the moves and files set apart. CLI11 would take the move `-P*e5` for an
/// option, `[g]` for a list, `++` for the end of a command, and a file called `check` for another.
struct CommandLine {
  Arguments options;
  Arguments operands;

  explicit CommandLine(const Arguments& all) {
    const auto is_among = [](const std::string& word, std::initializer_list<const char*> words) {
      return std::find(words.begin(), words.end(), word) != words.end();
    };
    const std::string command = all.empty() ? "" : all.front();
    const bool has_files = is_among(command, {"check", "replay", "convert", "moves"});
    const auto dashes = std::find(all.begin(), all.end(), "--");
    bool is_value = true;  // The command's name is no operand either.
    for (auto at = all.begin(); at != dashes; ++at) {
      const bool is_move = command == "parse" && !at->starts_with("--") && *at != "-h";
      const bool is_file = has_files && (!at->starts_with('-') || *at == "-");
      (!is_value && (is_move || is_file) ? operands : options).push_back(*at);
      is_value = !is_value && is_among(*at, {"--from", "--to", "--rules", "--position", "--depth",
                                             "--encoding", "-o", "--output"});
    }
    if (dashes != all.end()) operands.insert(operands.end(), dashes + 1, all.end());
  }
};

/// From 2.5 on, CLI11 drops the word `Usage` and rewraps the footer, which holds our examples.
class Help final : public CLI::Formatter {
 public:
  std::string make_help(const CLI::App* app, std::string name,
                        CLI::AppFormatMode mode) const override {
    std::string usage = "Usage: " + name + " [OPTIONS]";
    for (const CLI::Option* option : app->get_options()) {
      if (option->get_positional()) usage += ' ' + make_option_usage(option);
    }
    if (app->get_parent() == nullptr) usage += " [SUBCOMMAND]";
    return app->get_description() + '\n' + usage + '\n' + make_positionals(app) +
           make_groups(app, mode) + make_subcommands(app, mode) + '\n' + app->get_footer() + '\n';
  }
};

/// Declares the commands, and runs the one that is chosen.
class Program {
 public:
  Program(const CommandLine& line, Output& output) : line_(line), output_(output) {
    app_.formatter(std::make_shared<Help>());
    app_.footer(kExamples);
    app_.set_version_flag("--version", "pmn " + std::string(version()));
    app_.require_subcommand(0, 1);
    add_parse();
    add_check();
    add_replay();
    add_convert();
    add_moves();
    add_rules();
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
      throw Failure(printable(error.what()) + "\nRun 'pmn --help' for usage.");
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

  /// Those of the first `count` formats.
  static Arguments format_names(std::size_t count = records::kFormats.size()) {
    Arguments names;
    for (const records::Format one : std::span(records::kFormats).first(count)) {
      names.emplace_back(to_string(one));
    }
    return names;
  }

  static CLI::Option* add_format(CLI::App& command, const char* flag, records::Format& format,
                                 const char* purpose, const Arguments& names = format_names()) {
    const auto choose = [&format](const std::string& name) {
      format = *records::find_format(name);
    };
    return command.add_option_function<std::string>(flag, choose, purpose)
        ->check(CLI::IsMember(names));
  }

  void add_games(CLI::App& command, GameOptions& games,
                 const char* files = "Files of games; none, or -, is standard input") {
    const auto choose = [&games](const std::string& name) {
      games.from = records::find_format(name);
      games.detect = !games.from;
    };
    Arguments names = format_names();
    names.emplace_back("auto");
    command
        .add_option_function<std::string>(
            "--from", choose,
            "The format that is read (default: by the file's name); auto takes it and the rules "
            "from the content")
        ->check(CLI::IsMember(names));
    command
        .add_option("--rules", games.rules,
                    "The Rule System, and its start position; 'pmn rules' lists the names")
        ->type_name("NAME|FILE.toml");
    command
        .add_option_function<std::string>(
            "--position", [&games](const std::string& feen) { games.position = feen; },
            "Where games start that give no position")
        ->type_name("FEEN");
    command.add_flag("--no-legality", games.no_legality, "Follow a game past an illegal move");
    command
        .add_option("--encoding", games.encoding,
                    "The files' encoding, such as windows-1252 (default: that of a byte-order "
                    "mark, else UTF-8)")
        ->type_name("NAME");
    command.add_option("FILE", games.files, files);
    games.files = line_.operands;
  }

  void add_parse() {
    CLI::App& command = add_command("parse", "Show each move's parts and Actions",
                                    "  pmn parse b7+a8=Q/r 'P*e5'\n"
                                    "  pmn parse --from pan --json 0-0",
                                    [this] { return run_parse(parse_, output_); });
    // SAN means nothing without a position, and nor do the formats after it, but for UCCI.
    Arguments notations = format_names(static_cast<std::size_t>(records::Format::pgn));
    notations.emplace_back(to_string(records::Format::ucci));
    add_format(command, "--from", parse_.from, "The notation that is read (default: pmn)",
               notations);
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
    CLI::Option* const board = command.add_flag("--board", replay_.board, "Draw each position too");
    command.add_flag("--json", replay_.json, "Print a line of JSON for each game, with its ending")
        ->excludes(board);
  }

  void add_convert() {
    CLI::App& command = add_command("convert", "Translate games; from pmn to pmn, format them",
                                    "  pmn convert games.pgn --to pcn\n"
                                    "  pmn convert --to pmn --rules shogi game.pmn",
                                    [this] { return run_convert(convert_, output_); });
    add_games(command, convert_.games);
    add_format(command, "--to", convert_.to, "The format that is written")->required();
    CLI::Option* const keep = command.add_flag(
        "--keep", convert_.keep, "Write tags, comments and results among engines' lines too");
    command.add_flag("--bare", convert_.bare, "Write positions and moves alone")->excludes(keep);
    command
        .add_option("-o,--output", convert_.output,
                    "The file to write, only on success. It may be an input if nothing is left out")
        ->type_name("FILE");
  }

  void add_moves() {
    CLI::App& command = add_command("moves", "List the legal moves of each game's last position",
                                    "  pmn moves --rules chess --depth 3\n"
                                    "  echo 7g7f 3c3d | pmn moves --from usi -",
                                    [this] { return run_moves(moves_, output_); });
    add_games(command, moves_.games,
              "Files of games; none is the start position, and - standard input");
    const auto read = [this](const std::string& text) {
      unsigned depth = 0;
      const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), depth);
      if (end != text.data() + text.size() || error != std::errc() || depth > kMaxDepth) {
        throw CLI::ValidationError("--depth",
                                   "must be a whole number from 0 to " + std::to_string(kMaxDepth));
      }
      moves_.depth = depth;
    };
    command
        .add_option_function<std::string>("--depth", read, "Count the sequences of N moves instead")
        ->type_name("N");
  }

  void add_rules() {
    CLI::App& command = add_command("rules", "List the built-in games, or print the file of one",
                                    "  pmn rules\n"
                                    "  pmn rules atomic > mine.toml",
                                    [this] { return run_rules(rules_, output_); });
    command.add_option_function<std::string>(
        "NAME", [this](const std::string& name) { rules_.name = name; }, "The game");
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
  MovesOptions moves_;
  RulesOptions rules_;
  ConformanceUsage conformance_;
};

}  // namespace
}  // namespace pmn::cli

int main(int argc, char** argv) {
  pmn::cli::prepare_streams();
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
