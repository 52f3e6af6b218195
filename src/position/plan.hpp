#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include <pmn/action.hpp>
#include <pmn/position.hpp>
#include <pmn/rules.hpp>

#include "src/notation/message.hpp"
#include "src/position/board.hpp"
#include "src/position/shortcut.hpp"
#include "src/position/steps.hpp"

namespace pmn::detail {

/// Why a plan stopped. Putting it into words is left to a second pass.
struct Fault {
  Code code;
  Step step;      ///< As far as it was resolved.
  bool implicit;  ///< Whether the step is the Rule System's, and so not in the move's text.
};

/// What landing on a piece does: PMN refuses it, and the JSON notations remove the piece.
enum class Landing : std::uint8_t { refused, removes };

/// Steps that have been checked, each against the state that those before it produce (§8), but
/// not yet made. The position stays as it was until `commit`, so a refusal has nothing to undo.
class Plan final : private MarkerSink {
 public:
  // NOLINTNEXTLINE(clang-analyzer-optin.cplusplus.UninitializedObject): a fault is written first
  explicit Plan(const Position& position, Landing landing = Landing::refused) noexcept
      : position_(position), landing_(landing) {}

  const Position& position() const noexcept { return position_; }
  const Fault& fault() const noexcept { return fault_.value; }

  /// The Actions, then each marker's change as a step that goes nowhere.
  std::span<const Step> changes() const noexcept { return changes_.all(); }

  /// The Actions alone.
  std::span<const Step> steps() const noexcept {
    return changes().first(changes_.size() - upkeep_);
  }

  /// Plans a whole move: its direct effect, then what the rules add and demand.
  bool add(const Move& move, Rules rules);

  /// Plans a whole move for which a Shortcut has been tried, with `routine` as its answer.
  bool add(const Move& move, Rules rules, const Shortcut& shortcut, Routine routine) {
    if (routine == Routine::no) return add_in_full(move, rules);
    for (const Step& step : shortcut.steps()) changes_.push(step);
    if (routine == Routine::but_for_upkeep) rules->upkeep(position_, shortcut.steps(), *this);
    return check_length();
  }

  /// Plans Actions in which `becomes` may repeat the present identity.
  bool add(std::span<const Action> actions);

  /// The move that was planned, less any suffix that only spells out a marker's change.
  Move shortened(const Move& move) const;

  /// What stands on a cell once the changes so far are made.
  Bits at(Cell cell) const noexcept;

  /// What the piece of a step ends as, with its marker.
  Piece outcome(const Step& step) const noexcept;

  /// Makes the changes and passes the turn. `position` is the one planned on, or a copy of it.
  void commit(Position& position) const noexcept {
    for (const Step& step : changes()) {
      Positions::take(position, step.from, step.before);
      Positions::put(position, step.to, step.after);
    }
    Positions::pass_turn(position);
    if (length_ != 0) Positions::set_length(position, length_);
  }

  /// A step as the public interface shows it.
  Action action(const Step& step) const;

 private:
  class Implicit;

  void mark(Cell cell, State state) override;
  void mark_captured(State state) override;
  void change_marker(Cell cell, Piece piece, State state);

  bool add_in_full(const Move& move, Rules rules);
  bool add_direct(const Move& move);
  void add_upkeep(const RuleSystem& rules);
  bool add_effects(const Move& move, const RuleSystem& rules);
  bool add_actions(std::span<const Action> actions);
  bool add_step(Step step);
  std::size_t held(Piece piece) const noexcept;
  bool find_only_piece(Step& step);
  bool check_mutation(const RuleSystem& rules, Action& action, Step& step, bool may_mark);
  bool check_implicit_capture(Piece suffix);
  bool check_marker_suffixes();
  bool check_length();
  bool refuse(Code code, const Step& step, bool implicit = false) noexcept;

  const Position& position_;
  Landing landing_;
  Piece actor_marker_ = kNoPiece;  // A suffix that differs from its piece only in the marker.
  Piece captured_marker_ = kNoPiece;
  std::size_t upkeep_ = 0;
  std::size_t length_ = 0;  // Of the FEEN that results, if it has been measured.
  Steps changes_;
  Unset<Fault> fault_;
};

}  // namespace pmn::detail
