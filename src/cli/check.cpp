#include <unistd.h>

#include "src/cli/commands.hpp"
#include "src/records/json_lines.hpp"

namespace pmn::cli {
namespace {

class Checker final : public detail::Listener {
 public:
  Checker(const CheckOptions& options, const GameFiles& files, Output& output)
      : Listener(make_setup(options.games)), json_(options.json), files_(files), output_(output) {}

  void report(const detail::Diagnostic& diagnostic) override {
    output_.write(json_ ? json_line(diagnostic, files_.name())
                        : render(diagnostic, files_.name(), colour_));
  }

  bool only_checks() const override { return true; }

 private:
  bool json_;
  bool colour_ = wants_colour(STDOUT_FILENO);
  const GameFiles& files_;
  Output& output_;
};

std::string count(std::uint64_t number, const std::string& noun) {
  return std::to_string(number) + ' ' + noun + (number == 1 ? "" : "s");
}

std::string summary(const detail::Tally& tally) {
  return count(tally.games, "game") + ", " + count(tally.moves, "move") + ", " +
         count(tally.errors, "error") + ", " + count(tally.warnings, "warning") + '\n';
}

}  // namespace

Exit run_check(const CheckOptions& options, Output& output) {
  GameFiles files(options.games, output);
  Checker checker(options, files, output);
  files.read(checker);
  output.write(options.json ? json_line(files.tally()) : summary(files.tally()));
  const bool warned = options.strict && files.tally().warnings != 0;
  return warned && files.status() == kAllWell ? kBadInput : files.status();
}

}  // namespace pmn::cli
