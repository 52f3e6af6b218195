#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "src/dialects/engine.hpp"

/// What FEN and SFEN share: the board, the hands, and the game that begins there.
namespace pmn::detail {

/// What the grammar of a FEN or an SFEN has matched. Each view is into `text`.
struct PositionTokens {
  std::string_view text;
  std::vector<std::vector<std::string_view>> ranks{1};  ///< The runs of each, and an empty one.
  std::string_view hands{};
  std::vector<std::string_view> hand_items{};
  std::string_view turn{};
  std::string_view castling{};
  std::string_view en_passant{};
  std::string_view checks{};  ///< How many each player has yet to give.
  std::string_view given{};   ///< How many each has given.
  std::vector<std::string_view> counters{};

  /// `bad-position`, at a token.
  Error fault(std::string_view token, std::string message) const;

  /// `assumed`, at a token.
  Error assumption(std::string_view token, std::string message) const;
};

struct KeepRun {
  static void apply(const auto& match, PositionTokens& tokens) {
    tokens.ranks.back().push_back(match.string_view());
  }
};

struct EndRank {
  static void apply0(PositionTokens& tokens) { tokens.ranks.emplace_back(); }
};

/// The position of the tokens, without markers, if its board and pieces are the game's.
Result<Position> read_placement(const PositionTokens& tokens, Side turn, const BoardGame& game);

/// The game at such a position. Where markers show status, the rights become markers.
Result<Game> begin_game(const BoardGame& rules, const Position& unmarked, Rights granted,
                        Game::Counters counters);

/// The number of a move, which is 1 for the 0 that some programs begin with.
std::uint64_t read_move_number(const PositionTokens& tokens, std::vector<Error>& warnings);

/// A position as the notation of some name has it.
struct Placement {
  const BoardGame& game;
  std::string board;

  /// What the players may drop, the first one's before the other's, and each in the order given.
  /// Other letters follow in that of the alphabet.
  std::vector<Holding> hands;
};

Result<Placement> write_placement(const Game& game, std::string_view name, std::string_view order);

/// `text`, unless the game's markers show status and `read` would give it other ones.
Result<std::string> if_markers_read_back(std::string text, const Game& game,
                                         decltype(&read_fen) read, std::string_view name);

}  // namespace pmn::detail
