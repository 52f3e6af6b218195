#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <pmn/position.hpp>

namespace pmn::conform {

/// A position in parts that can be changed at will, whether or not they still make one.
struct Board {
  /// In CELL's order: files first.
  std::vector<std::size_t> shape;
  /// In the order written.
  std::vector<std::optional<Piece>> pieces;
  /// In the order written, the first player's first.
  std::array<std::vector<Holding>, 2> hands;
  /// As written, such as `c/C`.
  std::string turn;
};

Board board_of(const Position& position);

/// The indices of the square that is written at `place`.
std::vector<std::uint64_t> indices_of(const Board& board, std::size_t place);

Square square_of(const Board& board, std::size_t place);

/// Merges equal pieces, drops those of which there are none, and sorts as FEEN does.
void sort_hand(std::vector<Holding>& hand);

std::string feen_of(const Board& board);

}  // namespace pmn::conform
