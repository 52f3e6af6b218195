// Checking and converting files of games, from C.

#include <pmn/pmn.h>

#include <stdlib.h>

#include "tests/capi/support.h"

static int counts(const pmn_report* report, size_t games, size_t moves, size_t errors,
                  size_t warnings) {
  pmn_tally tally;
  return pmn_report_tally(report, &tally) == PMN_OK && tally.games == games &&
         tally.moves == moves && tally.errors == errors && tally.warnings == warnings;
}

static int converts(const char* file, pmn_options options, const char* output,
                    const char* left_out) {
  pmn_report* report = NULL;
  char text[2][512];
  size_t size = 0;
  const int holds = pmn_convert(file, strlen(file), &options, &report, NULL) == PMN_OK &&
                    pmn_report_output(report, text[0], sizeof text[0], &size) == PMN_OK &&
                    pmn_report_left_out(report, text[1], sizeof text[1], &size) == PMN_OK &&
                    strstr(text[0], output) && same(text[1], left_out);
  pmn_report_free(report);
  return holds;
}

static void a_file_with_an_error_is_not_ok_and_has_a_report(void) {
  const pmn_options options = {.rules = PMN_RULES_CHESS};
  pmn_report* report = NULL;
  pmn_diagnostic found;
  pmn_error error;
  CHECK(pmn_check(TEXT("1. e2-e4\n  e7-e5=p"), &options, &report, &error) ==
        PMN_ERROR_NO_OP_MUTATION);
  CHECK(strncmp(error.message, "2:8: ", 5) == 0 && same(error.fix, "e7-e5"));
  CHECK(counts(report, 1, 2, 1, 0));
  CHECK(pmn_report_diagnostic(report, 1, &found) == PMN_ERROR_OUT_OF_RANGE);
  CHECK(pmn_report_diagnostic(report, 0, &found) == PMN_OK);
  CHECK(found.severity == PMN_SEVERITY_ERROR && found.code == PMN_ERROR_NO_OP_MUTATION);
  CHECK(found.fault.line == 2 && found.fault.column == 8 && found.fault.length == 2);
  CHECK(found.word.line == 2 && found.word.column == 3 && found.word.length == 7);
  CHECK(same(found.message, error.message + 5) && same(found.fix, "e7-e5"));
  pmn_report_free(report);
}

static void options_give_the_start_and_turn_off_legality(void) {
  pmn_position* start = position_of("4k^3/8/8/8/8/8/8/4K^2R / C/c");
  pmn_options options = {.rules = PMN_RULES_CHESS, .start = start};
  pmn_report* report = NULL;
  pmn_diagnostic found;
  CHECK(pmn_check(TEXT("e1~g1 e8-e6"), &options, &report, NULL) == PMN_ERROR_ILLEGAL_MOVE);
  CHECK(counts(report, 1, 2, 1, 0) && pmn_report_diagnostic(report, 0, &found) == PMN_OK &&
        strstr(found.message, "PMN_FLAG_NO_LEGALITY"));
  pmn_report_free(report);
  options.flags = PMN_FLAG_NO_LEGALITY;
  CHECK(pmn_check(TEXT("e1~g1 e8-e6"), &options, &report, NULL) == PMN_OK);
  CHECK(counts(report, 1, 2, 0, 0));
  pmn_report_free(report);
  pmn_position_free(start);
}

static void a_conversion_says_what_it_left_out(void) {
  const char* const pgn = "[Event \"x\"]\n\n1. e4 {best} d5 2. exd5 *\n";
  const pmn_format from = PMN_FORMAT_PGN;
  const pmn_options engine = {.from = from, .to = PMN_FORMAT_UCI, .flags = PMN_FLAG_KEEP};
  CHECK(converts(pgn, (pmn_options){.from = from, .flags = PMN_FLAG_BARE}, "e4+d5",
                 "1 tag, 1 comment"));
  CHECK(converts(pgn, (pmn_options){.from = from}, "best", ""));
  CHECK(converts(pgn, engine, "best", ""));
  CHECK(converts(pgn, (pmn_options){.from = from, .to = PMN_FORMAT_PCN}, "\"pmn\"", ""));
  CHECK(converts(pgn, (pmn_options){.from = from, .to = PMN_FORMAT_PCN_TOML}, "[[plies]]", ""));
  CHECK(converts("startpos moves 7g7f", (pmn_options){.from = PMN_FORMAT_USI}, "c3-c4", ""));
}

static void text_is_in_the_encoding_that_is_named(void) {
  const char* const pgn = "[White \"\xA3o\x9C\"] 1. e4 *";
  pmn_options options = {.from = PMN_FORMAT_PGN};
  pmn_report* report = NULL;
  pmn_error error;
  CHECK(pmn_read(pgn, strlen(pgn), &options, &report, &error) == PMN_ERROR_ENCODING);
  CHECK(strstr(error.message, "windows-1252") && strstr(error.message, "pmn_encoding_flag"));
  pmn_report_free(report);
  options.flags = pmn_encoding_flag("windows-1250");
  CHECK(converts(pgn, options, "\xC5\x81o\xC5\x9B", ""));
}

static void a_check_of_syntax_alone_is_counted(void) {
  const pmn_options options = {0};
  pmn_report* report = NULL;
  size_t games = 0;
  CHECK(pmn_check(TEXT("e2-e4=P"), &options, &report, NULL) == PMN_OK);
  CHECK(pmn_report_syntax_only(report, &games) == PMN_OK && games == 1);
  pmn_report_free(report);
}

static void a_report_keeps_the_first_diagnostics_and_counts_all(void) {
  const size_t count = PMN_MAX_DIAGNOSTICS + 1;
  const pmn_options options = {0};
  char* file = malloc(4 * count + 3);
  pmn_report* report = NULL;
  pmn_tally tally = {0};
  for (size_t i = 0; i < 4 * count; ++i) file[i] = "a-a\n"[i % 4];
  for (size_t i = 0; i < 3; ++i) file[4 * count + i] = "a-?"[i];
  CHECK(pmn_check(file, 4 * count + 3, &options, &report, NULL) == PMN_ERROR_SYNTAX);
  free(file);
  CHECK(pmn_report_tally(report, &tally) == PMN_OK && tally.diagnostics == PMN_MAX_DIAGNOSTICS);
  CHECK(tally.warnings == count && tally.errors == 1);
  pmn_report_free(report);
}

static void bad_arguments_make_no_report(void) {
  const pmn_options fine = {0};
  const pmn_options out_of_range[] = {{.from = -1},
                                      {.from = 254},
                                      {.to = 256},
                                      {.rules = 99},
                                      {.flags = 8},
                                      {.flags = pmn_encoding_flag("klingon")},
                                      {.flags = pmn_encoding_flag(NULL)}};
  const pmn_options contradictory = {.from = PMN_FORMAT_KIF, .rules = PMN_RULES_CHESS};
  pmn_report* report = NULL;
  size_t size = 0;
  for (size_t i = 0; i < sizeof out_of_range / sizeof *out_of_range; ++i) {
    CHECK(pmn_convert(TEXT("a-b"), &out_of_range[i], &report, NULL) == PMN_ERROR_OUT_OF_RANGE);
  }
  CHECK(pmn_check(TEXT("e4"), &contradictory, &report, NULL) > 0 && report == NULL);
  CHECK(pmn_check(NULL, 0, &fine, &report, NULL) == PMN_ERROR_NULL_POINTER && report == NULL);
  CHECK(pmn_check(TEXT("a-b"), NULL, &report, NULL) == PMN_ERROR_NULL_POINTER);
  CHECK(pmn_convert(TEXT("a-b"), &fine, NULL, NULL) == PMN_ERROR_NULL_POINTER);
  CHECK(pmn_report_tally(NULL, &(pmn_tally){0}) == PMN_ERROR_NULL_POINTER);
  CHECK(pmn_report_diagnostic(NULL, 0, &(pmn_diagnostic){0}) == PMN_ERROR_NULL_POINTER);
  CHECK(pmn_report_output(NULL, NULL, 0, &size) == PMN_ERROR_NULL_POINTER);
  CHECK(pmn_report_left_out(NULL, NULL, 0, &size) == PMN_ERROR_NULL_POINTER);
  pmn_report_free(NULL);
}

static void a_record_is_a_tree(void) {
  const pmn_options options = {.from = PMN_FORMAT_AUTO};
  pmn_report* report = NULL;
  pmn_record record;
  CHECK(pmn_read(TEXT("[White \"Ann\"] 1. e4! {Best} ({Or} 1. d4 Ke7) e5 1-0"), &options, &report,
                 NULL) == PMN_ERROR_ILLEGAL_MOVE);
  CHECK(pmn_report_record(report, 1, &record) == PMN_ERROR_OUT_OF_RANGE);
  CHECK(pmn_report_record(report, 0, &record) == PMN_OK);
  CHECK(record.sound && same(record.result.data, "1-0") && record.main_line.ply_count == 2);
  CHECK(record.tag_count == 1 && same(record.tags[0].value.data, "Ann"));
  const pmn_ply first = record.main_line.plies[0];
  CHECK(same(first.move.data, "e2-e4") && same(first.comment.data, "Best"));
  CHECK(first.annotation_count == 1 && first.annotations[0] == 1 && first.elapsed_ms == -1);
  CHECK(first.variation_count == 1 && same(first.variations[0].comment.data, "Or"));
  CHECK(same(first.variations[0].plies[0].move.data, "d2-d4"));
  CHECK(first.variations[0].ply_count == 2 && first.variations[0].plies[1].move.length == 0);
  pmn_report_free(report);
}

static void a_message_names_the_option_in_the_words_of_c(void) {
  const pmn_options options = {0};
  pmn_report* report = NULL;
  pmn_error error;
  CHECK(pmn_check(TEXT("1. e4 e5 *"), &options, &report, &error) == PMN_ERROR_SYNTAX);
  CHECK(strstr(error.message, "option `from` to pgn") && !strstr(error.message, "--"));
  pmn_report_free(report);
}

int main(void) {
  a_record_is_a_tree();
  a_message_names_the_option_in_the_words_of_c();
  a_file_with_an_error_is_not_ok_and_has_a_report();
  options_give_the_start_and_turn_off_legality();
  a_conversion_says_what_it_left_out();
  text_is_in_the_encoding_that_is_named();
  a_check_of_syntax_alone_is_counted();
  a_report_keeps_the_first_diagnostics_and_counts_all();
  bad_arguments_make_no_report();
  return failures != 0;
}
