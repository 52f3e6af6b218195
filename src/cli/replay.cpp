#include <cstdint>
#include <optional>
#include <utility>

#include "src/cli/commands.hpp"
#include "src/cli/drawing.hpp"
#include "src/cli/json/games.hpp"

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
class JsonReplayer final : public records::Visitor {
 public:
  JsonReplayer(const ReplayOptions& options, GameFiles& files, Output& output)
      : options_(options), files_(files), output_(output) {}

  void report(const records::Diagnostic& diagnostic) override { files_.complain(diagnostic); }

  void begin(const records::Header& header, const records::State& state) override {
    line_.emplace(++games_, header, state, options_.each);
  }

  void move(const Move* move, const records::Span& /*span*/, const records::State& state) override {
    line_->add(move, state);
  }

  void end(std::string_view result, const records::State& state) override {
    if (state.position && state.sound) output_.write(line_->finish(result, state));
  }

 private:
  const ReplayOptions& options_;
  GameFiles& files_;
  Output& output_;
  std::uint64_t games_ = 0;
  std::optional<GameLine> line_;
};

}  // namespace

Exit run_replay(const ReplayOptions& options, Output& output) {
  GameFiles files(options.games, output);
  files.options().need_positions = true;
  files.options().comments = false;
  files.options().bare = !options.json;
  files.warn_of_unwritten();
  files.read([&](records::Source source, const records::Options& reading) {
    const auto read = [&](auto replayer) {
      return records::read(std::move(source), reading, replayer);
    };
    return options.json ? read(JsonReplayer(options, files, output))
                        : read(Replayer(options, files, output));
  });
  return files.status();
}

}  // namespace pmn::cli
