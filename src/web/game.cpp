// The operations of the package's game object.

#include <string>
#include <tuple>
#include <utility>

#include "src/web/records.hpp"

namespace pmn::web {
namespace {

using notations::kMoveNotations;
using notations::kPositionNotations;

struct HeldGame final : Held {
  HeldGame(SharedRules shared, Game begun) : rules(std::move(shared)), game(std::move(begun)) {}

  SharedRules rules;
  Game game;
};

/// The notation of a list that the argument `notation` names, if it was given.
template <typename Notations>
std::optional<typename Notations::value_type> notation_argument(const Notations& all) {
  const std::optional<std::string> name = argument("notation");
  for (const auto notation : all) {
    if (name == to_string(notation)) return notation;
  }
  return std::nullopt;
}

void set_text(Value result, const std::string& text) { result.text("text", text); }

/// The record that the game was made of, or an empty one.
Result<records::Record> origin_argument() { return record_of(Given()["origin"], {}); }

}  // namespace

/// It begins at the `text` of a position if there is one, and else where the record `origin` does.
/// It then plays the `moves` if there are any, and else those of that record.
PMN_OPERATION(gameBegin) {
  const SharedRules rules = shared_rules(Given()["rules"]);
  const std::optional<std::string> text = argument("text");
  const std::optional<std::string> moves = argument("moves");
  const auto begin = [&](records::Record record) {
    if (moves) record.plies.clear();
    return text ? notations::read_game(*text, *rules) : to_game(record);
  };
  Result<Game> game = record_of(Given()["origin"], rules_in(rules)).and_then(begin);
  for (std::size_t at = 0; game && moves && at < moves->size();) {
    const std::size_t end = moves->find(' ', at);
    std::ignore = game->play(*parse(std::string_view(*moves).substr(at, end - at)));
    at = end + 1;
  }
  answer(game, [&](Value result, const Game& begun) {
    result.hold(std::make_unique<HeldGame>(rules, begun));
    if (moves) return;
    result.text("rules", rules->rules_name());
    result.text("start", to_string(begun.start()));
    set_moves(result, begun.moves());
  });
}

PMN_METHOD(gamePlay, HeldGame* self) {
  Game& game = self->game;
  const Result<Move> move =
      notations::read_move(game, Given()["move"].text(), notation_argument(kMoveNotations));
  answer(move, [&](Value result, const Move& legal) {
    result.text("move", legal.text());
    result.text_if("san", san::from_pmn(game, legal).value_or(""));
    std::ignore = game.play(legal);
  });
}

PMN_METHOD(gameUndo, HeldGame* self) {
  answer(self->game.undo().map([] { return true; }), [](Value /*result*/, bool /*undone*/) {});
}

PMN_METHOD(gamePosition, const HeldGame* self) {
  Value().text("position", to_string(self->game.position()));
}

PMN_METHOD(gameTurn, const HeldGame* self) {
  Value().text("turn", side_name(self->game.position().turn()));
}

PMN_METHOD(gameCheck, const HeldGame* self) { Value().truth("check", self->game.in_check()); }

PMN_METHOD(gameCounters, const HeldGame* self) {
  Value().number("plies", self->game.counters().plies);
  Value().number("sinceReset", self->game.counters().since_reset);
}

PMN_METHOD(gamePieceAt, const HeldGame* self) { answer_with_piece(self->game.position()); }
PMN_METHOD(gameLegalMoves, const HeldGame* self) { set_moves(Value(), self->game.legal_moves()); }
PMN_METHOD(gameEnding, const HeldGame* self) { set_ending(Value(), self->game); }

PMN_METHOD(gameRepetitions, const HeldGame* self) {
  Value().number("repetitions", self->game.repetitions());
}

PMN_METHOD(gameWriteMove, const HeldGame* self) {
  const auto write = [&](const Move& move) {
    return write_move(self->game, move, *notation_argument(kMoveNotations));
  };
  answer(notations::read_move(self->game, Given()["move"].text()).and_then(write), set_text);
}

PMN_METHOD(gameWritePosition, const HeldGame* self) {
  answer(write_position(self->game, *notation_argument(kPositionNotations)), set_text);
}

PMN_METHOD(gamePicture, const HeldGame* self) {
  const std::vector<Move> moves = self->game.moves();
  const auto last = moves.empty() ? std::nullopt : std::optional(moves.back());
  answer(to_svg(self->game.position(), last), set_text);
}

PMN_METHOD(gameToRecord, const HeldGame* self) {
  const auto convert = [&](const records::Record& origin) { return to_record(self->game, origin); };
  answer(origin_argument().and_then(convert), [](Value result, const records::Record& record) {
    describe_record(result.object("record"), record);
  });
}

PMN_METHOD(gameSave, const HeldGame* self) {
  const auto format = records::find_format(argument("to").value_or("pmn"));
  const auto write = [&](const records::Record& origin) {
    return save(self->game, origin, *format);
  };
  answer(origin_argument().and_then(write), [](Value result, const records::Saved& saved) {
    result.text("text", saved.text);
    result.text("leftOut", to_string(saved.left_out));
  });
}

}  // namespace pmn::web
