#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include <pmn/records.hpp>

#include "fuzz/scribe/japanese.hpp"

namespace pmn::scribe {

/// A way in which a game of shogi ends, as docs/kifu.md lists them.
struct Termination {
  enum Winner : std::uint8_t { waiter, mover, first, second, both, nobody };

  std::string_view name;
  Winner winner;
  std::string_view kif;
  std::string_view csa;            ///< `?` is the sign of the loser.
  std::string_view summary = kif;  ///< `W` is the winner, and `L` the loser.
};

/// A game whose moves the Referee has chosen, with all that a file may say of it.
struct Score {
  records::Record record;  ///< The scribe gives each ply its span.
  Referee start;
  Game::Counters counters{};
  const Termination* termination = nullptr;
  std::uint64_t termination_ms = 0;

  bool is_usual() const { return record.header.start == record.header.rules->start(); }
};

/// One of the games that the scribe can write in a format.
Sport any_sport(records::Format format, Choices& choices);

/// `script` is a Match's, less its first byte.
Score any_score(records::Format format, Sport sport, std::string_view script, Choices& choices);

/// Takes out what the format has no place for, and counts it.
void leave_out(records::Format format, Score& score, records::LeftOut& count);

/// A few words of any script, which mean nothing special in any format.
std::string any_words(Choices& choices);

/// A place in a line of play.
struct Cursor {
  Referee referee;
  std::uint64_t plies = 0;
  std::optional<Point> last{};

  Attempt attempt_of(const records::Ply& ply) const { return referee.find(*ply.move).value(); }

  void advance(const Attempt& attempt) {
    referee.play(attempt);
    last = attempt.to;
    ++plies;
  }
};

}  // namespace pmn::scribe
