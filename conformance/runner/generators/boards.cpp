#include <algorithm>
#include <cstddef>

#include "conformance/runner/generators/boards.hpp"

namespace pmn::conform {
namespace {

std::vector<std::size_t> random_shape(Random& random) {
  std::vector<std::size_t> shape(random.pick({1U, 1U, 2U, 2U, 2U, 2U, 2U, 3U, 3U, 4U}));
  const bool stretched = random.one_in(5);
  const std::size_t spread = shape.size() > 2 || stretched ? 3 : 8;
  for (std::size_t& size : shape) size = 2 + random.below(spread);
  // FEEN can write a single file, but not a single rank or layer.
  shape.front() -= random.below(2);
  if (stretched) {
    std::size_t& size = shape[random.one_in(2) ? 0 : random.below(shape.size())];
    size = random.pick({10U, 11U, 12U, 20U, 26U, 27U, 28U, 53U});
    if (shape.size() < 3 && random.one_in(8)) size = random.pick({100U, 255U, 256U, 257U});
    if (shape.size() == 1 && random.one_in(8)) size = random.pick({702U, 703U, 704U});
  }
  return shape;
}

/// Favours the edges of the board, where its highest indices are.
std::size_t random_place(const Board& board, Random& random) {
  std::size_t place = 0;
  for (std::size_t axis = board.shape.size(); axis-- != 0;) {
    const std::size_t size = board.shape[axis];
    const std::size_t edge = random.pick({std::size_t{0}, size - 1});
    place = place * size + (random.one_in(3) ? edge : random.below(size));
  }
  return place;
}

}  // namespace

Piece random_piece(Random& random) {
  const char name =
      random.one_in(4) ? random.pick({'A', 'Z'}) : static_cast<char>('A' + random.below(26));
  const Piece::Parts parts{name, random.pick({Side::first, Side::second}),
                           random.pick({State::normal, State::normal, State::normal,
                                        State::enhanced, State::diminished}),
                           random.one_in(4), random.one_in(4)};
  return Piece::from_parts(parts).value();
}

Piece relative_of(Piece piece, Random& random) {
  Piece::Parts parts{piece.name(), piece.side(), piece.state(), piece.terminal(), piece.derived()};
  switch (random.below(5)) {
    case 0:
      return piece.with(opponent(piece.side()));
    case 1:
      return piece.with(
          static_cast<State>((static_cast<std::size_t>(piece.state()) + 1 + random.below(2)) % 3));
    case 2:
      parts.terminal = !parts.terminal;
      break;
    case 3:
      parts.derived = !parts.derived;
      break;
    default:
      parts.name = random_piece(random).name();
  }
  return Piece::from_parts(parts).value();
}

Board random_board(Random& random) {
  Board board{random_shape(random), {}, {}, {}};
  std::size_t room = 1;
  for (const std::size_t size : board.shape) room *= size;
  board.pieces.resize(room);

  // Relatives test the order of a Hand, before a capture and after it.
  std::vector<Piece> family{random_piece(random)};
  while (family.size() < 6) family.push_back(relative_of(random.pick(family), random));

  for (std::size_t tries = random.below(std::min<std::size_t>(room, 10) + 2); tries > 0; --tries) {
    std::optional<Piece>& square = board.pieces[random_place(board, random)];
    if (!square) --room;
    square = random.one_in(3) ? random_piece(random) : random.pick(family);
    if (random.one_in(3)) square = square->with(opponent(square->side()));
  }
  std::size_t count = 1;
  for (std::size_t kinds = random.below(9); kinds > 0; --kinds) {
    if (random.one_in(3)) {
      count = random.pick({1U, 1U, 1U, 2U, 2U, 3U, 8U, 9U, 10U, 11U, 19U, 100U});
    }
    if (count > room) continue;
    room -= count;
    std::vector<Holding>& hand = board.hands[random.below(2)];
    hand.push_back({random.pick(family), count});
    sort_hand(hand);
  }
  const char first = random_piece(random).name();
  const auto second = static_cast<char>(random_piece(random).name() - 'A' + 'a');
  board.turn = random.one_in(2) ? std::string{first, '/', second} : std::string{second, '/', first};
  return board;
}

}  // namespace pmn::conform
