#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <pmn/action.hpp>
#include <pmn/board_game.hpp>
#include <pmn/game.hpp>
#include <pmn/position.hpp>
#include <pmn/rules.hpp>

/// What UCI, USI and SAN share.
namespace pmn::detail {

/// A PEGTL action that keeps the text of its rule in a member of the state.
template <auto Member>
struct Keep {
  static void apply(const auto& match, auto& parts) { parts.*Member = match.string_view(); }
};

/// All that an engine's move says without a position. Its pieces are the first player's.
struct EngineMove {
  std::optional<Action> actor{};  ///< Empty for a pass.
  bool promotes = false;
};

Result<EngineMove> parse_uci(std::string_view text);
Result<EngineMove> parse_usi(std::string_view text);

/// Plays an ordinary legal move with no work done twice, and gives it as PMN. False, with the game
/// unchanged, leaves the text to `uci::read_move` or `san::to_pmn`.
bool play_uci(Game& game, std::string_view text, Move& move);
bool play_san(Game& game, std::string_view text, Move& move);

/// A counter of a FEN or an SFEN: zero if it is absent, and at most 10^15, which no game outgrows.
std::uint64_t read_counter(std::string_view digits) noexcept;

/// Checks the syntax alone.
Result<void> validate_san(std::string_view text);

/// `uci::write_game`, with the en passant square that an engine needs to accept `next`. Where the
/// game only guesses that en passant is due, no other is named.
Result<std::string> fen_before(const Game& game, const std::optional<Move>& next);

/// The rules as a BoardGame if they make this position one of chess, and otherwise null.
const BoardGame* if_chess(const RuleSystem& rules, const Position& position) noexcept;

/// The same, or `not-representable` in the notation of that name.
Result<const BoardGame*> as_chess(const RuleSystem& rules, const Position& position,
                                  std::string_view name);

/// The PMN move for the Actor's Action: the position tells the operator, the rules the rest.
Result<Move> from_engine(const Position& position, const Action& actor, const BoardGame& rules);

/// `text`, if `read_back`, which is what it reads as, means `move`.
Result<std::string> if_faithful(const Position& position, const Move& move, std::string text,
                                const RuleSystem& rules, const Result<Move>& read_back,
                                std::string_view name);

/// The position with a FEN's or SFEN's placement, if that is of the game's board.
Result<Position> from_engine_fields(std::string_view placement, std::string_view hands, Side turn,
                                    const RuleSystem& rules);

/// The placement as FEN or SFEN has it, if it is the game's board and has only pieces in `known`.
Result<std::string> engine_placement(const Position& position, std::size_t side_length,
                                     bool (*known)(std::string_view piece), std::string_view name);

}  // namespace pmn::detail
