#pragma once

#include <pmn/pmn.h>

#include <stdio.h>
#include <string.h>

#define TEXT(literal) literal, sizeof(literal) - 1
#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)

static int failures;

static inline void check(int holds, const char* condition, const char* file, int line) {
  if (holds) return;
  printf("%s:%d: %s\n", file, line, condition);
  ++failures;
}

static inline int same(const char* a, const char* b) { return strcmp(a, b) == 0; }

static inline pmn_move* move_of(const char* text) {
  pmn_move* move = NULL;
  CHECK(pmn_move_parse(text, strlen(text), &move, NULL) == PMN_OK);
  return move;
}

static inline pmn_position* position_of(const char* feen) {
  pmn_position* position = NULL;
  CHECK(pmn_position_parse(feen, strlen(feen), &position, NULL) == PMN_OK);
  return position;
}

static inline int prints_as(const pmn_position* position, const char* feen) {
  char text[128];
  size_t length = 0;
  return pmn_position_print(position, text, sizeof text, &length) == PMN_OK && same(text, feen);
}

static inline int allows(const pmn_game* game, const char* moves) {
  char text[256];
  size_t size = 0;
  return pmn_game_legal_moves(game, text, sizeof text, &size) == PMN_OK && same(text, moves);
}
