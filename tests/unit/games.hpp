#pragma once

#include "tests/unit/support.hpp"

namespace pmn::test {

inline Game after(Game game, std::string_view moves, std::size_t times = 1) {
  for (; times > 0; --times) {
    std::istringstream words{std::string(moves)};
    for (std::string word; words >> word;) {
      const Result<void> played = game.play(move_of(word));
      EXPECT_TRUE(played) << word << ": " << played.error().message;
    }
  }
  return game;
}

/// The number of sequences of legal moves.
inline std::size_t perft(Game& game, std::size_t depth) {
  const std::vector<Move> moves = game.legal_moves();
  if (depth == 1) return moves.size();
  std::size_t count = 0;
  for (const Move& move : moves) {
    EXPECT_TRUE(game.play(move)) << move;
    count += perft(game, depth - 1);
    EXPECT_TRUE(game.undo());
  }
  return count;
}

inline void expect_counts(Game game, const std::vector<std::size_t>& counts) {
  const Position start = game.position();
  for (std::size_t depth = 1; depth <= counts.size(); ++depth) {
    EXPECT_EQ(perft(game, depth), counts[depth - 1]) << start << " to depth " << depth;
  }
  EXPECT_EQ(game.position(), start);
}

/// `legal`, or the first refusal, which must have changed nothing.
inline std::string verdict(Game game, std::string_view moves) {
  std::istringstream words{std::string(moves)};
  for (std::string word; words >> word;) {
    const Game before = game;
    const Result<void> played = game.play(move_of(word));
    if (played) continue;
    if (game.position() != before.position() || game.rights() != before.rights()) {
      return "a refusal changed the game";
    }
    return word + ' ' + said(played.error()) + ": " + played.error().message;
  }
  return "legal";
}

/// Each outcome is `legal`, or words of the reason why the last move is `illegal-move`.
inline void expect_verdicts(const RuleSystem& rules, const std::vector<Play>& table) {
  for (const auto& [feen, moves, outcome] : table) {
    const std::string found =
        verdict(feen.empty() ? Game(rules) : Game(rules, position(feen)), moves);
    const std::string last(moves.substr(moves.rfind(' ') + 1));
    const bool right = outcome == "legal" ? found == outcome
                                          : found.starts_with(last + " illegal-move") &&
                                                found.find(outcome) != std::string::npos;
    EXPECT_TRUE(right) << moves << " from " << feen << " gave " << found << ", not " << outcome;
  }
}

}  // namespace pmn::test
