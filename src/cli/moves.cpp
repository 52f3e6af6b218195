#include <utility>

#include <pmn/game.hpp>

#include "src/cli/commands.hpp"

namespace pmn::cli {
namespace {

class MoveLister final : public records::Visitor {
 public:
  MoveLister(const MovesOptions& options, GameFiles& files, Output& output)
      : options_(options), files_(files), output_(output) {}

  bool failed() const noexcept { return failed_; }

  void report(const records::Diagnostic& diagnostic) override { files_.complain(diagnostic); }

  void begin(const records::Header& header, const records::State& /*state*/) override {
    rules_ = header.rules;
    line_ = header.span.line;
  }

  void end(std::string_view /*result*/, const records::State& state) override {
    if (!state.position || !state.sound) return;
    if (!rules_) {
      return refuse({Code::rules_needed, "only a Rule System has legal moves: give --rules"});
    }
    // After an illegal move, the last position is taken as it stands.
    const Game game = state.game ? *state.game : Game(*rules_, *state.position);
    if (const Result<void> status = game.status(); !status) return refuse(status.error());
    if (options_.depth) {
      return output_.write(std::to_string(game.count_sequences(*options_.depth)) + '\n');
    }
    std::string line;
    for (const Move& move : game.legal_moves()) {
      line.append(line.empty() ? "" : " ").append(move.text());
    }
    output_.write(line + '\n');
  }

 private:
  void refuse(const Error& error) {
    const std::string text = error.message + " [" + std::string(to_string(error.code)) + ']';
    if (options_.games.files.empty()) throw Failure(text);
    output_.flush();
    write_error(printable(files_.name()) + ':' + std::to_string(line_) + ":1: error: " + text +
                '\n');
    failed_ = true;
  }

  const MovesOptions& options_;
  GameFiles& files_;
  Output& output_;
  Rules rules_;
  std::uint64_t line_ = 0;
  bool failed_ = false;
};

}  // namespace

Exit run_moves(const MovesOptions& options, Output& output) {
  GameFiles files(options.games, output);
  records::Options& reading = files.options();
  reading.need_positions = true;
  reading.bare = true;
  MoveLister lister(options, files, output);
  if (!options.games.files.empty()) {
    files.read([&](records::Source source, const records::Options& given) {
      return records::read(std::move(source), given, lister);
    });
    return lister.failed() && files.status() == kAllWell ? kBadInput : files.status();
  }
  if (!reading.rules && reading.format) reading.rules = rules_of(*reading.format);
  if (!reading.rules) throw Failure("only a Rule System has legal moves: give --rules");
  reading.format = records::Format::pmn;
  // A game of no moves ends where it starts.
  const auto read = records::read(records::from_bytes("*"), reading, lister);
  if (!read) {
    throw Failure(read.error().message + " [" + std::string(to_string(read.error().code)) + ']');
  }
  return kAllWell;
}

}  // namespace pmn::cli
