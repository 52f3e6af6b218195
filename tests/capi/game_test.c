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

static pmn_code play_in(pmn_game* game, const char* text, pmn_move_notation notation) {
  pmn_move* move = NULL;
  pmn_code code = pmn_game_read_move(game, text, strlen(text), notation, &move, NULL);
  if (code == PMN_OK) code = pmn_game_play(game, move, NULL);
  pmn_move_free(move);
  return code;
}

static int has_played(const pmn_game* game, const char* moves) {
  char text[256];
  size_t size = 0;
  return pmn_game_moves(game, text, sizeof text, &size) == PMN_OK && same(text, moves);
}

static int is_written(const pmn_game* game, pmn_position_notation notation, const char* position) {
  char text[256];
  size_t size = 0;
  return pmn_game_write_position(game, notation, text, sizeof text, &size, NULL) == PMN_OK &&
         same(text, position);
}

static void a_game_takes_any_notation_and_says_how_it_stands(void) {
  pmn_game* game = NULL;
  pmn_position* start = NULL;
  pmn_move* mate = move_of("d8-h4");
  pmn_standing standing;
  char text[16];
  size_t size = 0;
  CHECK(pmn_game_start(PMN_RULES_CHESS, &game) == PMN_OK);
  CHECK(play_in(game, "f3", PMN_NOTATION_UCI) == PMN_ERROR_SYNTAX);
  CHECK(play_in(game, "f3", PMN_NOTATION_FEN) == PMN_ERROR_OUT_OF_RANGE);
  CHECK(play_in(game, "f3", PMN_NOTATION_SAN) == PMN_OK);
  CHECK(play_in(game, "e7e5", PMN_NOTATION_ANY) == PMN_OK);
  CHECK(play_in(game, "g2-g4", PMN_NOTATION_ANY) == PMN_OK);
  CHECK(pmn_game_standing(game, &standing) == PMN_OK && !standing.check);
  CHECK(standing.ending == PMN_ENDING_NONE && standing.winner == PMN_SIDE_NONE);
  CHECK(pmn_game_write_move(game, mate, PMN_NOTATION_SAN, text, sizeof text, &size, NULL) ==
        PMN_OK);
  CHECK(same(text, "Qh4#") && pmn_game_play(game, mate, NULL) == PMN_OK);
  CHECK(pmn_game_standing(game, &standing) == PMN_OK && standing.check);
  CHECK(same(pmn_ending_name(standing.ending), "checkmate") && standing.winner == PMN_SIDE_SECOND);
  CHECK(standing.repetitions == 1 && standing.plies == 4 && standing.since_reset == 1);
  CHECK(has_played(game, "f2-f3 e7-e5 g2-g4 d8-h4"));
  CHECK(pmn_game_start_position(game, &start) == PMN_OK);
  CHECK(prints_as(start, "rnbqk^bnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQK^BNR / C/c"));
  CHECK(same(pmn_ending_name(PMN_ENDING_NONE), "none") && same(pmn_ending_name(99), "unknown"));
  CHECK(pmn_game_standing(game, NULL) == PMN_ERROR_NULL_POINTER);
  pmn_position_free(start);
  pmn_move_free(mate);
  pmn_game_free(game);
}

static void a_game_is_saved_and_loaded(void) {
  pmn_options options = {PMN_FORMAT_USI, 0, PMN_RULES_NONE, 0, NULL};
  pmn_game* game = NULL;
  pmn_error error;
  char file[256];
  size_t size = 0;
  CHECK(pmn_game_from_text(TEXT("4k4/9/9/9/9/9/9/9/4K4 b P 7"), PMN_RULES_SHOGI, &game, NULL) ==
        PMN_OK);
  CHECK(play_in(game, "P*5e", PMN_NOTATION_USI) == PMN_OK);
  CHECK(pmn_game_save(game, PMN_FORMAT_USI, NULL, 0, &size, NULL) == PMN_ERROR_SHORT_BUFFER);
  CHECK(pmn_game_save(game, 99, file, sizeof file, &size, NULL) == PMN_ERROR_OUT_OF_RANGE);
  CHECK(pmn_game_save(game, PMN_FORMAT_USI, file, sizeof file, &size, NULL) == PMN_OK);
  pmn_game_free(game);

  CHECK(pmn_game_load(file, size, &options, &game, NULL) == PMN_OK && has_played(game, "P*e5"));
  CHECK(is_written(game, PMN_NOTATION_SFEN, "4k4/9/9/9/4P4/9/9/9/4K4 w - 8"));
  CHECK(is_written(game, PMN_NOTATION_FEEN, "4k^4/9/9/9/4P4/9/9/9/4K^4 / s/S"));
  CHECK(pmn_game_undo(game) == PMN_OK && has_played(game, ""));
  pmn_game_free(game);
  CHECK(pmn_game_load(TEXT("7g7e"), &options, &game, &error) == PMN_ERROR_ILLEGAL_MOVE && !game);
  CHECK(strncmp(error.message, "1:1: ", 5) == 0);
}

int main(void) {
  a_game_refuses_plays_and_undoes();
  a_fen_gives_its_rights();
  no_game_begins_that_cannot_be_judged();
  a_game_takes_any_notation_and_says_how_it_stands();
  a_game_is_saved_and_loaded();
  return failures != 0;
}
