#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <pmn/action.hpp>
#include <pmn/detail/api.hpp>
#include <pmn/ending.hpp>
#include <pmn/error.hpp>
#include <pmn/move.hpp>
#include <pmn/position.hpp>

namespace pmn {

/// An Action in a given position, by cell. Either end may be `kHand`.
struct Step {
  Cell from;
  Cell to;
  Piece before;
  Piece after;
};

/// What a game must remember and a position cannot say, such as who may castle. Its meaning is
/// the Rule System's own.
using Rights = std::uint64_t;

/// What a Rule System can tell of a move at a glance.
enum class Routine : std::uint8_t {
  no,              ///< Nothing.
  but_for_upkeep,  ///< The position is admitted, and the move allowed with no implicit Actions.
  yes,             ///< That, and no marker changes.
};

/// Receives a Rule System's implicit Actions, in order.
class PMN_API ActionSink {
 public:
  virtual void add(const Action& action) = 0;

 protected:
  ~ActionSink() = default;
};

/// Receives the state markers that a move changes.
class PMN_API MarkerSink {
 public:
  /// For the piece that stands on `cell` once the move's Actions are done.
  virtual void mark(Cell cell, State state) = 0;

  /// For the pieces that the move captures.
  virtual void mark_captured(State state) = 0;

 protected:
  ~MarkerSink() = default;
};

inline namespace PMN_ABI {
class BoardGame;
class Game;

/// What PMN leaves to a game. Each question comes with the position before the move. An Action's
/// squares are on the board, its `piece` is set, and its `becomes` is set only for a change.
/// Steps are a move's Actions in order, implicit ones included, and none for a pass.
///
/// BoardGame answers all of these from a list of a game's pieces.
class PMN_API RuleSystem {
 public:
  virtual ~RuleSystem() = default;

  /// The position in which a game begins.
  virtual Position start() const = 0;

  /// What records and reports call these rules, such as `chess`. By default it is empty.
  virtual std::string_view rules_name() const noexcept;

  // How moves are written, which `apply` and `encode` ask.

  /// Adds the Actions that follow the Actor's, with any Mutations of theirs. A movement to an
  /// empty square is written with `~` exactly when there are some. By default there are none.
  virtual void implicit_actions(const Position& position, const Action& actor,
                                ActionSink& sink) const;

  /// Whether the piece of a direct Action, Actor or captured, may end as `action` says. To demand
  /// a Mutation, refuse the Action that has none. By default, no piece may mutate.
  virtual bool allows_mutation(const Position& position, const Action& action) const;

  /// Brings state markers up to date. That is no Action, and earns neither `~` nor a suffix. By
  /// default no marker changes.
  virtual void upkeep(const Position& position, std::span<const Step> steps,
                      MarkerSink& sink) const;

  /// Refuses, with `bad-position`, a position in which no move can even be read. By default there
  /// is none.
  virtual Result<void> admits(const Position& position) const;

  /// No fix that rests on the rules is offered for a piece that they do not know. By default they
  /// know all.
  virtual bool knows_piece(Piece piece) const;

  /// For speed alone, vouches for a sound movement or quiet drop,
  /// so that the questions above need not be asked. By default, `no`.
  virtual Routine routine(const Position& position, std::span<const Step> direct) const noexcept;

  // Which moves are legal, which Game asks.

  /// The rights of a game that begins here, or why its moves cannot be judged: by default,
  /// `rules-needed`. The next two are asked only in a game that this has accepted.
  virtual Result<Rights> initial_rights(const Position& position) const;

  /// The rights after a move, or `illegal-move` and the reason. By default all is legal.
  virtual Result<Rights> judge_move(const Position& position, Rights rights,
                                    std::span<const Step> steps) const;

  /// Every move that may be legal. Game completes their operators and forced suffixes, and keeps
  /// those that `judge_move` accepts. By default there are none.
  virtual std::vector<Move> candidate_moves(const Position& position, Rights rights) const;

  // How a game stands, which Game asks too.

  /// Whether the Active Player is in check. By default, never.
  virtual bool judge_check(const Position& position) const;

  /// How a game has ended in its present position, if it has. By default it never does.
  virtual std::optional<Ending> judge_ending(const Game& game) const;

  /// Whether a legal move sets `Counters::since_reset` to zero. By default, any capture does.
  virtual bool resets_move_limit(std::span<const Step> steps) const;

  /// Whether a position counts as a repetition of an earlier one of its game. By default, if they
  /// and their rights are equal.
  virtual bool repeats_position(const Position& earlier, Rights earlier_rights,
                                const Position& position, Rights rights) const;

  /// For speed alone, bytes that two positions share exactly when one repeats the other. By default
  /// there are none, and each position is compared with every earlier one.
  virtual std::optional<std::string> repetition_key(const Position& position, Rights rights) const;

 private:
  friend struct detail::Access;

  /// In place of a `dynamic_cast`, which a class that is compiled without RTTI would not survive.
  virtual const BoardGame* as_board_game() const noexcept { return nullptr; }
};

/// A reference to a Rule System, or to none. It does not own it: `Rules r = Mine{};` dangles.
class Rules {
 public:
  Rules() = default;
  Rules(const RuleSystem& system PMN_LIFETIME_BOUND) noexcept : system_(&system) {}

  explicit operator bool() const noexcept { return system_ != nullptr; }
  const RuleSystem& operator*() const noexcept { return *system_; }
  const RuleSystem* operator->() const noexcept { return system_; }

  friend bool operator==(Rules, Rules) = default;

 private:
  const RuleSystem* system_ = nullptr;
};

}  // namespace PMN_ABI

#ifndef PMN_CORE_ONLY
/// Four of the built-in Rule Systems. Each one is made when it is first asked for.
PMN_API const RuleSystem& chess();
PMN_API const RuleSystem& shogi();
PMN_API const RuleSystem& xiangqi();
PMN_API const RuleSystem& sanki();

/// The names of all the built-in Rule Systems.
PMN_API std::span<const std::string_view> rules_names() noexcept;

/// The built-in Rule System of that name, or none.
PMN_API Rules find_rules(std::string_view name);

/// The file of rules that defines the built-in Rule System of that name, or nothing.
PMN_API std::string_view rules_text(std::string_view name) noexcept;
#endif

}  // namespace pmn
