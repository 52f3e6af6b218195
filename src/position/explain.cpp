#include "src/position/explain.hpp"

#include <algorithm>
#include <string>

#include "src/notation/message.hpp"
#include "src/position/mend.hpp"

namespace pmn::detail {
namespace {

std::string name(Piece piece) { return to_string(piece); }
std::string name(Bits bits) { return name(Access::piece(bits)); }
std::string name(const Plan& plan, Cell cell) { return cell_name(plan.position(), cell); }

std::string hand_name(const Plan& plan) { return player_name(plan.position().turn()) + "'s Hand"; }

std::string absent_piece(const Plan& plan) {
  const Step& step = plan.fault().step;
  if (plan.at(step.from) != 0) {
    return "the piece on " + name(plan, step.from) + " is " + name(plan.at(step.from)) + ", not " +
           name(step.before);
  }
  const auto steps = plan.steps();
  const bool left = std::any_of(steps.begin(), steps.end(),
                                [&](const Step& earlier) { return earlier.from == step.from; });
  return "there is no piece " + std::string(step.to == kHand ? "to capture " : "") + "on " +
         name(plan, step.from) + (left ? ": an earlier Action of this move removed it" : "");
}

/// The faults that Actions can have, whatever notation they came from.
std::string describe_step(const Plan& plan) {
  const Step& step = plan.fault().step;
  switch (plan.fault().code) {
    case Code::no_such_square:
      return "a square is off the board";
    case Code::source_empty:
    case Code::nothing_to_capture:
      return absent_piece(plan);
    case Code::not_in_hand:
      return hand_name(plan) +
             (step.before == kNoPiece ? " is empty" : " holds no " + name(step.before));
    case Code::ambiguous_drop:
      return hand_name(plan) + " holds several kinds of piece, so the drop must name one";
    case Code::destination_occupied:
      return name(plan, step.to) + " is occupied by " + name(plan.at(step.to));
    case Code::limit_exceeded:
      return too_long("the FEEN after this move", kMaxFeenBytes).value().message;
    default:
      return "no Action goes from the Hand to the Hand";
  }
}

std::string describe_mutation(const Plan& plan, const RuleSystem& rules) {
  const Step& step = plan.fault().step;
  if (step.before == kNoPiece) return "this move captures nothing, so it takes no / suffix";
  if (!rules.knows_piece(step.before)) {
    return "the rules do not know " + name(step.before) + ", or what it may become";
  }
  const std::string subject = (step.to == kHand ? "the captured " : "this ") + name(step.before);
  std::vector<std::string> names;
  for (const Piece choice : mutation_choices(plan, rules)) names.push_back(to_string(choice));
  if (names.empty()) return "the rules do not allow this Action of " + subject;
  if (names == std::vector{name(step.before)}) {
    const Piece marked = plan.outcome({step.from, step.to, step.before, step.before});
    if (marked != step.before) return subject + " ends as " + name(marked) + ", with no suffix";
    return subject +
           (step.before.state() == State::normal ? " must stay as it is" : " takes no suffix");
  }
  constexpr std::size_t kListed = 12;
  if (names.size() > kListed) {
    names.resize(kListed);
    names.back() = "another piece that the rules allow";
  }
  return subject + " must end as " + either(names);
}

std::string describe(const Plan& plan, const Move& move, Rules rules) {
  const auto& [code, step, implicit] = plan.fault();
  switch (code) {
    case Code::no_op_mutation:
      return (step.from == kHand ? "the dropped piece" : "the piece on " + name(plan, step.from)) +
             " is already " + name(step.before) + ", so this " +
             (move.form() == Form::in_place_mutation ? "mutation" : "suffix") + " changes nothing";
    case Code::missing_mutation:
    case Code::wrong_mutation:
      return describe_mutation(plan, *rules);
    case Code::wrong_operator:
      return move.form() == Form::move_special
                 ? "the rules add no Actions to this move, so it does not take ~"
                 : "the rules add Actions to this move, so it takes ~";
    case Code::rules_needed:
      return "only a Rule System knows all that a ~ move does";
    default:
      if (implicit) return "in an Action that the rules add, " + describe_step(plan);
      if (code != Code::no_such_square) return describe_step(plan);
      return off_board(plan.position(), step.from == kNowhere && is_movement(move.form())
                                            ? source_text(move)
                                            : target_text(move))
          .message;
  }
}

/// The part of the move's text that a fault is about; empty where a suffix should have been.
std::string_view culprit(const Fault& fault, const Move& move) {
  const Layout& layout = Access::layout(move);
  const std::string_view text = move.text();
  const std::string_view suffixes = text.substr(layout.end);
  const std::size_t slash = std::min(suffixes.find('/'), suffixes.size());
  switch (fault.code) {
    case Code::no_op_mutation:
    case Code::missing_mutation:
    case Code::wrong_mutation:
      return fault.step.to == kHand ? suffixes.substr(slash) : suffixes.substr(0, slash);
    case Code::wrong_operator:
    case Code::rules_needed:
      return text.substr(layout.begin - 1U, 1);
    case Code::limit_exceeded:
      return text;
    default:
      break;
  }
  if (fault.implicit) return text;
  if (fault.code == Code::not_in_hand || fault.code == Code::ambiguous_drop) {
    return text.substr(0, layout.begin);
  }
  const bool at_source = fault.code == Code::source_empty || fault.step.from == kNowhere;
  return at_source && is_movement(layout.form) ? source_text(move) : target_text(move);
}

/// The canonical spelling of what a refused move was meant to be, or nothing if that is unclear.
std::string intended(const Position& position, const Move& move, Rules rules) {
  const Move mended = mend(position, move, rules, [&](const Fault& fault) {
    const bool by_rule = fault.code == Code::missing_mutation ||
                         fault.code == Code::wrong_mutation || fault.code == Code::wrong_operator;
    return !by_rule || fault.step.before == kNoPiece || rules->knows_piece(fault.step.before);
  });
  Plan plan(position);
  if (!plan.add(mended, rules)) return {};
  std::string text = to_string(plan.shortened(mended));
  if (!is_drop(mended.form()) || mended.piece()) return text;
  return name(plan.steps()[is_capture(mended.form()) ? 1 : 0].before) + text;
}

}  // namespace

Error explain(const Plan& plan, const Move& move, Rules rules) {
  if (rules) {
    if (Result<void> admitted = rules->admits(plan.position()); !admitted) return admitted.error();
  }
  const std::string_view part = culprit(plan.fault(), move);
  Error error{plan.fault().code, describe(plan, move, rules),
              static_cast<std::size_t>(part.data() - move.text().data()), part.size()};
  error.fix = intended(plan.position(), move, rules);
  return error;
}

Error explain(const Plan& plan, const Actions& actions) {
  for (const Action& action : actions) {
    for (const auto& square : {action.from, action.to}) {
      if (square && !plan.position().contains(*square)) {
        return off_board(plan.position(), square->text());
      }
    }
  }
  return {plan.fault().code, describe_step(plan)};
}

Error off_board(const Position& position, std::string_view square) {
  return {Code::no_such_square, "there is no square " + quote(square) + " on this board, from " +
                                    to_string(square_at(position, 0)) + " to " +
                                    to_string(last_square(position))};
}

}  // namespace pmn::detail
