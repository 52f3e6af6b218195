// The conventions of pmn.h, from C. test_corpus.py holds the same functions to the corpus.

#include <pmn/pmn.h>

#include "tests/capi/support.h"

static int says(const pmn_actions* actions, size_t index, pmn_field field, const char* expected) {
  char text[8];
  size_t length = 0;
  return pmn_actions_field(actions, index, field, text, sizeof text, &length) == PMN_OK &&
         same(text, expected);
}

static pmn_code play(pmn_position* position, const char* text, pmn_rules rules, pmn_error* error) {
  pmn_move* move = move_of(text);
  const pmn_code code = pmn_position_apply(position, move, rules, error);
  pmn_move_free(move);
  return code;
}

static void input_is_a_pointer_and_a_length(void) {
  const char unterminated[5] = {'e', '2', '-', 'e', '4'};
  CHECK(pmn_validate(unterminated, sizeof unterminated, NULL) == PMN_OK);
  CHECK(pmn_validate("e2-e4 e7-e5", 5, NULL) == PMN_OK);
  CHECK(pmn_validate("e2-e4", 6, NULL) == PMN_ERROR_SYNTAX);
  CHECK(pmn_validate("e2-e4", 0, NULL) == PMN_ERROR_SYNTAX);
}

static void an_error_is_described_and_then_cleared(void) {
  pmn_error error;
  CHECK(pmn_validate(TEXT("E2-E4"), &error) == PMN_ERROR_SYNTAX);
  CHECK(error.code == PMN_ERROR_SYNTAX && error.offset == 1);
  CHECK(strlen(error.message) > strlen("syntax") && same(error.fix, "e2-e4"));
  CHECK(pmn_validate(TEXT("e2-e4"), &error) == PMN_OK);
  CHECK(error.code == PMN_OK && error.offset == 0 && error.length == 0 && same(error.fix, ""));
  CHECK(pmn_validate(NULL, 0, &error) == PMN_ERROR_NULL_POINTER);
  CHECK(error.code == PMN_ERROR_NULL_POINTER && same(error.message, "null-pointer"));
}

static void validating_gives_one_verdict_with_an_error_or_without(void) {
  char text[1025];
  pmn_error error;
  memset(text, 'a', sizeof text);
  text[1] = '-';
  for (pmn_error* given = &error;; given = NULL) {
    CHECK(pmn_validate(text, 1024, given) == PMN_OK);
    CHECK(pmn_validate(text, 1025, given) == PMN_ERROR_LIMIT_EXCEEDED);
    CHECK(pmn_validate(text + 2, 1023, given) == PMN_ERROR_SYNTAX);
    CHECK(pmn_validate(NULL, 3, given) == PMN_ERROR_NULL_POINTER);
    if (!given) break;
  }
}

static void codes_have_names(void) {
  CHECK(same(pmn_code_name(PMN_OK), "ok"));
  CHECK(same(pmn_code_name(PMN_ERROR_NO_OP_MUTATION), "no-op-mutation"));
  CHECK(same(pmn_code_name(PMN_ERROR_SHORT_BUFFER), "short-buffer"));
  CHECK(same(pmn_code_name(PMN_ERROR_OUT_OF_MEMORY), "out-of-memory"));
  CHECK(same(pmn_code_name(PMN_ERROR_OUT_OF_RANGE), "out-of-range"));
  CHECK(same(pmn_code_name(-99), "unknown") && same(pmn_code_name(99), "unknown"));
  CHECK(same(pmn_version(), PMN_EXPECTED_VERSION));
}

static void a_short_buffer_gets_only_the_length(void) {
  pmn_move* move = move_of("e2-e4");
  char text[] = "#######";
  size_t length = 0;
  CHECK(pmn_move_print(move, NULL, 0, &length) == PMN_ERROR_SHORT_BUFFER && length == 5);
  length = 0;
  CHECK(pmn_move_print(move, text, 5, &length) == PMN_ERROR_SHORT_BUFFER && length == 5);
  CHECK(same(text, "#######"));
  CHECK(pmn_move_print(move, text, 6, &length) == PMN_OK && length == 5);
  CHECK(same(text, "e2-e4") && text[6] == '#');
  CHECK(pmn_move_part(move, PMN_PART_ACTOR, text, 0, &length) == PMN_ERROR_SHORT_BUFFER);
  CHECK(pmn_move_part(move, PMN_PART_ACTOR, text, 1, &length) == PMN_OK && length == 0);
  pmn_move_free(move);
}

static void a_failure_makes_no_handle(void) {
  pmn_move* const kept = move_of("...");
  pmn_move* move = kept;
  CHECK(pmn_move_parse(TEXT(".."), &move, NULL) == PMN_ERROR_SYNTAX && move == NULL);
  move = kept;
  CHECK(pmn_move_parse(NULL, 3, &move, NULL) == PMN_ERROR_NULL_POINTER && move == NULL);
  pmn_move_free(kept);
}

static void bad_arguments_are_errors(void) {
  pmn_move* move = move_of("a-b");
  pmn_position* position = position_of("P2 / C/c");
  pmn_actions* actions = NULL;
  const pmn_code made = pmn_move_actions(move, &actions);
  const pmn_text parts[PMN_PART_COUNT] = {{0}};
  const pmn_text null_part[PMN_PART_COUNT] = {[PMN_PART_SQUARE] = {NULL, 2}};
  pmn_move* no_move = NULL;
  pmn_position* no_position = NULL;
  pmn_actions* no_actions = NULL;
  char text[64];
  size_t size = 0;
  int number = 0;
  const pmn_code null_pointers[] = {
      pmn_move_parse(TEXT("..."), NULL, NULL),
      pmn_move_from_parts(PMN_FORM_PASS_MOVE, NULL, &no_move, NULL),
      pmn_move_from_parts(PMN_FORM_PASS_MOVE, parts, NULL, NULL),
      pmn_move_from_parts(PMN_FORM_STATIC_CAPTURE, null_part, &no_move, NULL),
      pmn_move_print(NULL, text, sizeof text, &size),
      pmn_move_print(move, NULL, sizeof text, &size),
      pmn_move_print(move, text, sizeof text, NULL),
      pmn_move_form(NULL, &number),
      pmn_move_form(move, NULL),
      pmn_move_part(NULL, PMN_PART_SOURCE, text, sizeof text, &size),
      pmn_move_actions(NULL, &no_actions),
      pmn_move_actions(move, NULL),
      pmn_position_parse(NULL, 0, &no_position, NULL),
      pmn_position_parse(TEXT("P2 / C/c"), NULL, NULL),
      pmn_position_start(PMN_RULES_CHESS, NULL),
      pmn_position_copy(NULL, &no_position),
      pmn_position_copy(position, NULL),
      pmn_position_print(NULL, text, sizeof text, &size),
      pmn_position_at(NULL, TEXT("a"), text, sizeof text, &size),
      pmn_position_at(position, NULL, 1, text, sizeof text, &size),
      pmn_position_held(NULL, PMN_SIDE_FIRST, TEXT("P"), &size),
      pmn_position_held(position, PMN_SIDE_FIRST, NULL, 1, &size),
      pmn_position_held(position, PMN_SIDE_FIRST, TEXT("P"), NULL),
      pmn_position_turn(NULL, &number),
      pmn_position_turn(position, NULL),
      pmn_position_apply(NULL, move, PMN_RULES_NONE, NULL),
      pmn_position_apply(position, NULL, PMN_RULES_NONE, NULL),
      pmn_position_actions(NULL, move, PMN_RULES_NONE, &no_actions, NULL),
      pmn_position_actions(position, NULL, PMN_RULES_NONE, &no_actions, NULL),
      pmn_position_actions(position, move, PMN_RULES_NONE, NULL, NULL),
      pmn_actions_count(NULL, &size),
      pmn_actions_count(actions, NULL),
      pmn_actions_field(NULL, 0, PMN_FIELD_TO, text, sizeof text, &size),
  };
  const pmn_code out_of_range[] = {
      pmn_move_from_parts(-1, parts, &no_move, NULL),
      pmn_move_from_parts(256, parts, &no_move, NULL),
      pmn_move_part(move, PMN_PART_COUNT, text, sizeof text, &size),
      pmn_position_start(PMN_RULES_OF_POSITION - 1, &no_position),
      pmn_position_held(position, 2, TEXT("P"), &size),
      pmn_position_apply(position, move, -1, NULL),
      pmn_position_actions(position, move, -1, &no_actions, NULL),
      pmn_actions_field(actions, 1, PMN_FIELD_TO, text, sizeof text, &size),
      pmn_actions_field(actions, 0, PMN_FIELD_BECOMES + 1, text, sizeof text, &size),
  };
  CHECK(made == PMN_OK);
  for (size_t i = 0; i < sizeof null_pointers / sizeof(pmn_code); ++i) {
    CHECK(null_pointers[i] == PMN_ERROR_NULL_POINTER);
  }
  for (size_t i = 0; i < sizeof out_of_range / sizeof(pmn_code); ++i) {
    CHECK(out_of_range[i] == PMN_ERROR_OUT_OF_RANGE);
  }
  CHECK(prints_as(position, "P2 / C/c"));
  pmn_actions_free(actions);
  pmn_position_free(position);
  pmn_move_free(move);
  pmn_actions_free(NULL);
  pmn_position_free(NULL);
  pmn_move_free(NULL);
}

static void a_position_answers_questions(void) {
  pmn_position* position = position_of("3/1+K^1/3 2P/p s/S");
  char piece[8];
  size_t size = 0;
  pmn_side turn = PMN_SIDE_FIRST;
  CHECK(pmn_position_turn(position, &turn) == PMN_OK && turn == PMN_SIDE_SECOND);
  CHECK(pmn_position_at(position, TEXT("b2"), piece, sizeof piece, &size) == PMN_OK);
  CHECK(same(piece, "+K^"));
  CHECK(pmn_position_at(position, TEXT("a1"), piece, sizeof piece, &size) == PMN_OK && size == 0);
  CHECK(pmn_position_at(position, TEXT("d1"), piece, 8, &size) == PMN_ERROR_NO_SUCH_SQUARE);
  CHECK(pmn_position_at(position, TEXT("A1"), piece, 8, &size) == PMN_ERROR_SYNTAX);
  CHECK(pmn_position_held(position, PMN_SIDE_FIRST, TEXT("P"), &size) == PMN_OK && size == 2);
  CHECK(pmn_position_held(position, PMN_SIDE_FIRST, TEXT("p"), &size) == PMN_OK && size == 0);
  CHECK(pmn_position_held(position, PMN_SIDE_SECOND, TEXT("p"), &size) == PMN_OK && size == 1);
  CHECK(pmn_position_held(position, PMN_SIDE_FIRST, TEXT("PP"), &size) == PMN_ERROR_SYNTAX);
  pmn_position_free(position);
}

static void each_rule_system_has_a_start(void) {
  const char* const starts[] = {
      [PMN_RULES_CHESS] = "rnbqk^bnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQK^BNR / C/c",
      [PMN_RULES_SHOGI] = "lnsgk^gsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGK^GSNL / S/s",
      [PMN_RULES_XIANGQI] = "rheag^aehr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RHEAG^AEHR / X/x",
      [PMN_RULES_SANKI] =
          "-rnbqk^bn-r/+p+p+p+p+p+p+p+p/8/8/8/8/+P+P+P+P+P+P+P+P/-RNBQK^BN-R / W/w"};
  pmn_position* position = NULL;
  CHECK(pmn_position_start(PMN_RULES_NONE, &position) == PMN_ERROR_RULES_NEEDED);
  for (pmn_rules rules = PMN_RULES_CHESS; rules <= PMN_RULES_SANKI; ++rules) {
    CHECK(pmn_position_start(rules, &position) == PMN_OK && prints_as(position, starts[rules]));
    pmn_position_free(position);
  }
}

static void castling_needs_rules_and_moves_the_rook(void) {
  const char* const before = "4k^3/8/8/8/8/8/8/4K^2R / C/c";
  pmn_position* position = position_of(before);
  pmn_position* copy = NULL;
  pmn_move* move = move_of("e1~g1");
  pmn_actions* actions = NULL;
  pmn_error error;
  size_t count = 0;
  CHECK(play(position, "e1~g1", PMN_RULES_NONE, &error) == PMN_ERROR_RULES_NEEDED);
  CHECK(play(position, "e1-g1", PMN_RULES_CHESS, &error) == PMN_ERROR_WRONG_OPERATOR);
  CHECK(same(error.fix, "e1~g1"));
  CHECK(pmn_position_copy(position, &copy) == PMN_OK);
  CHECK(pmn_position_actions(position, move, PMN_RULES_CHESS, &actions, NULL) == PMN_OK);
  CHECK(pmn_position_apply(position, move, PMN_RULES_CHESS, NULL) == PMN_OK);
  CHECK(prints_as(position, "4k^3/8/8/8/8/8/8/5RK^1 / c/C") && prints_as(copy, before));
  pmn_move_free(move);
  pmn_position_free(copy);
  pmn_position_free(position);

  CHECK(pmn_actions_count(actions, &count) == PMN_OK && count == 2);
  CHECK(says(actions, 0, PMN_FIELD_PIECE, "K^") && says(actions, 1, PMN_FIELD_PIECE, "R"));
  CHECK(says(actions, 1, PMN_FIELD_FROM, "h1") && says(actions, 1, PMN_FIELD_TO, "f1"));
  CHECK(says(actions, 1, PMN_FIELD_BECOMES, ""));
  pmn_actions_free(actions);
}

static void a_shogi_capture_needs_its_suffix(void) {
  pmn_position* position = position_of("9/9/9/9/4p4/4P4/9/9/9 / S/s");
  pmn_error error;
  CHECK(play(position, "e4+e5", PMN_RULES_SHOGI, &error) == PMN_ERROR_MISSING_MUTATION);
  CHECK(same(error.fix, "e4+e5/P") && play(position, error.fix, PMN_RULES_SHOGI, NULL) == PMN_OK);
  CHECK(prints_as(position, "9/9/9/9/4P4/9/9/9/9 P/ s/S"));
  pmn_position_free(position);
}

static void actions_encode_as_their_canonical_move(void) {
  pmn_position* position = position_of("4k^3/8/8/8/8/8/8/4K^2R / C/c");
  const pmn_action list[] = {{.from = {TEXT("e1")}, .to = {TEXT("g1")}, .becomes = {TEXT("K^")}},
                             {.from = {TEXT("h1")}, .to = {TEXT("f1")}},
                             {.from = {TEXT("H1")}},
                             {.piece = {NULL, 1}}};
  const struct {
    size_t count;
    pmn_rules rules;
    const char* text;
  } cases[] = {{0, PMN_RULES_NONE, "..."},
               {1, PMN_RULES_NONE, "e1-g1"},
               {1, PMN_RULES_CHESS, "e1~g1"},
               {2, PMN_RULES_CHESS, "e1~g1"},
               {2, PMN_RULES_NONE, NULL}};
  pmn_actions* actions = NULL;
  for (size_t i = 0; i < sizeof cases / sizeof *cases; ++i) {
    pmn_move* move = NULL;
    char text[8] = "";
    size_t size = 0;
    CHECK(pmn_actions_from_list(i == 0 ? NULL : list, cases[i].count, &actions, NULL) == PMN_OK);
    CHECK(pmn_position_encode(position, actions, cases[i].rules, &move, NULL) ==
          (cases[i].text ? PMN_OK : PMN_ERROR_NOT_REPRESENTABLE));
    pmn_move_print(move, text, sizeof text, &size);
    CHECK(same(text, cases[i].text ? cases[i].text : ""));
    pmn_move_free(move);
    pmn_actions_free(actions);
  }
  CHECK(pmn_actions_from_list(list, 3, &actions, NULL) == PMN_ERROR_SYNTAX && actions == NULL);
  CHECK(pmn_actions_from_list(list + 3, 1, &actions, NULL) == PMN_ERROR_NULL_POINTER);
  CHECK(pmn_actions_from_list(NULL, 1, &actions, NULL) == PMN_ERROR_NULL_POINTER);
  pmn_position_free(position);
}

int main(void) {
  input_is_a_pointer_and_a_length();
  an_error_is_described_and_then_cleared();
  validating_gives_one_verdict_with_an_error_or_without();
  codes_have_names();
  a_short_buffer_gets_only_the_length();
  a_failure_makes_no_handle();
  bad_arguments_are_errors();
  a_position_answers_questions();
  each_rule_system_has_a_start();
  castling_needs_rules_and_moves_the_rook();
  a_shogi_capture_needs_its_suffix();
  actions_encode_as_their_canonical_move();
  return failures != 0;
}
