#include "src/position/plan.hpp"

#include <algorithm>
#include <utility>

namespace pmn::detail {
namespace {

std::optional<Square> place(Cell cell, std::string_view text) {
  if (cell == kHand) return std::nullopt;
  return std::optional<Square>(std::in_place, kKey, text);
}

Action spelled(const Step& step, std::string_view from, std::string_view to) {
  return {place(step.from, from), place(step.to, to), step.before,
          step.after == step.before ? std::nullopt : std::optional(step.after)};
}

bool differs_in_marker_alone(Piece a, Piece b) noexcept { return a != b && a.with(b.state()) == b; }

bool is_taken(const Step& step) noexcept { return step.to == kHand; }

}  // namespace

/// Plans a Rule System's Actions as they come.
class Plan::Implicit final : public ActionSink {
 public:
  explicit Implicit(Plan& plan) noexcept : plan_(plan) {}

  void add(const Action& action) override {
    any_ = true;
    sound_ = sound_ && plan_.add_actions(std::span(&action, 1));
  }

  bool any() const noexcept { return any_; }
  bool sound() const noexcept { return sound_; }

 private:
  Plan& plan_;
  bool any_ = false;
  bool sound_ = true;
};

void Plan::mark(Cell cell, State state) {
  if (cell < Positions::board(position_).size()) {
    change_marker(cell, Access::piece(at(cell)), state);
  }
}

void Plan::mark_captured(State state) {
  for (std::size_t i = 0; i < steps().size(); ++i) {
    const Step step = steps()[i];
    if (is_taken(step) && held(step.after) != 0) change_marker(kHand, step.after, state);
  }
}

void Plan::change_marker(Cell cell, Piece piece, State state) {
  if (piece == kNoPiece || piece.with(state) == piece) return;
  changes_.push({cell, cell, piece, piece.with(state)});
  ++upkeep_;
}

bool Plan::add(const Move& move, Rules rules) {
  Shortcut shortcut;
  const Routine routine = shortcut.add(position_, move, rules);
  return add(move, rules, shortcut, routine);
}

bool Plan::add_in_full(const Move& move, Rules rules) {
  if (rules && !rules->admits(position_)) {
    return refuse(Code::bad_position, {kHand, kHand, kNoPiece, kNoPiece});
  }
  const bool passes = move.form() == Form::pass_move;
  if (!passes && !add_direct(move)) return false;
  if (!rules) {
    return move.form() == Form::move_special ? refuse(Code::rules_needed, changes_.back())
                                             : check_length();
  }
  if (!passes && !add_effects(move, *rules)) return false;
  add_upkeep(*rules);
  return check_marker_suffixes() && check_length();
}

bool Plan::add(std::span<const Action> actions) { return add_actions(actions) && check_length(); }

bool Plan::add_actions(std::span<const Action> actions) {
  const auto resolve = [&](const Action& action) {
    return Step{cell_of(position_, action.from), cell_of(position_, action.to),
                action.piece.value_or(kNoPiece), kNoPiece};
  };
  for (const Action& action : actions) {
    const Step step = resolve(action);
    if (step.from == kNowhere || step.to == kNowhere) return refuse(Code::no_such_square, step);
  }
  for (const Action& action : actions) {
    const Step step = resolve(action);
    if (step.from == kHand && step.to == kHand) return refuse(Code::not_representable, step);
    if (!add_step(step)) return false;
    if (action.becomes) changes_.back().after = *action.becomes;
  }
  return true;
}

bool Plan::add_direct(const Move& move) {
  const Form form = move.form();
  const Layout& layout = Access::layout(move);
  const Cell target = locate(position_, target_text(move));
  Step actor{target, target, kNoPiece, Access::piece(layout.piece)};
  if (is_movement(form)) {
    actor = {locate(position_, source_text(move)), target, kNoPiece, Access::piece(layout.actor)};
  } else if (is_drop(form)) {
    actor = {kHand, target, Access::piece(layout.piece), Access::piece(layout.actor)};
  }
  if (actor.from == kNowhere || target == kNowhere) return refuse(Code::no_such_square, actor);
  if (is_capture(form) && !add_step({target, kHand, kNoPiece, Access::piece(layout.captured)})) {
    return false;
  }
  return form == Form::static_capture || add_step(actor);
}

void Plan::add_upkeep(const RuleSystem& rules) {
  if (changes_.is_inline()) return rules.upkeep(position_, steps(), *this);
  // The sink adds to the steps, so those that have spilled are lent as a copy.
  rules.upkeep(position_, std::vector<Step>(steps().begin(), steps().end()), *this);
}

bool Plan::add_effects(const Move& move, const RuleSystem& rules) {
  const Form form = move.form();
  const std::string_view target = target_text(move);
  if (is_capture(form)) {
    Step& taken = changes_[0];
    Action capture = spelled(taken, target, {});
    // Upkeep comes too late to change a piece that the same move drops.
    const bool dropped = changes_.back().from == kHand && changes_.back().before == taken.after;
    if (!check_mutation(rules, capture, taken, !dropped)) return false;
  }
  if (form == Form::static_capture) return true;

  Step& step = changes_.back();
  Action actor = spelled(step, is_movement(form) ? source_text(move) : target, target);
  if (!check_mutation(rules, actor, step, step.from != step.to)) return false;

  Implicit implicit(*this);
  rules.implicit_actions(position_, actor, implicit);
  if (form == (implicit.any() ? Form::move_quiet : Form::move_special)) {
    return refuse(Code::wrong_operator, step);
  }
  if (!implicit.sound()) return refuse(fault().code, fault().step, true);
  return form != Form::move_special ||
         check_implicit_capture(Access::piece(Access::layout(move).captured));
}

/// Here `before` is the piece that the Action names and `after` its suffix, if it has them.
bool Plan::add_step(Step step) {
  if (step.from != kHand) {
    const Piece found = Access::piece(at(step.from));
    if (found == kNoPiece || (step.before != kNoPiece && step.before != found)) {
      return refuse(step.to == kHand ? Code::nothing_to_capture : Code::source_empty, step);
    }
    step.before = found;
  } else if (step.before == kNoPiece) {
    if (!find_only_piece(step)) return false;
  } else if (held(step.before) == 0) {
    return refuse(Code::not_in_hand, step);
  }
  if (step.after == step.before) return refuse(Code::no_op_mutation, step);
  if (step.after == kNoPiece) step.after = step.before;
  if (step.to != kHand && step.to != step.from && landing_ == Landing::refused &&
      at(step.to) != 0) {
    return refuse(Code::destination_occupied, step);
  }
  changes_.push(step);
  return true;
}

std::size_t Plan::held(Piece piece) const noexcept {
  std::size_t count = Positions::held(position_, piece);
  for (const Step& earlier : changes()) {
    if (earlier.to == kHand && earlier.after == piece) ++count;
    if (earlier.from == kHand && earlier.before == piece) --count;
  }
  return count;
}

bool Plan::find_only_piece(Step& step) {
  Piece only = kNoPiece;
  bool several = false;
  const auto consider = [&](Piece piece) {
    if (several || held(piece) == 0) return;
    several = only != kNoPiece && only != piece;
    only = piece;
  };
  for (const hands::Slot slot : Positions::hands(position_)) {
    if (hands::count(slot) != 0) consider(hands::piece(slot));
  }
  for (const Step& earlier : changes()) consider(earlier.after);
  if (only == kNoPiece || several) {
    return refuse(several ? Code::ambiguous_drop : Code::not_in_hand, step);
  }
  step.before = only;
  return true;
}

/// A suffix that may only spell out a marker is set aside until upkeep has shown whether it does.
bool Plan::check_mutation(const RuleSystem& rules, Action& action, Step& step, bool may_mark) {
  if (rules.allows_mutation(position_, action)) return true;
  action.becomes.reset();
  if (!may_mark || !differs_in_marker_alone(step.before, step.after) ||
      !rules.allows_mutation(position_, action)) {
    return refuse(step.after == step.before ? Code::missing_mutation : Code::wrong_mutation, step);
  }
  (is_taken(step) ? captured_marker_ : actor_marker_) = std::exchange(step.after, step.before);
  return true;
}

/// §8.4: the suffix is there exactly when an implicit capture changes its piece.
bool Plan::check_implicit_capture(Piece suffix) {
  const auto all = steps();
  const auto capture = std::find_if(all.begin(), all.end(), is_taken);
  if (capture == all.end()) {
    return suffix == kNoPiece ||
           refuse(Code::wrong_mutation, {kHand, kHand, kNoPiece, kNoPiece}, true);
  }
  if (suffix == capture->before) return refuse(Code::no_op_mutation, *capture);
  if ((suffix == kNoPiece ? capture->before : suffix) == capture->after) return true;
  if (capture->after == capture->before && differs_in_marker_alone(capture->before, suffix)) {
    captured_marker_ = suffix;
    return true;
  }
  return refuse(suffix == kNoPiece ? Code::missing_mutation : Code::wrong_mutation, *capture, true);
}

bool Plan::check_marker_suffixes() {
  for (const bool captured : {true, false}) {
    const Piece suffix = captured ? captured_marker_ : actor_marker_;
    if (suffix == kNoPiece) continue;
    const auto all = steps();
    const auto step =
        std::find_if(all.begin(), all.end(), [&](Step s) { return is_taken(s) == captured; });
    if (outcome(*step) == suffix) continue;
    const bool implicit = captured && step != all.begin();
    return refuse(Code::wrong_mutation,
                  {step->from, step->to, step->before, implicit ? step->after : suffix}, implicit);
  }
  return true;
}

/// No position may arise whose FEEN could not be read back. Printing it is slow, so its length is
/// measured only when the bound that the position keeps has reached the limit.
bool Plan::check_length() {
  if (Positions::has_room(position_, changes_.size())) return true;
  Position next = position_;
  commit(next);
  length_ = to_string(next).size();
  return length_ <= kMaxFeenBytes ||
         refuse(Code::limit_exceeded, {kHand, kHand, kNoPiece, kNoPiece});
}

Move Plan::shortened(const Move& move) const {
  if (actor_marker_ == kNoPiece && captured_marker_ == kNoPiece) return move;
  Move::Parts parts = move.parts();
  if (actor_marker_ != kNoPiece) parts.actor.reset();
  if (captured_marker_ != kNoPiece) parts.captured.reset();
  return *Move::from_parts(parts);
}

Piece Plan::outcome(const Step& step) const noexcept {
  Piece piece = step.after;
  for (const Step& change : changes().last(upkeep_)) {
    if (change.to == step.to && change.before == piece) piece = change.after;
  }
  return piece;
}

Bits Plan::at(Cell cell) const noexcept {
  Bits bits = Positions::board(position_)[cell];
  for (const Step& step : changes()) {
    if (step.from == cell) bits = 0;
    if (step.to == cell) bits = Access::bits(step.after);
  }
  return bits;
}

bool Plan::refuse(Code code, const Step& step, bool implicit) noexcept {
  fault_.value = {code, step, implicit};
  return false;
}

Action Plan::action(const Step& step) const {
  return spelled(step, cell_name(position_, step.from), cell_name(position_, step.to));
}

}  // namespace pmn::detail
