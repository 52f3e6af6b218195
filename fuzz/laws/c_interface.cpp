#include <array>

#include <pmn/board_game.hpp>
#include <pmn/game_records.hpp>
#include <pmn/notations.hpp>
#include <pmn/pmn.hpp>

#include "fuzz/inputs/game.hpp"
#include "fuzz/inputs/match.hpp"
#include "fuzz/laws/c_answers.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using fuzz::Turn;

std::string text_of(const auto& part) { return part ? to_string(*part) : ""; }

void check_c_actions(const Actions& expected, pmn_actions* made) {
  const Owned<pmn_actions> actions(made, pmn_actions_free);
  std::size_t count = 0;
  require(pmn_actions_count(made, &count) == PMN_OK && count == expected.size(), "C counts alike");
  for (std::size_t index = 0; index < count; ++index) {
    const auto& [from, to, piece, becomes] = expected[index];
    pmn_field field = 0;
    for (const std::string& text : {text_of(from), text_of(to), text_of(piece), text_of(becomes)}) {
      require_writes(text,
                     [&](auto... out) { return pmn_actions_field(made, index, field, out...); });
      ++field;
    }
    require(pmn_actions_field(made, index, field, nullptr, 0, &count) == PMN_ERROR_OUT_OF_RANGE,
            "there are four fields");
  }
  require(pmn_actions_field(made, count, 0, nullptr, 0, &count) == PMN_ERROR_OUT_OF_RANGE,
          "an index is checked");
}

void check_parts(const Move& expected, const pmn_move* move) {
  const auto [form, source, destination, square, piece, actor, captured] = expected.parts();
  const std::array texts{text_of(source), text_of(destination), text_of(square),
                         text_of(piece),  text_of(actor),       text_of(captured)};
  std::vector<pmn_text> parts;
  for (const std::string& text : texts) {
    const auto part = static_cast<pmn_part>(parts.size());
    require_writes(text, [&](auto... out) { return pmn_move_part(move, part, out...); });
    parts.push_back({text.data(), text.size()});
  }
  std::size_t length = 0;
  require(pmn_move_part(move, PMN_PART_COUNT, nullptr, 0, &length) == PMN_ERROR_OUT_OF_RANGE,
          "there are six parts");
  pmn_form seen = -1;
  pmn_move* built = nullptr;
  require(pmn_move_form(move, &seen) == PMN_OK && seen == static_cast<pmn_form>(form) &&
              pmn_move_from_parts(seen, parts.data(), &built, nullptr) == PMN_OK,
          "a move is its parts", expected);
  const Owned<pmn_move> owned(built, pmn_move_free);
  require_writes(to_string(expected), [&](auto... out) { return pmn_move_print(built, out...); });
  for (pmn_text& part : parts) part.data = nullptr;
  require(form == Form::pass_move ||
              pmn_move_from_parts(seen, parts.data(), &built, nullptr) == PMN_ERROR_NULL_POINTER,
          "null is an error");
}

Owned<pmn_move> checked_move(const std::string& text) {
  const auto expected = parse(text);
  pmn_error error{};
  require_alike(expected, pmn_validate(text.data(), text.size(), &error), error);
  require(pmn_validate(text.data(), text.size(), nullptr) == error.code,
          "C judges alike without an error to fill", text);
  pmn_move* move = nullptr;
  require_alike(expected, pmn_move_parse(text.data(), text.size(), &move, &error), error);
  Owned<pmn_move> owned(move, pmn_move_free);
  pmn_actions* direct = nullptr;
  require(pmn_move_actions(move, &direct) == (expected ? PMN_OK : PMN_ERROR_NULL_POINTER),
          "there is a handle just when there is a move", text);
  if (expected) check_c_actions(actions(*expected), direct);
  if (expected) check_parts(*expected, move);
  return owned;
}

Owned<pmn_position> checked_position(const std::string& feen) {
  pmn_error error{};
  pmn_position* made = nullptr;
  require_alike(Position::parse(feen), pmn_position_parse(feen.data(), feen.size(), &made, &error),
                error);
  const Owned<pmn_position> original(made, pmn_position_free);
  pmn_position* copy = nullptr;
  require((pmn_position_copy(made, &copy) == PMN_OK) == (error.code == PMN_OK),
          "there is a handle just when there is a position", feen);
  return {copy, pmn_position_free};
}

void check_contents(const Position& expected, const pmn_position* position, const Move& move) {
  require_writes(to_string(expected),
                 [&](auto... out) { return pmn_position_print(position, out...); });
  pmn_side side = -1;
  require(pmn_position_turn(position, &side) == PMN_OK && side == static_cast<int>(expected.turn()),
          "C has the turn of C++");
  for (const Holding& holding : expected.hand(expected.turn())) {
    const std::string piece = to_string(holding.piece);
    std::size_t count = 0;
    require(pmn_position_held(position, side, piece.data(), piece.size(), &count) == PMN_OK &&
                count == holding.count,
            "C has the Hands of C++", expected);
  }
  const auto square = move.destination();
  if (!square) return;
  const auto at = [&](auto... out) {
    return pmn_position_at(position, square->text().data(), square->text().size(), out...);
  };
  if (expected.contains(*square)) return require_writes(text_of(expected.at(*square)), at);
  std::size_t length = 0;
  require(at(nullptr, std::size_t{0}, &length) == PMN_ERROR_NO_SUCH_SQUARE, "a square is checked");
}

void check_c_encoding(const Turn& turn, const pmn_position* position, pmn_rules rules) {
  std::vector<std::array<std::string, 4>> texts;
  std::vector<pmn_action> list;
  texts.reserve(turn.actions.size());
  for (const auto& [from, to, piece, becomes] : turn.actions) {
    texts.push_back({text_of(from), text_of(to), text_of(piece), text_of(becomes)});
    const auto field = [&](std::size_t at) {
      return pmn_text{texts.back()[at].data(), texts.back()[at].size()};
    };
    list.push_back({field(0), field(1), field(2), field(3)});
  }
  pmn_error error{};
  pmn_actions* made = nullptr;
  require(pmn_actions_from_list(list.data(), list.size(), &made, &error) == PMN_OK,
          "C takes any Actions", turn, error.message);
  const Owned<pmn_actions> actions(made, pmn_actions_free);
  const auto expected = encode(turn.position, turn.actions, turn.rules);
  pmn_move* move = nullptr;
  require_alike(expected, pmn_position_encode(position, made, rules, &move, &error), error);
  const Owned<pmn_move> owned(move, pmn_move_free);
  if (!expected) return;
  require_writes(to_string(*expected), [&](auto... out) { return pmn_move_print(move, out...); });
}

void check_c_game(const Game& expected, const pmn_game* game) {
  pmn_position* made = nullptr;
  require(pmn_game_position(game, &made) == PMN_OK, "a game has a position");
  const Owned<pmn_position> position(made, pmn_position_free);
  check_contents(expected.position(), made, Move());
}

/// `write` takes a buffer, its capacity, the length and the error.
void require_writes_alike(const Result<std::string>& expected, const auto& write) {
  if (expected) {
    return require_writes(*expected, [&](auto... out) { return write(out..., nullptr); });
  }
  pmn_error error{};
  std::size_t length = 0;
  require_alike(expected, write(nullptr, std::size_t{0}, &length, &error), error);
}

void check_c_standing(const Game& expected, const pmn_game* game) {
  pmn_standing seen{};
  const auto ending = expected.ending();
  require(pmn_game_standing(game, &seen) == PMN_OK && seen.check == (expected.in_check() ? 1 : 0) &&
              pmn_ending_name(seen.ending) == (ending ? to_string(ending->kind) : "none") &&
              seen.winner == (ending && ending->winner ? static_cast<int>(*ending->winner) : -1) &&
              seen.repetitions == expected.repetitions() &&
              Game::Counters{seen.plies, seen.since_reset} == expected.counters(),
          "a game stands in C as in C++", expected.position());
  pmn_position* made = nullptr;
  require(pmn_game_start_position(game, &made) == PMN_OK, "a game has a start");
  const Owned<pmn_position> start(made, pmn_position_free);
  check_contents(expected.start(), made, Move());
  require_writes(fuzz::joined(expected.moves()),
                 [&](auto... out) { return pmn_game_moves(game, out...); });
  for (const auto notation : notations::kPositionNotations) {
    require_writes_alike(write_position(expected, notation), [&](auto... out) {
      return pmn_game_write_position(game, PMN_NOTATION_FEEN + static_cast<int>(notation), out...);
    });
  }
}

void check_c_saving(const Game& expected, const pmn_game* game) {
  const auto text = records::save(expected);
  require_writes_alike(text,
                       [&](auto... out) { return pmn_game_save(game, PMN_FORMAT_PMN, out...); });
  if (!text) return;
  const pmn_options options{PMN_FORMAT_PMN, PMN_FORMAT_PMN, number_of(expected.rules()), 0,
                            nullptr};
  pmn_game* made = nullptr;
  require(pmn_game_load(text->data(), text->size(), &options, &made, nullptr) == PMN_OK,
          "C loads what it saves", *text);
  const Owned<pmn_game> loaded(made, pmn_game_free);
  require_writes(fuzz::joined(expected.moves()),
                 [&](auto... out) { return pmn_game_moves(made, out...); });
}

void check_c_notations(fuzz::Match& match, const pmn_game* game, const pmn_move* move) {
  const auto check_read = [&](std::optional<notations::MoveNotation> notation, int number) {
    const std::string line(match.line());
    const auto expected = read_move(match.game(), line, notation);
    pmn_error error{};
    pmn_move* made = nullptr;
    require_alike(expected,
                  pmn_game_read_move(game, line.data(), line.size(), number, &made, &error), error);
    const Owned<pmn_move> read(made, pmn_move_free);
    if (!expected) return;
    require_writes(to_string(*expected), [&](auto... out) { return pmn_move_print(made, out...); });
  };
  check_read(std::nullopt, PMN_NOTATION_ANY);
  for (const auto notation : notations::kMoveNotations) {
    const int number = PMN_NOTATION_PMN + static_cast<int>(notation);
    check_read(notation, number);
    require_writes_alike(write_move(match.game(), match.move(), notation), [&](auto... out) {
      return pmn_game_write_move(game, move, number, out...);
    });
  }
}

void check_turn(const Turn& turn, pmn_position* position, pmn_rules rules) {
  checked_move(turn.line);
  checked_position(turn.line);
  const Owned<pmn_move> move = checked_move(to_string(turn.move));
  pmn_error error{};
  pmn_actions* made = nullptr;
  const auto effect = actions(turn.position, turn.move, turn.rules);
  require_alike(effect, pmn_position_actions(position, move.get(), rules, &made, &error), error);
  if (effect) check_c_actions(*effect, made);

  check_c_encoding(turn, position, rules);

  Position expected = turn.position;
  require_alike(apply(expected, turn.move, turn.rules),
                pmn_position_apply(position, move.get(), rules, &error), error);
  check_contents(expected, position, turn.move);
}

}  // namespace

void c_moves(std::string_view script) {
  const std::vector<Turn> game = fuzz::play(script);
  if (game.empty()) return;
  const pmn_rules rules = number_of(game[0].rules);
  pmn_position* start = nullptr;
  const pmn_code started = pmn_position_start(rules, &start);
  const Owned<pmn_position> owned(start, pmn_position_free);
  if (rules == kNoSuchRules) {
    return require(started == PMN_ERROR_OUT_OF_RANGE, "rules are checked");
  }
  require(started == (game[0].rules ? PMN_OK : PMN_ERROR_RULES_NEEDED), "only rules have a start");
  if (start) check_contents(game[0].rules->start(), start, Move());

  const Owned<pmn_position> position = checked_position(to_string(game[0].position));
  for (const Turn& turn : game) check_turn(turn, position.get(), rules);
}

void c_games(std::string_view script) {
  fuzz::Match match(script);
  const Game& expected = match.game();
  const pmn_rules rules = number_of(expected.rules());
  pmn_error error{};
  pmn_game* made = nullptr;
  const std::string_view line = match.line();
  require_alike(notations::read_game(line, expected.rules()),
                pmn_game_from_text(line.data(), line.size(), rules, &made, &error), error);
  pmn_game_free(made);
  require_alike(uci::read_game(line, expected.rules()),
                pmn_game_from_fen(line.data(), line.size(), rules, &made, &error), error);
  if (line.empty()) {
    require(pmn_game_start(rules, &made) == PMN_OK, "rules have a start");
  } else if (!made) {
    const Owned<pmn_position> start = checked_position(to_string(expected.position()));
    require_alike(expected.status(), pmn_game_from_position(start.get(), rules, &made, &error),
                  error);
  }
  const Owned<pmn_game> game(made, pmn_game_free);
  if (!game) return;
  while (match.next()) {
    const std::string_view text = match.move().text();
    pmn_move* move = nullptr;
    require(pmn_move_parse(text.data(), text.size(), &move, nullptr) == PMN_OK, "C reads a move");
    const Owned<pmn_move> owned(move, pmn_move_free);
    check_c_notations(match, made, move);
    require_alike(match.play(), pmn_game_play(made, move, &error), error);
  }
  pmn_game* copied = nullptr;
  require(pmn_game_copy(made, &copied) == PMN_OK, "a game can be copied");
  const Owned<pmn_game> copy(copied, pmn_game_free);
  check_c_game(expected, copied);
  require_writes(fuzz::joined(expected.legal_moves()),
                 [&](auto... out) { return pmn_game_legal_moves(copied, out...); });
  check_c_standing(expected, copied);
  check_c_saving(expected, copied);
  require(pmn_game_undo(copied) == (match.game().undo() ? PMN_OK : PMN_ERROR_NOTHING_TO_UNDO),
          "C undoes as C++ does");
  check_c_game(expected, copied);
}

void c_rules(std::string_view text) {
  const Result<BoardGame> expected = BoardGame::parse(text);
  pmn_error error{};
  pmn_rule_system* made = nullptr;
  const std::string toml(text);
  require_alike(expected, pmn_rule_system_parse(toml.data(), toml.size(), &made, &error), error);
  const Owned<pmn_rule_system> system(made, pmn_rule_system_free);
  if (!expected) return;
  const std::string start = to_string(expected->start());
  for (const std::string& feen : {std::string(), start, start.substr(1)}) {
    const Result<Position> parsed = feen.empty() ? expected->start() : Position::parse(feen);
    pmn_position* position = nullptr;
    require_alike(
        parsed, pmn_rule_system_position(made, feen.data(), feen.size(), &position, &error), error);
    const Owned<pmn_position> owned_position(position, pmn_position_free);
    if (parsed) check_contents(*parsed, position, Move());

    const Result<Game> begun =
        feen.empty() ? Game(*expected) : notations::read_game(feen, *expected);
    pmn_game* game = nullptr;
    require_alike(begun, pmn_rule_system_game(made, feen.data(), feen.size(), &game, &error),
                  error);
    const Owned<pmn_game> owned_game(game, pmn_game_free);
    if (begun) check_c_game(*begun, game);
  }
}

}  // namespace pmn::laws
