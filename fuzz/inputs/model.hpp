#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <pmn/action.hpp>
#include <pmn/position.hpp>

/// The specifications, restated as plainly as can be: the oracle that the library is held to.
namespace pmn::fuzz {

/// Looking at every square of a larger board would take all the time.
constexpr std::size_t kMaxModelSquares = 2048;

/// A position whose squares are numbered in the order in which FEEN writes them.
struct Model {
  std::vector<std::size_t> shape{};
  std::vector<std::optional<Piece>> board{};
  std::array<std::map<Piece, std::size_t>, 2> hands{};
  std::array<char, 2> styles{};  ///< The Active Player's first.

  std::map<Piece, std::size_t>& active_hand() { return hands[styles[0] >= 'a' ? 1 : 0]; }

  friend bool operator==(const Model&, const Model&) = default;
};

/// What a position's accessors show. The board is read by cell, which is the quick way.
Model observe(const Position& position);

std::size_t count_squares(const Position& position);
std::size_t count_pieces(const Model& model);
Square square_of(const Model& model, std::size_t number);

std::string write_cell(const std::vector<std::uint64_t>& indices);
std::string write_epin(const Piece::Parts& parts);
std::string write_piece(Piece piece);
std::string write_feen(const Model& model);
std::string write_move(const Move::Parts& parts);

/// §8.
Actions direct_effect(const Move::Parts& parts);

/// The same without state markers, which are the affair of a Rule System.
Model unmarked(Model model);

/// Whether `becomes` may repeat a piece's identity.
enum class NoOp : std::uint8_t { refused, allowed };

/// Performs Actions in turn and passes the turn, or stops at the first fault and names it.
std::optional<Code> perform(Model& model, const Actions& actions, NoOp no_op);

}  // namespace pmn::fuzz
