#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include <pmn/position.hpp>
#include <pmn/rules.hpp>

#include "src/dialects/dialect.hpp"
#include "src/records/decoder.hpp"
#include "src/records/diagnostic.hpp"

namespace pmn::detail {

/// How to read a file of games.
struct Setup {
  const Dialect* dialect = &pmn_dialect();
  Rules rules{};
  std::optional<Position> start{};  ///< For moves that follow no position line.
};

struct Tally {
  std::uint64_t games = 0;
  std::uint64_t moves = 0;
  std::uint64_t errors = 0;
  std::uint64_t warnings = 0;
};

/// What a command does with the games that are read. As it stands, it checks them.
class Listener {
 public:
  explicit Listener(Setup setup) : setup_(std::move(setup)) {}
  virtual ~Listener() = default;

  const Setup& setup() const noexcept { return setup_; }

  virtual void report(const Diagnostic& diagnostic) = 0;

  /// `start` is null if the game has no position. Not called after a bad position line.
  virtual void begin_game(const Position* /*start*/, Remarks& /*remarks*/) {}

  /// Plays one move; `position` is null if the game has none. After a refusal that has a fix,
  /// this is called again with the fix, and after any other, not for the rest of the game.
  virtual Result<void> play(Position* position, std::string_view text, Remarks& remarks);

  /// `last` is null unless the game was followed to its end.
  virtual void end_game(const Position* /*last*/) {}

  /// Whether `play` may be left out for a faultless move of a game that has no position.
  virtual bool only_checks() const { return false; }

  /// How grave a refusal is.
  virtual Severity judge(const Error& error) const;

 private:
  Setup setup_;
};

/// Streams one file's games to `listener`, adding to `tally`.
void read_games(Source source, Listener& listener, Tally& tally);

}  // namespace pmn::detail
