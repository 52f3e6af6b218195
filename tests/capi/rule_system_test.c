// A game from a file of rules, in C.

#include <pmn/pmn.h>

#include "tests/capi/support.h"

#define HEXAPAWN \
  "start = 'ppp/3/PPP / H/h'\n[pieces]\nP = { moves = 'fmWfcF', promotions = 'Q' }\nQ = 'Q'"

static pmn_rule_system* hexapawn(void) {
  pmn_rule_system* system = NULL;
  CHECK(pmn_rule_system_parse(TEXT(HEXAPAWN), &system, NULL) == PMN_OK);
  return system;
}

static void a_fault_has_its_place(void) {
  pmn_rule_system* system = NULL;
  pmn_error error;
  CHECK(pmn_rule_system_parse(TEXT("drops = true\n dorps = 1"), &system, &error) ==
        PMN_ERROR_SYNTAX);
  CHECK(!system && error.offset == 14 &&
        strstr(error.message, "2:2: unknown key") == error.message);
}

static void games_and_positions_outlive_their_rules(void) {
  pmn_rule_system* system = hexapawn();
  pmn_game* game = NULL;
  pmn_game* copy = NULL;
  pmn_position* position = NULL;
  CHECK(pmn_rule_system_game(system, TEXT("2p/P2/3 w"), &game, NULL) == PMN_OK);
  pmn_rule_system_free(system);
  CHECK(pmn_game_copy(game, &copy) == PMN_OK);
  pmn_game_free(game);
  CHECK(allows(copy, "a2-a3=Q"));
  CHECK(pmn_game_position(copy, &position) == PMN_OK);
  pmn_game_free(copy);
  CHECK(pmn_game_from_position(position, PMN_RULES_OF_POSITION, &game, NULL) == PMN_OK);
  pmn_position_free(position);
  CHECK(allows(game, "a2-a3=Q"));
  pmn_game_free(game);
}

static void a_position_brings_its_rules(void) {
  pmn_rule_system* system = hexapawn();
  pmn_position* position = NULL;
  pmn_position* copy = NULL;
  pmn_position* plain = position_of("2p/P2/3 / H/h");
  pmn_move* move = move_of("a2-a3");
  pmn_game* game = NULL;
  CHECK(pmn_rule_system_position(system, TEXT("2p/P2/3 / H/h"), &position, NULL) == PMN_OK);
  CHECK(pmn_position_copy(position, &copy) == PMN_OK);
  pmn_position_free(position);
  pmn_rule_system_free(system);
  CHECK(pmn_position_apply(copy, move, PMN_RULES_OF_POSITION, NULL) == PMN_ERROR_MISSING_MUTATION);
  CHECK(pmn_position_apply(plain, move, PMN_RULES_OF_POSITION, NULL) == PMN_ERROR_RULES_NEEDED);
  CHECK(pmn_game_start(PMN_RULES_OF_POSITION, &game) == PMN_ERROR_RULES_NEEDED);
  CHECK(pmn_position_apply(copy, move, PMN_RULES_NONE, NULL) == PMN_OK);
  pmn_move_free(move);
  pmn_position_free(plain);
  pmn_position_free(copy);
}

static void files_are_read_under_the_rules_of_their_start(void) {
  pmn_rule_system* system = hexapawn();
  pmn_position* start = NULL;
  pmn_options options = {PMN_FORMAT_PMN, PMN_FORMAT_PMN, PMN_RULES_OF_POSITION, 0, NULL};
  pmn_report* report = NULL;
  pmn_game* game = NULL;
  pmn_tally tally;
  CHECK(pmn_rule_system_position(system, TEXT(""), &start, NULL) == PMN_OK);
  pmn_rule_system_free(system);
  CHECK(prints_as(start, "ppp/3/PPP / H/h"));
  options.start = start;
  CHECK(pmn_check(TEXT("a1-a2 b3-a1"), &options, &report, NULL) == PMN_ERROR_MISSING_MUTATION);
  CHECK(pmn_report_tally(report, &tally) == PMN_OK && tally.errors == 1);
  pmn_report_free(report);
  CHECK(pmn_game_load(TEXT("a1-a2"), &options, &game, NULL) == PMN_OK);
  pmn_position_free(start);
  CHECK(allows(game, "b3+a2 b3-b2 c3-c2"));
  pmn_game_free(game);
}

static void built_in_rules_are_found_by_name(void) {
  pmn_rules rules = PMN_RULES_NONE;
  pmn_game* game = NULL;
  CHECK(pmn_rules_find(TEXT("draughts"), &rules) == PMN_ERROR_OUT_OF_RANGE);
  CHECK(pmn_rules_find(TEXT("shogi"), &rules) == PMN_OK && rules == PMN_RULES_SHOGI);
  CHECK(pmn_rules_find(TEXT("antichess"), &rules) == PMN_OK);
  CHECK(same(pmn_rules_name(rules), "antichess") && strstr(pmn_rules_text(rules), "must_capture"));
  CHECK(!pmn_rules_name(PMN_RULES_NONE) && !pmn_rules_text(PMN_RULES_OF_POSITION));
  CHECK(pmn_game_from_text(TEXT("8/8/8/8/8/8/r7/R7 w - - 0 1"), rules, &game, NULL) == PMN_OK);
  CHECK(allows(game, "a1+a2"));
  pmn_game_free(game);
}

int main(void) {
  built_in_rules_are_found_by_name();
  a_fault_has_its_place();
  games_and_positions_outlive_their_rules();
  a_position_brings_its_rules();
  files_are_read_under_the_rules_of_their_start();
  return failures != 0;
}
