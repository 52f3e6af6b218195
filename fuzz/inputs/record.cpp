#include "fuzz/inputs/record.hpp"

#include <array>
#include <random>

#include <pmn/apply.hpp>

#include "fuzz/inputs/file.hpp"
#include "fuzz/inputs/game.hpp"
#include "fuzz/inputs/match.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::fuzz {
namespace {

std::string any_text(Choices& choices) {
  using namespace std::string_view_literals;
  // clang-format off
  static constexpr std::array kFragments{
      "word"sv, " "sv, "}"sv, "{"sv, R"(")"sv, R"(\)"sv, "\n"sv, "\r\n"sv, "]"sv, "["sv, ";"sv,
      "%"sv, "#"sv, "("sv, ")"sv, " e2-e4 "sv, " e4 "sv, " 1-0 "sv, "\n\n[Event \"x\"]"sv,
      "] a1a2 a2a3 a3a4 a4a5 a5a6 a6a7 a7a8 b1b2 b2b3 b3b4 b4b5 b5b6 "sv,
      "\nposition "sv, "'''"sv, R"(""")"sv, "\t"sv, "\x1B"sv, "\0"sv, "\u00E9"sv, "\u2028"sv,
      "\U0001F600"sv, "?"sv, "2500"sv, "2024.01.31"sv,
      "a-word-so-long-that-it-leaves-no-room-on-a-line-of-the-export-format-of-PGN"sv};
  // clang-format on
  std::string text(choices.among(kFragments));
  for (int count = 0; count < 8 && choices.below(4) != 0; ++count) {
    text += choices.among(kFragments);
  }
  return text;
}

void add_ply(records::Record& record, const Position& before, const Move& move) {
  record.plies.push_back({.move = laws::required(encode(before, actions(move), record.header.rules),
                                                 "a move's Actions can be encoded", before, move)});
}

using Line = std::vector<records::Ply>;

void annotate(Line& line, Choices& choices) {
  for (records::Ply& ply : line) {
    if (choices.one_in(3)) ply.comment = any_text(choices);
    if (!choices.one_in(4)) continue;
    ply.annotations.assign(choices.below(3), 0);
    for (unsigned& glyph : ply.annotations) {
      glyph = choices.among(std::array{1U, 2U, 5U, 14U, 255U});
    }
    if (choices.one_in(2)) ply.elapsed_ms = choices.among(std::array{0U, 12'000U, 3'600'000U, 1U});
  }
}

/// A few legal moves or, where the rules know none, the move that is replaced.
Line any_line(Game game, const Move& replaced, Choices& choices) {
  Line line;
  for (std::size_t length = 1 + choices.below(3); line.size() < length;) {
    const std::vector<Move> moves = game.legal_moves();
    if (moves.empty()) break;
    line.push_back({choices.among(moves)});
    static_cast<void>(game.play(*line.back().move));
  }
  if (line.empty()) line.push_back({replaced});
  return line;
}

/// Adds variations to a line, as far as it is legal in `game`.
// The recursion is bounded: it is as deep as `depth`.
void branch(Line& line, Game game, int depth, Choices& choices) {
  for (records::Ply& ply : line) {
    while (depth > 0 && ply.variations.size() < 2 && choices.one_in(6)) {
      records::Variation& variation = ply.variations.emplace_back();
      variation.plies = any_line(game, *ply.move, choices);
      if (choices.one_in(4)) variation.comment = any_text(choices);
      annotate(variation.plies, choices);
      branch(variation.plies, game, depth - 1, choices);
    }
    if (!game.play(*ply.move)) return;
  }
}

/// Choices on one line, the same on every platform.
std::string noise(std::minstd_rand& random, std::size_t size) {
  std::string line;
  while (line.size() < size) {
    const auto byte = static_cast<char>(random() >> 8U);
    if (byte != '\n') line += byte;
  }
  return line + '\n';
}

records::Record sample_record(char rules, bool plain, std::minstd_rand& random) {
  std::string script = rules + noise(random, plain ? 0 : 64);
  for (int turn = 0; turn < 8; ++turn) script += noise(random, 16);
  records::Record record = legal_record(script);
  const std::string annotations = noise(random, 64);
  Choices choices(annotations);
  if (!plain) annotate(record, choices);
  return record;
}

}  // namespace

records::Record legal_record(std::string_view script) {
  Match match(script);
  const Game& game = match.game();
  records::Record record{.header = {.rules = game.rules()}};
  record.header.start = game.status() ? game.position() : game.rules().start();
  for (Position before = game.position(); match.next(); before = game.position()) {
    if (match.play()) add_ply(record, before, match.move());
  }
  return record;
}

records::Record loose_record(std::string_view script) {
  const std::vector<Turn> game = play(script);
  if (game.empty() || (game[0].rules && !game[0].rules->admits(game[0].position))) {
    return {.header = {.rules = chess(), .start = chess().start()}};
  }
  records::Record record{.header = {.rules = game[0].rules, .start = game[0].position}};
  for (const Turn& turn : game) {
    if (actions(turn.position, turn.move, turn.rules)) add_ply(record, turn.position, turn.move);
  }
  return record;
}

void annotate(records::Record& record, Choices& choices) {
  record.result = choices.among(std::array{"", "1-0", "0-1", "1/2-1/2"});
  for (const char* name : {"Event", "Date", "Round", "White", "BlackElo", "Own_1"}) {
    if (choices.one_in(4)) record.header.tags.push_back({name, any_text(choices)});
  }
  if (choices.one_in(4)) record.comment = any_text(choices);
  annotate(record.plies, choices);
  const Rules rules = record.header.rules;
  if (rules) branch(record.plies, Game(*rules, *record.header.start), 3, choices);
}

std::vector<Sample> samples(records::Format format) {
  std::minstd_rand random(static_cast<unsigned>(format) + 1);
  std::vector<Sample> all;
  for (const char rules : std::string_view("csxk")) {
    if (!suits(format, rules_of(rules))) continue;
    for (const bool plain : {true, false}) {
      std::string text;
      records::Writer writer(
          format, [&](std::string_view more) { text += more; }, /*keep=*/true);
      if (writer.write(sample_record(rules, plain, random))) all.push_back({rules, text});
    }
  }
  return all;
}

}  // namespace pmn::fuzz
