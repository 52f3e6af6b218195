#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <pmn/action.hpp>
#include <pmn/apply.hpp>
#include <pmn/game.hpp>

#include "src/notation/message.hpp"
#include "src/rules/trial.hpp"

namespace pmn::detail {

/// What a move's text means in its position. Every conversion goes through this.
struct ResolvedMove {
  /// The flat and tuple notations can say more than PMN, and have a model of their own.
  struct Steps {
    Actions actions;
    Position after;                  ///< In that model, where a piece that is landed on is gone.
    std::optional<Error> refusal{};  ///< Why that model cannot play them.
    std::optional<Error> unsaid{};   ///< Why there is no PMN move for them.
  };

  Move move{};  ///< Canonical, if it is accepted.
  std::optional<Steps> steps{};
  RoutineMove routine{};  ///< As `GameState::judge` has left it.

  const Move* pmn() const noexcept { return steps && steps->unsaid ? nullptr : &move; }
};

/// Where a game stands: in a Game while its moves are judged, else at a position, if it has one.
/// It remembers one move at most, so that it does not grow with the game.
class GameState {
 public:
  explicit GameState(Rules rules = {}) : rules_(rules) {}
  GameState(Rules rules, const Position& position);
  explicit GameState(const Game& game);

  Rules rules() const noexcept { return rules_; }
  const Game* game() const noexcept { return game_ ? &*game_ : nullptr; }

  const Position* position() const noexcept {
    if (game_) return &game_->position();
    return position_ ? &*position_ : nullptr;
  }

  /// Notes whether a move is routine, so that neither a writer nor `play` need judge it again.
  void judge(ResolvedMove& resolved) const {
    resolved.routine.forget();
    if (game_ && !resolved.steps) resolved.routine.judge(*game_, resolved.move);
  }

  /// With `conserving`, Steps capture what they land on, as PMN does. A refusal changes nothing.
  Result<void> play(const ResolvedMove& resolved, bool conserving) {
    if (resolved.steps) return play_steps(resolved, conserving);
    if (!resolved.routine || !game_) return play(resolved.move);
    game_->clear_history();
    resolved.routine.play(*game_, resolved.move);
    return done();
  }

  Result<void> play(const Move& move) {
    if (!game_) return apply(*position_, move, rules_);
    game_->clear_history();
    return game_->play(move);
  }

  /// Takes back the move just played, if it was judged, and says whether it could.
  bool undo() { return game_ && game_->undo(); }

  void stop_judging();

 private:
  Result<void> play_steps(const ResolvedMove& resolved, bool conserving);

  Rules rules_;
  std::optional<Game> game_;
  std::optional<Position> position_;
};

/// A game's start as a file gives it.
struct Start {
  GameState state;
  std::string fen{};              ///< The FEN or SFEN, if it was one.
  bool is_sfen = false;           ///< Unlike a FEN, it then says what is promoted and held.
  std::vector<Error> warnings{};  ///< Of what had to be mended in it.
  bool loses_rights = false;      ///< Whether that took away a right which cannot be.
};

Result<Start> start_at(const Position& position, Rules rules);

/// Where a file does not say which it has, it is an SFEN if the game has drops, unless the text
/// could only be a FEN.
enum class FenKind : std::uint8_t { either, fen, sfen };

/// What comes between an engine's word `position` and a position of that kind.
constexpr std::string_view keyword_of(FenKind kind) {
  return kind == FenKind::sfen ? "sfen " : "fen ";
}

/// Reads a FEN or an SFEN, without rules as one of the built-in game that has so many ranks. As in
/// a link, `_` may stand for a space. The Start keeps an SFEN only of a game with drops, and any
/// other as a FEN, so that `either` reads it again.
Result<Start> start_at_fen(std::string_view fen, Rules rules, FenKind kind = FenKind::either);

/// Shogi for a FEN or an SFEN of nine ranks, xiangqi for one of ten, and otherwise chess.
const RuleSystem& rules_by_ranks(std::string_view fen);

/// Whether a position is that of a FEN or an SFEN, in all that the notation can say.
bool agrees(const Start& fen, const Position& position);

}  // namespace pmn::detail
