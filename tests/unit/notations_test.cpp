#include "tests/unit/games.hpp"

namespace pmn::test {
namespace {

using notations::MoveNotation;
using notations::PositionNotation;

Game begun_at(std::string_view start, const RuleSystem& rules, std::string_view moves = "") {
  Game game = start.empty() ? Game(rules) : notations::read_game(start, rules).value();
  std::istringstream words{std::string(moves)};
  for (std::string word; words >> word;) {
    EXPECT_TRUE(game.play(notations::read_move(game, word).value())) << word;
  }
  return game;
}

TEST(Notations, AStartIsKnownByItsFields) {
  const std::vector<std::tuple<std::string_view, std::string_view, PositionNotation>> table{
      {"chess", "4k^3/8/8/8/8/8/8/4K^2R p/ C/c", PositionNotation::feen},
      {"chess", "4k3/8/8/8/8/8/8/R3K2R b Q - 3 9", PositionNotation::fen},
      {"sanki", "4k3/8/8/8/8/8/8/R3K2R b Q - 3 9", PositionNotation::fen},
      {"shogi", "4k4/9/9/9/9/9/9/9/4K4 w 2Pb 40", PositionNotation::sfen}};
  for (const auto& [rules, text, notation] : table) {
    EXPECT_EQ(said(write_position(begun_at(text, *find_rules(rules)), notation)), text);
  }
  for (const std::string_view cut :
       {"4k3/8/8/8/8/8/8/4K3 w", "4k3/8/8/8/8/8/8/4K3 w - -", "4k3/8/8/8/8/8/8/4K3 w - e6"}) {
    EXPECT_TRUE(notations::read_game(cut, chess())) << cut;
  }
  EXPECT_TRUE(notations::read_game("4k4/9/9/9/9/9/9/9/4K4 b -", shogi()));
}

TEST(Notations, NoGameBeginsAtWhatIsNoPositionOfItsRules) {
  for (const std::string_view text :
       {"", " ", "8/8", "k^1K^ / C/c", "8/8/8/8/8/8/8/8 w - - 0 1", "4k3/8/8/8/8/8/8/4K3 w KQ"}) {
    const Result<Game> game = notations::read_game(text, chess());
    ASSERT_FALSE(game) << text;
    EXPECT_EQ(game.error().code, Code::bad_position) << text;
  }
}

TEST(Notations, AMoveIsKnownByItsSyntax) {
  const Game game = begun_at("k7/4P3/8/8/8/8/8/4K2R w K - 0 1", chess());
  const std::vector<std::pair<std::string_view, std::string_view>> table{
      {"e1~g1", "e1~g1"},       {"e1g1", "e1~g1"},
      {"O-O", "e1~g1"},         {"e7e8n", "e7-e8=N"},
      {"e8=Q", "e7-e8=Q"},      {"e7-e8=Q", "e7-e8=Q"},
      {"Rh2", "h1-h2"},         {"e1-g1", "wrong-operator: e1~g1"},
      {"h1g2", "illegal-move"}, {"--", "illegal-move"},
      {"castle", "syntax"},     {"", "syntax"}};
  for (const auto& [text, meant] : table) {
    EXPECT_EQ(said(notations::read_move(game, text)), meant) << text;
  }
  EXPECT_EQ(said(notations::read_move(Game(shogi()), "7g7f")), "c3-c4");
  EXPECT_EQ(said(notations::read_move(Game(shogi()), "Pc4")), "c3-c4");
  EXPECT_EQ(said(notations::read_move(Game(*find_rules("raumschach")), "Nf3")),
            "not-representable");
  EXPECT_EQ(said(notations::read_move(Game(sanki()), "e2-e4=P")), "e2-e4");
  EXPECT_EQ(said(notations::read_move(game, "e1g1", MoveNotation::pmn)), "syntax");
}

TEST(Notations, OnlyALegalMoveIsWritten) {
  const Game game(chess());
  EXPECT_EQ(said(write_move(game, move_of("g1-f3"), MoveNotation::pmn)), "g1-f3");
  EXPECT_EQ(said(write_move(game, move_of("g1-f3"), MoveNotation::san)), "Nf3");
  EXPECT_EQ(said(write_move(game, move_of("g1-f3"), MoveNotation::uci)), "g1f3");
  EXPECT_EQ(said(write_move(Game(shogi()), move_of("c3-c4"), MoveNotation::usi)), "7g7f");
  for (const MoveNotation notation : notations::kMoveNotations) {
    EXPECT_EQ(said(write_move(game, move_of("g1-g3"), notation)), "illegal-move");
  }
}

TEST(Notations, SanSaysWhyThereIsNoCastling) {
  const std::vector<std::tuple<std::string_view, std::string_view, std::string_view>> table{
      {"", "O-O", "g1 is occupied by N"},
      {"r3k3/8/8/8/8/8/8/4K3 b q - 0 1", "O-O", "the second player has no R on h8"},
      {"4k3/8/8/8/8/8/8/R2K4 w - - 0 1", "O-O-O", "the first player has no K on e1"},
      {"4k3/8/8/8/8/8/8/4KB1R w K - 0 1", "O-O", "f1 is occupied by B"},
      {"4k3/8/8/8/8/8/8/4K2R w - - 0 1", "O-O", "lost the right"}};
  for (const auto& [fen, text, reason] : table) {
    const Error error = san::to_pmn(begun_at(fen, chess()), text).error();
    EXPECT_EQ(error.code, Code::illegal_move);
    EXPECT_NE(error.message.find(reason), std::string::npos) << error.message;
  }
}

/// The two games have the same past, and stand alike at each point of it.
void expect_alike(Game game, Game copy) {
  EXPECT_EQ(copy.moves(), game.moves());
  do {
    EXPECT_EQ(copy.position(), game.position());
    EXPECT_EQ(copy.legal_moves(), game.legal_moves()) << game.position();
    EXPECT_EQ(copy.counters(), game.counters()) << game.position();
    EXPECT_EQ(copy.ending(), game.ending()) << game.position();
  } while (game.undo() && copy.undo());
}

std::vector<Game> games_to_save() {
  Game forgetful = begun_at("", chess(), "e4 d5 exd5 Nf6 Ke2 e5");
  forgetful.clear_history();
  return {Game(chess()),
          begun_at("", chess(), "f3 e5 g4 Qh4"),
          begun_at("r3k2r/8/8/8/8/8/8/R3K2R w - - 0 1", chess()),
          begun_at("4k3/8/8/3pP3/8/8/8/4K2R w K - 148 90", chess(), "Rh2 Kd8"),
          begun_at("4k^3/8/8/3pP3/8/8/8/4K^3 / C/c", chess(), "exd6"),
          begun_at("4k3/8/8/8/8/8/8/R3K2R b Q - 3 9", sanki(), "Kd7 O-O-O+"),
          begun_at("4k4/9/9/9/9/9/9/9/4K4 w 2Pb 40", shogi(), "B*5e P*1c"),
          begun_at("", xiangqi(), "b3+b10"),
          forgetful};
}

TEST(GameRecords, AGameComesBackFromItsRecordAndFromItsFile) {
  for (const Game& game : games_to_save()) {
    expect_alike(game, records::to_game(records::to_record(game).value()).value());
    const std::string file = records::save(game).value();
    expect_alike(game, records::load(records::from_bytes(file), {.rules = game.rules()}).value());
  }
}

TEST(GameRecords, RightsSurviveEveryFormat) {
  const Game game = begun_at("r3k2r/8/8/8/8/8/8/R3K2R w - - 0 1", chess());
  for (const records::Format format :
       {records::Format::pmn, records::Format::pan, records::Format::flat, records::Format::tuple,
        records::Format::uci, records::Format::pgn, records::Format::pcn,
        records::Format::pcn_toml}) {
    const std::string file = records::save(game, format).value();
    const auto loaded =
        records::load(records::from_bytes(file), {.format = format, .rules = chess()});
    EXPECT_EQ(loaded.value().legal_moves().size(), 24U) << file;
  }
}

TEST(GameRecords, AnEndingIsTheResult) {
  EXPECT_EQ(records::to_record(begun_at("", chess(), "f3 e5 g4 Qh4"))->result, "0-1");
  EXPECT_EQ(records::to_record(begun_at("", chess(), "f3 e5 g4"))->result, "");
}

TEST(GameRecords, AGameKeepsWhatItsOriginSaysOfTheMovesThatStand) {
  constexpr std::string_view kFile = R"([A "1"] [Termination "B"] 1. e4 {C} (1. d4) e5 {D} 1-0)";
  const records::Record origin =
      records::load_record(records::from_bytes(kFile), {.format = records::Format::pgn}).value();
  Game game = records::to_game(origin).value();
  EXPECT_EQ(records::to_record(game, origin)->result, "1-0");

  ASSERT_TRUE(game.undo() && game.play(move_of("c7-c5")));
  const records::Record changed = records::to_record(game, origin).value();
  EXPECT_EQ(changed.header.tags, (std::vector<records::Tag>{{"A", "1"}}));
  EXPECT_EQ(changed.plies.at(0).comment + changed.plies.at(1).comment + changed.result, "C");
  EXPECT_EQ(records::save(game, origin, records::Format::uci)->left_out,
            (records::LeftOut{.variations = 1}));
}

TEST(GameRecords, WhatNoRecordCanHoldIsRefused) {
  Game game(sanki(), position("k^7/8/8/7T/8/8/6F1/K^7 / J/j"));
  ASSERT_TRUE(game.play(move_of("h5-h6")));
  game.clear_history();
  EXPECT_EQ(said(records::save(game)), "not-representable");
}

TEST(GameRecords, OnlyAFileOfOneLegalGameIsLoaded) {
  const std::vector<std::pair<std::string_view, std::string_view>> table{
      {"e2-e4\ne7-e4", "destination-occupied 2:"},
      {"e2-e4\ne7-e3 d2+e3", "illegal-move 2:1: the p on e7"},
      {"# nothing", "syntax 1:1: this file has no game"},
      {"e2-e4 *\nd2-d4 *", "not-representable 2:1: a second game"}};
  for (const auto& [file, refusal] : table) {
    const Error error = records::load(records::from_bytes(file), {.rules = chess()}).error();
    const std::string found = said(error) + ' ' + error.message;
    EXPECT_TRUE(found.starts_with(refusal)) << found;
  }
  EXPECT_EQ(records::load(records::from_bytes("e2-e4")).error().code, Code::rules_needed);
}

}  // namespace
}  // namespace pmn::test
