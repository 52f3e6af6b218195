#include "fuzz/laws/laws.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include <pmn/apply.hpp>

#include "fuzz/inputs/game.hpp"
#include "fuzz/inputs/match.hpp"
#include "fuzz/inputs/record.hpp"
#include "fuzz/inputs/values.hpp"
#include "fuzz/scribe/scribe.hpp"
#include "fuzz/targets.hpp"
#include "tests/property/generators.hpp"

namespace pmn::property {
namespace {

using fuzz::Law;
using records::Format;

/// `cases` is for RapidCheck's default of max_success=100, which scales it.
rc::detail::TestResult run(const Law& law, const rc::Gen<std::string>& inputs, int cases) {
  rc::detail::TestParams params = rc::detail::configuration().testParams;
  params.maxSuccess = cases * params.maxSuccess / 100;
  return rc::detail::checkTestable([&] { law(*inputs); }, rc::detail::TestMetadata(), params);
}

void expect_every(const rc::Gen<std::string>& inputs, int cases, const Law& law) {
  const rc::detail::TestResult result = run(law, inputs, cases);
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << message.str();
}

void expect_law(const Law& law, const rc::Gen<std::string>& inputs, int cases) {
  expect_every(inputs, std::getenv("PMN_SANITIZED") ? (cases + 9) / 10 : cases, law);
}

/// A law of text says little of a text that is refused, and nothing of refusals without one. So
/// at least a quarter of the cases must be valid, and a tenth not.
void expect_of_text(bool (*law)(std::string_view), const rc::Gen<std::string>& texts, int cases) {
  int all = 0;
  int valid = 0;
  const Law counted = [&](std::string_view text) {
    ++all;
    valid += law(text) ? 1 : 0;
  };
  expect_law(counted, texts, cases);
  ::testing::Test::RecordProperty("valid_percent", 100 * valid / all);
  EXPECT_GE(4 * valid, all) << valid << " of " << all << " texts are valid";
  EXPECT_GE(10 * (all - valid), all) << valid << " of " << all << " texts are valid";
}

void expect_of_files(void (*law)(Format, std::string_view), int cases,
                     rc::Gen<std::string> (*made)(Format) = files) {
  for (const Format format : records::kFormats) {
    SCOPED_TRACE(to_string(format));
    expect_law([&](std::string_view file) { law(format, file); }, made(format), cases);
  }
}

TEST(Text, Squares) { expect_of_text(laws::square_text, sentences("cell"), 3000); }
TEST(Text, KifuMoves) {
  for (const char* grammar : {"kif", "ki2", "csa"}) {
    expect_of_text(laws::kifu_move_text, sentences(grammar, "move"), 500);
  }
}
TEST(Text, KifuLines) {
  for (const char* grammar : {"kif", "ki2", "csa"}) {
    expect_law(laws::kifu_line_text, sentences(grammar), 1000);
  }
}
TEST(Text, Encodings) { expect_law(laws::decoding, choices(), 1000); }
TEST(Text, NamesOfEncodings) { expect_law(laws::encoding_names, choices(), 200); }
TEST(Text, IsEscaped) { expect_law(laws::escaping, choices(), 200); }
TEST(Text, Tokens) { expect_of_text(laws::token_text, sentences("pgn"), 3000); }
TEST(Text, Dates) {
  for (const char* grammar : {"date", "pcn"}) {
    expect_of_text(laws::date_text, sentences(grammar), 1000);
  }
}
TEST(Text, Signatures) { expect_of_text(laws::signature_text, sentences("signature"), 1000); }
TEST(Text, Triples) { expect_of_text(laws::triple_text, sentences("triple"), 1000); }
TEST(Text, Slips) { expect_of_text(laws::slip_text, sentences("slip"), 3000); }
TEST(Text, Pieces) { expect_of_text(laws::piece_text, sentences("epin"), 3000); }
TEST(Text, Moves) { expect_of_text(laws::move_text, sentences("pmn"), 5000); }
TEST(Text, Pan) { expect_of_text(laws::pan_text, sentences("pan"), 3000); }
TEST(Text, Feen) { expect_of_text(laws::feen_text, feens(), 3000); }
TEST(Text, Uci) { expect_of_text(laws::uci_text, sentences("uci"), 1000); }
TEST(Text, Ucci) { expect_of_text(laws::ucci_text, sentences("ucci"), 1000); }
TEST(Text, Usi) { expect_of_text(laws::usi_text, sentences("usi"), 1000); }
TEST(Text, Fen) { expect_of_text(laws::fen_text, fens(), 1000); }
TEST(Text, Sfen) { expect_of_text(laws::sfen_text, sfens(), 1000); }
TEST(Text, San) { expect_of_text(laws::san_text, sentences("san"), 3000); }
TEST(Text, Betza) { expect_of_text(laws::betza_text, sentences("betza"), 1000); }
TEST(Text, Rules) { expect_of_text(laws::rules_file_text, rules_files(), 300); }
TEST(Text, Flat) { expect_of_text(laws::flat_text, json_moves(Format::flat), 3000); }
TEST(Text, Tuple) { expect_of_text(laws::tuple_text, json_moves(Format::tuple), 3000); }
TEST(Text, FenRights) { expect_of_text(laws::fen_rights, fens(), 1000); }
TEST(Text, Replies) { expect_of_text(laws::reply, replies(), 2000); }
TEST(Text, SeiRequests) { expect_of_text(laws::sei_request, sei_requests(), 1000); }
TEST(Text, SeiEvents) { expect_of_text(laws::sei_event, sei_events(), 1000); }
TEST(Text, Results) { expect_of_text(laws::results, results(), 500); }

TEST(Grammars, PrintAsThemselves) { expect_of_text(laws::ebnf_text, grammars(), 300); }
TEST(Grammars, DeriveWhatIsAccepted) { expect_of_text(laws::ebnf_automaton, grammars(), 300); }
TEST(Grammars, HaveOneAutomaton) { expect_of_text(laws::ebnf_language, grammars(), 300); }

TEST(Values, Squares) { expect_law(laws::square_value, choices(), 3000); }
TEST(Values, Pieces) { expect_law(laws::piece_value, choices(), 20'000); }
TEST(Values, Moves) { expect_law(laws::move_value, choices(), 3000); }
TEST(Values, Slips) { expect_law(laws::move_slips, choices(), 1000); }
TEST(Values, Names) { expect_law(laws::names, choices(), 20); }
TEST(Values, Positions) { expect_law(laws::feen_value, choices(), 1000); }

TEST(Games, FollowTheModel) { expect_law(laws::play, scripts(), 400); }
TEST(Games, AreCanonical) { expect_law(laws::canonicity, scripts(), 600); }
TEST(Games, ExecuteOnLabels) { expect_law(laws::json_execution, scripts(), 60); }
TEST(Games, AreJudgedAsByTheReferee) { expect_law(laws::legality, scripts("csxkk"), 500); }
TEST(Games, AcceptTheirLegalMoves) { expect_law(laws::legal_moves, scripts("csxkk", 0.2), 1000); }
TEST(Games, MendClearSlips) { expect_law(laws::mending, scripts("csxkk", 0.3), 500); }
TEST(Games, EndAsTheRefereeSays) { expect_law(laws::endings, scripts("csxkk", 0.2), 300); }
TEST(Games, AreWrittenInAnyNotation) {
  expect_law(laws::game_notations, scripts("csxk", 0.2), 100);
}
TEST(Games, LoadAsTheyWereSaved) { expect_law(laws::saved_game, scripts("csxk", 0.2), 100); }
TEST(Games, StayWithinTheLimitOfAFeen) { expect_law(laws::growth, choices(), 20); }
TEST(Games, AreWrittenInSan) { expect_law(laws::san_game, scripts("cck"), 200); }
TEST(Games, AreWrittenAsKifu) { expect_law(laws::kifu_spelling, scripts("s"), 40); }

/// The forms of the moves that a law plays.
std::set<Form> forms_under(laws::Played (*law)(std::string_view), int cases) {
  std::set<Form> forms;
  const Law counted = [&](std::string_view bytes) {
    for (const Move& move : law(bytes)) forms.insert(move.form());
  };
  // Both a game and its moves are made of these, so there must be many.
  expect_law(counted,
             rc::gen::container<std::string>(400, rc::gen::resize(100, rc::gen::arbitrary<char>())),
             cases);
  return forms;
}

/// So few cases as run under the sanitizers need not reach them all.
void expect_all_forms(const std::set<Form>& forms) {
  EXPECT_GE(forms.size(), std::getenv("PMN_SANITIZED") ? 4U : 8U);
}

TEST(AnyGame, ThatIsBuiltInKeepsTheLawsInAllEightForms) {
  expect_all_forms(forms_under(laws::built_in_game, 300));
}
TEST(AnyGame, ThatIsInventedKeepsTheLawsInAllEightForms) {
  expect_all_forms(forms_under(laws::invented_game, 600));
}

TEST(Conversion, KeepsTheEffect) {
  expect_law(laws::conversion, inputs(scripts("-ccsxkw", 0.3)), 2000);
}

TEST(Files, ReadAlikeHoweverSavedAndDelivered) { expect_of_files(laws::file_arrival, 250); }
TEST(Files, ReadAlikePastLimitsAndBuffers) { expect_of_files(laws::file_length, 4, long_files); }
TEST(Files, AreCheckedAsTheyAreRead) { expect_of_files(laws::file_options, 200); }
TEST(Files, AreVisitedAsFarAsIsWanted) { expect_of_files(laws::file_visits, 100); }
TEST(Files, HaveSafeDiagnostics) { expect_of_files(laws::file_output, 100); }
TEST(Files, LoseNoByteAndGetATrueVerdict) { expect_of_files(laws::file_reading, 500); }
TEST(Files, SurviveConversion) { expect_of_files(laws::file_conversion, 60); }
TEST(Files, AreReplacedOnlyByAllOfThemselves) { expect_of_files(laws::file_replacement, 500); }
TEST(Files, AreWrittenAndReadAsByTheScribe) {
  for (const Format format : records::kFormats) {
    SCOPED_TRACE(to_string(format));
    expect_law([&](std::string_view input) { laws::transcription(format, input); }, scores(), 200);
  }
}
TEST(Files, KeepAnyValueOfADocument) { expect_law(laws::document_transcription, scores(), 500); }
TEST(Files, AreReadAsTheManualPromises) { expect_law(laws::promises, choices(), 2000); }

TEST(Records, PassOnlyIfTheyAreLegal) {
  expect_law(laws::verdict, inputs(scripts("ccsxkw", 0.1)), 200);
}
TEST(Records, SurviveEveryFormat) {
  expect_law(laws::survival, inputs(scripts("-ccsxkw", 0.2)), 200);
}
TEST(Records, AreWrittenOnlyWithinTheLimits) {
  expect_law(laws::survival_at_limits, choices(), 40);
}
TEST(Records, AreReadUpToTheStatedLimits) {
  expect_law(laws::stated_limits, choices(), 30);
  // One byte chooses a limit, and the file is then just at it.
  for (char limit = 0; limit < 16; ++limit) laws::stated_limits({&limit, 1});
}
TEST(Records, ReadBackInAnyLayout) {
  expect_law(laws::layout, inputs(scripts("-ccsxkw", 0.2)), 2000);
}

TEST(C, PlaysMovesAlike) { expect_law(laws::c_moves, scripts(), 100); }
TEST(C, JudgesGamesAlike) { expect_law(laws::c_games, scripts("csxk", 0.3), 100); }
TEST(C, ReadsRulesAlike) { expect_law(laws::c_rules, rules_files(), 100); }
TEST(C, ChecksItsArguments) { expect_law(laws::c_calls, choices(), 100); }
TEST(C, ReadsFilesAlike) { expect_of_files(laws::c_files, 100); }

TEST(Output, OfParseIsValidJson) {
  for (const int notation : {0, 50, 100, 150, 200, 250}) {
    const Law law = [&](std::string_view text) {
      laws::parse_output(static_cast<char>(notation) + std::string(text));
    };
    expect_law(law, choices(), 100);
    expect_law(law, json_moves(notation == 150 ? Format::tuple : Format::flat), 100);
    for (const char* grammar : {"pmn", "uci", "usi"}) expect_law(law, sentences(grammar), 100);
  }
}

TEST(Targets, KeepTheNamesThatWereReleased) {
  for (const char* name :
       {"apply", "capi",   "convert", "ebnf", "engine", "feen",    "game",  "json",
        "move",  "pan",    "pcn",     "pgn",  "piece",  "records", "reply", "results",
        "san",   "square", "text",    "toml", "uci",    "usi",     "values"}) {
    EXPECT_NE(fuzz::find_target(name), nullptr) << name;
  }
}

TEST(Targets, HaveSamplesOfEveryFormat) {
  for (const Format format : records::kFormats) {
    EXPECT_FALSE(fuzz::samples(format).empty()) << to_string(format);
  }
}

TEST(Generators, ReachEveryPiece) {
  std::set<Piece> pieces;
  expect_every(choices(), 20'000, [&](std::string_view bytes) {
    fuzz::Choices chosen(bytes);
    pieces.insert(fuzz::any_piece(chosen));
  });
  EXPECT_EQ(pieces.size(), 624U);
}

TEST(Generators, ReachEverySizeOfANumberAndBothOfItsEnds) {
  constexpr std::uint64_t kMost = 999'999'999'999'999;
  std::set<std::size_t> lengths;
  std::set<std::uint64_t> numbers;
  expect_every(choices(), 2000, [&](std::string_view bytes) {
    const std::uint64_t number = fuzz::Choices(bytes).up_to(kMost);
    lengths.insert(std::to_string(number).size());
    numbers.insert(number);
  });
  EXPECT_EQ(lengths.size(), 15U);
  EXPECT_EQ(*numbers.begin(), 0U);
  EXPECT_EQ(*numbers.rbegin(), kMost);
}

TEST(Generators, ReachTheWordsOfKi2AndRareEndings) {
  std::string all;
  expect_every(scores(), 1000, [&](std::string_view input) {
    fuzz::Choices chosen(fuzz::take_line(input));
    scribe::Score score = scribe::any_score(Format::ki2, fuzz::Sport::shogi, {}, chosen);
    scribe::Pen pen;
    write_kifu(Format::ki2, score, pen);
    all += pen.text();
  });
  for (const char* word : {"金直", "金寄", "金引", "金上", "左上",     "右上",   "左引",
                           "右引", "左寄", "右寄", "龍左", "馬右",     "桂左",   "不成",
                           "打",   "同　", "十",   "上手", "反則勝ち", "不戦敗", "封じ手"}) {
    EXPECT_NE(all.find(word), std::string::npos) << word;
  }
}

TEST(Generators, ReachEveryFormAndBoardInMovesThatAreMostlyAccepted) {
  std::set<Form> forms;
  std::set<std::size_t> dimensions;
  std::set<Code> faults;
  std::size_t turns = 0;
  std::size_t accepted = 0;
  std::size_t longest = 0;
  expect_every(scripts(), 200, [&](std::string_view script) {
    const std::vector<fuzz::Turn> game = fuzz::play(script);
    turns += game.size();
    longest = std::max(longest, game.size());
    for (const fuzz::Turn& turn : game) {
      const auto effect = actions(turn.position, turn.move, turn.rules);
      if (!effect) {
        faults.insert(effect.error().code);
        continue;
      }
      ++accepted;
      forms.insert(turn.move.form());
      dimensions.insert(turn.position.shape().size());
    }
  });
  EXPECT_EQ(forms.size(), 8U);
  EXPECT_EQ(dimensions, (std::set<std::size_t>{1, 2, 3, 4, 5, 6}));
  EXPECT_EQ(faults,
            (std::set{Code::no_such_square, Code::source_empty, Code::nothing_to_capture,
                      Code::not_in_hand, Code::ambiguous_drop, Code::no_op_mutation,
                      Code::destination_occupied, Code::missing_mutation, Code::wrong_mutation,
                      Code::wrong_operator, Code::rules_needed, Code::bad_position}));
  EXPECT_GT(accepted * 10, turns * 6) << accepted << " of " << turns;
  EXPECT_GE(longest, 60U);
}

TEST(Generators, ReachEverySpecialMoveInGamesThatAreMostlyRefereed) {
  std::set<std::string> kinds;
  std::size_t turns = 0;
  std::size_t refereed = 0;
  expect_every(scripts("csxk", 0.3), 1500, [&](std::string_view script) {
    for (fuzz::Match match(script); match.next(); ++turns) {
      const bool sure = match.is_refereed();
      refereed += sure ? 1 : 0;
      if (!match.play() || !sure) continue;
      const Move& move = match.move();
      const std::string sport(1, script.front());
      if (move.form() == Form::drop_quiet) kinds.insert(sport + " drop");
      if (move.actor()) kinds.insert(sport + " promotion");
      if (move.form() != Form::move_special) continue;
      kinds.insert(sport + " ~" + match.game().position().at(*move.destination())->name());
    }
  });
  EXPECT_EQ(kinds,
            (std::set<std::string>{"c promotion", "c ~K", "c ~P", "k drop", "k promotion", "k ~G",
                                   "k ~K", "k ~P", "k ~S", "s drop", "s promotion"}));
  EXPECT_GT(refereed * 10, turns * 7) << refereed << " of " << turns;
}

TEST(Generators, ShrinkAGameToOneMoveOnATinyBoard) {
  std::vector<fuzz::Turn> smallest;
  const Law nothing_is_captured = [&](std::string_view script) {
    const std::vector<fuzz::Turn> game = fuzz::play(script);
    for (const fuzz::Turn& turn : game) {
      if (turn.move.form() != Form::static_capture || !actions(turn.position, turn.move)) continue;
      smallest = game;
      RC_FAIL("captured");
    }
  };
  EXPECT_TRUE(run(nothing_is_captured, scripts("-"), 100).is<rc::detail::FailureResult>());
  ASSERT_EQ(smallest.size(), 1U);
  EXPECT_EQ(fuzz::count_pieces(smallest[0].model), 1U) << smallest[0];
  EXPECT_LE(smallest[0].model.board.size(), 2U) << smallest[0];
}

}  // namespace
}  // namespace pmn::property
