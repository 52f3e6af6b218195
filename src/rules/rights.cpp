#include "src/rules/rights.hpp"

namespace pmn::detail::rights {
namespace {

Rights castling_shown(const Movement& movement, const Scene& scene) noexcept {
  bool marked = movement.definition().markers == BoardGame::Markers::status;
  if (movement.definition().markers == BoardGame::Markers::rights) {
    for (Cell cell = 0; cell < movement.cells(); ++cell) {
      marked = marked || (!scene.vacant(cell) && scene[cell].state() != State::normal);
    }
  }
  Rights shown = 0;
  for (const Side side : {Side::first, Side::second}) {
    for (const Cell file : kRookFiles) {
      if (!scene.is_set_to_castle(side, file)) continue;
      if (!marked || scene[movement.cell(file, 0, side)].state() != State::normal) {
        shown |= castling(side, file);
      }
    }
  }
  return shown;
}

Rights en_passant_shown(const Movement& movement, const Scene& scene, Side waiting) noexcept {
  Rights marked = 0;
  Rights possible = kGuessed;
  for (Cell file = 0; file < movement.files() && movement.ranks() > 3; ++file) {
    const auto cell = [&](Cell rank) { return movement.cell(file, rank, waiting); };
    const Piece piece = scene[cell(3)];
    if (!movement.kind(piece).opens || piece.side() != waiting) continue;
    if (piece.state() == State::diminished) marked |= en_passant(file);
    if (scene.vacant(cell(1)) && scene.vacant(cell(2))) possible |= en_passant(file);
  }
  const bool exact = marked != 0 || movement.definition().markers == BoardGame::Markers::status;
  return exact ? marked : possible;
}

/// The rights that are lost when a piece leaves this cell.
Rights tied_to(const Movement& movement, Cell cell) noexcept {
  constexpr std::array<Rights, 8> kByFile{2, 0, 0, 0, 3, 0, 0, 1};
  const Cell far = cell - (movement.cells() - 8);
  return (cell < 8 ? kByFile[cell] : 0) | (far < 8 ? kByFile[far] << 2U : 0);
}

}  // namespace

Rights of(const Movement& movement, const Position& position) noexcept {
  const Scene scene(movement, position);
  return castling_shown(movement, scene) |
         en_passant_shown(movement, scene, opponent(position.turn()));
}

Rights after(const Movement& movement, Rights rights, std::span<const Step> steps) noexcept {
  rights &= kCastling;
  for (const Step& step : steps) {
    if (rights != 0) rights &= ~tied_to(movement, step.from);
    if (steps_two(movement, step)) rights |= en_passant(step.to % movement.files());
  }
  return rights;
}

}  // namespace pmn::detail::rights
