#pragma once

#include <string>
#include <string_view>

#include <pmn/detail/api.hpp>
#include <pmn/error.hpp>
#include <pmn/game.hpp>
#include <pmn/move.hpp>
#include <pmn/position.hpp>
#include <pmn/rules.hpp>

/// Shogi as engines write it: `7g7f`, `8h2b+`, `P*5e`, and SFEN.
namespace pmn::usi {

/// The PMN move that `apply` accepts for `text` under shogi rules. A move of the other player's
/// piece, or onto one's own, means nothing here and is `illegal-move`.
PMN_API Result<Move> to_pmn(const Position& position, std::string_view text);

/// The text that means `move` in this position, or `not-representable`.
PMN_API Result<std::string> from_pmn(const Position& position, const Move& move);

/// The move number has no place in a Position.
PMN_API Result<Position> parse_sfen(std::string_view sfen);
PMN_API Result<std::string> to_sfen(const Position& position);

// These take any BoardGame, and spell as Fairy-Stockfish does.

PMN_API Result<Move> read_move(const Position& position, std::string_view text,
                               const RuleSystem& rules);
PMN_API Result<std::string> write_move(const Position& position, const Move& move,
                                       const RuleSystem& rules);

/// The game that begins at an SFEN, with its move number.
PMN_API Result<Game> read_game(std::string_view sfen, const RuleSystem& rules PMN_LIFETIME_BOUND);
Result<Game> read_game(std::string_view, const RuleSystem&&) = delete;

/// The SFEN of a game's present position, with its move number.
PMN_API Result<std::string> write_game(const Game& game);

}  // namespace pmn::usi
