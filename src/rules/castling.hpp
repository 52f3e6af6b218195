#pragma once

#include <optional>
#include <span>

#include "src/position/steps.hpp"
#include "src/rules/objection.hpp"
#include "src/rules/rights.hpp"

namespace pmn::detail {

/// A castling, by where its king and its rook stand.
struct Castling {
  Cell king;
  Cell rook;

  Wing wing() const noexcept { return rook > king ? kKingside : kQueenside; }
};

/// Reads the files of a game that has castling, and marks the kinds that castle.
std::optional<Flaw> set_up_castling(const BoardGame::Definition& definition, std::span<Kind> kinds,
                                    CastlingFiles& files);

/// Whether the arrival of a kind on a cell could be a castling.
bool may_castle_to(const Rulebook& book, const Kind& kind, Cell cell) noexcept;

/// Whether a piece is a rook of that side.
constexpr bool is_rook_of(Side side, Piece piece) noexcept {
  return piece.name() == 'R' && piece.side() == side;
}

/// The castling that a step is, whoever is to move and whatever their rights.
std::optional<Castling> castling_of(const Scene& scene, const Step& actor) noexcept;

/// The step that says a castling.
Step castling_step(const Scene& scene, const Castling& castling) noexcept;

/// Adds the steps that follow that one.
void add_castling_steps(const Scene& scene, const Step& actor, const Castling& castling,
                        Steps& steps);

/// The castling with the rook on a file, if that and the king stand where they could castle from.
inline std::optional<Castling> castling_with(const TrialBoard& board, Side side,
                                             Cell file) noexcept {
  const Rulebook& book = board.book();
  if (!book.definition().castling || file >= book.files()) return std::nullopt;
  const Cell home = book.home(side);
  const Cell fixed = book.castling().king_from;
  const Castling castling{fixed == kNowhere ? board.royal(side) : home + fixed, home + file};
  const bool is_placed = fixed == kNowhere ? castling.king - home < book.files()
                                           : file == 0 || file + 1 == book.files();
  const bool is_set = is_placed && is_rook_of(side, board[castling.rook]) &&
                      board.kind(castling.king).castles && board[castling.king].side() == side;
  return is_set ? std::optional(castling) : std::nullopt;
}

/// The same for the outermost rook of a wing that `accept` takes.
std::optional<Castling> outermost_castling(const TrialBoard& board, Side side, Wing wing,
                                           const auto& accept) {
  const Cell files = board.book().files();
  for (Cell step = 0; step < files; ++step) {
    const auto found = castling_with(board, side, wing == kQueenside ? step : files - 1 - step);
    if (found && found->wing() == wing && accept(found->rook)) return found;
  }
  return std::nullopt;
}

/// The right to a castling.
Rights right_to(const Rulebook& book, Side side, const Castling& castling) noexcept;

/// The castling on a wing to which a player has the right.
inline std::optional<Castling> rightful_castling(const TrialBoard& board, Rights rights, Side side,
                                                 Wing wing) noexcept {
  const Cell file = rights::rook(side, wing).of(rights);
  return file == 0 ? std::nullopt : castling_with(board, side, file - 1);
}

/// The rights that the pieces suggest. With `by_markers`, only a rook with a marker has one.
Rights castling_shown(const TrialBoard& board, bool by_markers) noexcept;

/// A cell in the way of king or rook that is occupied, or else one of the king's that is attacked.
Cell castling_obstacle(TrialBoard& board, const Castling& castling);

Objection object_to_castling(TrialBoard& board, Rights rights, const Castling& castling);

/// For each cell and then for the Hand, the rights that could be lost when a piece leaves it.
std::vector<Rights> rights_at_stake(const Rulebook& book);

/// The rights to castle that remain after a step from such a cell, or after any steps.
Rights castling_after(const Rulebook& book, Rights kept, const Step& step) noexcept;
inline Rights castling_after(const Rulebook& book, Rights given,
                             std::span<const Step> steps) noexcept {
  Rights kept = given & rights::kCastling.mask();
  for (const Step& step : steps) {
    if ((kept & book.rights_at_stake(step.from)) != 0) kept = castling_after(book, kept, step);
  }
  return kept;
}

}  // namespace pmn::detail
