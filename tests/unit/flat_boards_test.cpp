// UCI, USI, FEN and SFEN beyond chess and shogi. The texts are as Fairy-Stockfish wrote them.

#include <sstream>

#include "tests/unit/games.hpp"

namespace pmn::test {
namespace {

const BoardGame& five_by_five_shogi() {
  static const BoardGame kRules = BoardGame::parse(R"(
    start = "rbsgk^/4p/5/P4/K^GSBR / S/s"
    promotion_zone = 1
    drops = true
    [pieces]
    "K^" = "K"
    G = "WfF"
    S = { moves = "FfW", promotions = "+" }
    B = { moves = "B", promotions = "+" }
    R = { moves = "R", promotions = "+" }
    P = { moves = "fW", promotions = "+", pawn = true }
    "+S" = "WfF"
    "+B" = "BW"
    "+R" = "RF"
    "+P" = "WfF")")
                                      .value();
  return kRules;
}

const BoardGame& ten_by_ten_chess() {
  static const BoardGame kRules = BoardGame::parse(R"(
    start = "k^9/1P8/10/10/10/10/10/10/9p/9K^ / C/c"
    pieces = { "K^" = "K", C = "RN", P = { moves = "fmWfcF", promotions = "C" } })")
                                      .value();
  return kRules;
}

/// Plays each move, which must also be written as it was read.
Game after(const RuleSystem& rules, const std::string& moves, decltype(&uci::read_move) read,
           decltype(&uci::write_move) write) {
  Game game(rules);
  std::istringstream words(moves);
  for (std::string text; words >> text;) {
    const Move move = read(game.position(), text, rules).value();
    EXPECT_EQ(said(write(game.position(), move, rules)), text);
    EXPECT_TRUE(game.play(move)) << text;
  }
  return game;
}

TEST(FlatBoards, XiangqiInUciAndFen) {
  EXPECT_EQ(said(uci::write_game(Game(xiangqi()))),
            "rnbakabnr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RNBAKABNR w - - 0 1");
  const Game game = after(
      xiangqi(),
      "i1i3 b8b7 h3h2 h8g8 b3e3 i10i8 i3i2 g8d8 e3e2 d8a8 e2e7 b7b6 h2d2 b6a6 d2b2 a6a1 e7i7 a8h8 "
      "b2d2 i8i7 i2g2 h8i8 g1e3 a10a8 e3g1 g10e8 b1c3 a8d8 c4c5 a1b1 i4i5 d8d4 g2i2 d10e9 c3b1 "
      "d4b4 c1a3 b4b8 d2d4 e8g6 h1i3",
      uci::read_move, uci::write_move);
  constexpr std::string_view kFen =
      "1nb1ka1n1/4a4/1r6c/p1p3p1r/6b2/2P5P/P2CP1P2/B7N/8R/1N1AKAB2 b - - 6 21";
  EXPECT_EQ(said(uci::write_game(game)), kFen);
  EXPECT_EQ(uci::read_game(kFen, xiangqi())->legal_moves(), game.legal_moves());
}

TEST(FlatBoards, XiangqisFenHasOtherSpellings) {
  for (const char* fen : {"rheakaehr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RHEAKAEHR r - - 0 1",
                          "rnbakabnr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RNBAKABNR w"}) {
    EXPECT_EQ(uci::read_game(fen, xiangqi()).value().position(), xiangqi().start());
    EXPECT_TRUE(uci::parse_fen(fen).error().message.ends_with("rules such as xiangqi"));
  }
  EXPECT_EQ(said(uci::parse_fen("4k3/8/8/8/8/8/8/4K3 r")), "bad-position");
}

TEST(FlatBoards, AMoveOfUcciIsNamed) {
  for (const char* text : {"h2e2", "b0c2", "H2-E2"}) {
    const Error error = uci::read_move(xiangqi().start(), text, xiangqi()).error();
    EXPECT_NE(error.message.find("legal move in UCCI"), std::string::npos) << text;
  }
  EXPECT_EQ(uci::read_move(xiangqi().start(), "e5e6", xiangqi()).error().message.find("UCCI"),
            std::string::npos);
}

TEST(FlatBoards, MinishogiInUciAndFen) {
  const Game game = after(five_by_five_shogi(),
                          "d1a4 d5d4 a4c2 c5c4 c2a4 c4b3 e1e4 e5e4 P@c4 b3b2 b1b2 e4e5 S@e4 d4e4 "
                          "b2c2 S@b4 c1b2 R@c3 c4c5+ b5c4 a2a3 c4d3 c5d5 a5d5 a4b5+ c3c2 b5a4 G@c3 "
                          "a1a2 b4a5 a4a5 e4d4 a5b4 P@d2 a2a1 c3c4 a3a4 d2d1+ a1b1 d1e1 b2c3",
                          uci::read_move, uci::write_move);
  constexpr std::string_view kFen = "3rk/P+Bgg1/2Sb1/2r2/1K2+p[S] b - - ";
  EXPECT_TRUE(said(uci::write_game(game)).starts_with(kFen));
  EXPECT_EQ(uci::read_game(std::string(kFen) + "3 21", five_by_five_shogi()).value().position(),
            game.position());
  EXPECT_EQ(uci::read_game("rbsgk/4p/5/P4/KGSBR[-] w 0 1", five_by_five_shogi()).value().position(),
            five_by_five_shogi().start());
}

TEST(FlatBoards, MinishogiInUsiAndSfen) {
  const Game game =
      after(five_by_five_shogi(), "5d5c 1b1c 2e1d 1c1d", usi::read_move, usi::write_move);
  EXPECT_EQ(to_string(game.moves().front()), "a2-a3");
  constexpr std::string_view kSfen = "rbsgk/5/P4/4p/KGS1R b b 5";
  EXPECT_EQ(said(usi::write_game(game)), kSfen);
  EXPECT_EQ(usi::read_game(kSfen, five_by_five_shogi()).value().position(), game.position());
}

TEST(FlatBoards, UsiCountsOnThePositionsOwnBoard) {
  EXPECT_EQ(said(usi::to_pmn(five_by_five_shogi().start(), "5d5c")), "a2-a3");
  EXPECT_EQ(usi::to_pmn(five_by_five_shogi().start(), "7g7f").error().message,
            "expected a file from 1 to 5, found '7'");
}

TEST(FlatBoards, NumbersMayHaveTwoDigits) {
  const BoardGame& rules = ten_by_ten_chess();
  EXPECT_EQ(said(uci::read_move(rules.start(), "b9b10c", rules)), "b9-b10=C");
  EXPECT_EQ(said(usi::write_move(rules.start(), move_of("b9+a10=C"), rules)), "9b10ac");
  EXPECT_EQ(said(uci::write_game(Game(rules))), "k9/1P8/10/10/10/10/10/10/9p/9K w - - 0 1");
  EXPECT_EQ(uci::read_game("k9/1P8/10/55/91/10/10/10/9p/9K w", rules).value().position(),
            rules.start());
}

TEST(FlatBoards, AGameHasOnlyItsOwnMovesAndPieces) {
  for (const char* text : {"e2e9", "i2i4", "e2e10", "e7e8k", "e2e4+", "P@e4"}) {
    EXPECT_EQ(said(uci::to_pmn(chess().start(), text)), "syntax") << text;
  }
  for (const char* text : {"7g7j", "10g7f", "7g7fr", "K*5e", "Q*5e"}) {
    EXPECT_EQ(said(usi::to_pmn(shogi().start(), text)), "syntax") << text;
  }
  for (const char* fen : {"4k3/8/8/8/8/8/8/4K2A w", "4k3/8/8/8/8/8/8/4K2+R w",
                          "4k3/8/8/8/8/8/8/4K3[] w", "4k3/8/8/8/8/8/80/4K3 w"}) {
    EXPECT_EQ(said(uci::parse_fen(fen)), "bad-position") << fen;
  }
  EXPECT_EQ(said(usi::parse_sfen("4k4/9/9/9/9/9/9/9/4+G4 b - 1")), "bad-position");
  EXPECT_EQ(said(usi::parse_sfen("4k4/9/9/9/9/9/9/9/9 b K 1")), "bad-position");
}

TEST(FlatBoards, AnSfenHasNoRights) {
  const auto sfen_of = [](std::string_view fen) {
    return said(uci::read_game(fen, chess()).and_then(usi::write_game));
  };
  EXPECT_EQ(sfen_of("4k3/8/8/8/8/8/8/4K2R w K - 0 1"), "4k3/8/8/8/8/8/8/4K2R b - 1");
  EXPECT_EQ(sfen_of("4k3/8/8/8/8/8/8/4K2R w - - 0 1"), "not-representable");
  EXPECT_EQ(sfen_of("4k3/8/8/3pP3/8/8/8/4K3 w - - 0 1"), "not-representable");
}

}  // namespace
}  // namespace pmn::test
