#include <string>

#include <pmn/game.hpp>
#include <pmn/uci.hpp>

#include "src/capi/boundary.hpp"

using namespace pmn;
using namespace pmn::capi;

struct pmn_game {
  Game value;
};

namespace {

/// The game that `begin` makes with these rules, unless they cannot judge it.
template <typename Begin>
Result<Game> begin_game(pmn_rules rules, Begin begin) {
  const Result<Rules> system = built_in(rules);
  if (!system) return tl::unexpected(system.error());
  if (!*system) return refuse(PMN_ERROR_RULES_NEEDED);
  const Result<Game> game = begin(**system);
  if (!game) return tl::unexpected(game.error());
  if (const Result<void> status = game->status(); !status) return tl::unexpected(status.error());
  return *game;  // Not the Result: tl::expected terminates if copying its value runs out of memory.
}

}  // namespace

pmn_code pmn_game_start(pmn_rules rules, pmn_game** game) {
  return make(game, {}, nullptr, [&] {
    return begin_game(rules, [](const RuleSystem& system) { return Game(system); });
  });
}

pmn_code pmn_game_from_position(const pmn_position* position, pmn_rules rules, pmn_game** game,
                                pmn_error* error) {
  return make(game, {position}, error, [&] {
    return begin_game(rules,
                      [&](const RuleSystem& system) { return Game(system, position->value); });
  });
}

pmn_code pmn_game_from_fen(const char* fen, size_t length, pmn_rules rules, pmn_game** game,
                           pmn_error* error) {
  return make(game, {fen}, error, [&] {
    return begin_game(rules, [&](const RuleSystem& system) {
      return uci::read_game({fen, length}, system);
    });
  });
}

pmn_code pmn_game_copy(const pmn_game* game, pmn_game** copy) {
  return make(copy, {game}, nullptr, [&] { return game->value; });
}

pmn_code pmn_game_play(pmn_game* game, const pmn_move* move, pmn_error* error) {
  return call({game, move}, error, [&] { return game->value.play(move->value); });
}

pmn_code pmn_game_undo(pmn_game* game) {
  return call({game}, nullptr, [&] { return game->value.undo(); });
}

pmn_code pmn_game_position(const pmn_game* game, pmn_position** position) {
  return make(position, {game}, nullptr, [&] { return game->value.position(); });
}

pmn_code pmn_game_legal_moves(const pmn_game* game, char* buffer, size_t capacity, size_t* length) {
  const Output output(buffer, capacity, length);
  return call({game}, nullptr, [&] {
    std::string text;
    for (const Move& move : game->value.legal_moves()) {
      text.append(text.empty() ? "" : " ").append(move.text());
    }
    return output.write(text);
  });
}

void pmn_game_free(pmn_game* game) { delete game; }
