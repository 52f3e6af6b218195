// A game's start, in the two ways that formats give it.

#include <algorithm>
#include <vector>

#include <pmn/uci.hpp>
#include <pmn/usi.hpp>

#include "src/dialects/engine.hpp"
#include "src/records/formats/game_writer.hpp"
#include "src/records/formats/words.hpp"
#include "src/text/text.hpp"

namespace pmn::records {
namespace {

using detail::FenKind;

std::vector<std::string_view> fields_of(std::string_view fen) {
  std::vector<std::string_view> fields;
  while (!fen.empty()) fields.push_back(next_word(fen));
  return fields;
}

/// Whether a game that began at the FEN's position alone would have other rights.
bool says_rights(const std::string& fen, Rules rules) {
  const auto given = uci::read_game(fen, rules ? *rules : chess());
  if (!given) return false;
  const Game guessed(given->rules(), given->position());
  if (guessed.rights() == given->rights()) return false;
  const Position& position = given->position();
  return !given->rules().repeats_position(position, guessed.rights(), position, given->rights()) ||
         guessed.legal_moves() != given->legal_moves();
}

Game game_at_start(const FullHeader& header, const GameState& state) {
  return state.game() ? *state.game() : Game(*header.rules, *header.start);
}

/// The special moves that a game allows, and no longer does once its start has been read back.
std::vector<Move> barred_moves(const Game& given, const Game& again) {
  if (given.rights() == again.rights()) return {};
  const std::vector<Move> kept = again.legal_moves();
  std::vector<Move> moves = given.legal_moves();
  std::erase_if(moves, [&](const Move& move) {
    return move.form() != Form::move_special ||
           std::any_of(kept.begin(), kept.end(), [&](const Move& other) {
             return other.source() == move.source() && other.destination() == move.destination();
           });
  });
  return moves;
}

Result<std::string> whole_fen(const FullHeader& header, const GameState& state, const Move* first,
                              bool as_sfen) {
  const std::size_t fields = header.is_sfen == as_sfen ? fields_of(header.fen).size() : 0;
  if (as_sfen && fields != 0) return header.fen;
  if (fields >= 4) return header.fen + (fields == 4 ? " 0 1" : "");
  const Game game = game_at_start(header, state);
  if (as_sfen) return usi::write_game(game);
  return detail::fen_before(game, first ? std::optional(*first) : std::nullopt);
}

/// The board, with which of its pieces are royal and no other marker.
std::string royals_of(const Position& position) {
  std::string board = to_string(position);
  board.erase(board.find(' '));
  std::erase_if(board, [](char mark) { return mark == '+' || mark == '-' || mark == '\''; });
  return board;
}

}  // namespace

Opening opening_as_feen(const FullHeader& header) {
  if (!header.start) return {};
  Opening opening{to_string(*header.start)};
  if (header.fen.empty()) return opening;
  const auto fields = fields_of(header.fen);
  if (header.is_sfen) {
    opening.has_counters = fields.size() == 4 && fields[3] != "1";
  } else {
    opening.has_rights = says_rights(header.fen, header.rules);
    opening.has_counters = fields.size() > 4 && !header.fen.ends_with(" 0 1");
  }
  if (opening.has_rights || opening.has_counters) opening.fen = header.fen;
  return opening;
}

Result<Opening> opening_as_fen(const FullHeader& header, const GameState& state, const Move* first,
                               FenKind kind) {
  if (!header.start || (header.fen.empty() && *header.start == header.rules->start())) {
    return Opening();
  }
  const Result<std::string> fen = whole_fen(header, state, first, kind == FenKind::sfen);
  const Result<Start> read = fen.and_then(
      [&](const std::string& text) { return detail::start_at_fen(text, header.rules, kind); });
  if (!read) return fail(Code::not_representable, read.error().message);
  const Position& back = *read->state.position();
  if (royals_of(back) != royals_of(*header.start)) {
    return fail(Code::not_representable,
                "this start would be read back as " + to_string(back) + ", with other royals");
  }
  const Game* const game = state.game();
  const Game* const again = read->state.game();
  if (kind == FenKind::sfen && game && again &&
      !header.rules->repeats_position(back, again->rights(), back, game->rights())) {
    return fail(Code::not_representable,
                "an SFEN cannot say who may still castle or capture en passant");
  }
  Opening opening{.position = *fen,
                  .loses_markers = back != *header.start,
                  .number = std::max<std::uint64_t>(number_in(fields_of(*fen).back()).value, 1)};
  if (again) opening.barred = barred_moves(game_at_start(header, state), *again);
  return opening;
}

}  // namespace pmn::records
