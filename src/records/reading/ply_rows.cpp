#include "src/records/reading/ply_rows.hpp"

#include <pmn/notations.hpp>

#include "src/position/board.hpp"

namespace pmn::records {
namespace {

std::optional<Piece> actor_of(const Position& position, const Move& move) {
  if (is_drop(move.form())) {
    const std::vector<Holding> hand = position.hand(position.turn());
    return move.piece() || hand.empty() ? move.piece() : hand.front().piece;
  }
  if (is_movement(move.form())) return position.on(locate(position, source_text(move)));
  if (move.form() != Form::in_place_mutation) return std::nullopt;
  return position.on(locate(position, target_text(move)));
}

}  // namespace

Row begin_row(const GameState& before, const ResolvedMove& resolved) {
  if (!resolved.pmn()) return {};
  Row row{.piece = actor_of(*before.position(), resolved.move)};
  ShortText routine;
  if (resolved.routine) san_dialect().write_routine(*before.game(), resolved, routine);
  row.san = routine.view();
  if (routine.empty() && before.rules()) {
    row.san = san_dialect().write(before, resolved).value_or("");
  }
  return row;
}

void finish_row(Row& row, Rules rules, const State& after) {
  using notations::PositionNotation;
  if (after.game == nullptr) {
    row.check = rules && Game(*rules, *after.position).in_check();
    return;
  }
  row.check = after.game->in_check();
  const auto notation = rules == shogi() ? PositionNotation::sfen : PositionNotation::fen;
  row.fen = write_position(*after.game, notation).value_or("");
}

}  // namespace pmn::records
