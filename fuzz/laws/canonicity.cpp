#include <algorithm>

#include <pmn/apply.hpp>

#include "fuzz/inputs/game.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using fuzz::Turn;

Position outcome(const Turn& turn, const Move& move, std::string_view law) {
  Position after = turn.position;
  require(apply(after, move, turn.rules).has_value(), law, turn.position, turn.move, move);
  return after;
}

Move encoded(const Turn& turn, const Actions& actions) {
  return required(encode(turn.position, actions, turn.rules), "a move's Actions can be encoded",
                  turn.position, turn.move);
}

void require_fixed_point(const Turn& turn, const Move& move) {
  require(encoded(turn, actions(move)) == move, "encode is a fixed point", turn.position, move);
}

void check_encoding(const Turn& turn, const Actions& effect) {
  const Move canonical = encoded(turn, actions(turn.move));
  require(outcome(turn, canonical, "an encoded move is accepted") ==
              outcome(turn, turn.move, "a move with Actions is accepted"),
          "an encoded move has the same effect", turn.position, turn.move, canonical);
  require_fixed_point(turn, canonical);

  // Only an unnamed drop, a move to its own square and a marker's change have a second spelling.
  const Move::Parts parts = turn.move.parts();
  const bool unnamed = parts.destination && !parts.source && !parts.piece;
  const auto marker = warning(turn.position, turn.move, turn.rules);
  require(canonical == turn.move || unnamed || warning(turn.move) ||
              (marker && marker->fix == canonical.text()),
          "a move has one spelling", turn.position, turn.move, canonical);

  Actions verbose = effect;
  for (Action& action : verbose) action.becomes = action.becomes.value_or(*action.piece);
  require(encoded(turn, effect) == canonical && encoded(turn, verbose) == canonical,
          "two spellings of the same Actions encode alike", turn.position, turn.move);
}

/// §7.4.
void check_no_op_suffixes(const Turn& turn, const Actions& effect) {
  const auto refused = [&](const Move::Parts& parts) {
    const auto move = Move::from_parts(parts);
    if (!move) return;
    const auto played = actions(turn.position, *move, turn.rules);
    require(!played && played.error().code == Code::no_op_mutation, "a no-op suffix is refused",
            turn.position, *move);
  };
  const auto actor = std::find_if(effect.begin(), effect.end(), [](auto& one) { return one.to; });
  const auto captive =
      std::find_if(effect.begin(), effect.end(), [](auto& one) { return !one.to; });
  if (actor != effect.end()) {
    Move::Parts parts = turn.move.parts();
    (parts.form == Form::in_place_mutation ? parts.piece : parts.actor) = actor->piece;
    refused(parts);
  }
  if (captive != effect.end()) {
    Move::Parts parts = turn.move.parts();
    parts.captured = captive->piece;
    refused(parts);
  }
}

/// Actions that are only a direct effect stand for the whole move, with all that the rules add.
void check_any_actions(const Turn& turn) {
  const auto move = encode(turn.position, turn.actions, turn.rules);
  Position wanted = turn.position;
  const bool performed = perform(wanted, turn.actions).has_value();
  if (!move) return;
  require(performed, "only Actions that can be performed are encoded", turn);
  const Position played = outcome(turn, *move, "an encoded move is accepted");
  const auto gives = [&](const Actions& effect) {
    Position after = turn.position;
    if (!perform(after, effect)) return false;
    // Actions may or may not tell of the markers that the move changes.
    const bool upkeep = turn.rules == chess() || turn.rules == sanki() || turn.may_mark;
    return after == wanted ||
           (upkeep && unmarked(fuzz::observe(after)) == unmarked(fuzz::observe(wanted)));
  };
  require(played == wanted || gives(actions(*move)) ||
              gives(actions(turn.position, *move, turn.rules).value()),
          "an encoded move does what the Actions do", turn, *move);
  require_fixed_point(turn, *move);
}

}  // namespace

void canonicity_of(const Turn& turn) {
  const auto effect = actions(turn.position, turn.move, turn.rules);
  if (effect) {
    check_encoding(turn, *effect);
    check_no_op_suffixes(turn, *effect);
  } else if (const std::string& fix = effect.error().fix; !fix.empty()) {
    outcome(turn, required(parse(fix), "a fix parses", fix), "a fix is itself accepted");
  }
  check_any_actions(turn);
}

void canonicity(std::string_view script) {
  for (const Turn& turn : fuzz::play(script)) canonicity_of(turn);
}

}  // namespace pmn::laws
