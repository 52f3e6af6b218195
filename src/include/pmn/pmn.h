#pragma once

// The C interface (C99), for C and for every language that can call it.
//
// Text goes in as a pointer and a length, and needs no NUL. It comes out as `buffer`, `capacity`,
// `length`: the text and a NUL are written to `buffer`, and the bytes before the NUL are counted in
// `*length`. If `capacity` is less than `*length + 1`, the result is PMN_ERROR_SHORT_BUFFER and
// only `*length` is written; to ask for the length alone, give a null buffer of no capacity.
//
// Any other null pointer is PMN_ERROR_NULL_POINTER, except that `error` is optional and that
// freeing null does nothing. A function that fails to make a handle sets it to null.

// NOLINTBEGIN(modernize-*): this header is C.
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/// The outcome of a call. A positive code is a fault of the input, and is the `pmn::Code` of that
/// number; a negative one is a fault of the call.
typedef int pmn_code;
enum {
  PMN_OK = 0,

  PMN_ERROR_SYNTAX = 1,
  PMN_ERROR_LIMIT_EXCEEDED = 2,
  PMN_ERROR_ENCODING = 3,
  PMN_ERROR_BAD_POSITION = 4,
  PMN_ERROR_NO_SUCH_SQUARE = 5,
  PMN_ERROR_SOURCE_EMPTY = 6,
  PMN_ERROR_NOTHING_TO_CAPTURE = 7,
  PMN_ERROR_NOT_IN_HAND = 8,
  PMN_ERROR_AMBIGUOUS_DROP = 9,
  PMN_ERROR_NO_OP_MUTATION = 10,
  PMN_ERROR_DESTINATION_OCCUPIED = 11,
  PMN_ERROR_MISSING_MUTATION = 12,
  PMN_ERROR_WRONG_MUTATION = 13,
  PMN_ERROR_WRONG_OPERATOR = 14,
  PMN_ERROR_NOT_REPRESENTABLE = 15,
  PMN_ERROR_SAME_SQUARE = 16,
  PMN_ERROR_RULES_NEEDED = 17,
  PMN_ERROR_NULL_PIECE = 18,
  PMN_ERROR_ILLEGAL_MOVE = 19,
  PMN_ERROR_MARKER_SUFFIX = 20,
  PMN_ERROR_UNSUPPORTED_VARIANT = 21,
  PMN_ERROR_NOTHING_TO_UNDO = 22,
  PMN_ERROR_ASSUMED = 23,

  PMN_ERROR_NULL_POINTER = -1,
  PMN_ERROR_SHORT_BUFFER = -2,
  PMN_ERROR_OUT_OF_MEMORY = -3,
  PMN_ERROR_OUT_OF_RANGE = -4  ///< An index is too large, or a number is none of its constants.
};

/// The outcome in full, written on success too. Its strings are UTF-8 and end with a NUL.
typedef struct pmn_error {
  pmn_code code;
  size_t offset;      ///< In bytes. For a syntax error, the longest prefix that could go on.
  size_t length;      ///< Bytes at fault from `offset`; zero where something is absent.
  char message[256];  ///< For people; cut between characters if it does not fit.
  char fix[256];      ///< The intended move, where that is clear and fits; otherwise empty.
} pmn_error;

/// The name that diagnostics print, such as `no-op-mutation`, or `unknown`. It is never freed.
const char* pmn_code_name(pmn_code code);

/// The version of the library that is linked, such as `1.0.0`. It is never freed.
const char* pmn_version(void);

// Moves

/// A syntactically valid move, which never changes.
typedef struct pmn_move pmn_move;

/// The eight forms of section 9.1.
typedef int pmn_form;
enum {
  PMN_FORM_PASS_MOVE = 0,         ///< `...`
  PMN_FORM_MOVE_QUIET = 1,        ///< `e2-e4`
  PMN_FORM_MOVE_CAPTURE = 2,      ///< `d1+f3`
  PMN_FORM_MOVE_SPECIAL = 3,      ///< `e1~g1`
  PMN_FORM_STATIC_CAPTURE = 4,    ///< `+d4`
  PMN_FORM_DROP_QUIET = 5,        ///< `P*e5`
  PMN_FORM_DROP_CAPTURE = 6,      ///< `L.b4`
  PMN_FORM_IN_PLACE_MUTATION = 7  ///< `e4=+P`
};

/// The components of section 7.2.
typedef int pmn_part;
enum {
  PMN_PART_SOURCE = 0,       ///< Of the three movements.
  PMN_PART_DESTINATION = 1,  ///< Of movements and drops.
  PMN_PART_SQUARE = 2,       ///< Of a static capture or an in-place mutation.
  PMN_PART_PIECE = 3,        ///< Dropped, or the result of an in-place mutation.
  PMN_PART_ACTOR = 4,        ///< The `=` suffix.
  PMN_PART_CAPTURED = 5,     ///< The `/` suffix.
  PMN_PART_COUNT = 6
};

/// A square or a piece. One of length zero is absent, and may be null.
typedef struct pmn_text {
  const char* data;
  size_t length;
} pmn_text;

/// Whether `text` is one move, with no byte before or after it (section 9.3). Without `error` it
/// builds no message, and refuses as quickly as it accepts.
pmn_code pmn_validate(const char* text, size_t length, pmn_error* error);

/// Reads what `pmn_validate` accepts.
pmn_code pmn_move_parse(const char* text, size_t length, pmn_move** move, pmn_error* error);

/// Builds a move from parts indexed by `pmn_part`. It is a syntax error if a part is invalid, is
/// needed and absent, or is one that the form cannot take.
pmn_code pmn_move_from_parts(pmn_form form, const pmn_text parts[PMN_PART_COUNT], pmn_move** move,
                             pmn_error* error);

/// Writes the text from which `pmn_move_parse` reads this move.
pmn_code pmn_move_print(const pmn_move* move, char* buffer, size_t capacity, size_t* length);

pmn_code pmn_move_form(const pmn_move* move, pmn_form* form);

/// Writes one part: empty if the move lacks it.
pmn_code pmn_move_part(const pmn_move* move, pmn_part part, char* buffer, size_t capacity,
                       size_t* length);

void pmn_move_free(pmn_move* move);

// Positions

/// A regular board, two Hands and the turn.
typedef struct pmn_position pmn_position;

/// The built-in Rule Systems. The others are found by name, and their numbers may change between
/// releases.
typedef int pmn_rules;
enum {
  PMN_RULES_NONE = 0,
  PMN_RULES_CHESS = 1,
  PMN_RULES_SHOGI = 2,
  PMN_RULES_XIANGQI = 3,
  PMN_RULES_SANKI = 4,

  /// Those of a `pmn_rule_system`, which the call's position or `pmn_options.start` carries. Where
  /// that carries none, PMN_ERROR_RULES_NEEDED.
  PMN_RULES_OF_POSITION = 1000
};

/// The built-in rules of a name such as `atomic`, or PMN_ERROR_OUT_OF_RANGE if there are none.
pmn_code pmn_rules_find(const char* name, size_t length, pmn_rules* rules);

/// The name of built-in rules, and their file of TOML. Both are NULL for any other number, so
/// counting from 1 lists them all. Neither is ever freed.
const char* pmn_rules_name(pmn_rules rules);
const char* pmn_rules_text(pmn_rules rules);

/// A player. The first one's pieces are written in upper case.
typedef int pmn_side;
enum { PMN_SIDE_FIRST = 0, PMN_SIDE_SECOND = 1 };

/// Reads a FEEN, of which only the canonical spelling is valid.
pmn_code pmn_position_parse(const char* feen, size_t length, pmn_position** position,
                            pmn_error* error);

/// The position in which a game starts. Without rules, PMN_ERROR_RULES_NEEDED.
pmn_code pmn_position_start(pmn_rules rules, pmn_position** position);

pmn_code pmn_position_copy(const pmn_position* position, pmn_position** copy);

/// Writes the position's FEEN.
pmn_code pmn_position_print(const pmn_position* position, char* buffer, size_t capacity,
                            size_t* length);

/// Writes the piece on a square: empty if it is vacant, PMN_ERROR_NO_SUCH_SQUARE if off the board.
pmn_code pmn_position_at(const pmn_position* position, const char* square, size_t square_length,
                         char* buffer, size_t capacity, size_t* length);

/// Counts the pieces of one identity in a player's Hand.
pmn_code pmn_position_held(const pmn_position* position, pmn_side side, const char* piece,
                           size_t piece_length, size_t* count);

/// Gives the Active Player.
pmn_code pmn_position_turn(const pmn_position* position, pmn_side* side);

/// Plays a move, enforcing section 10.2, and passes the turn. On failure the position is unchanged.
/// `~` without rules is PMN_ERROR_RULES_NEEDED. Legality is for `pmn_game_play` to judge.
pmn_code pmn_position_apply(pmn_position* position, const pmn_move* move, pmn_rules rules,
                            pmn_error* error);

void pmn_position_free(pmn_position* position);

// Actions

/// A list of Actions, which never changes and may outlive what it was made from.
typedef struct pmn_actions pmn_actions;

/// What an Action says. Each is text, and may be empty.
typedef int pmn_field;
enum {
  PMN_FIELD_FROM = 0,    ///< A square, or empty for the Active Player's Hand.
  PMN_FIELD_TO = 1,      ///< Likewise. Equal to `from` for a Mutation in place.
  PMN_FIELD_PIECE = 2,   ///< The piece's identity before, where that is named.
  PMN_FIELD_BECOMES = 3  ///< Its identity after, where it mutates.
};

/// The direct effect of section 8, in order.
pmn_code pmn_move_actions(const pmn_move* move, pmn_actions** actions);

/// All that `pmn_position_apply` would do: the direct effect, then the implicit Actions, each with
/// its piece.
pmn_code pmn_position_actions(const pmn_position* position, const pmn_move* move, pmn_rules rules,
                              pmn_actions** actions, pmn_error* error);

/// One Action, with the fields that `pmn_field` describes.
typedef struct pmn_action {
  pmn_text from;
  pmn_text to;
  pmn_text piece;
  pmn_text becomes;
} pmn_action;

/// Reads `count` Actions. With none, `list` may be null.
pmn_code pmn_actions_from_list(const pmn_action* list, size_t count, pmn_actions** actions,
                               pmn_error* error);

/// The one canonical move for these Actions. They are a direct effect or, given rules, anything
/// that ends in the same position as a move. Others are PMN_ERROR_NOT_REPRESENTABLE.
pmn_code pmn_position_encode(const pmn_position* position, const pmn_actions* actions,
                             pmn_rules rules, pmn_move** move, pmn_error* error);

pmn_code pmn_actions_count(const pmn_actions* actions, size_t* count);

/// Writes one field of the Action at `index`, which counts from zero.
pmn_code pmn_actions_field(const pmn_actions* actions, size_t index, pmn_field field, char* buffer,
                           size_t capacity, size_t* length);

void pmn_actions_free(pmn_actions* actions);

// Games

/// A game in progress, which takes only legal moves and can take them back.
typedef struct pmn_game pmn_game;

/// A game at its start. Without rules, PMN_ERROR_RULES_NEEDED.
pmn_code pmn_game_start(pmn_rules rules, pmn_game** game);

/// A game that starts in `position`, or the reason why the rules cannot judge that one.
pmn_code pmn_game_from_position(const pmn_position* position, pmn_rules rules, pmn_game** game,
                                pmn_error* error);

/// A game that starts at a FEN and has its rights. Under Sanki, both sides play chess.
pmn_code pmn_game_from_fen(const char* fen, size_t length, pmn_rules rules, pmn_game** game,
                           pmn_error* error);

/// A game that starts at a FEEN, a FEN or an SFEN, which its fields tell apart.
pmn_code pmn_game_from_text(const char* position, size_t length, pmn_rules rules, pmn_game** game,
                            pmn_error* error);

pmn_code pmn_game_copy(const pmn_game* game, pmn_game** copy);

/// Plays a move if it is legal. On failure the game is unchanged.
pmn_code pmn_game_play(pmn_game* game, const pmn_move* move, pmn_error* error);

/// Takes back the last move. If there is none, PMN_ERROR_NOTHING_TO_UNDO.
pmn_code pmn_game_undo(pmn_game* game);

/// Makes a copy of the present position.
pmn_code pmn_game_position(const pmn_game* game, pmn_position** position);

/// Writes the canonical text of every legal move, in byte order, with one space between two.
pmn_code pmn_game_legal_moves(const pmn_game* game, char* buffer, size_t capacity, size_t* length);

/// Makes a copy of the position in which the game started.
pmn_code pmn_game_start_position(const pmn_game* game, pmn_position** position);

/// Writes the canonical text of the moves so far, in order, with one space between two.
pmn_code pmn_game_moves(const pmn_game* game, char* buffer, size_t capacity, size_t* length);

/// How a game has ended.
typedef int pmn_ending;
enum {
  PMN_ENDING_NONE = 0,
  PMN_ENDING_NOMOVE = 1,  ///< There is no move, not even one that leaves a royal attacked.
  PMN_ENDING_CHECKMATE = 2,
  PMN_ENDING_STALEMATE = 3,
  PMN_ENDING_INSUFFICIENT = 4,  ///< Neither player has the pieces to mate with.
  PMN_ENDING_REPETITION = 5,
  PMN_ENDING_MOVELIMIT = 6,  ///< Too many plies have passed without one that resets the limit.
  PMN_ENDING_MOVECAP = 7,    ///< The game has had too many plies.
  PMN_ENDING_GOAL = 9,
  PMN_ENDING_EXTINCTION = 10,  ///< A player has lost their royal, or all their pieces.
  PMN_ENDING_CHECKS = 11,
  PMN_ENDING_PASSES = 12
};

/// Its name, such as `checkmate` or `none`, or `unknown`. It is never freed.
const char* pmn_ending_name(pmn_ending ending);

/// In place of a winner: the game is drawn, or has not ended.
enum { PMN_SIDE_NONE = -1 };

/// How a game stands in its present position.
typedef struct pmn_standing {
  int check;  ///< 1 if the Active Player is in check, and otherwise 0.
  pmn_ending ending;
  pmn_side winner;
  size_t repetitions;              ///< How often the position has stood, this time included.
  unsigned long long plies;        ///< Played so far, those that a FEN or an SFEN counts included.
  unsigned long long since_reset;  ///< Since the move limit was reset: FEN's halfmove clock.
} pmn_standing;

/// This only reports: after a draw, `pmn_game_play` still accepts every legal move.
pmn_code pmn_game_standing(const pmn_game* game, pmn_standing* standing);

/// The notations of one move. One that does not serve a game is PMN_ERROR_NOT_REPRESENTABLE.
typedef int pmn_move_notation;
enum {
  PMN_NOTATION_ANY = 0,  ///< To read: whichever the text is in. To write: PMN.
  PMN_NOTATION_PMN = 1,
  PMN_NOTATION_SAN = 2,
  PMN_NOTATION_UCI = 3,
  PMN_NOTATION_USI = 4,
  PMN_NOTATION_UCCI = 5  ///< It looks like UCI, so PMN_NOTATION_ANY never reads it.
};

/// The legal move that `text` means in the present position, or why there is none.
pmn_code pmn_game_read_move(const pmn_game* game, const char* text, size_t length,
                            pmn_move_notation notation, pmn_move** move, pmn_error* error);

/// Writes a move that is legal in the present position.
pmn_code pmn_game_write_move(const pmn_game* game, const pmn_move* move, pmn_move_notation notation,
                             char* buffer, size_t capacity, size_t* length, pmn_error* error);

/// The notations of one position. Their numbers are apart from those of a move's.
typedef int pmn_position_notation;
enum { PMN_NOTATION_FEEN = 100, PMN_NOTATION_FEN = 101, PMN_NOTATION_SFEN = 102 };

/// Writes the present position. Only a FEN has its rights, and a FEEN has no counters.
pmn_code pmn_game_write_position(const pmn_game* game, pmn_position_notation notation, char* buffer,
                                 size_t capacity, size_t* length, pmn_error* error);

void pmn_game_free(pmn_game* game);

// A game of your own

/// The rules that a file of TOML defines. A position or a game that is made from them carries them,
/// and hands them on to its copies, positions and games; so any may be freed first.
typedef struct pmn_rule_system pmn_rule_system;

/// The message of a fault begins with its line and column.
pmn_code pmn_rule_system_parse(const char* toml, size_t length, pmn_rule_system** system,
                               pmn_error* error);

/// The position of a FEEN, for use with PMN_RULES_OF_POSITION. An empty text gives the start.
pmn_code pmn_rule_system_position(const pmn_rule_system* system, const char* feen, size_t length,
                                  pmn_position** position, pmn_error* error);

/// A game that starts at a FEEN, a FEN or an SFEN. An empty text gives the start.
pmn_code pmn_rule_system_game(const pmn_rule_system* system, const char* position, size_t length,
                              pmn_game** game, pmn_error* error);

void pmn_rule_system_free(pmn_rule_system* system);

// Files of games

/// The formats of `--from` and `--to`.
typedef int pmn_format;
enum {
  PMN_FORMAT_AUTO = 255,   ///< To read: the format and the rules that the file shows.
  PMN_FORMAT_DEFAULT = 0,  ///< To read: PCN if the file begins as that does. Otherwise move text.
  PMN_FORMAT_PMN = 1,
  PMN_FORMAT_PAN = 2,
  PMN_FORMAT_FLAT = 3,
  PMN_FORMAT_TUPLE = 4,
  PMN_FORMAT_UCI = 5,
  PMN_FORMAT_USI = 6,
  PMN_FORMAT_PGN = 7,
  PMN_FORMAT_PCN = 8,
  PMN_FORMAT_PCN_TOML = 9,
  PMN_FORMAT_TRIPLE = 10,
  PMN_FORMAT_UCCI = 11,
  PMN_FORMAT_KIF = 12,
  PMN_FORMAT_KI2 = 13,
  PMN_FORMAT_CSA = 14,
};

/// The bits of `pmn_options.flags`.
enum {
  PMN_FLAG_NO_LEGALITY = 1,  ///< Follow a game past an illegal move.
  PMN_FLAG_KEEP = 2,         ///< Write tags, comments and results among engines' lines too.
  PMN_FLAG_BARE = 4          ///< Write positions and moves alone; `pmn_read` gives no text either.
};

/// The bits of `pmn_options.flags` that name a file's encoding, such as `windows-1252`. Without
/// them it is that of a byte-order mark, else UTF-8, else for shogi's files Shift-JIS. For a name
/// that is not read they make the call PMN_ERROR_OUT_OF_RANGE.
int pmn_encoding_flag(const char* name);

/// All zeros are the defaults.
typedef struct pmn_options {
  pmn_format from;
  pmn_format to;    ///< Only `pmn_convert` looks at it.
  pmn_rules rules;  ///< UCI, USI, PGN and a PCN's variants imply their own.
  int flags;
  const pmn_position* start;  ///< For games that give none. If null, that of the rules.
} pmn_options;

/// What reading a file found and wrote, which never changes and may outlive the file's bytes.
typedef struct pmn_report pmn_report;

/// A report keeps no more diagnostics than these, the first. Its tally counts them all.
enum { PMN_MAX_DIAGNOSTICS = 100000 };

typedef struct pmn_tally {
  size_t games;
  size_t moves;
  size_t errors;
  size_t warnings;
  size_t diagnostics;  ///< How many the report keeps, notes included.
} pmn_tally;

typedef int pmn_severity;
enum { PMN_SEVERITY_ERROR = 0, PMN_SEVERITY_WARNING = 1, PMN_SEVERITY_NOTE = 2 };

/// Some characters of one line. Lines and columns count from one.
typedef struct pmn_span {
  size_t line;
  size_t column;
  size_t length;
} pmn_span;

/// Its strings are UTF-8, end with a NUL, and last until the report is freed.
typedef struct pmn_diagnostic {
  pmn_severity severity;
  pmn_code code;
  pmn_span fault;  ///< Its length is zero where something is absent.
  pmn_span word;   ///< The move, position or tag that has the fault.
  const char* message;
  const char* fix;  ///< What to write instead of `word`, in the file's notation, or empty.
} pmn_diagnostic;

/// Checks a whole file. The outcome is PMN_OK only if it has no error; otherwise it is the first
/// error, whose message in `error` begins with its line and column. Either way there is a report
/// to free. It is null only after a fault of the call, or options that contradict one another.
pmn_code pmn_check(const char* bytes, size_t length, const pmn_options* options,
                   pmn_report** report, pmn_error* error);

/// As `pmn_check`, and the report also holds the games in the format `to`, as `pmn convert` writes
/// them.
pmn_code pmn_convert(const char* bytes, size_t length, const pmn_options* options,
                     pmn_report** report, pmn_error* error);

/// As `pmn_check`, and the report also holds the games, for `pmn_report_record`.
pmn_code pmn_read(const char* bytes, size_t length, const pmn_options* options, pmn_report** report,
                  pmn_error* error);

typedef struct pmn_tag {
  pmn_text name;
  pmn_text value;
} pmn_tag;

/// A game's main line, or a variation.
typedef struct pmn_line {
  pmn_text comment;  ///< Before the first move. Several are joined by line ends.
  const struct pmn_ply* plies;
  size_t ply_count;
} pmn_line;

typedef struct pmn_ply {
  pmn_text move;  ///< In canonical PMN; empty if it was refused, or PMN cannot say it.
  pmn_text comment;
  pmn_span span;
  long long elapsed_ms;         ///< -1 if the file gives no time.
  const unsigned* annotations;  ///< Numbered as in PGN: 1 is `!`, and 2 is `?`.
  size_t annotation_count;
  const pmn_line* variations;  ///< Each replaces this move.
  size_t variation_count;
} pmn_ply;

/// All that it points to lasts until the report is freed. Each text is UTF-8, with a NUL after it.
typedef struct pmn_record {
  const pmn_tag* tags;
  size_t tag_count;
  pmn_text start;  ///< A FEEN, or empty if there is none.
  pmn_line main_line;
  pmn_text result;  ///< Such as `1-0`; empty while undecided.
  int sound;        ///< Whether the main line has no error.
} pmn_record;

/// Gives the game at `index`, which counts from zero. Only a report of `pmn_read` has any.
pmn_code pmn_report_record(const pmn_report* report, size_t index, pmn_record* record);

pmn_code pmn_report_tally(const pmn_report* report, pmn_tally* tally);

/// Counts the games whose moves were checked for syntax alone, for want of `rules` or a `start`.
pmn_code pmn_report_syntax_only(const pmn_report* report, size_t* games);

/// Gives the diagnostic at `index`, which counts from zero.
pmn_code pmn_report_diagnostic(const pmn_report* report, size_t index, pmn_diagnostic* diagnostic);

/// Writes the converted file.
pmn_code pmn_report_output(const pmn_report* report, char* buffer, size_t capacity, size_t* length);

/// Writes what the conversion left out, such as `7 tags, 1 result`: empty if nothing.
pmn_code pmn_report_left_out(const pmn_report* report, char* buffer, size_t capacity,
                             size_t* length);

void pmn_report_free(pmn_report* report);

/// Writes a game as a whole file: its start with its rights and counters, its moves, and the result
/// of its ending.
pmn_code pmn_game_save(const pmn_game* game, pmn_format format, char* buffer, size_t capacity,
                       size_t* length, pmn_error* error);

/// The game of a file that has exactly one, with all of its moves to undo. An illegal move is an
/// error here, and the message of a fault begins with its line and column.
pmn_code pmn_game_load(const char* bytes, size_t length, const pmn_options* options,
                       pmn_game** game, pmn_error* error);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
// NOLINTEND(modernize-*)
