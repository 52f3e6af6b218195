// A program that was compiled against release 1.0.0 runs on this library. Nothing here may change.

#include <pmn/pmn.h>

#include <stddef.h>

#include "tests/capi/support.h"

// A declaration that differed from today's would not compile, and the typedefs are spelled out.
// NOLINTBEGIN(readability-redundant-declaration)
const char* pmn_code_name(int);
const char* pmn_version(void);
int pmn_validate(const char*, size_t, pmn_error*);
int pmn_move_parse(const char*, size_t, pmn_move**, pmn_error*);
int pmn_move_from_parts(int, const pmn_text[6], pmn_move**, pmn_error*);
int pmn_move_print(const pmn_move*, char*, size_t, size_t*);
int pmn_move_form(const pmn_move*, int*);
int pmn_move_part(const pmn_move*, int, char*, size_t, size_t*);
void pmn_move_free(pmn_move*);
int pmn_position_parse(const char*, size_t, pmn_position**, pmn_error*);
int pmn_position_start(int, pmn_position**);
int pmn_position_copy(const pmn_position*, pmn_position**);
int pmn_position_print(const pmn_position*, char*, size_t, size_t*);
int pmn_position_at(const pmn_position*, const char*, size_t, char*, size_t, size_t*);
int pmn_position_held(const pmn_position*, int, const char*, size_t, size_t*);
int pmn_position_turn(const pmn_position*, int*);
int pmn_position_apply(pmn_position*, const pmn_move*, int, pmn_error*);
void pmn_position_free(pmn_position*);
int pmn_move_actions(const pmn_move*, pmn_actions**);
int pmn_position_actions(const pmn_position*, const pmn_move*, int, pmn_actions**, pmn_error*);
int pmn_actions_count(const pmn_actions*, size_t*);
int pmn_actions_field(const pmn_actions*, size_t, int, char*, size_t, size_t*);
void pmn_actions_free(pmn_actions*);
// NOLINTEND(readability-redundant-declaration)

typedef struct {
  int code;
  size_t offset;
  size_t length;
  char message[256];
  char fix[256];
} released_error;

typedef struct {
  const char* data;
  size_t length;
} released_text;

#define SIZE(type, member) sizeof(((type*)NULL)->member)
#define KEPT(type, member)                                                   \
  CHECK(offsetof(pmn_##type, member) == offsetof(released_##type, member) && \
        SIZE(pmn_##type, member) == SIZE(released_##type, member))

static void structures_keep_their_layout(void) {
  CHECK(sizeof(pmn_error) == sizeof(released_error));
  KEPT(error, code);
  KEPT(error, offset);
  KEPT(error, length);
  KEPT(error, message);
  KEPT(error, fix);
  CHECK(sizeof(pmn_text) == sizeof(released_text));
  KEPT(text, data);
  KEPT(text, length);
}

static int rise_by_one(const int* values, size_t count, int first) {
  for (size_t i = 0; i < count; ++i) {
    if (values[i] != first + (int)i) return 0;
  }
  return 1;
}

#define COUNT_FROM(first, ...) \
  CHECK(rise_by_one((const int[]){__VA_ARGS__}, sizeof((int[]){__VA_ARGS__}) / sizeof(int), first))

static void constants_keep_their_values(void) {
  COUNT_FROM(-4, PMN_ERROR_OUT_OF_RANGE, PMN_ERROR_OUT_OF_MEMORY, PMN_ERROR_SHORT_BUFFER,
             PMN_ERROR_NULL_POINTER, PMN_OK, PMN_ERROR_SYNTAX, PMN_ERROR_LIMIT_EXCEEDED,
             PMN_ERROR_ENCODING, PMN_ERROR_BAD_POSITION, PMN_ERROR_NO_SUCH_SQUARE,
             PMN_ERROR_SOURCE_EMPTY, PMN_ERROR_NOTHING_TO_CAPTURE, PMN_ERROR_NOT_IN_HAND,
             PMN_ERROR_AMBIGUOUS_DROP, PMN_ERROR_NO_OP_MUTATION, PMN_ERROR_DESTINATION_OCCUPIED,
             PMN_ERROR_MISSING_MUTATION, PMN_ERROR_WRONG_MUTATION, PMN_ERROR_WRONG_OPERATOR,
             PMN_ERROR_NOT_REPRESENTABLE, PMN_ERROR_SAME_SQUARE, PMN_ERROR_RULES_NEEDED,
             PMN_ERROR_NULL_PIECE);
  COUNT_FROM(0, PMN_FORM_PASS_MOVE, PMN_FORM_MOVE_QUIET, PMN_FORM_MOVE_CAPTURE,
             PMN_FORM_MOVE_SPECIAL, PMN_FORM_STATIC_CAPTURE, PMN_FORM_DROP_QUIET,
             PMN_FORM_DROP_CAPTURE, PMN_FORM_IN_PLACE_MUTATION);
  COUNT_FROM(0, PMN_PART_SOURCE, PMN_PART_DESTINATION, PMN_PART_SQUARE, PMN_PART_PIECE,
             PMN_PART_ACTOR, PMN_PART_CAPTURED, PMN_PART_COUNT);
  COUNT_FROM(0, PMN_RULES_NONE, PMN_RULES_CHESS, PMN_RULES_SHOGI, PMN_RULES_XIANGQI);
  COUNT_FROM(0, PMN_SIDE_FIRST, PMN_SIDE_SECOND);
  COUNT_FROM(0, PMN_FIELD_FROM, PMN_FIELD_TO, PMN_FIELD_PIECE, PMN_FIELD_BECOMES);
}

int main(void) {
  structures_keep_their_layout();
  constants_keep_their_values();
  return failures != 0;
}
