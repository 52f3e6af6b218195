#include <unistd.h>

#include <utility>

#include "src/cli/commands.hpp"
#include "src/cli/flags.hpp"
#include "src/cli/json/lines.hpp"

namespace pmn::cli {
namespace {

std::string count(std::uint64_t number, const std::string& noun) {
  return std::to_string(number) + ' ' + noun + (number == 1 ? "" : "s");
}

std::string summary(const records::Tally& tally) {
  return count(tally.games, "game") + ", " + count(tally.moves, "move") + ", " +
         count(tally.errors, "error") + ", " + count(tally.warnings, "warning") + '\n';
}

}  // namespace

Exit run_check(const CheckOptions& options, Output& output) {
  GameFiles files(options.games, output);
  const bool colour = wants_colour(STDOUT_FILENO);
  files.read([&](records::Source source, const records::Options& reading) {
    return records::check(std::move(source), reading, [&](const records::Diagnostic& found) {
      const records::Diagnostic diagnostic = with_flag(found, files.name());
      output.write(options.json ? json_line(diagnostic, files.name())
                                : render(diagnostic, files.name(), colour));
    });
  });
  output.write(options.json ? json_line(files.tally()) : summary(files.tally()));
  if (const std::uint64_t games = files.tally().syntax_only; games != 0) {
    output.flush();
    write_error("pmn: only the syntax" +
                (games == files.tally().games ? "" : " of " + count(games, "game")) +
                " was checked; to check more, give --rules or --position\n");
  }
  const bool warned = options.strict && files.tally().warnings != 0;
  return warned && files.status() == kAllWell ? kBadInput : files.status();
}

}  // namespace pmn::cli
