#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <pmn/game.hpp>

namespace pmn::records {

/// The last moves of a game that itself keeps none, so that a repetition can be seen in constant
/// memory. It remembers at least 2,048 of them.
class RecentMoves {
 public:
  /// Forgets all that came before `game`.
  void restart(const Game& game);

  /// `move` has just been played in `game`.
  void add(const Move& move, const Game& game);

  /// The ending of `game`, which stands after the last move that was added.
  std::optional<Ending> ending(const Game& game) const;

 private:
  struct Stretch {
    std::optional<Game> start;
    std::vector<Move> moves;
    std::vector<std::uint64_t> outlines;  // Of the start, and of the position after each move.
  };

  Stretch older_;
  Stretch newer_;
};

}  // namespace pmn::records
