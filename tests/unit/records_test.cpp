#include <string>
#include <vector>

#include <gtest/gtest.h>

#include <pmn/records.hpp>

namespace {

using pmn::records::Format;
using pmn::records::from_bytes;
using pmn::records::Span;

constexpr std::string_view kTwoGames =
    "[White \"Ann\"]\n"
    "{Start} 1. e4 {a} {b} f6 2. Qh5+ 1-0\n"
    "1. d4 Ke7 2. c4 *\n";

/// Gives a file one byte at a time.
pmn::records::Source trickle(std::string_view bytes) {
  return {[bytes](std::span<char> buffer) mutable {
    const std::size_t size = bytes.copy(buffer.data(), 1);
    bytes.remove_prefix(size);
    return size;
  }};
}

TEST(Records, AreCollectedWithTheirPlaces) {
  const auto all = collect(trickle(kTwoGames), {.file_name = "games.PGN"}).value();
  EXPECT_EQ(all.tally, (pmn::records::Tally{.games = 2, .moves = 6, .errors = 1}));
  ASSERT_EQ(all.records.size(), 2U);

  const pmn::records::Record& first = all.records[0];
  EXPECT_EQ(first.header.format, Format::pgn);
  EXPECT_EQ(first.header.rules, pmn::chess());
  EXPECT_EQ(first.header.tags, (std::vector<pmn::records::Tag>{{"White", "Ann"}}));
  EXPECT_EQ(first.comment, "Start");
  EXPECT_EQ(first.plies.at(0).comment, "a\nb");
  EXPECT_EQ(first.plies.at(2).move, pmn::parse("d1-h5").value());
  EXPECT_EQ(first.plies.at(2).span, (Span{2, 29, 4}));
  EXPECT_EQ(first.result, "1-0");
  EXPECT_TRUE(first.sound && first.last);

  const pmn::records::Record& second = all.records[1];
  EXPECT_FALSE(second.sound || second.last || second.plies.at(1).move || second.plies.at(2).move);
  EXPECT_EQ(all.diagnostics.at(0).fault, (Span{3, 7, 3}));
}

TEST(Records, AFixReplacesTheWordAndNotOnlyTheFault) {
  const auto all = collect(from_bytes("{\u5175} e2-e4=P"), {.rules = pmn::chess()}).value();
  const pmn::records::Diagnostic& diagnostic = all.diagnostics.at(0);
  EXPECT_EQ(diagnostic.fault, (Span{1, 10, 2}));
  EXPECT_EQ(diagnostic.word, (Span{1, 5, 7}));
  EXPECT_EQ(diagnostic.fix, "e2-e4");
  EXPECT_EQ(all.records.at(0).plies.at(0).move, pmn::parse("e2-e4").value());
}

TEST(Records, AVisitorIsGivenTheGameWhileItIsFollowed) {
  struct Replies : pmn::records::Visitor {
    std::vector<int> counts;
    void end(std::string_view /*result*/, const pmn::records::State& state) override {
      counts.push_back(state.game ? static_cast<int>(state.game->legal_moves().size()) : -1);
    }
  } replies;
  ASSERT_TRUE(read(from_bytes(kTwoGames), {.format = Format::pgn}, replies));
  EXPECT_EQ(replies.counts, (std::vector{1, -1}));
}

TEST(Records, TheFormatThatAFileIsPlainlyInIsGivenAsData) {
  EXPECT_EQ(collect(from_bytes(kTwoGames)).value().diagnostics.at(0).format, Format::pgn);
}

TEST(Records, OnlyOptionsThatConflictFail) {
  EXPECT_FALSE(check(from_bytes(""), {.format = Format::kif, .rules = pmn::chess()}, {}));
  EXPECT_EQ(check(from_bytes("\xFF e4"), {.format = Format::pgn}, {}).value().errors, 1U);
}

TEST(Records, AreWrittenUpToTheirFirstError) {
  std::string text;
  pmn::records::Writer writer(Format::uci, [&](std::string_view part) { text += part; });
  pmn::records::Record record;
  record.header.tags = {{"White", "Ann"}};
  record.plies = {{pmn::parse("e2-e4").value(), "best"}};
  record.result = "1-0";
  EXPECT_TRUE(writer.write(record));
  EXPECT_EQ(to_string(writer.left_out()), "1 tag, 1 comment, 1 result");
  record.plies.push_back({pmn::parse("e2-e3").value()});
  EXPECT_EQ(writer.write(record).error().code, pmn::Code::source_empty);
  EXPECT_EQ(text, "position startpos moves e2e4\nposition startpos moves e2e4\n");
}

/// Writes down its events, and loses interest at a given move.
class Diary final : public pmn::records::Visitor {
 public:
  using Interest = pmn::records::Interest;

  Diary(Interest usual, std::string_view last_move, Interest then)
      : usual_(usual), last_move_(last_move), then_(then) {}

  std::string of(std::string_view pgn) {
    EXPECT_TRUE(read(from_bytes(pgn), {.format = Format::pgn}, *this));
    return text_;
  }

  Interest interest() const override { return interest_; }
  void report(const pmn::records::Diagnostic& /*diagnostic*/) override { text_ += "fault "; }
  void comment(std::string_view text) override { text_.append(text) += ' '; }
  void begin_variation(const pmn::records::State& /*state*/) override { text_ += "( "; }
  void end_variation() override { text_ += ") "; }

  void begin(const pmn::records::Header& /*header*/,
             const pmn::records::State& /*state*/) override {
    interest_ = usual_;
  }

  void move(const pmn::Move* move, const Span& /*span*/,
            const pmn::records::State& /*state*/) override {
    text_.append(move ? move->text() : "?") += ' ';
    if (move && move->text() == last_move_) interest_ = then_;
  }

  void end(std::string_view result, const pmn::records::State& /*state*/) override {
    text_.append(result) += "| ";
  }

 private:
  Interest usual_;
  std::string_view last_move_;
  Interest then_;
  Interest interest_ = usual_;
  std::string text_;
};

TEST(Records, GiveAVisitorOnlyWhatItWants) {
  using enum pmn::records::Interest;
  constexpr std::string_view kFile = "1. e4 (1. d4 {a} Ke7) e5 {b} 1-0\n1. c4 0-1";
  EXPECT_EQ(Diary(main_line, "", nothing).of(kFile), "e2-e4 e7-e5 b 1-0| c2-c4 0-1| ");
  EXPECT_EQ(Diary(variations, "", nothing).of(kFile),
            "e2-e4 ( d2-d4 a fault ? ) e7-e5 b 1-0| c2-c4 0-1| ");
  EXPECT_EQ(Diary(variations, "d2-d4", next_game).of(kFile), "e2-e4 ( d2-d4 ) 1-0| c2-c4 0-1| ");
  EXPECT_EQ(Diary(variations, "d2-d4", nothing).of(kFile), "e2-e4 ( d2-d4 ) | ");
}

TEST(Records, GiveEveryGameToAVisitorThatSkipsThemAll) {
  struct Skipper : pmn::records::Visitor {
    pmn::records::Interest interest() const override { return pmn::records::Interest::next_game; }
  } skipper;
  std::string file;
  for (int game = 0; game < 40; ++game) file += "Seen at the club\n[Event \"a\"]\n1. e4 e5 *\n";
  EXPECT_EQ(read(from_bytes(file), {.format = Format::pgn}, skipper).value().games, 40U);
}

TEST(Records, CarryTheirTreeToAWriter) {
  const auto all = collect(from_bytes("1. e4 $3 (1. d4 {a}) e5 *"), {.detect = true}).value();
  pmn::records::Record record = all.records.at(0);
  EXPECT_EQ(record.plies.at(0).annotations, std::vector<unsigned>{3});
  EXPECT_EQ(record.plies.at(0).variations.at(0).plies.at(0).comment, "a");
  record.plies.at(1).elapsed_ms = 1500;
  std::string text;
  pmn::records::Writer writer(Format::pgn, [&](std::string_view part) { text += part; });
  EXPECT_TRUE(writer.write(record));
  EXPECT_TRUE(text.ends_with("\n1. e4 $3 (1. d4 {a}) 1... e5 *\n\n")) << text;
  EXPECT_EQ(to_string(writer.left_out()), "1 move's time");
}

/// The text, or else the error's code.
std::string written(const pmn::records::Record& record, const pmn::records::Options& options = {}) {
  std::string text;
  pmn::records::Writer writer(Format::pmn, [&](std::string_view part) { text += part; });
  const pmn::Result<void> done = writer.write(record, options);
  return done ? text : std::string(to_string(done.error().code));
}

TEST(Records, AreWrittenWithNoIllegalMoveButAnOrdinaryOne) {
  auto record = collect(from_bytes("1. e4 {a} -- *"), {.format = Format::pgn})->records.at(0);
  const std::string start = "position " + to_string(pmn::chess().start());
  const std::string marked = "[IllegalMove \"null move\"]\n" + start + "\ne2-e4 {a}\n...\n";
  EXPECT_EQ(written(record), marked);
  EXPECT_EQ(written(collect(from_bytes(marked), {.rules = pmn::chess()})->records.at(0)), marked);
  EXPECT_EQ(written(record, {.bare = true}), "illegal-move");
  EXPECT_EQ(written(record, {.legality = false, .bare = true}), start + "\ne2-e4\n...\n");
  record.plies.at(1).move = *pmn::parse("e7-e3");
  EXPECT_EQ(written(record), "illegal-move");

  const auto foul = collect(from_bytes("+7775FU\n"), {.format = Format::csa})->records.at(0);
  EXPECT_TRUE(written(foul).starts_with("[IllegalMove \"foul at ply 1\"]\n"));
}

TEST(Records, HaveOnlyTextThatWasDecoded) {
  constexpr std::string_view kPolish = "[White \"\xA3o\x9C\"] 1. e4 *";
  const auto read = collect(trickle(kPolish), {.format = Format::pgn, .encoding = "windows-1250"});
  pmn::records::Record record = read->records.at(0);
  EXPECT_EQ(record.header.tags.at(0).value, "\u0141o\u015B");
  EXPECT_FALSE(collect(from_bytes(kPolish), {.format = Format::pgn})->records.at(0).sound);

  const auto bare = collect(from_bytes(kPolish), {.format = Format::pgn, .bare = true}).value();
  EXPECT_EQ(bare.tally, (pmn::records::Tally{.games = 1, .moves = 1, .warnings = 1}));
  EXPECT_TRUE(bare.records.at(0).header.tags.empty());
  EXPECT_FALSE(collect(from_bytes(kPolish), {.encoding = "klingon"}));

  record.comment = "\xA3";
  EXPECT_EQ(written(record), "encoding");
}

TEST(Records, NameTheOptionThatIsLackingAndNoFlag) {
  using pmn::records::Option;
  for (const auto& [text, option] : {std::pair("1. e4 e5", Option::format),
                                     {"position startpos", Option::rules},
                                     {"position P1 / G/g\na~b", Option::rules},
                                     {"a-b", Option::start},
                                     {"\x1F\x8B", Option::source}}) {
    const auto all = collect(from_bytes(text), {.need_positions = true}).value();
    EXPECT_EQ(all.diagnostics.at(0).option, option) << text;
    EXPECT_EQ(all.diagnostics.at(0).message.find("--"), std::string::npos) << text;
  }
}

}  // namespace
