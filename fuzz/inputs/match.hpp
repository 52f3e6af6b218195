#pragma once

#include <optional>
#include <string_view>

#include <pmn/game.hpp>

#include "fuzz/inputs/model.hpp"
#include "fuzz/inputs/referee.hpp"

namespace pmn::fuzz {

/// A board with the Hands and the styles of a Model that has none.
Position position_of(const Board& board, Model model);

/// Whether the first line of a script is read as a FEN.
bool is_fen(std::string_view line);

/// A script read as a game of mostly legal moves, with a Game and a Referee side by side. Its rules
/// are a built-in game's. Its start may also be a FEN, and a turn in chess also SAN.
class Match {
 public:
  explicit Match(std::string_view script);

  Game& game() { return game_; }

  /// Empty if the rules cannot judge the start. It follows the game for as long as it is sure.
  const std::optional<Referee>& referee() const { return referee_; }
  bool is_refereed() const { return referee_ && referee_->is_sure(); }

  /// Reads the next turn, or says that there is none.
  bool next();
  bool is_last() const { return script_.empty(); }

  /// The turn's line or, before the first, that of the start.
  std::string_view line() const { return line_; }
  const Move& move() const { return move_; }

  /// The Referee's reading of a move in any spelling, if it is legal.
  std::optional<Attempt> verdict(const Move& move) const;

  /// Plays a move in the Game and, if that accepts it, for the Referee.
  Result<void> play(const Move& move);
  Result<void> play() { return play(move_); }

 private:
  std::string_view script_;
  Sport sport_;
  std::string_view line_;
  Game game_;
  std::optional<Referee> referee_;
  Move move_;
};

}  // namespace pmn::fuzz
