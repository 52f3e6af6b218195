#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <pmn/action.hpp>
#include <pmn/apply.hpp>
#include <pmn/game.hpp>

namespace pmn::records {

/// What a move's text means: the hub of every conversion.
struct Meaning {
  /// The JSON notations can say more than PMN, and have a model of their own.
  struct Steps {
    Actions actions;
    Position after;                  ///< In that model, where a piece that is landed on is gone.
    std::optional<Error> refusal{};  ///< Why that model cannot play them.
    std::optional<Error> unsaid{};   ///< Why there is no PMN move for them.
  };

  Move move{};  ///< Canonical, if it is accepted.
  std::optional<Steps> steps{};

  const Move* pmn() const noexcept { return steps && steps->unsaid ? nullptr : &move; }
};

/// Where a game stands: in a Game while its moves are judged, else at a position, if it has one.
class Course {
 public:
  explicit Course(Rules rules = {}) : rules_(rules) {}
  Course(Rules rules, const Position& position);
  explicit Course(const Game& game);

  Rules rules() const noexcept { return rules_; }
  const Game* game() const noexcept { return game_ ? &*game_ : nullptr; }

  /// The game to play on, which is kept from growing, or null.
  Game* next_turn() noexcept {
    if (game_) game_->clear_history();
    return game_ ? &*game_ : nullptr;
  }

  const Position* position() const noexcept {
    if (game_) return &game_->position();
    return position_ ? &*position_ : nullptr;
  }

  /// With `conserving`, Steps capture what they land on, as PMN does. A refusal changes nothing.
  Result<void> play(const Meaning& meaning, bool conserving) {
    return meaning.steps ? play_steps(meaning, conserving) : play(meaning.move);
  }

  void stop_judging();

 private:
  Result<void> play(const Move& move) {
    Game* const game = next_turn();
    return game ? game->play(move) : apply(*position_, move, rules_);
  }

  Result<void> play_steps(const Meaning& meaning, bool conserving);

  Rules rules_;
  std::optional<Game> game_;
  std::optional<Position> position_;
};

/// A game's start as a file gives it.
struct Start {
  Course course;
  std::string fen{};  ///< The FEN or SFEN, if it was one.
};

Result<Start> start_at(const Position& position, Rules rules);

/// Reads a FEN or, for shogi, an SFEN.
Result<Start> start_at_fen(std::string_view fen, Rules rules);

/// Whether two positions have the same pieces on the board, markers aside, and the same turn.
bool look_alike(const Position& a, const Position& b);

}  // namespace pmn::records
