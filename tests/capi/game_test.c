// Games, from C. test_corpus.py holds the same functions to the corpus.

#include <pmn/pmn.h>

#include "tests/capi/support.h"

static pmn_code play(pmn_game* game, const char* text, pmn_error* error) {
  pmn_move* move = move_of(text);
  const pmn_code code = pmn_game_play(game, move, error);
  pmn_move_free(move);
  return code;
}

static int stands_at(const pmn_game* game, const char* feen) {
  pmn_position* position = NULL;
  const int holds = pmn_game_position(game, &position) == PMN_OK && prints_as(position, feen);
  pmn_position_free(position);
  return holds;
}

static int allows(const pmn_game* game, const char* moves) {
  char text[256];
  size_t size = 0;
  return pmn_game_legal_moves(game, text, sizeof text, &size) == PMN_OK && same(text, moves);
}

static void a_game_refuses_plays_and_undoes(void) {
  const char* const before = "7k^/8/6K^1/8/8/8/8/R7 / C/c";
  pmn_position* position = position_of(before);
  pmn_game* game = NULL;
  pmn_game* copy = NULL;
  pmn_error error;
  CHECK(pmn_game_from_position(position, PMN_RULES_CHESS, &game, NULL) == PMN_OK);
  pmn_position_free(position);
  CHECK(pmn_game_undo(game) == PMN_ERROR_NOTHING_TO_UNDO);
  CHECK(play(game, "g6-g7", &error) == PMN_ERROR_ILLEGAL_MOVE && strstr(error.message, "h8"));
  CHECK(stands_at(game, before));
  CHECK(play(game, "a1-a2", NULL) == PMN_OK && allows(game, "h8-g8"));
  CHECK(pmn_game_copy(game, &copy) == PMN_OK);
  CHECK(pmn_game_undo(game) == PMN_OK && stands_at(game, before));
  CHECK(play(game, "a1-a8", NULL) == PMN_OK && allows(game, ""));
  pmn_game_free(game);
  CHECK(allows(copy, "h8-g8") && pmn_game_undo(copy) == PMN_OK && stands_at(copy, before));
  pmn_game_free(copy);
}

static void a_fen_gives_its_rights(void) {
  pmn_game* game = NULL;
  CHECK(pmn_game_from_fen(TEXT("4k3/8/8/8/8/8/8/R3K2R w Q - 0 1"), PMN_RULES_CHESS, &game, NULL) ==
        PMN_OK);
  CHECK(play(game, "e1~g1", NULL) == PMN_ERROR_ILLEGAL_MOVE && play(game, "e1~c1", NULL) == PMN_OK);
  pmn_game_free(game);
  CHECK(pmn_game_from_fen(TEXT("4k3/8/8/8/8/8/8/1R4KR w HB - 0 1"), PMN_RULES_CHESS, &game, NULL) ==
        PMN_ERROR_UNSUPPORTED_VARIANT);
}

static void no_game_begins_that_cannot_be_judged(void) {
  pmn_position* position = position_of("K^1k^ / C/c");
  pmn_game* game = NULL;
  size_t size = 0;
  CHECK(pmn_game_from_position(position, PMN_RULES_SANKI, &game, NULL) == PMN_ERROR_BAD_POSITION);
  CHECK(pmn_game_from_fen(TEXT("8/8/8/8/8/8/8/K6k w - - 0 1"), PMN_RULES_SHOGI, &game, NULL) > 0);
  CHECK(pmn_game_start(PMN_RULES_NONE, &game) == PMN_ERROR_RULES_NEEDED);
  CHECK(pmn_game_start(99, &game) == PMN_ERROR_OUT_OF_RANGE && game == NULL);
  CHECK(pmn_game_start(PMN_RULES_CHESS, NULL) == PMN_ERROR_NULL_POINTER);
  CHECK(pmn_game_from_position(NULL, PMN_RULES_CHESS, &game, NULL) == PMN_ERROR_NULL_POINTER);
  CHECK(pmn_game_from_fen(NULL, 0, PMN_RULES_CHESS, &game, NULL) == PMN_ERROR_NULL_POINTER);
  CHECK(pmn_game_copy(NULL, &game) == PMN_ERROR_NULL_POINTER);
  CHECK(play(NULL, "...", NULL) == PMN_ERROR_NULL_POINTER);
  CHECK(pmn_game_undo(NULL) == PMN_ERROR_NULL_POINTER);
  CHECK(pmn_game_legal_moves(NULL, NULL, 0, &size) == PMN_ERROR_NULL_POINTER);
  pmn_game_free(NULL);
  pmn_position_free(position);
}

int main(void) {
  a_game_refuses_plays_and_undoes();
  a_fen_gives_its_rights();
  no_game_begins_that_cannot_be_judged();
  return failures != 0;
}
