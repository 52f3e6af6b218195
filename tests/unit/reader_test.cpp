#include <stdexcept>
#include <string>
#include <tuple>
#include <vector>

#include <gtest/gtest.h>

#include <pmn/records.hpp>

#include "tests/unit/support.hpp"

namespace pmn::records {
namespace {

using Lines = std::vector<std::string>;

/// Each diagnostic's code and each record's length, as they come.
Lines in_order(std::string_view text, const Options& options) {
  Lines seen;
  Reader reader = Reader::open(from_bytes(text), options, [&](const Diagnostic& found) {
                    seen.emplace_back(to_string(found.code));
                  }).value();
  while (const auto record = reader.next()) {
    seen.push_back(std::to_string(record->plies.size()) + (record->sound ? "" : " unsound"));
  }
  return seen;
}

Record first_record(std::string_view text, const Options& options) {
  return Reader::open(from_bytes(text), options).value().next().value();
}

/// Gives one piece a call, and throws when there are no more.
Source in_pieces(const Lines& pieces, std::size_t& calls) {
  return {[&](std::span<char> buffer) {
    return pieces.at(calls++).copy(buffer.data(), buffer.size());
  }};
}

TEST(Reader, GivesAGameAfterItsOwnDiagnosticsAndBeforeTheNextOnes) {
  EXPECT_EQ(in_order("1. e4 *\n1. Ke2 e5 *\n[Broken\n1. d4 *\n", {.format = Format::pgn}),
            (Lines{"1", "illegal-move", "2 unsound", "syntax", "1 unsound"}));
  EXPECT_EQ(in_order("", {}), Lines{"syntax"});
}

TEST(Reader, ReadsOnlyAsFarAsTheStartOfTheNextGame) {
  const Lines pieces(5, "[Round \"1\"]\n\n1. e4 e5 *\n\n");
  std::size_t calls = 0;
  Reader reader = Reader::open(in_pieces(pieces, calls), {.format = Format::pgn}).value();
  EXPECT_EQ(calls, 1U);
  for (std::size_t games = 1; games < pieces.size(); ++games) {
    EXPECT_TRUE(reader.next());
    EXPECT_EQ(calls, games + 1);
  }
}

TEST(Reader, EndsAfterAnExceptionFromItsSource) {
  const Lines pieces{"1. e4 *\n1. d4 d5\n"};
  std::size_t calls = 0;
  Reader reader = Reader::open(in_pieces(pieces, calls), {.format = Format::pgn}).value();
  EXPECT_TRUE(reader.next());
  EXPECT_THROW(reader.next(), std::out_of_range);
  EXPECT_FALSE(reader.next());
  EXPECT_EQ(calls, 2U);
  EXPECT_THROW(std::ignore = Reader::open(in_pieces(pieces, calls)), std::out_of_range);
}

TEST(Reader, GoesOnAfterAnExceptionFromItsReport) {
  const auto raise = [](const Diagnostic& found) { throw std::runtime_error(found.message); };
  Reader reader = Reader::open(from_bytes("1. Ke2 *"), {.format = Format::pgn}, raise).value();
  EXPECT_THROW(reader.next(), std::runtime_error);
  EXPECT_FALSE(reader.next().value().sound);
  EXPECT_FALSE(reader.next());
  EXPECT_EQ(reader.tally(), (Tally{.games = 1, .moves = 1, .errors = 1}));
}

TEST(Reader, FailsForOptionsThatConflict) {
  EXPECT_FALSE(Reader::open(from_bytes(""), {.format = Format::kif, .rules = chess()}));
}

TEST(Reader, JudgesVariationsOnlyIfItKeepsThem) {
  constexpr std::string_view kText = "1. e4 (1. d4 Ke7) e5 *";
  const Record record = first_record(kText, {.format = Format::pgn});
  const std::vector<Ply>& line = record.plies.at(0).variations.at(0).plies;
  EXPECT_TRUE(record.sound && line.at(0).sound && record.plies.at(1).sound);
  EXPECT_FALSE(line.at(1).sound);

  const Options main_line{.format = Format::pgn, .variations = false};
  EXPECT_EQ(in_order(kText, main_line), Lines{"2"});
  EXPECT_TRUE(first_record(kText, main_line).plies.at(0).variations.empty());
}

TEST(Reader, KeepsThePositionsOfTheMainLineUpToAnError) {
  constexpr std::string_view kText = "e2-e4 (d2-d4) e7-e5=p g1-f3";
  const Record record = first_record(kText, {.rules = chess(), .positions = true});
  ASSERT_EQ(record.positions.size(), 1U);
  EXPECT_TRUE(record.positions[0].at(test::square("e4")));
  EXPECT_TRUE(first_record(kText, {.rules = chess()}).positions.empty());
}

TEST(Reader, KeepsAGameThatSeesARepetitionAfterANullMove) {
  const Options options{.format = Format::pgn, .game = true};
  EXPECT_EQ(first_record("e4 e5 -- Nf6 Nf3 Ng8 Ng1 *", options).game.value().repetitions(), 2U);
  EXPECT_FALSE(first_record("e4 e4 *", options).game);
  EXPECT_FALSE(first_record("e4 *", {.format = Format::pgn}).game);
}

TEST(Reader, MayRefuseAMoveThatPmnCannotSay) {
  constexpr std::string_view kText = "position AB2 / C/c\n[\"a\",\"c\",\"A\",\"b\",\"d\",\"B\"]";
  EXPECT_EQ(in_order(kText, {.format = Format::flat}), Lines{"1"});
  EXPECT_EQ(in_order(kText, {.format = Format::flat, .need_moves = true}),
            (Lines{"not-representable", "1 unsound"}));
}

TEST(Reader, KeepsARowForEachMoveOfTheMainLine) {
  const auto rows = [](std::string_view text, Format format) {
    Lines lines;
    for (const Row& row : first_record(text, {.format = format, .rows = true}).rows) {
      lines.push_back(row.san + ' ' + to_string(row.piece.value()) + (row.check ? " check " : " ") +
                      row.fen);
    }
    return lines;
  };
  EXPECT_EQ(rows("[FEN \"4k3/1P6/8/8/8/8/8/4K3 w - - 5 9\"] 9. b8=R (9. Kd1) Ke7 *", Format::pgn),
            (Lines{"b8=R+ P check 1R2k3/8/8/8/8/8/8/4K3 b - - 0 9",
                   "Ke7 k^ 1R6/4k3/8/8/8/8/8/4K3 w - - 1 10"}));
  EXPECT_EQ(rows("position sfen 4k4/9/9/9/9/9/9/9/4K4 b R 1 moves R*5e", Format::usi),
            Lines{"R@e5+ R check 4k4/9/9/9/4R4/9/9/9/4K4 w - 2"});
}

TEST(Reader, PassesOverTheMovesThatAreNotWanted) {
  const Options options{.format = Format::pgn,
                        .wants_moves = [](const Header& header) { return header.tags.empty(); }};
  constexpr std::string_view kText = "[A \"1\"] 1. e4 e5 2. Ke3 {*} (2. d4) 1-0\n1. d4 d5 2. c4 *";
  EXPECT_EQ(in_order(kText, options), (Lines{"0", "3"}));
  EXPECT_EQ(first_record(kText, options).result, "1-0");
}

TEST(Writer, NamesThePlaceOfAFaultInARecord) {
  Record record = first_record("1. e4 e5 (1... c5) (1... e6 2. d4) *", {.format = Format::pgn});
  record.plies[1].variations[1].plies[1].move = test::move_of("d2-d4=P");
  const Error error = Writer(Format::pgn, [](std::string_view) {}).write(record).error();
  EXPECT_TRUE(error.message.starts_with("plies[1].variations[1].plies[1]: ")) << error.message;
  EXPECT_EQ(test::said(error), "no-op-mutation: d2-d4");
  EXPECT_EQ(error.offset, 5U);
}

TEST(Arguments, AMoveHasItsDirectEffectOrTheAdviceOfAFile) {
  const DirectEffect effect = check_move("8h2b+", Format::usi).value();
  EXPECT_EQ(effect.actions, Actions{test::action("b2", "h8")});
  EXPECT_TRUE(effect.promotes);
  EXPECT_TRUE(check_move("e8=Q", Format::pgn).value().actions.empty());

  Diagnostic said;
  EXPECT_FALSE(check_move("7g7f", Format::pmn, [&](const Diagnostic& found) { said = found; }));
  EXPECT_EQ(said.option_value, "usi");
}

TEST(Arguments, AFenIsNoStartAndItsErrorHasTheFeen) {
  EXPECT_EQ(parse_start("K1k / C/c").value(), test::position("K1k / C/c"));
  const std::string message = parse_start("k7/8/8/8/8/8/8/K7 w - - 0 1").error().message;
  EXPECT_TRUE(message.ends_with("this FEN is the FEEN k^7/8/8/8/8/8/8/K^7 / C/c")) << message;
}

}  // namespace
}  // namespace pmn::records
