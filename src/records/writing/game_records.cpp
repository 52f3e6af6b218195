#include <pmn/game_records.hpp>

#include <utility>

#include <pmn/notations.hpp>

#include "src/notation/message.hpp"
#include "src/records/formats/kifu/endings.hpp"

namespace pmn::records {
namespace {

/// The game at a header's start, with the rights and counters of its FEN.
Result<Game> game_at_start(const Header& header) {
  if (!header.rules) return detail::fail(Code::rules_needed, "a game needs rules to be played by");
  const RuleSystem& rules = *header.rules;
  if (header.fen.empty()) return Game(rules, header.start ? *header.start : rules.start());
  return notations::read_game(header.fen, rules).map([&](const Game& game) {
    return Game(rules, header.start.value_or(game.position()), game.rights(), game.counters());
  });
}

/// Whether two games in one position allow the same, now and later.
bool have_same_rights(const Game& a, const Game& b) {
  return a.rights() == b.rights() ||
         (a.rules().repeats_position(a.position(), a.rights(), b.position(), b.rights()) &&
          a.legal_moves() == b.legal_moves());
}

/// The header from which `game_at_start` makes a game that has no moves yet.
Result<Header> header_for(const Game& start) {
  Header header{.rules = start.rules(), .start = start.position()};
  if (start.counters() == Game::Counters{} &&
      have_same_rights(start, Game(start.rules(), start.position()))) {
    return header;
  }
  using notations::PositionNotation;
  const bool is_shogi = &start.rules() == &shogi();
  header.fen =
      write_position(start, is_shogi ? PositionNotation::sfen : PositionNotation::fen).value_or("");
  const Result<Game> read = game_at_start(header);
  if (!header.fen.empty() && read && have_same_rights(start, *read)) return header;
  return detail::fail(Code::not_representable,
                      "no FEN or SFEN can hold the rights and counters of this game's start");
}

/// Plays a ply, and says whether it is that move. One that was added by hand may be spelled
/// otherwise.
bool is_played_as(Game& game, const Ply& ply, const Move& move) {
  game.clear_history();
  return ply.move && game.play(*ply.move) && game.moves().front() == move;
}

bool tells_ending(const Tag& tag) {
  return tag.name == "Result" || tag.name == kifu::kTermination ||
         tag.name == kifu::kTerminationTime;
}

tl::unexpected<Error> located(const Span& span, Code code, const std::string& message) {
  return detail::fail(
      code, std::to_string(span.line) + ':' + std::to_string(span.column) + ": " + message);
}

}  // namespace

Result<Record> to_record(const Game& game) { return to_record(game, {}); }

Result<Record> to_record(const Game& game, const Record& origin) {
  Game start = game;
  while (start.undo()) {
  }
  const Result<Header> header = header_for(start);
  if (!header) return detail::fail(header);
  Record record{.header = *header,
                .comment = origin.comment,
                .last = game.position(),
                .left_out = origin.left_out};
  bool stands = true;
  for (const Move& move : game.moves()) {
    const std::size_t index = record.plies.size();
    stands =
        stands && index < origin.plies.size() && is_played_as(start, origin.plies[index], move);
    record.plies.push_back(stands ? origin.plies[index] : Ply{move});
  }
  record.header.tags = origin.header.tags;
  if (stands && record.plies.size() == origin.plies.size()) {
    record.result = origin.result;
  } else {
    std::erase_if(record.header.tags, tells_ending);
  }
  if (const auto ending = game.ending(); ending && record.result.empty()) {
    record.result = result_of(*ending);
  }
  return record;
}

Result<Game> to_game(const Record& record) {
  if (!record.sound) return detail::fail(Code::syntax, "this record was read with an error");
  Result<Game> game = game_at_start(record.header);
  if (!game) return detail::fail(game);
  if (const Result<void> status = game->status(); !status) return detail::fail(status);
  std::size_t number = 0;
  for (const Ply& ply : record.plies) {
    const auto which = [at = ++number] { return "ply " + std::to_string(at); };
    if (!ply.move) return detail::fail(Code::not_representable, which() + " has no move");
    if (const Result<void> played = game->play(*ply.move); !played) {
      return detail::fail(played.error().code, which() + ": " + played.error().message);
    }
  }
  return *game;  // Not the Result: tl::expected terminates if copying its value runs out of memory.
}

Result<std::string> save(const Game& game, Format format) {
  return save(game, {}, format).map([](const Saved& saved) { return saved.text; });
}

Result<Saved> save(const Game& game, const Record& origin, Format format) {
  if (const Result<void> status = game.status(); !status) return detail::fail(status);
  const Result<Record> record = to_record(game, origin);
  if (!record) return detail::fail(record);
  std::string text;
  Writer writer(
      format, [&](std::string_view part) { text += part; }, true);
  if (const Result<void> written = writer.write(*record); !written) return detail::fail(written);
  // A format may have no words for a right that the first move needs.
  const Result<Game> again = load(from_bytes(text), {.format = format, .rules = game.rules()});
  if (!again) {
    return detail::fail(Code::not_representable,
                        "this game would not load again: " + again.error().message);
  }
  return Saved{std::move(text), writer.left_out()};
}

Result<Record> load_record(Source source, const Options& options) {
  Options reading = options;
  reading.legality = true;
  const Result<Collection> all = collect(std::move(source), reading);
  if (!all) return detail::fail(all);
  for (const Diagnostic& found : all->diagnostics) {
    if (found.severity == Severity::error || found.code == Code::illegal_move) {
      return located(found.fault, found.code, found.message);
    }
  }
  if (all->records.empty()) return located({}, Code::syntax, "this file has no game");
  if (all->records.size() > 1) {
    return located(all->records[1].header.span, Code::not_representable,
                   "a second game begins here, and only a file of one can be loaded");
  }
  return all->records.front();
}

Result<Game> load(Source source, const Options& options) {
  Options reading = options;
  reading.bare = true;
  const Result<Record> record = load_record(std::move(source), reading);
  if (!record) return detail::fail(record);
  return to_game(*record);
}

}  // namespace pmn::records
