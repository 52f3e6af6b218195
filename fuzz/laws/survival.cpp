#include <algorithm>
#include <array>

#include <pmn/game.hpp>

#include "fuzz/inputs/file.hpp"
#include "fuzz/inputs/game.hpp"
#include "fuzz/inputs/record.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/reading.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using records::Format;
using records::Record;

/// Whether a format has a place for any tag, comment, result, variation and glyph.
bool holds_all(Format format) {
  return format == Format::pmn || format == Format::pgn || format == Format::pcn ||
         format == Format::pcn_toml;
}

/// Whether a format can surely say a game's start and moves.
bool must_hold(Format format, const Record& game, bool legal) {
  if (format == Format::pmn || format == Format::pcn || format == Format::pcn_toml) return true;
  const Rules rules = game.header.rules;
  // PGN is read for xiangqi, but written only for chess.
  if (!legal || !fuzz::suits(format, rules) || (format == Format::pgn && rules == xiangqi())) {
    return false;
  }
  return format == Format::flat || format == Format::tuple ||
         (rules != sanki() && game.header.start == rules->start());
}

/// Empty if the format cannot hold one of the games.
std::optional<Conversion> written(std::span<const Record> games, Format format, bool legal) {
  Conversion file;
  records::Writer writer(
      format, [&](std::string_view text) { file.text += text; }, /*keep=*/true);
  for (const Record& game : games) {
    if (const auto done = writer.write(game); !done) {
      require(!must_hold(format, game, legal), "a format holds what it has words for",
              to_string(format), *game.header.start, file.text, done.error().message);
      return std::nullopt;
    }
  }
  file.left_out = writer.left_out();
  require(!holds_all(format) || file.left_out.tags + file.left_out.comments +
                                        file.left_out.results + file.left_out.variations +
                                        file.left_out.annotations ==
                                    0,
          "a format that can hold all leaves nothing out", file.text);
  return file;
}

void check_survival(const Record& whole, Format format, bool legal, fuzz::Choices choices) {
  const bool joined = choices.one_in(2);
  const bool holds_one =
      format == Format::pcn_toml || format == Format::kif || format == Format::ki2;
  std::vector<Record> games(holds_one ? 1 : 1 + choices.below(3), whole);
  bool delimited = true;
  for (Record& game : games) {
    game.plies.resize(game.plies.size() - choices.below(game.plies.size() + 1));
    fuzz::annotate(game, choices);
    delimited =
        delimited && (format == Format::pgn || format == Format::pcn || !game.result.empty());
  }
  auto file = written(games, format, legal);
  if (!file) return;
  // As `cat` would join the files of single games.
  if (joined && delimited && file->left_out.results == 0) {
    file->text.clear();
    for (const Record& game : games) file->text += written({&game, 1}, format, legal).value().text;
  }
  require_survival(games, *file, {.format = format, .rules = whole.header.rules});
  // Nothing tells PAN from PMN that lacks its suffixes.
  if (!legal || games.front().plies.empty() || format == Format::pan) return;
  // Nor does an engine's line from the usual start say that it is of another game.
  const Rules implied = fuzz::implied_rules(format);
  if (implied && implied != (whole.header.rules == sanki() ? Rules(chess()) : whole.header.rules)) {
    return;
  }
  const records::Collection detected =
      collected(file->text, {.rules = whole.header.rules, .detect = true});
  const auto is_as_long = [](const Record& a, const Record& b) {
    return a.plies.size() == b.plies.size();
  };
  require(
      detected.tally.errors == 0 && std::equal(games.begin(), games.end(), detected.records.begin(),
                                               detected.records.end(), is_as_long),
      "what is written is known by its content", file->text, Shown{detected.diagnostics});
}

/// A game with one thing about as long, as many or as deep as a reader allows.
Record near_a_limit(Rules rules, fuzz::Choices& choices) {
  const auto near = [&](std::size_t limit) {
    return limit / choices.among(std::array{1U, 1U, 2U, 4U, 6U}) + 2 - choices.below(12);
  };
  const auto text = [&](std::size_t size) {
    const std::string_view unit = choices.among(std::array{"a", "a ", "\"", "}", "a\n", "\u00E9"});
    std::string made;
    while (made.size() + unit.size() <= size) made += unit;
    return made;
  };
  Record game{.header = {.rules = rules, .start = rules->start()}};
  Game played(*rules);
  const Move first = played.legal_moves().front();
  records::Ply* ply = &game.plies.emplace_back(records::Ply{first});
  std::vector<records::Tag>& tags = game.header.tags;
  switch (choices.below(5)) {
    case 0:
      tags.push_back({"Event", text(near(records::kMaxTagBytes))});
      break;
    case 1:
      for (std::size_t count = near(records::kMaxTags); tags.size() < count;) {
        tags.push_back({"T" + std::to_string(tags.size()), "a"});
      }
      break;
    case 2:
      for (auto depth =
               near(choices.among(std::array{records::kMaxPcnDepth, records::kMaxVariationDepth}));
           depth != 0; --depth) {
        ply = &ply->variations.emplace_back(records::Variation{{{first}}}).plies.front();
      }
      break;
    default:
      (choices.one_in(2) ? game.comment : ply->comment) = text(near(records::kMaxCommentBytes));
  }
  return game;
}

}  // namespace

void survival(std::string_view input) {
  fuzz::Choices choices(fuzz::take_line(input));
  const bool legal = !choices.one_in(3);
  const Record whole = legal ? fuzz::legal_record(input) : fuzz::loose_record(input);
  for (const Format format : records::kFormats) {
    if (fuzz::suits(format, whole.header.rules)) check_survival(whole, format, legal, choices);
  }
}

void survival_at_limits(std::string_view choices) {
  fuzz::Choices chosen(choices);
  const Format format = fuzz::any_format(chosen);
  const Rules implied = fuzz::implied_rules(format);
  const Record game = near_a_limit(implied ? implied : Rules(chess()), chosen);
  std::string text;
  records::Writer writer(
      format, [&](std::string_view more) { text += more; }, /*keep=*/true);
  if (!writer.write(game)) return;
  const records::Collection again = collected(text, {.format = format, .rules = game.header.rules});
  require(again.tally.errors == 0 && again.tally.games == 1 && again.tally.moves == 1,
          "what is written can be read", to_string(format), text.substr(0, 400), text.size(),
          Shown{again.diagnostics});
}

}  // namespace pmn::laws
