#include "tests/unit/support.hpp"

namespace pmn::test {
namespace {

struct Example {
  std::string json;
  LabelledState before;
  LabelledState after;
};

template <typename Move>
void expect_runs(const Result<Move>& parsed, const Example& example) {
  ASSERT_EQ(said(parsed), example.json);
  LabelledState state = example.before;
  ASSERT_TRUE(apply(state, *parsed)) << example.json;
  EXPECT_EQ(state.board, example.after.board) << example.json;
  EXPECT_EQ(state.hand, example.after.hand) << example.json;
}

/// The FEEN after a move by its notation's own model, or the refusal.
template <typename Move>
std::string executed(std::string_view feen, const Result<Move>& parsed) {
  Position now = position(feen);
  const Result<void> played = apply(now, parsed.value());
  if (played) return to_string(now);
  return now == position(feen) ? said(played.error()) : "a refusal changed the position";
}

template <typename Move>
std::string as_pmn(std::string_view feen, const Result<Move>& parsed, Rules rules = {}) {
  const Result<Actions> effect = to_actions(position(feen), parsed.value(), rules);
  return effect ? said(encode(position(feen), *effect, rules)) : said(effect.error());
}

TEST(Flat, RunsEveryExampleOfItsDocument) {
  for (const Example& example : std::vector<Example>{
           {R"(["e2","e4","P"])", {{{"e2", "P"}}}, {{{"e4", "P"}}}},
           {R"(["7g","7f","P"])", {{{"7g", "P"}}}, {{{"7f", "P"}}}},
           {R"(["e4","e5","兵"])", {{{"e4", "兵"}}}, {{{"e5", "兵"}}}},
           {R"(["e7","e8","Q"])", {{{"e7", "P"}}}, {{{"e8", "Q"}}}},
           {R"(["*","5e","P"])", {{}, {{"P", 2}}}, {{{"5e", "P"}}, {{"P", 1}}}},
           {R"(["f3","e4","K"])", {{{"f3", "K"}, {"e4", "p"}}}, {{{"e4", "K"}}}},
           {R"(["2b","*","K","2c","2b","S"])",
            {{{"2b", "k"}, {"2c", "S"}}},
            {{{"2b", "S"}}, {{"K", 1}}}},
           {R"(["a1","a4","車"])", {{{"a1", "車"}, {"a4", "卒"}}}, {{{"a4", "車"}}}},
           {R"(["e1","g1","K","h1","f1","R"])",
            {{{"e1", "K"}, {"h1", "R"}}},
            {{{"g1", "K"}, {"f1", "R"}}}},
           {R"(["d4","e4","P","e4","e3","P"])", {{{"d4", "P"}, {"e4", "p"}}}, {{{"e3", "P"}}}},
           {R"(["7f","*","S","7g","7f","+P"])",
            {{{"7f", "s"}, {"7g", "P"}}},
            {{{"7f", "+P"}}, {{"S", 1}}}},
           {R"(["e1","f2","仕"])", {{{"e1", "仕"}}}, {{{"f2", "仕"}}}},
           {R"(["e2","*","A","e3","e2","B","*","e3","A"])",
            {{{"e2", "A"}, {"e3", "B"}}},
            {{{"e2", "B"}, {"e3", "A"}}}}}) {
    expect_runs(flat::parse(example.json), example);
  }
}

TEST(Tuple, RunsEveryExampleOfItsDocument) {
  for (const Example& example :
       std::vector<Example>{{R"([["e2","e4","P",null]])", {{{"e2", "P"}}}, {{{"e4", "P"}}}},
                            {R"([["e1","g1","K",null],["h1","f1","R",null]])",
                             {{{"e1", "K"}, {"h1", "R"}}},
                             {{{"g1", "K"}, {"f1", "R"}}}},
                            {R"([[null,"27","p",null]])", {{}, {{"p", 1}}}, {{{"27", "p"}}}},
                            {R"([["d4","e3","p",null],["e4","e4",null,"P"]])",
                             {{{"d4", "p"}, {"e4", "P"}}},
                             {{{"e3", "p"}}, {{"P", 1}}}},
                            {R"([["36","27","+B","P"]])",
                             {{{"36", "B"}, {"27", "+p"}}},
                             {{{"27", "+B"}}, {{"P", 1}}}},
                            {R"([["home","42","WhiteKing","MagicDragon_powered"]])",
                             {{{"home", "WhiteKing"}, {"42", "BlackQueen"}}},
                             {{{"42", "WhiteKing"}}, {{"MagicDragon_powered", 1}}}}}) {
    expect_runs(tuple::parse(example.json), example);
  }
}

TEST(Flat, ARefusedMoveLeavesALabelledStateAsItWas) {
  const LabelledState before{{{"x", "A"}}, {{"B", 1}}};
  for (const auto& [json, code] : {std::pair{R"(["x","y","A","x","z","A"])", "source-empty"},
                                   {R"(["*","y","B","*","z","B"])", "not-in-hand"}}) {
    LabelledState state = before;
    EXPECT_EQ(said(apply(state, flat::parse(json).value()).error()), code);
    EXPECT_TRUE(state == before) << json;
  }
}

TEST(Flat, CannotBeBuiltInvalid) {
  EXPECT_EQ(said(flat::Move::from_steps({{"a\"\n", "*", "P"}})), R"(["a\"\n","*","P"])");
  for (const std::vector<flat::Step>& steps : std::vector<std::vector<flat::Step>>{
           {}, {{"*", "*", "P"}}, {{"a", "", "P"}}, {{"a", "b", "\xFF"}}}) {
    EXPECT_FALSE(flat::Move::from_steps(steps));
  }
  const std::vector<flat::Step> many(kMaxJsonSteps + 1, {"a", "b", "P"});
  EXPECT_EQ(said(flat::Move::from_steps(many)), "limit-exceeded");
}

TEST(Tuple, TakesANullPieceInOneIdiomOnly) {
  EXPECT_EQ(said(warning(tuple::parse(R"([["e4","e4",null,"P"]])").value()).value()), "null-piece");
  EXPECT_FALSE(warning(tuple::parse(R"([["e4","e4","Q",null]])").value()));
  for (const char* json :
       {R"([["e4","e5",null,"P"]])", R"([["e4","e4",null,null]])", R"([[null,"e4",null,"P"]])"}) {
    EXPECT_EQ(said(tuple::parse(json)), "syntax") << json;
  }
}

TEST(JsonMoves, PastALimitAreRefused) {
  for (const std::string& json :
       {std::string(kMaxJsonDepth + 1, '['), '[' + std::string(kMaxJsonMoveBytes, ' ') + ']'}) {
    EXPECT_EQ(said(flat::parse(json)), "limit-exceeded");
    EXPECT_EQ(said(tuple::parse(json)), "limit-exceeded");
  }
}

template <typename Move>
void expect_survives_a_move(Move move) {
  static_assert(std::is_nothrow_move_constructible_v<Move>);
  const std::string json = to_string(move);
  // NOLINTBEGIN(bugprone-use-after-move, performance-move-const-arg)
  Move other = std::move(move);
  EXPECT_EQ(to_string(move), json);
  other = std::move(move);
  EXPECT_EQ(to_string(move), json);
  // NOLINTEND(bugprone-use-after-move, performance-move-const-arg)
}

TEST(JsonMoves, KeepTheirStepsWhenMovedFrom) {
  expect_survives_a_move(flat::parse(R"(["e2","e4","P"])").value());
  expect_survives_a_move(tuple::parse(R"([["e2","e4","P",null]])").value());
}

TEST(JsonMoves, AreBuiltOnlyAsLongAsTheyCanBeRead) {
  const std::string piece(kMaxJsonMoveBytes - std::string_view(R"(["a","b",""])").size(), 'P');
  const flat::Move longest = flat::Move::from_steps({{"a", "b", piece}}).value();
  EXPECT_TRUE(flat::parse(to_string(longest)) == longest);
  EXPECT_EQ(said(flat::Move::from_steps({{"a", "bb", piece}})), "limit-exceeded");
  EXPECT_EQ(said(tuple::Move::from_steps({{"a", "b", piece}})), "limit-exceeded");
}

TEST(JsonMoves, AreReadOnlyAsLongAsTheyCanBeWritten) {
  const std::string deletes(kMaxJsonMoveBytes / 6, '\x7F');  // Each is written as \u007f.
  EXPECT_EQ(said(flat::parse(R"(["a","b",")" + deletes + R"("])")), "limit-exceeded");
  EXPECT_EQ(said(tuple::parse(R"([["a","b",")" + deletes + R"(",null]])")), "limit-exceeded");
}

TEST(JsonMoves, RemoveAPieceThatIsLandedOnButConvertToACapture) {
  const auto flat_move = flat::parse(R"(["a","b","Q"])");
  const auto tuple_move = tuple::parse(R"([["a","b","Q",null]])");
  EXPECT_EQ(executed("Pr1 / G/g", flat_move), "1Q1 / g/G");
  EXPECT_EQ(executed("Pr1 / G/g", tuple_move), "1Q1 / g/G");
  EXPECT_EQ(as_pmn("Pr1 / G/g", flat_move), "a+b=Q");
  EXPECT_EQ(as_pmn("Pr1 / G/g", tuple_move), "a+b=Q");
}

TEST(JsonMoves, NeedCellAndEpinLabelsAgainstAFeen) {
  EXPECT_EQ(executed("Pr1 / G/g", flat::parse(R"(["7g","c","P"])")), "no-such-square");
  EXPECT_EQ(executed("Pr1 / G/g", flat::parse(R"(["a","c","兵"])")), "syntax");
}

TEST(JsonMoves, ConvertBothSpellingsOfEnPassant) {
  constexpr std::string_view kPawns = "8/8/8/8/3pP3/8/8/8 / c/C";
  EXPECT_EQ(as_pmn(kPawns, flat::parse(R"(["d4","e4","p","e4","e3","p"])"), chess()), "d4~e3");
  EXPECT_EQ(as_pmn(kPawns, tuple::parse(R"([["d4","e3","p",null],["e4","e4",null,"P"]])"), chess()),
            "d4~e3");
  const Actions effect = actions(position(kPawns), move_of("d4~e3"), chess()).value();
  EXPECT_EQ(said(tuple::from_actions(position(kPawns), effect)),
            R"([["d4","e4","p","P"],["e4","e3","p",null]])");
}

TEST(JsonMoves, SayWhatCannotBeWritten) {
  EXPECT_EQ(as_pmn("AB1 / G/g", flat::parse(R"(["a","*","A","b","a","B","*","b","A"])")),
            "not-representable");
  EXPECT_EQ(said(flat::from_actions(position("AB1 / G/g"), {})), "not-representable");
  EXPECT_EQ(said(tuple::from_actions(position("AB1 / G/g"), {action("b", "*")})),
            R"([["b","b",null,"B"]])");
}

}  // namespace
}  // namespace pmn::test
