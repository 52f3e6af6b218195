#include <algorithm>

#include "fuzz/inputs/file.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/reading.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using records::Interest;
using MainLine = std::vector<std::optional<Move>>;

/// Keeps each game's main line, and holds the events to their order. After so many moves of a game,
/// its interest changes.
class Guest : public records::Visitor {
 public:
  Guest(std::string_view text, Interest first, std::size_t moves, Interest then)
      : text_(text), first_(first), then_(then), patience_(moves) {}

  const std::vector<MainLine>& games() const { return games_; }
  bool is_in_game() const { return in_game_; }

  Interest interest() const override { return moves_ < patience_ ? first_ : then_; }

  void begin(const records::Header& /*header*/, const records::State& /*state*/) override {
    expect(!in_game_ && interest() != Interest::nothing, "a game begins after the last has ended");
    games_.emplace_back();
    in_game_ = true;
    moves_ = 0;
  }

  void move(const Move* move, const records::Span& /*span*/,
            const records::State& /*state*/) override {
    expect(in_game_ && interest() < Interest::next_game, "a move comes in a game that is wanted");
    if (depth_ != 0) return;
    games_.back().push_back(move ? std::optional(*move) : std::nullopt);
    ++moves_;
  }

  void comment(std::string_view /*text*/) override {
    expect(!in_game_ || interest() < Interest::next_game, "a game's comment is wanted");
  }

  void annotation(unsigned /*glyph*/) override { expect_after_move(); }
  void elapsed(std::uint64_t /*milliseconds*/) override { expect_after_move(); }

  void begin_variation(const records::State& /*state*/) override {
    expect(interest() == Interest::variations && moves_ != 0,
           "a variation is wanted, and replaces a move");
    ++depth_;
  }

  void end_variation() override { expect(depth_-- != 0, "a variation that ends has begun"); }

  void end(std::string_view /*result*/, const records::State& /*state*/) override {
    expect(in_game_ && depth_ == 0, "a game ends once, after its variations");
    in_game_ = false;
  }

 private:
  void expect(bool holds, std::string_view law) const { require(holds, law, text_); }

  void expect_after_move() const {
    expect(in_game_ && interest() < Interest::next_game && moves_ != 0,
           "a glyph or a time follows a move, in a game that is wanted");
  }

  std::string_view text_;
  Interest first_;
  Interest then_;
  std::size_t patience_;
  std::vector<MainLine> games_;
  std::size_t moves_ = 0;
  std::size_t depth_ = 0;
  bool in_game_ = false;
};

/// How many games have ended before the first error, if there is one.
std::optional<std::size_t> games_before_error(const records::Collection& file) {
  const auto error = std::find_if(file.diagnostics.begin(), file.diagnostics.end(), [](auto& said) {
    return said.severity == records::Severity::error;
  });
  if (error == file.diagnostics.end()) return std::nullopt;
  const auto begun = std::count_if(file.records.begin(), file.records.end(), [&](auto& game) {
    return game.header.span.line < error->fault.line;
  });
  return std::max<std::ptrdiff_t>(begun - 1, 0);
}

bool has_variations(const records::Collection& file) {
  return std::any_of(file.records.begin(), file.records.end(), [](const records::Record& game) {
    return std::any_of(game.plies.begin(), game.plies.end(),
                       [](const records::Ply& ply) { return !ply.variations.empty(); });
  });
}

}  // namespace

void file_visits(records::Format format, std::string_view input) {
  fuzz::File file(format, input);
  const Interest first = file.choices.one_in(2) ? Interest::variations : Interest::main_line;
  const std::size_t patience = 1 + file.choices.below(6);
  const records::Collection whole = collected(file.text, file.options);
  for (const Interest then : {Interest::main_line, Interest::next_game, Interest::nothing}) {
    std::vector<MainLine> expected;
    for (const records::Record& game : whole.records) {
      MainLine& line = expected.emplace_back();
      for (const records::Ply& ply : game.plies) line.push_back(ply.move);
      if (then == Interest::main_line || line.size() < patience) continue;
      line.resize(patience);
      if (then == Interest::nothing) break;
    }
    Guest guest(file.text, first, patience, then);
    required(read(records::from_bytes(file.text), file.options, guest), "only options fail a call");
    std::vector<MainLine> got = guest.games();
    // Where a faulty game ends depends on its faults, which are not looked for in a game or a
    // variation that is skipped.
    const bool skips = then == Interest::next_game || has_variations(whole);
    if (const auto sure = games_before_error(whole); sure && skips) {
      got.resize(*sure);
      expected.resize(*sure);
    }
    require(!guest.is_in_game() && got == expected,
            "a visitor gets as much of each game as it wants", file.text, static_cast<int>(then));
  }
}

}  // namespace pmn::laws
