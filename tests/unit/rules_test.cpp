#include "tests/unit/support.hpp"

namespace pmn::test {
namespace {

TEST(Rules, AreFoundByNameWithTheirStart) {
  EXPECT_EQ(to_string(find_rules("chess")->start()),
            "rnbqk^bnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQK^BNR / C/c");
  EXPECT_EQ(to_string(find_rules("shogi")->start()),
            "lnsgk^gsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGK^GSNL / S/s");
  EXPECT_EQ(to_string(find_rules("xiangqi")->start()),
            "rheag^aehr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RHEAG^AEHR / X/x");
  EXPECT_EQ(to_string(find_rules("sanki")->start()),
            "-rnbqk^bn-r/+p+p+p+p+p+p+p+p/8/8/8/8/+P+P+P+P+P+P+P+P/-RNBQK^BN-R / W/w");
  EXPECT_FALSE(find_rules("draughts"));
}

constexpr std::string_view kCastles = "r3k^2r/8/8/8/8/8/8/R3K^2R / C/c";

TEST(Chess, CastlingMovesTheRook) {
  expect_plays({{kCastles, "e1~g1 e8~c8", "2k^r3r/8/8/8/8/8/8/R4RK^1 / C/c"},
                {kCastles, "e1~c1 e8~g8", "r4rk^1/8/8/8/8/8/8/2K^R3R / C/c"},
                {"8/8/8/8/8/8/8/4+K2-R / C/c", "e1~g1", "8/8/8/8/8/8/8/5RK1 / c/C"},
                {kCastles, "e1-g1", "wrong-operator: e1~g1"},
                {kCastles, "e1~f1", "wrong-operator: e1-f1"},
                {kCastles, "a1~c1", "wrong-operator: a1-c1"},
                {kCastles, "e1~g1/r", "wrong-mutation: e1~g1"},
                {"8/8/8/8/8/8/8/4K^B1R / C/c", "e1~g1", "destination-occupied"}},
               chess());
}

TEST(Chess, EnPassantTakesThePawn) {
  constexpr std::string_view kPawns = "8/8/8/3pP3/6pP/8/8/8 / C/c";
  expect_plays({{kPawns, "e5~d6 g4~h3", "8/8/3P4/8/8/7p/8/8 p/P C/c"},
                {kPawns, "e5-d6", "wrong-operator: e5~d6"},
                {kPawns, "e5+d6", "nothing-to-capture: e5~d6"},
                {kPawns, "e5~e6", "wrong-operator: e5-e6"},
                {kPawns, "e5~d6/p", "no-op-mutation: e5~d6"},
                {kPawns, "e5~d6/P", "wrong-mutation: e5~d6"}},
               chess());
}

TEST(Chess, APawnOnTheLastRankMustBePromoted) {
  constexpr std::string_view kPawns = "r7/1P2P3/8/8/8/8/P6p/8 / C/c";
  expect_plays({{kPawns, "e7-e8=Q h2-h1=n b7+a8=B", "B3Q3/8/8/8/8/8/P7/7n r/ c/C"},
                {kPawns, "e7-e8", "missing-mutation"},
                {kPawns, "e7-e8=K", "wrong-mutation"},
                {kPawns, "e7-e8=q", "wrong-mutation: e7-e8=Q"},
                {kPawns, "a2-a3=Q", "wrong-mutation: a2-a3"},
                {kPawns, "b7+a8=Q/R", "wrong-mutation: b7+a8=Q"}},
               chess());
}

TEST(Chess, ActionsAndEncodeKnowTheImplicitEffect) {
  const Actions castling{action("e1", "g1", "K^"), action("h1", "f1", "R")};
  EXPECT_EQ(actions(position(kCastles), move_of("e1~g1"), chess()).value(), castling);
  EXPECT_EQ(said(encode(position(kCastles), castling, chess())), "e1~g1");
  EXPECT_EQ(said(encode(position(kCastles), {castling[1], castling[0]}, chess())), "e1~g1");
}

TEST(Chess, OffersNoFixForAPieceThatItDoesNotKnow) {
  expect_plays({{"8/F7/8/8/8/8/8/4G^2R / C/c", "a7-a8=T", "wrong-mutation"},
                {"8/F7/8/8/8/8/8/4G^2R / C/c", "e1~g1", "wrong-operator"}},
               chess());
}

/// Another Rule System's answers, without its short cut.
class Relayed final : public RuleSystem {
 public:
  explicit Relayed(const RuleSystem& rules) : rules_(rules) {}

  Position start() const override { return rules_.start(); }
  void implicit_actions(const Position& now, const Action& actor, ActionSink& sink) const override {
    rules_.implicit_actions(now, actor, sink);
  }
  bool allows_mutation(const Position& now, const Action& action) const override {
    return rules_.allows_mutation(now, action);
  }
  void upkeep(const Position& now, std::span<const Step> steps, MarkerSink& sink) const override {
    rules_.upkeep(now, steps, sink);
  }

 private:
  const RuleSystem& rules_;
};

/// Tries every piece's move, and some drops and captures, to every square.
void expect_no_short_cut(const RuleSystem& rules, std::string_view feen) {
  const Position busy = position(feen);
  const Relayed relayed(rules);
  std::vector<std::string> starts{"P*", "K*", "P.", "+"};
  std::vector<std::string> ends;
  for (Cell cell = 0; busy.square(cell); ++cell) {
    const std::string name = to_string(*busy.square(cell));
    ends.push_back(name);
    if (!busy.on(cell)) continue;
    starts.insert(starts.end(), {name + '-', name + '+'});
    ends.push_back(name + "/P");
  }
  for (const std::string& start : starts) {
    for (const std::string& end : ends) {
      if (!is_valid(start + end)) continue;
      ASSERT_EQ(play(feen, start + end, rules), play(feen, start + end, relayed)) << start + end;
    }
  }
}

TEST(Chess, ItsShortCutChangesNoOutcome) {
  expect_no_short_cut(chess(), "r3k^2r/1P4P1/8/2pPp2K/k2PpP2/8/1p4p1/R3K^2R KP/ C/c");
  expect_no_short_cut(chess(), "8/8/8/-p7/8/8/+P7/4K^2+R P/ C/c");
}

TEST(Shogi, ItsShortCutChangesNoOutcome) {
  expect_no_short_cut(shogi(), "9/9/P1N6/9/4+p4/9/6n1l/9/4K^4 P/ S/s");
}

TEST(Shogi, ACapturedPieceIsDemotedAndChangesSide) {
  constexpr std::string_view kFacing = "9/9/9/4+p4/4G4/9/9/9/9 / S/s";
  expect_plays({{kFacing, "e5+e6/P ... P*a1", "9/9/9/4G4/9/9/9/9/P8 / s/S"},
                {kFacing, "... e6+e5/g", "9/9/9/9/4+p4/9/9/9/9 /g S/s"},
                {kFacing, "e5+e6", "missing-mutation: e5+e6/P"},
                {kFacing, "e5+e6/+P", "wrong-mutation: e5+e6/P"},
                {kFacing, "e5~d6", "wrong-operator: e5-d6"}},
               shogi());
}

TEST(Shogi, PromotionIsAllowedInTheZoneAndForcedAtItsEnd) {
  constexpr std::string_view kNear = "9/PL7/3S5/2N1GR3/9/9/9/8p/9 B/ S/s";
  expect_plays({{kNear, "f6-f7=+R", "9/PL7/3S1+R3/2N1G4/9/9/9/8p/9 B/ s/S"},
                {kNear, "f6-f7", "9/PL7/3S1R3/2N1G4/9/9/9/8p/9 B/ s/S"},
                {kNear, "d7-c8=+S", "9/PL+S6/9/2N1GR3/9/9/9/8p/9 B/ s/S"},
                {kNear, "d7-d6=+S", "9/PL7/9/2N+SGR3/9/9/9/8p/9 B/ s/S"},
                {kNear, "a8-a9", "missing-mutation: a8-a9=+P"},
                {kNear, "b8-b9", "missing-mutation: b8-b9=+L"},
                {kNear, "c6-d8", "missing-mutation: c6-d8=+N"},
                {kNear, "... i2-i1", "missing-mutation: i2-i1=+p"},
                {kNear, "f6-f5=+R", "wrong-mutation: f6-f5"},
                {kNear, "e6-e7=+G", "wrong-mutation: e6-e7"},
                {kNear, "B*e8=+B", "wrong-mutation: B*e8"}},
               shogi());
}

TEST(Xiangqi, HasNeitherMutationsNorImplicitActions) {
  const std::string start = to_string(xiangqi().start());
  expect_plays({{start, "b3+b10 a10+b10",
                 "1reag^aehr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/7C1/9/RHEAG^AEHR h/C X/x"},
                {start, "a4-a5=+P", "wrong-mutation: a4-a5"},
                {start, "a4~a5", "wrong-operator: a4-a5"},
                {start, "a10-a11", "no-such-square"}},
               xiangqi());
}

/// On a line, a piece that arrives captures each enemy neighbour with a friend beyond it. The
/// captive changes side.
class Custodian final : public RuleSystem {
 public:
  Position start() const override { return position("Ss1sS1S / T/t"); }

  void implicit_actions(const Position& now, const Action& actor, ActionSink& sink) const override {
    const Side side = actor.piece->side();
    const std::uint64_t file = actor.to->index(0).value();
    const auto capture = [&](std::uint64_t near, std::uint64_t far) {
      const Square victim = Square::from_indices({near}).value();
      const Square anvil = Square::from_indices({far}).value();
      if (!now.at(victim) || !now.at(anvil) || anvil == actor.from) return;
      if (now.at(victim)->side() == side || now.at(anvil)->side() != side) return;
      sink.add({.from = victim, .becomes = now.at(victim)->with(side)});
    };
    if (file >= 2) capture(file - 1, file - 2);
    capture(file + 1, file + 2);
  }
};

TEST(RuleSystem, CanBeWrittenByAUser) {
  const Custodian rules;
  const std::string start = to_string(rules.start());
  expect_plays({{start, "g~c/S", "S1S1S2 2S/ t/T"},
                {start, "a~c/S", "1sS1S1S S/ t/T"},
                {start, "g-f", "Ss1sSS1 / t/T"},
                {start, "g-c", "wrong-operator: g~c/S"},
                {start, "g~c", "missing-mutation: g~c/S"},
                {start, "g~f", "wrong-operator: g-f"},
                {start, "g-f=+S", "wrong-mutation: g-f"}},
               rules);
  const Actions effect{action("a", "c"), action("d", "*", "", "S")};
  EXPECT_EQ(said(encode(rules.start(), effect, rules)), "a~c/S");
}

}  // namespace
}  // namespace pmn::test
