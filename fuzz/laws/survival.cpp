#include <algorithm>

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
  if (!legal || !fuzz::suits(format, rules)) return false;
  return format == Format::flat || format == Format::tuple || format == Format::triple ||
         (rules != sanki() && game.header.start == rules->start());
}

/// Empty if the format cannot hold one of the games.
std::optional<Conversion> written(std::span<const Record> games, Format format, bool legal) {
  Conversion file;
  records::Writer writer(
      format, [&](std::string_view text) { file.text += text; }, /*keep=*/true);
  for (const Record& game : games) {
    if (const auto done = writer.write(game, {.legality = legal}); !done) {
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

/// Whether a game has a move on the rank that UCCI calls 0.
bool touches_first_rank(const Record& game) {
  const auto is_on_it = [](const std::optional<Square>& at) { return at && at->index(1) == 0U; };
  return std::any_of(game.plies.begin(), game.plies.end(), [&](const records::Ply& ply) {
    return ply.move && (is_on_it(ply.move->source()) || is_on_it(ply.move->destination()));
  });
}

/// A line of prose above the games gets one error, and costs them nothing.
void check_title(const std::string& text, const records::Options& options) {
  const records::Collection titled = collected("My finest games\n" + text, options);
  const records::Tally plain = collected(text, options).tally;
  require(titled.tally.errors == 1 && titled.tally.games == plain.games &&
              titled.tally.moves == plain.moves,
          "a title costs one error and no move", text, Shown{titled.diagnostics});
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
  const records::Options options{.format = format, .rules = whole.header.rules, .legality = legal};
  require_survival(games, *file, options);
  if (format == Format::pmn || format == Format::pgn) check_title(file->text, options);
  // Nothing tells PAN from PMN that lacks its suffixes.
  if (!legal || games.front().plies.empty() || format == Format::pan) return;
  // Nor does an engine's line from the usual start say that it is of another game.
  const Rules implied = fuzz::implied_rules(format);
  if (implied && implied != (whole.header.rules == sanki() ? Rules(chess()) : whole.header.rules)) {
    return;
  }
  // Only a FEN or a move on rank 0 tells UCCI from UCI.
  if (format == Format::ucci && file->text.find("position fen ") == std::string::npos &&
      std::none_of(games.begin(), games.end(), touches_first_rank)) {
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

}  // namespace

void survival(std::string_view input) {
  fuzz::Choices choices(fuzz::take_line(input));
  const bool legal = !choices.one_in(3);
  const Record whole = legal ? fuzz::legal_record(input) : fuzz::loose_record(input);
  for (const Format format : records::kFormats) {
    if (fuzz::suits(format, whole.header.rules)) check_survival(whole, format, legal, choices);
  }
}

}  // namespace pmn::laws
