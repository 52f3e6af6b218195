#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <pmn/action.hpp>
#include <pmn/board_game.hpp>
#include <pmn/game.hpp>
#include <pmn/position.hpp>
#include <pmn/rules.hpp>

#include "src/notation/short_text.hpp"

/// The moves and positions of engines, and what they share with SAN.
namespace pmn::detail {

/// A PEGTL action that keeps the text of its rule in a member of the state.
template <auto Member>
struct Keep {
  static void apply(const auto& match, auto& parts) { parts.*Member = match.string_view(); }
};

/// The same, for a member that is a list.
template <auto Member>
struct KeepEach {
  static void apply(const auto& match, auto& parts) {
    (parts.*Member).push_back(match.string_view());
  }
};

/// A number of an engine's text: zero if it is absent, and at most 10^15, which no game outgrows.
std::uint64_t read_counter(std::string_view digits) noexcept;

/// The rules as a BoardGame, or why the notation of that name cannot serve them in this position.
Result<const BoardGame*> served_game(const RuleSystem& rules, const Position& position,
                                     std::string_view name);

/// Whether the players of a game, in its usual styles, drop pieces.
bool has_drops(Rules rules);

/// The name of a built-in game that has drops and the same start, for a message. It may be empty.
std::string_view kin_with_drops(const RuleSystem& rules);

// Moves

/// What the grammar of an engine's move has matched. A pass has no square, and a drop has one.
struct MoveTokens {
  std::array<std::string_view, 4> coordinates{};  ///< The file and the rank of each square.
  std::size_t count = 0;
  std::string_view face{};  ///< The `+` before a piece that is dropped promoted.
  std::string_view dropped{};
  std::string_view promotion{};
};

struct KeepCoordinate {
  static void apply(const auto& match, MoveTokens& tokens) {
    tokens.coordinates[tokens.count++] = match.string_view();
  }
};

/// How files or ranks are named.
struct Axis {
  char first;      ///< `a` for letters, and otherwise the first number.
  bool backwards;  ///< From the right or from the top, as the first player sees the board.
};

/// All that tells UCI, UCCI and USI apart.
struct EngineNotation {
  std::string_view name;
  bool (*match)(std::string_view text, MoveTokens& tokens);
  Error (*mismatch)(std::string_view text);
  std::array<Axis, 2> axes;
  char drop;                   ///< Between a dropped piece and its square.
  std::size_t only_ranks = 0;  ///< If it is not 0, a board must have so many ranks.

  /// The notation that numbers the ranks of such a board otherwise, and is easily taken for this.
  const EngineNotation* look_alike = nullptr;
};

extern const EngineNotation kUci;
extern const EngineNotation kUcci;
extern const EngineNotation kUsi;

/// All that an engine's move says without a position. Its pieces are the first player's.
struct EngineMove {
  std::optional<Action> actor{};  ///< Empty for a pass.
  bool promotes = false;
};

/// A square, a promotion or a drop that the game does not have is a fault of `syntax`.
Result<EngineMove> parse_engine_move(const EngineNotation& notation, std::string_view text,
                                     const RuleSystem& rules);

/// The PMN move that `apply` accepts for the text.
Result<Move> read_engine_move(const EngineNotation& notation, const Position& position,
                              std::string_view text, const RuleSystem& rules);

/// The text that reads back as the move, or `not-representable`.
Result<std::string> write_engine_move(const EngineNotation& notation, const Position& position,
                                      const Move& move, const RuleSystem& rules);

/// Adds the two squares of a routine movement in a game that the notation serves, where they are
/// sure to read back as that move.
void write_routine_move(const EngineNotation& notation, const Game& game, const Step& actor,
                        ShortText& text);

/// What to add to the refusal of a text that is a legal move in the look-alike; otherwise nothing.
std::string look_alike_advice(const EngineNotation& notation, const Position& position,
                              std::string_view text, const RuleSystem& rules);

/// Whether the notation serves a game from its start.
bool serves_game(const EngineNotation& notation, const RuleSystem& rules);

// Positions

/// What a FEN or an SFEN says.
struct EnginePosition {
  Game game;
  std::string mended;           ///< The text, without whatever cannot be so.
  std::vector<Error> warnings;  ///< One for each field that was mended, with its place.
  bool loses_rights = false;    ///< Whether such a field gave a right.
};

Result<EnginePosition> read_fen(std::string_view fen, const RuleSystem& rules);
Result<EnginePosition> read_sfen(std::string_view sfen, const RuleSystem& rules);

/// `uci::write_game`, with the en passant square that an engine needs to accept `next`. Where the
/// game only guesses that en passant is due, no other is named.
Result<std::string> fen_before(const Game& game, const std::optional<Move>& next);

}  // namespace pmn::detail
