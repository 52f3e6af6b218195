#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "src/dialects/kifu.hpp"

namespace pmn::kifu {

/// The tags that say how a game ended, and how long the player thought before that.
inline constexpr std::string_view kTermination = "Termination";
inline constexpr std::string_view kTerminationTime = "TerminationMilliseconds";

/// How a game ended, as its tags `Termination` and `Result` have it. Either may be empty.
struct Outcome {
  std::string_view termination{};
  std::string_view result{};

  friend bool operator==(const Outcome&, const Outcome&) = default;
};

/// One way to end a game, and each format's word for it.
struct EndingWords {
  enum class Subject : std::uint8_t { mover, waiter, first, second };
  enum class Fate : std::uint8_t { none, draws, wins, loses };

  std::string_view termination;
  Subject subject;
  Fate fate;
  std::string_view kif;
  std::string_view csa;
  std::string_view summary{};  ///< If it is not `kif`. `W` is the winner and `L` the loser.
};

/// The ending of a word that a grammar has matched.
const EndingWords& ending_named(std::string_view word);

/// `named` is the player of whom the file says it, if it names one.
Outcome outcome_of(const EndingWords& ending, Side to_move, std::optional<Side> named = {});

/// The termination that a word of USI's programs stands for, such as `timeout`, or nothing.
std::string_view termination_of(std::string_view word);

/// The verdict in the line with which floodgate's server ends a record, less its `'summary:`. The
/// order of the players says who is who, unless their names show that it is the other way round.
std::optional<Outcome> floodgate_verdict(std::string_view summary, std::string_view first_name,
                                         std::string_view second_name);

/// The ending that comes nearest to `outcome` and has its result, or null if the notation has none.
const EndingWords* ending_for(Notation notation, const Outcome& outcome, Side to_move);

}  // namespace pmn::kifu
