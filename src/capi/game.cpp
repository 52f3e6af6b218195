#include <string>
#include <vector>

#include <pmn/game.hpp>
#include <pmn/game_records.hpp>
#include <pmn/notations.hpp>
#include <pmn/uci.hpp>

#include "src/capi/records.hpp"

using namespace pmn;
using namespace pmn::capi;

namespace {

/// The game that `begin` makes with these rules, unless they cannot judge it.
template <typename Begin>
Result<Game> begin_game(const Result<Rules>& system, Begin begin) {
  if (!system) return tl::unexpected(system.error());
  if (!*system) return refuse(PMN_ERROR_RULES_NEEDED);
  const Result<Game> game = begin(**system);
  if (!game) return tl::unexpected(game.error());
  if (const Result<void> status = game->status(); !status) return tl::unexpected(status.error());
  return *game;  // Not the Result: tl::expected terminates if copying its value runs out of memory.
}

std::string joined(const std::vector<Move>& moves) {
  std::string text;
  for (const Move& move : moves) text.append(text.empty() ? "" : " ").append(move.text());
  return text;
}

/// The notation of a list that has this number, where the list's first has the number `first`.
template <typename Notations>
Result<typename Notations::value_type> numbered(const Notations& all, int first, int number) {
  for (const auto notation : all) {
    if (number == first + static_cast<int>(notation)) return notation;
  }
  return refuse(PMN_ERROR_OUT_OF_RANGE);
}

Result<notations::MoveNotation> move_notation(pmn_move_notation notation) {
  if (notation == PMN_NOTATION_ANY) return notations::MoveNotation::pmn;
  return numbered(notations::kMoveNotations, PMN_NOTATION_PMN, notation);
}

}  // namespace

pmn_code pmn_game_start(pmn_rules rules, pmn_game** game) {
  return make(game, {}, nullptr, [&] {
    return begin_game(named_rules(rules), [](const RuleSystem& system) { return Game(system); });
  });
}

pmn_code pmn_game_from_position(const pmn_position* position, pmn_rules rules, pmn_game** game,
                                pmn_error* error) {
  const pmn_code code = make(game, {position}, error, [&] {
    return begin_game(named_rules(rules, position),
                      [&](const RuleSystem& system) { return Game(system, position->value); });
  });
  return inherit_rules(code, game, rules == PMN_RULES_OF_POSITION ? position : nullptr);
}

pmn_code pmn_game_from_fen(const char* fen, size_t length, pmn_rules rules, pmn_game** game,
                           pmn_error* error) {
  return make(game, {fen}, error, [&] {
    return begin_game(named_rules(rules), [&](const RuleSystem& system) {
      return uci::read_game({fen, length}, system);
    });
  });
}

pmn_code pmn_game_from_text(const char* position, size_t length, pmn_rules rules, pmn_game** game,
                            pmn_error* error) {
  return make(game, {position}, error, [&] {
    return begin_game(named_rules(rules), [&](const RuleSystem& system) {
      return notations::read_game({position, length}, system);
    });
  });
}

pmn_code pmn_game_copy(const pmn_game* game, pmn_game** copy) {
  return inherit_rules(make(copy, {game}, nullptr, [&] { return game->value; }), copy, game);
}

pmn_code pmn_game_play(pmn_game* game, const pmn_move* move, pmn_error* error) {
  return call({game, move}, error, [&] { return game->value.play(move->value); });
}

pmn_code pmn_game_undo(pmn_game* game) {
  return call({game}, nullptr, [&] { return game->value.undo(); });
}

pmn_code pmn_game_position(const pmn_game* game, pmn_position** position) {
  return inherit_rules(make(position, {game}, nullptr, [&] { return game->value.position(); }),
                       position, game);
}

pmn_code pmn_game_legal_moves(const pmn_game* game, char* buffer, size_t capacity, size_t* length) {
  const Output output(buffer, capacity, length);
  return call({game}, nullptr, [&] { return output.write(joined(game->value.legal_moves())); });
}

pmn_code pmn_game_start_position(const pmn_game* game, pmn_position** position) {
  return inherit_rules(make(position, {game}, nullptr, [&] { return game->value.start(); }),
                       position, game);
}

pmn_code pmn_game_moves(const pmn_game* game, char* buffer, size_t capacity, size_t* length) {
  const Output output(buffer, capacity, length);
  return call({game}, nullptr, [&] { return output.write(joined(game->value.moves())); });
}

const char* pmn_ending_name(pmn_ending ending) {
  if (ending == PMN_ENDING_NONE) return "none";
  const bool is_known = (ending >= PMN_ENDING_NOMOVE && ending <= PMN_ENDING_MOVECAP) ||
                        (ending >= PMN_ENDING_GOAL && ending <= PMN_ENDING_PASSES);
  if (!is_known) return "unknown";
  // It is a view of a whole string literal, which ends with a NUL.
  return to_string(static_cast<Ending::Kind>(ending - PMN_ENDING_NOMOVE)).data();
}

pmn_code pmn_game_standing(const pmn_game* game, pmn_standing* standing) {
  return call({game, standing}, nullptr, [&]() -> Result<void> {
    const Game& played = game->value;
    const std::optional<Ending> ending = played.ending();
    *standing = {played.in_check() ? 1 : 0,
                 ending ? PMN_ENDING_NOMOVE + static_cast<int>(ending->kind) : PMN_ENDING_NONE,
                 ending && ending->winner ? static_cast<pmn_side>(*ending->winner) : PMN_SIDE_NONE,
                 played.repetitions(),
                 played.counters().plies,
                 played.counters().since_reset};
    return {};
  });
}

pmn_code pmn_game_read_move(const pmn_game* game, const char* text, size_t length,
                            pmn_move_notation notation, pmn_move** move, pmn_error* error) {
  return make(move, {game, text}, error, [&] {
    return move_notation(notation).and_then([&](notations::MoveNotation named) {
      return read_move(game->value, {text, length},
                       notation == PMN_NOTATION_ANY ? std::nullopt : std::optional(named));
    });
  });
}

pmn_code pmn_game_write_move(const pmn_game* game, const pmn_move* move, pmn_move_notation notation,
                             char* buffer, size_t capacity, size_t* length, pmn_error* error) {
  const Output output(buffer, capacity, length);
  return call({game, move}, error, [&] {
    return move_notation(notation)
        .and_then([&](auto named) { return write_move(game->value, move->value, named); })
        .and_then([&](std::string_view text) { return output.write(text); });
  });
}

pmn_code pmn_game_write_position(const pmn_game* game, pmn_position_notation notation, char* buffer,
                                 size_t capacity, size_t* length, pmn_error* error) {
  const Output output(buffer, capacity, length);
  return call({game}, error, [&] {
    return numbered(notations::kPositionNotations, PMN_NOTATION_FEEN, notation)
        .and_then([&](auto named) { return write_position(game->value, named); })
        .and_then([&](std::string_view text) { return output.write(text); });
  });
}

pmn_code pmn_game_save(const pmn_game* game, pmn_format format, char* buffer, size_t capacity,
                       size_t* length, pmn_error* error) {
  const Output output(buffer, capacity, length);
  return call({game}, error, [&] {
    return named_format(format)
        .and_then(
            [&](auto named) { return save(game->value, named.value_or(records::Format::pmn)); })
        .and_then([&](std::string_view text) { return output.write(text); });
  });
}

pmn_code pmn_game_load(const char* bytes, size_t length, const pmn_options* options,
                       pmn_game** game, pmn_error* error) {
  const pmn_code code = make(game, {bytes, options}, error, [&] {
    return reading_options(*options).and_then([&](const records::Options& reading) {
      return load(records::from_bytes({bytes, length}), reading);
    });
  });
  if (code != PMN_OK || options->rules != PMN_RULES_OF_POSITION) return code;
  return inherit_rules(code, game, options->start);
}

void pmn_game_free(pmn_game* game) { delete game; }
