#include "tests/unit/games.hpp"

namespace pmn::test {
namespace {

Game from_fen(std::string_view fen, const RuleSystem& rules = chess()) {
  return uci::read_game(fen, rules).value();
}

std::string fen_read(std::string_view fen, const RuleSystem& rules = chess()) {
  return said(uci::read_game(fen, rules).and_then(uci::write_game));
}

constexpr std::string_view kRich = "r3k3/1P6/8/Q2pP3/8/8/Q2Q4/1N2KN1R w K d6 0 1";

TEST(San, WritesTheExportFormatAndReadsItBack) {
  const Game game = from_fen(kRich);
  const std::vector<std::pair<std::string_view, std::string_view>> table{
      {"e5-e6", "e6"},    {"e5~d6", "exd6"}, {"b7+a8=Q", "bxa8=Q+"}, {"b7-b8=N", "b8=N"},
      {"b1-c3", "Nc3"},   {"a2-b2", "Qab2"}, {"a5-a3", "Q5a3"},      {"a2+d5", "Qa2xd5"},
      {"d2+d5", "Qdxd5"}, {"h1-h8", "Rh8+"}, {"...", "--"}};
  for (const auto& [move, text] : table) {
    EXPECT_EQ(said(san::from_pmn(game, move_of(move))), text);
    EXPECT_EQ(said(san::to_pmn(game, text)), move);
  }
  EXPECT_EQ(said(san::from_pmn(from_fen("6k1/5ppp/8/8/8/8/8/R3K3 w Q -"), move_of("a1-a8"))),
            "Ra8#");
  EXPECT_EQ(said(san::from_pmn(from_fen("3k4/8/8/8/8/8/8/R3K3 w Q -"), move_of("e1~c1"))),
            "O-O-O+");
  EXPECT_EQ(said(san::from_pmn(game, move_of("e5-e7"))), "not-representable");
}

TEST(San, HasALetterForEveryPiece) {
  const Game game(sanki(), Position::parse("4k^3/7S/8/8/8/8/8/E3K^3 / W/w").value());
  EXPECT_EQ(said(san::from_pmn(game, move_of("a1-b3"))), "Eb3");
  EXPECT_EQ(said(san::from_pmn(game, move_of("h7-h8=R"))), "Sh8=R+");
  EXPECT_EQ(said(san::from_pmn(game, move_of("e1-e2"))), "Ke2");
}

TEST(San, APinnedPieceIsNoRival) {
  const Game game = from_fen("4r2k/8/8/8/8/8/4N3/1N2K3 w - -");
  EXPECT_EQ(said(san::from_pmn(game, move_of("b1-c3"))), "Nc3");
  EXPECT_EQ(said(san::to_pmn(game, "Nc3")), "b1-c3");
}

TEST(San, ReadsCarelessMoves) {
  const Game game = from_fen("r3k3/1P6/8/3pP3/8/8/8/4K2R w K d6");
  const std::vector<std::pair<std::string_view, std::string_view>> table{
      {"0-0", "e1~g1"},          {"O-O+", "e1~g1"},        {"e1g1", "e1~g1"},
      {"b8Q", "b7-b8=Q"},        {"ba8=r#", "b7+a8=R"},    {"Rh1h2", "h1-h2"},
      {"Rxh2", "h1-h2"},         {"Rh1-h2", "h1-h2"},      {"ed6", "e5~d6"},
      {"exd6e.p.", "e5~d6"},     {"Pe6", "e5-e6"},         {"Z0", "..."},
      {"d6", "illegal-move"},    {"a8=Q", "illegal-move"}, {"b8", "illegal-move"},
      {"e6=Q", "illegal-move"},  {"Kg1", "illegal-move"},  {"O-O-O", "illegal-move"},
      {"Pe1e2", "illegal-move"}, {"Pe5e6", "e5-e6"},       {"h1h2=R", "illegal-move"},
      {"b7b8=R", "b7-b8=R"},     {"Re9", "syntax"},        {"", "syntax"}};
  for (const auto& [text, move] : table) EXPECT_EQ(said(san::to_pmn(game, text)), move) << text;
}

TEST(San, AnErrorListsTheCandidates) {
  EXPECT_EQ(san::to_pmn(from_fen(kRich), "Qb2").error().message,
            "'Qb2' is ambiguous: it may be Qab2 or Qdb2");
  EXPECT_TRUE(san::to_pmn(Game(chess()), "Nf5").error().message.ends_with("Na3, Nc3, Nf3 or Nh3"));
}

TEST(Fen, AGameKeepsItsRights) {
  for (const std::string_view fen :
       {"r3k2r/8/8/8/8/8/8/R3K2R w - - 0 1", "r3k2r/8/8/3pP3/8/8/8/R3K2R w Kq d6 0 1",
        "r3k2r/8/8/8/3pP3/8/8/R3K2R b Qk e3 0 1"}) {
    EXPECT_EQ(fen_read(fen), fen);
    EXPECT_EQ(fen_read(fen, sanki()), fen);
  }
  EXPECT_NE(verdict(from_fen("4k3/8/8/8/8/8/8/4K2R w - -"), "e1~g1"), "legal");
  EXPECT_NE(verdict(from_fen("4k3/8/8/3pP3/8/8/8/4K3 w - -"), "e5~d6"), "legal");
  EXPECT_EQ(verdict(from_fen("4k3/8/8/8/8/8/8/4K2R w"), "e1~g1"), "legal");
}

TEST(Fen, UnderSankiItsRightsAreMarkers) {
  EXPECT_EQ(
      from_fen("rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1", sanki()).position(),
      sanki().start());
  EXPECT_EQ(to_string(from_fen("rn2k2r/p7/8/3pP3/8/8/8/R3K2R w Kq d6", sanki()).position()),
            "-rn2k^2r/+p7/8/3-pP3/8/8/8/R3K^2+R / W/w");
  EXPECT_EQ(said(uci::write_game(Game(sanki(), position("k^7/8/8/8/8/8/8/K^7 / J/w")))),
            "not-representable");
}

TEST(Fen, IsWrittenForAMarkedPosition) {
  EXPECT_EQ(said(uci::to_fen(position("r3+k^2+r/+p7/8/3-pP3/8/8/8/-R3K^2R / C/c"))),
            "r3k2r/p7/8/3pP3/8/8/8/R3K2R w Qk d6 0 1");
}

TEST(Fen, OfChess960IsRefusedByName) {
  for (const std::string_view fen :
       {"bqnbrkrn/pppppppp/8/8/8/8/PPPPPPPP/BQNBRKRN w KQkq -", "4k3/8/8/8/8/8/8/4K1R1 w G -",
        "r5kr/8/8/8/8/8/8/4K3 w ha -"}) {
    EXPECT_EQ(fen_read(fen), "unsupported-variant") << fen;
    EXPECT_NE(uci::parse_fen(fen).error().message.find("Chess960"), std::string::npos);
  }
  EXPECT_EQ(fen_read("r3k2r/8/8/8/8/8/8/R3K2R w HAha -"), "r3k2r/8/8/8/8/8/8/R3K2R w KQkq - 0 1");
  EXPECT_EQ(fen_read("8/4k3/8/8/8/8/8/R3K3 w KQkq -"), "8/4k3/8/8/8/8/8/R3K3 w Q - 0 1");
}

TEST(Fen, WhatCannotBeIsLeftOut) {
  for (const auto& [fen, meant] : std::vector<std::pair<std::string_view, std::string_view>>{
           {"4k3/8/8/8/8/8/8/R2K4 w KQkq - 0 1", "4k3/8/8/8/8/8/8/R2K4 w - - 0 1"},
           {"rk5r/8/8/8/8/8/8/RK5R w KQkq -", "rk5r/8/8/8/8/8/8/RK5R w - - 0 1"},
           {"rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBKQBNR w KQkq -",
            "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBKQBNR w kq - 0 1"},
           {"4k3/8/8/3pP3/8/8/8/4K3 w - d5 0 0", "4k3/8/8/3pP3/8/8/8/4K3 w - - 0 1"},
           {"4k3/3n4/8/3pP3/8/8/8/4K3 w - d6 0 9", "4k3/3n4/8/3pP3/8/8/8/4K3 w - - 0 9"}}) {
    EXPECT_EQ(fen_read(fen), meant);
    EXPECT_EQ(fen_read(fen, sanki()), meant);
  }
}

TEST(Fen, IsRefusedWhereItWouldChangeSankisMarkers) {
  EXPECT_EQ(said(uci::write_game(Game(sanki(), position("4k^3/8/8/8/8/8/4P3/4K^3 / W/w")))),
            "not-representable");
}

TEST(Engines, HaveNoMoveOfTheWrongSideOrOntoOnesOwn) {
  EXPECT_EQ(said(uci::to_pmn(chess().start(), "e7e5")), "illegal-move");
  EXPECT_EQ(said(uci::to_pmn(chess().start(), "g1b1")), "illegal-move");
  EXPECT_EQ(said(usi::to_pmn(shogi().start(), "3c3d")), "illegal-move");
  EXPECT_EQ(said(usi::to_pmn(shogi().start(), "2h2g")), "illegal-move");
  EXPECT_EQ(said(uci::from_pmn(chess().start(), move_of("d1+e1"))), "not-representable");
  EXPECT_EQ(said(uci::write_move(sanki().start(), move_of("e2-e4=P"), sanki())), "e2e4");
}

}  // namespace
}  // namespace pmn::test
