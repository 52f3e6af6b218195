#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <pmn/detail/api.hpp>
#include <pmn/error.hpp>
#include <pmn/game.hpp>
#include <pmn/move.hpp>
#include <pmn/rules.hpp>

/// A game's moves and positions as text, in a notation that is chosen while the program runs. One
/// that does not serve the game's rules is `not-representable`.
namespace pmn::notations {

enum class MoveNotation : std::uint8_t { pmn, san, uci, usi, ucci };
enum class PositionNotation : std::uint8_t { feen, fen, sfen };

inline constexpr std::array kMoveNotations{MoveNotation::pmn, MoveNotation::san, MoveNotation::uci,
                                           MoveNotation::usi, MoveNotation::ucci};
inline constexpr std::array kPositionNotations{PositionNotation::feen, PositionNotation::fen,
                                               PositionNotation::sfen};

/// The enumerator's name, such as `san`.
PMN_API std::string_view to_string(MoveNotation notation) noexcept;
PMN_API std::string_view to_string(PositionNotation notation) noexcept;

/// The game that begins at a FEEN, a FEN or an SFEN, which its fields tell apart. It fails, too,
/// where the game's `status()` would.
PMN_API Result<Game> read_game(std::string_view position,
                               const RuleSystem& rules PMN_LIFETIME_BOUND);
Result<Game> read_game(std::string_view, const RuleSystem&&) = delete;

/// The game's present position. Only a FEN has its rights, and a FEEN has no counters.
PMN_API Result<std::string> write_position(const Game& game, PositionNotation notation);

/// The legal move that `text` means, in its canonical spelling, or why there is none. Without a
/// notation, it is read in the first of PMN, UCI, USI and SAN whose syntax it has; but in chess
/// `e8=Q` is SAN's promotion. UCCI looks like UCI, so it must be named.
PMN_API Result<Move> read_move(const Game& game, std::string_view text,
                               std::optional<MoveNotation> notation = std::nullopt);

/// A move that is legal in the game's present position, or why `Game::play` would refuse it.
PMN_API Result<std::string> write_move(const Game& game, const Move& move, MoveNotation notation);

}  // namespace pmn::notations
