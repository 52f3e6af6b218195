// What crosses the C interface: no exception, though each allocation of each call fails in its
// turn, and no part of a character.

#include <pmn/pmn.h>

#include <array>
#include <cstdlib>
#include <new>
#include <optional>
#include <string>
#include <string_view>

#include <gtest/gtest.h>

#include "src/capi/boundary.hpp"

namespace {

std::optional<int> allocations_left;

/// Repeats `call` with ever more memory, until it has enough to give `expected`.
template <typename Call>
void starve(pmn_code expected, Call call) {
  for (int allowed = 0;; ++allowed) {
    allocations_left = allowed;
    const pmn_code code = call();
    allocations_left.reset();
    if (code == PMN_ERROR_OUT_OF_MEMORY) continue;
    EXPECT_EQ(code, expected);
    EXPECT_GT(allowed, 0) << "the call allocates nothing, so this shows nothing";
    return;
  }
}

TEST(CInterface, MovesSurviveRunningOutOfMemory) {
  const std::string square(40, 'a');
  const std::string text = "+" + square;
  std::array<pmn_text, PMN_PART_COUNT> parts{};
  parts[PMN_PART_SQUARE] = {square.data(), square.size()};
  pmn_move* move = nullptr;
  pmn_actions* actions = nullptr;
  pmn_error error;
  std::size_t length = 0;

  starve(PMN_ERROR_SYNTAX, [&] {
    const pmn_code code = pmn_validate("e2e4", 4, &error);
    return error.code == code ? code : PMN_OK;
  });
  starve(PMN_OK, [&] { return pmn_move_parse(text.data(), text.size(), &move, &error); });
  pmn_move_free(move);
  starve(PMN_OK,
         [&] { return pmn_move_from_parts(PMN_FORM_STATIC_CAPTURE, parts.data(), &move, &error); });
  starve(PMN_ERROR_SHORT_BUFFER,
         [&] { return pmn_move_part(move, PMN_PART_SQUARE, nullptr, 0, &length); });
  starve(PMN_OK, [&] { return pmn_move_actions(move, &actions); });
  starve(PMN_ERROR_SHORT_BUFFER,
         [&] { return pmn_actions_field(actions, 0, PMN_FIELD_FROM, nullptr, 0, &length); });
  pmn_actions_free(actions);
  pmn_move_free(move);
}

TEST(CInterface, PositionsSurviveRunningOutOfMemory) {
  const std::string_view feen = "4k^3/8/8/8/8/8/8/4K^2R p/ C/c";
  pmn_position* position = nullptr;
  pmn_position* copy = nullptr;
  pmn_move* move = nullptr;
  pmn_actions* actions = nullptr;
  pmn_error error;
  std::array<char, 64> text{};
  std::size_t size = 0;
  ASSERT_EQ(pmn_move_parse("e1~g1", 5, &move, nullptr), PMN_OK);

  starve(PMN_OK, [&] { return pmn_position_start(PMN_RULES_SHOGI, &position); });
  pmn_position_free(position);
  starve(PMN_OK, [&] { return pmn_position_parse(feen.data(), feen.size(), &position, &error); });
  starve(PMN_OK, [&] { return pmn_position_copy(position, &copy); });
  starve(PMN_OK, [&] { return pmn_position_held(copy, PMN_SIDE_FIRST, "p", 1, &size); });
  starve(PMN_ERROR_SYNTAX, [&] { return pmn_position_at(copy, "?", 1, nullptr, 0, &size); });
  starve(PMN_OK,
         [&] { return pmn_position_actions(copy, move, PMN_RULES_CHESS, &actions, &error); });
  starve(PMN_ERROR_RULES_NEEDED,
         [&] { return pmn_position_apply(copy, move, PMN_RULES_NONE, &error); });
  starve(PMN_OK, [&] { return pmn_position_print(copy, text.data(), text.size(), &size); });
  EXPECT_EQ(text.data(), feen);
  pmn_actions_free(actions);
  pmn_move_free(move);
  pmn_position_free(copy);
  pmn_position_free(position);
}

TEST(CInterface, GamesSurviveRunningOutOfMemory) {
  const pmn_action step{.from = {"b1", 2}, .to = {"c3", 2}, .piece = {}, .becomes = {}};
  const std::string_view fen = "4k3/8/8/8/8/8/8/R3K2R w Q - 0 1";
  pmn_game* game = nullptr;
  pmn_game* copy = nullptr;
  pmn_position* position = nullptr;
  pmn_actions* actions = nullptr;
  pmn_move* move = nullptr;
  pmn_error error;
  std::size_t size = 0;

  starve(PMN_OK,
         [&] { return pmn_game_from_fen(fen.data(), fen.size(), PMN_RULES_CHESS, &game, &error); });
  pmn_game_free(game);
  starve(PMN_OK, [&] { return pmn_game_start(PMN_RULES_SANKI, &game); });
  starve(PMN_OK, [&] { return pmn_game_position(game, &position); });
  starve(PMN_OK, [&] { return pmn_actions_from_list(&step, 1, &actions, &error); });
  starve(PMN_OK,
         [&] { return pmn_position_encode(position, actions, PMN_RULES_SANKI, &move, &error); });
  starve(PMN_ERROR_SHORT_BUFFER, [&] { return pmn_game_legal_moves(game, nullptr, 0, &size); });
  starve(PMN_OK, [&] { return pmn_game_play(game, move, &error); });
  starve(PMN_OK, [&] { return pmn_game_copy(game, &copy); });
  EXPECT_EQ(pmn_game_undo(copy), PMN_OK);
  EXPECT_EQ(pmn_game_undo(copy), PMN_ERROR_NOTHING_TO_UNDO) << "a failed try left a move behind";
  EXPECT_EQ(pmn_game_play(copy, move, &error), PMN_OK);
  pmn_move_free(move);
  pmn_actions_free(actions);
  pmn_position_free(position);
  pmn_game_free(copy);
  pmn_game_free(game);
}

TEST(CInterface, WholeGamesSurviveRunningOutOfMemory) {
  const std::string_view fen = "4k3/8/8/8/8/8/8/R3K2R w Q - 0 1";
  const pmn_options options{PMN_FORMAT_PGN, PMN_FORMAT_DEFAULT, PMN_RULES_NONE, 0, nullptr};
  pmn_game* game = nullptr;
  pmn_move* move = nullptr;
  pmn_standing standing;
  pmn_error error;
  std::array<char, 512> text{};
  std::size_t size = 0;

  starve(PMN_OK, [&] {
    return pmn_game_from_text(fen.data(), fen.size(), PMN_RULES_CHESS, &game, &error);
  });
  starve(PMN_OK,
         [&] { return pmn_game_read_move(game, "O-O-O", 5, PMN_NOTATION_ANY, &move, &error); });
  allocations_left = 0;
  const pmn_code written =
      pmn_game_write_move(game, move, PMN_NOTATION_SAN, text.data(), text.size(), &size, &error);
  allocations_left.reset();
  EXPECT_EQ(written, PMN_OK);
  starve(PMN_OK, [&] { return pmn_game_play(game, move, &error); });
  starve(PMN_OK, [&] { return pmn_game_standing(game, &standing); });
  starve(PMN_OK, [&] {
    return pmn_game_write_position(game, PMN_NOTATION_FEN, text.data(), text.size(), &size, &error);
  });
  starve(PMN_OK, [&] {
    return pmn_game_save(game, PMN_FORMAT_PGN, text.data(), text.size(), &size, &error);
  });
  pmn_game_free(game);
  starve(PMN_OK, [&] { return pmn_game_load(text.data(), size, &options, &game, &error); });
  starve(PMN_OK, [&] { return pmn_game_moves(game, text.data(), text.size(), &size); });
  EXPECT_STREQ(text.data(), "e1~c1");
  pmn_move_free(move);
  pmn_game_free(game);
}

TEST(CInterface, GamesOfAFileSurviveRunningOutOfMemory) {
  const std::string_view toml = "start = 'p1/1P / H/h'\npieces = { P = 'fW' }";
  pmn_rule_system* system = nullptr;
  pmn_position* position = nullptr;
  pmn_game* game = nullptr;
  pmn_error error;

  starve(PMN_OK, [&] { return pmn_rule_system_parse(toml.data(), toml.size(), &system, &error); });
  starve(PMN_OK,
         [&] { return pmn_rule_system_position(system, "2/P1 / H/h", 10, &position, &error); });
  starve(PMN_OK, [&] { return pmn_rule_system_game(system, "2/P1 b - 1", 10, &game, &error); });
  pmn_game_free(game);
  pmn_position_free(position);
  pmn_rule_system_free(system);
}

TEST(CInterface, FilesSurviveRunningOutOfMemory) {
  const std::string_view pgn = "[Event \"x\"]\n1. e4 {best} e5 2. Ke3 *";
  const pmn_options options{PMN_FORMAT_PGN, PMN_FORMAT_PMN, PMN_RULES_NONE, PMN_FLAG_KEEP, nullptr};
  pmn_report* report = nullptr;
  for (const auto read : {pmn_check, pmn_convert}) {
    starve(PMN_ERROR_ILLEGAL_MOVE,
           [&] { return read(pgn.data(), pgn.size(), &options, &report, nullptr); });
    pmn_report_free(report);
  }
}

TEST(CInterface, CutsALongMessageBetweenCharacters) {
  for (const std::string_view character : {"a", "\u00E9", "\u5175", "\U0001FA00"}) {
    for (std::size_t shift = 0; shift < character.size(); ++shift) {
      std::string fitting(shift, '.');
      while (fitting.size() + character.size() < sizeof pmn_error::message) fitting += character;
      const pmn::Error fault{pmn::Code::syntax, fitting + std::string(character) + "..."};
      pmn_error error;
      pmn::capi::report(tl::unexpected(fault), &error);
      EXPECT_EQ(error.message, fitting);
    }
  }
}

}  // namespace

// Were these inlined, g++ would see `malloc` paired with `delete`, and warn.
[[gnu::noinline]] void* operator new(std::size_t size) {
  const bool refused = allocations_left && (*allocations_left)-- <= 0;
  if (void* memory = refused ? nullptr : std::malloc(size)) return memory;
  throw std::bad_alloc();
}

// A sanitizer has its own, whose memory the functions below could not free.
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  try {
    return operator new(size);
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

void operator delete(void* memory, const std::nothrow_t& /*tag*/) noexcept {
  operator delete(memory);
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}
