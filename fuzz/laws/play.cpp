#include <algorithm>

#include <pmn/apply.hpp>

#include "fuzz/inputs/game.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using fuzz::Model;
using fuzz::NoOp;
using fuzz::Turn;

/// With `upkeep`, markers are the rules' to keep, and the law of legality holds them to that.
void require_outcome(const Turn& turn, const Position& after, const Model& expected,
                     bool upkeep = false) {
  const Model seen = fuzz::observe(after);
  require(count_pieces(seen) == count_pieces(turn.model), "a move conserves pieces", turn.position,
          after);
  require(after.turn() != turn.position.turn(), "a move passes the turn", turn.position, after);
  const bool alike = seen == expected || (upkeep && unmarked(seen) == unmarked(expected));
  if (!alike || to_string(after) != write_feen(seen)) {
    fail("the outcome is the model's", turn.position, after, write_feen(expected));
  }
}

/// What the rules add is theirs to say, but the model must be able to perform it.
void check_accepted(const Turn& turn, const Position& after) {
  const Actions effect = required(actions(turn.position, turn.move, turn.rules),
                                  "an accepted move has Actions", turn.position, turn.move);
  const Actions direct = fuzz::direct_effect(turn.move.parts());
  const auto same = [&](const Action& written, const Action& done) {
    const bool upkeep =
        written.becomes && !done.becomes && warning(turn.position, turn.move, turn.rules);
    return written.from == done.from && written.to == done.to &&
           (written.becomes == done.becomes || upkeep) && done.piece &&
           written.piece.value_or(*done.piece) == done.piece;
  };
  require(effect.size() >= direct.size() &&
              std::equal(direct.begin(), direct.end(), effect.begin(), same),
          "the direct effect comes first", turn.position, turn.move);
  const Form form = turn.move.form();
  if (!turn.rules || form == Form::move_quiet || form == Form::move_special) {
    require((effect.size() > direct.size()) == (form == Form::move_special),
            "~ is earned by implicit Actions", turn.position, turn.move);
  }
  Model expected = turn.model;
  require(!perform(expected, effect, NoOp::refused), "no piece lands on another, or is not there",
          turn.position, turn.move);
  const bool marked = turn.rules == chess() && unmarked(turn.model) != turn.model;
  require_outcome(turn, after, expected, marked || turn.rules == sanki() || turn.may_mark);
}

/// For a fault of the move as it is written, not of an Action that the rules add.
void require_located(const Turn& turn, const Error& error) {
  const Move& move = turn.move;
  const std::string_view part = move.text().substr(error.offset, error.length);
  const auto names = [&](const std::optional<Square>& square) {
    return square && part == square->text() &&
           error.message.find(part.substr(0, 32)) != std::string::npos;
  };
  const bool holds = [&] {
    switch (error.code) {
      case Code::no_such_square:
        return (names(move.source()) || names(move.destination()) || names(move.square())) &&
               !turn.position.contains(Square::parse(part).value());
      case Code::source_empty:
        return names(move.source()) || names(move.square());
      case Code::nothing_to_capture:
      case Code::destination_occupied:
        return names(move.destination()) || names(move.square());
      case Code::not_in_hand:
      case Code::ambiguous_drop:
        return error.offset == 0 && part.find_first_of("*.") + 1 == part.size();
      case Code::no_op_mutation:
        return part.size() > 1 && Piece::parse(part.substr(1)) &&
               error.message.find(part.substr(1)) != std::string::npos;
      case Code::rules_needed:
        return part == "~";
      default:
        return true;
    }
  }();
  require(holds, "an error points at the part at fault, and names it", turn.position, move, part,
          error.message);
}

/// Its words are true of the position.
void require_truthful(const Turn& turn, const Error& error) {
  const Move& move = turn.move;
  const auto says = [&](const std::string& words) {
    return error.message.find(words) != std::string::npos;
  };
  const bool drops = move.destination() && !move.source();
  const bool holds = [&] {
    switch (error.code) {
      case Code::source_empty:
        return !says("to capture") &&
               says("earlier") == (move.source() && turn.position.at(*move.source()));
      case Code::nothing_to_capture:
        return says("to capture") && !says("earlier");
      case Code::destination_occupied:
        return says("by " + fuzz::write_piece(*turn.position.at(*move.destination())));
      case Code::not_in_hand:
        return says(turn.position.turn() == Side::first ? "first" : "second") &&
               says(move.piece() ? "no " + fuzz::write_piece(*move.piece()) : "empty");
      case Code::no_op_mutation:
        return says("dropped") == (drops && move.text()[error.offset] == '=') &&
               says("suffix") == (move.form() != Form::in_place_mutation);
      case Code::no_such_square:
        return says(" to ") && says(to_string(square_of(
                                   turn.model, turn.model.board.size() - turn.model.shape[0])));
      default:
        return true;
    }
  }();
  require(holds, "an error says what is so", turn.position, move, error.message);
}

void check_move(const Turn& turn) {
  Model model = turn.model;
  auto fault = perform(model, fuzz::direct_effect(turn.move.parts()), NoOp::refused);
  if (!fault && !turn.rules && turn.move.form() == Form::move_special) fault = Code::rules_needed;
  if (turn.rules && !turn.rules->admits(turn.position)) fault = Code::bad_position;

  Position after = turn.position;
  const auto played = apply(after, turn.move, turn.rules);
  if (played) {
    require(!fault, "a move that breaks §8 or §10.2 is refused", turn.position, turn.move);
    return check_accepted(turn, after);
  }
  const Error& error = played.error();
  require_sound(error, turn.move.text());
  require(after == turn.position, "a refused move changes nothing", turn.position, turn.move);
  require(fault ? error.code == *fault : bool(turn.rules), "the fault is the model's",
          turn.position, turn.move, error.message);
  if (fault) require_located(turn, error);
  if (fault) require_truthful(turn, error);
  require(
      error.code != Code::wrong_operator || (error.message.find("not take") != std::string::npos) ==
                                                (turn.move.form() == Form::move_special),
      "an error says what is so", turn.position, turn.move, error.message);
}

void check_actions(const Turn& turn) {
  Model expected = turn.model;
  const auto fault = perform(expected, turn.actions, NoOp::allowed);
  Position after = turn.position;
  const auto performed = perform(after, turn.actions);
  require(performed ? !fault : performed.error().code == fault, "perform agrees with the model",
          turn);
  if (performed) return require_outcome(turn, after, expected);
  require_sound(performed.error(), {});
  require(after == turn.position, "refused Actions change nothing", turn);
}

}  // namespace

void growth(std::string_view choices) {
  fuzz::Choices chosen(choices);
  // One rank, and the same with so many more pieces at its end that its FEEN is near the limit.
  Position small = Position::parse("P11p1+K^'3rP 9P/p C/c").value();
  std::string feen = to_string(small);
  const std::size_t added = kMaxFeenBytes - feen.size() - chosen.below(24);
  std::string more(added % 4, 'B');
  while (more.size() < added) more += "+B^'";
  Position large = Position::parse(feen.insert(feen.find(' '), more)).value();
  while (!chosen.rest().empty()) {
    const Move move = fuzz::any_move(fuzz::observe(small), chosen);
    Position next = small;
    if (!apply(next, move)) continue;
    const bool fits = to_string(next).size() + added <= kMaxFeenBytes;
    const auto played = apply(large, move);
    require(played ? fits : !fits && played.error().code == Code::limit_exceeded,
            "a move is refused just when its FEEN would be too long", small, move, added);
    if (played) small = next;
  }
}

void play_of(const Turn& turn) {
  check_move(turn);
  check_actions(turn);
}

void play(std::string_view script) {
  for (const Turn& turn : fuzz::play(script)) play_of(turn);
}

}  // namespace pmn::laws
