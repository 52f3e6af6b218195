#include <cstdint>
#include <optional>
#include <utility>

#include "src/cli/commands.hpp"
#include "src/cli/drawing.hpp"
#include "src/cli/json/lines.hpp"

namespace pmn::cli {
namespace {

/// Prints no position that follows an error, since that could be the wrong one.
class Replayer final : public records::Visitor {
 public:
  Replayer(const ReplayOptions& options, GameFiles& files, Output& output)
      : options_(options), files_(files), output_(output) {}

  void report(const records::Diagnostic& diagnostic) override { files_.complain(diagnostic); }

  void move(const Move* /*move*/, const records::Span& /*span*/,
            const records::State& state) override {
    if (options_.each) print(state);
    printed_ = options_.each;
  }

  void end(std::string_view /*result*/, const records::State& state) override {
    if (!std::exchange(printed_, false)) print(state);
  }

 private:
  void print(const records::State& state) {
    if (!state.position || !state.sound) return;
    output_.write(to_string(*state.position) + '\n');
    if (options_.board) draw(*state.position, output_);
  }

  const ReplayOptions& options_;
  GameFiles& files_;
  Output& output_;
  bool printed_ = false;
};

/// Prints a line of JSON for each game of one file that has no error.
Result<records::Tally> replay_as_json(records::Source source, const records::Options& reading,
                                      GameFiles& files, Output& output) {
  const auto complain = [&](const records::Diagnostic& found) { files.complain(found); };
  return records::Reader::open(std::move(source), reading, complain).map([&](auto reader) {
    for (std::uint64_t number = 1; const auto record = reader.next(); ++number) {
      if (!record->sound || !record->last) continue;
      output.write(json_line(*record, number, reading.positions));
    }
    return reader.tally();
  });
}

}  // namespace

Exit run_replay(const ReplayOptions& options, Output& output) {
  GameFiles files(options.games, output);
  files.options().need_positions = true;
  files.options().comments = false;
  files.options().bare = !options.json;
  files.options().variations = false;
  files.options().positions = options.each;
  files.options().game = true;
  files.warn_of_unwritten();
  files.read([&](records::Source source, const records::Options& reading) {
    if (options.json) return replay_as_json(std::move(source), reading, files, output);
    Replayer replayer(options, files, output);
    return records::read(std::move(source), reading, replayer);
  });
  return files.status();
}

}  // namespace pmn::cli
