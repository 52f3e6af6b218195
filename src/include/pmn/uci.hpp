#pragma once

#include <string>
#include <string_view>

#include <pmn/detail/api.hpp>
#include <pmn/error.hpp>
#include <pmn/game.hpp>
#include <pmn/move.hpp>
#include <pmn/position.hpp>
#include <pmn/rules.hpp>

/// Chess as engines write it: `e2e4`, `e7e8q`, and FEN.
namespace pmn::uci {

/// The PMN move that `apply` accepts for `text` under chess rules. A move of the other player's
/// piece, or onto one's own, means nothing here and is `illegal-move`.
PMN_API Result<Move> to_pmn(const Position& position, std::string_view text);

/// The text that means `move` in this position, or `not-representable`.
PMN_API Result<std::string> from_pmn(const Position& position, const Move& move);

/// Castling rights, the en passant square and the counters have no place in a Position.
PMN_API Result<Position> parse_fen(std::string_view fen);

/// Grants castling as a Game would that began there. FEN has no place for captured pieces.
PMN_API Result<std::string> to_fen(const Position& position);

// These take any BoardGame, and spell as Fairy-Stockfish does: `h10g8`, `P@e5`, `b2h8+`, and the
// pockets of a FEN in brackets. Of Sanki they take chess on both sides, where rights are markers.

PMN_API Result<Move> read_move(const Position& position, std::string_view text,
                               const RuleSystem& rules);
PMN_API Result<std::string> write_move(const Position& position, const Move& move,
                                       const RuleSystem& rules);

/// The game that begins at a FEN, with its rights and counters. Rights that cannot be are left
/// out, and those that need a shuffled start are `unsupported-variant` under rules without one.
PMN_API Result<Game> read_game(std::string_view fen, const RuleSystem& rules PMN_LIFETIME_BOUND);
Result<Game> read_game(std::string_view, const RuleSystem&&) = delete;

/// The FEN of a game's present position, with its rights and counters.
PMN_API Result<std::string> write_game(const Game& game);

}  // namespace pmn::uci
