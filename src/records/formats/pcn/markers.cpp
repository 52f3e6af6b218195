#include "src/records/formats/pcn/markers.hpp"

#include <string>

#include <pmn/uci.hpp>

#include "src/position/board.hpp"
#include "src/text/text.hpp"

namespace pmn::records {
namespace {

void set_state(Position& position, Cell cell, pmn::State state) {
  const std::optional<Piece> piece = position.on(cell);
  if (!piece) return;
  detail::Positions::take(position, cell, *piece);
  detail::Positions::put(position, cell, piece->with(state));
}

constexpr Cell kFiles = 8;

}  // namespace

Position with_markers(const Game& game) {
  Position position = game.position();
  const std::string fen = uci::write_game(game).value_or("");
  std::string_view fields = fen;
  next_word(fields);
  next_word(fields);
  for (const char right : next_word(fields)) {
    if (right == '-') continue;
    const Cell corner = right == 'K' || right == 'Q' ? 0 : 7 * kFiles;
    set_state(position, corner + 4, pmn::State::enhanced);
    set_state(position, corner + (right == 'K' || right == 'k' ? 7 : 0), pmn::State::enhanced);
  }
  for (Cell cell = 0; cell < kFiles * kFiles; ++cell) {
    const std::optional<Piece> piece = position.on(cell);
    if (piece && piece->name() == 'P' && cell / kFiles == (piece->side() == Side::first ? 1 : 6)) {
      set_state(position, cell, pmn::State::enhanced);
    }
  }
  for (const Move& move : game.legal_moves()) {
    const std::optional<Square> source = move.source();
    if (move.form() != Form::move_special || position.at(*source)->name() != 'P') continue;
    const auto victim = *source->index(1) * kFiles + *move.destination()->index(0);
    set_state(position, static_cast<Cell>(victim), pmn::State::diminished);
  }
  return position;
}

Position without_markers(const Position& position) {
  Position plain = position;
  for (Cell cell = 0; plain.square(cell); ++cell) set_state(plain, cell, pmn::State::normal);
  return plain;
}

std::optional<Position> start_before_marking(std::string_view feen, std::string_view fen) {
  const Result<Position> marked = Position::parse(feen);
  if (!marked) return std::nullopt;
  Game game(chess(), without_markers(*marked));
  if (const Result<Start> start = start_at_fen(fen, chess()); start && start->state.game()) {
    game = Game(chess(), game.position(), start->state.game()->rights());
  }
  if (!game.status() || with_markers(game) != *marked) return std::nullopt;
  return game.position();
}

}  // namespace pmn::records
