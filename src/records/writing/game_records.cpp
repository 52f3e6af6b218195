#include <pmn/game_records.hpp>

#include <utility>

#include <pmn/notations.hpp>

#include "src/notation/message.hpp"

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

tl::unexpected<Error> located(const Span& span, Code code, const std::string& message) {
  return detail::fail(
      code, std::to_string(span.line) + ':' + std::to_string(span.column) + ": " + message);
}

}  // namespace

Result<Record> to_record(const Game& game) {
  Game start = game;
  while (start.undo()) {
  }
  const Result<Header> header = header_for(start);
  if (!header) return detail::fail(header);
  Record record{.header = *header, .last = game.position()};
  for (const Move& move : game.moves()) record.plies.push_back({move});
  if (const auto ending = game.ending()) record.result = result_of(*ending);
  return record;
}

Result<Game> to_game(const Record& record) {
  if (!record.sound) return detail::fail(Code::syntax, "this record was read with an error");
  Result<Game> game = game_at_start(record.header);
  if (!game) return detail::fail(game);
  if (const Result<void> status = game->status(); !status) return detail::fail(status);
  std::size_t number = 0;
  for (const Ply& ply : record.plies) {
    const std::string which = "ply " + std::to_string(++number);
    if (!ply.move) return detail::fail(Code::not_representable, which + " has no move");
    if (const Result<void> played = game->play(*ply.move); !played) {
      return detail::fail(played.error().code, which + ": " + played.error().message);
    }
  }
  return *game;  // Not the Result: tl::expected terminates if copying its value runs out of memory.
}

Result<std::string> save(const Game& game, Format format) {
  if (const Result<void> status = game.status(); !status) return detail::fail(status);
  const Result<Record> record = to_record(game);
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
  return text;
}

Result<Game> load(Source source, const Options& options) {
  Options reading = options;
  reading.legality = true;
  reading.bare = true;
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
  return to_game(all->records.front());
}

}  // namespace pmn::records
