// The upkeep of a BoardGame's state markers.

#include <pmn/board_game.hpp>

#include "src/rules/castling.hpp"
#include "src/rules/en_passant.hpp"

namespace pmn {
namespace detail {
namespace {

/// Whether a marked rook that has not moved still has the right to castle, and may do so now.
State rooks_status(TrialBoard& board, Cell cell) {
  const Side side = board[cell].side();
  const auto castling = castling_with(board, side, cell - board.book().home(side));
  if (!castling) return State::normal;
  return castling_obstacle(board, *castling) == kNowhere ? State::enhanced : State::diminished;
}

/// The marker that is due to a piece that stood still, and had one.
State revised(TrialBoard& board, Cell cell, bool royal_moved) {
  const Piece piece = board[cell];
  const Kind& kind = board.kind(cell);
  const Markers markers = board.book().definition().markers;
  if (piece.name() == 'R' && markers != Markers::none) {
    if (royal_moved) return State::normal;
    return markers == Markers::status ? rooks_status(board, cell) : piece.state();
  }
  const bool lapses = kind.has_opening ? piece.state() == State::diminished
                                       : markers == Markers::status && !kind.royal;
  return lapses ? State::normal : piece.state();
}

/// Whether the piece that has just moved is to be marked `-`. Its opponent is to move.
bool is_marked_as_passer(TrialBoard& board, const Step& actor) {
  const Rulebook& book = board.book();
  const bool has_marker =
      actor.before.state() == State::enhanced && book.definition().markers != Markers::none;
  if (!has_marker && !book.facts().marks_passers) return false;
  const Cell passed = passed_by(book, actor);
  if (passed == kNowhere || !board.kind(actor.to).has_opening) return false;
  return can_be_taken(board, {passed, actor.to}) &&
         (has_marker || passer_of(board.scene(), passed, actor.before.side()) != actor.to);
}

}  // namespace
}  // namespace detail

// With its own unit of compilation, this takes an eighth off the benchmark's row "parse and
// Game::play, Sanki".
[[gnu::flatten, gnu::hot]] void BoardGame::upkeep(const Position& position,
                                                  std::span<const Step> steps,
                                                  MarkerSink& sink) const {
  const detail::Rulebook& book = *book_;
  const Markers markers = book.definition().markers;
  if (markers == Markers::none && !book.facts().marks_passers) return;
  const auto bare = [&](Piece piece) { return unmarked(book, piece); };
  for (const Step& step : steps) {
    if (bare(step.after) == step.after) continue;
    if (step.to == kHand) {
      sink.mark_captured(State::normal);
    } else {
      sink.mark(step.to, State::normal);
    }
  }
  if (!book.fits(position)) return;

  detail::TrialBoard board(book, position);
  std::array<bool, 2> royal_moved{};
  for (const Step& step : steps) {
    board.make({step.from, step.to, step.before, bare(step.after)});
    const detail::Kind& kind = book.kind(step.before);
    royal_moved[detail::seat(step.before.side())] |= kind.royal || kind.castles;
  }
  const auto mark = [&](Cell cell, State due) {
    if (due == board[cell].state()) return;
    sink.mark(cell, due);
    board.make({cell, cell, board[cell], board[cell].with(due)});
  };
  // Most markers are those of foot soldiers who have yet to move.
  const detail::Occupancy occupancy = detail::Positions::occupancy(position);
  const auto marked = [&](std::size_t index) {
    return occupancy.marked(index) & ~book.second_ranks(index);
  };
  detail::find_cell(book.words(), marked, [&](Cell cell) {
    if (!board.vacant(cell) && board[cell].state() != State::normal) {
      mark(cell, detail::revised(board, cell, royal_moved[detail::seat(board[cell].side())]));
    }
    return false;
  });
  for (const Side side : detail::kSides) {
    if (markers != Markers::status || board.royal(side) == detail::kNowhere) continue;
    mark(board.royal(side),
         board.checker(side) == detail::kNowhere ? State::normal : State::diminished);
  }
  const Step& actor = detail::actor_of(steps);
  if (board.turn() == actor.before.side()) board.pass_turn();
  if (detail::is_marked_as_passer(board, actor)) sink.mark(actor.to, State::diminished);
}

}  // namespace pmn
