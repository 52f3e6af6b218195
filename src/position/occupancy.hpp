#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include <pmn/position.hpp>

#include "src/notation/access.hpp"

namespace pmn::detail {

/// A set of cells is a row of words, with a bit for each cell.
using Word = std::uint64_t;

/// The answer of a search that finds no cell, and the place of a square that the board lacks.
inline constexpr Cell kNowhere = kHand - 1;

constexpr std::size_t words_for(std::size_t cells) noexcept { return (cells + 63) / 64; }
constexpr Word bit_of(Cell cell) noexcept { return Word{1} << (cell % 64); }

/// The lowest cell of the word at an index.
constexpr Cell lowest_cell(std::size_t index, Word word) noexcept {
  return static_cast<Cell>(64 * index) + static_cast<Cell>(std::countr_zero(word));
}

/// The lowest cell that `accept` takes, of the set whose words `word` gives by their index.
constexpr Cell find_cell(std::size_t words, const auto& word, const auto& accept) {
  for (std::size_t index = 0; index < words; ++index) {
    for (Word rest = word(index); rest != 0; rest &= rest - 1) {
      if (const Cell cell = lowest_cell(index, rest); accept(cell)) return cell;
    }
  }
  return kNowhere;
}

/// Which cells hold a piece of each side, a marked piece and a terminal one, so that the rules need
/// not scan the board for every move.
class Occupancy {
 public:
  using Planes = std::array<Word, 4>;  // First, second, marked and terminal, for 64 cells.

  explicit Occupancy(std::span<const Planes> planes) noexcept : planes_(planes) {}

  std::size_t words() const noexcept { return planes_.size(); }
  Word of(Side side, std::size_t index) const noexcept {
    return planes_[index][static_cast<std::size_t>(side)];
  }
  Word occupied(std::size_t index) const noexcept { return planes_[index][0] | planes_[index][1]; }
  Word marked(std::size_t index) const noexcept { return planes_[index][2]; }
  Word terminal(std::size_t index) const noexcept { return planes_[index][3]; }

  bool has_marked() const noexcept {
    Word any = 0;
    for (const Planes& planes : planes_) any |= planes[2];
    return any != 0;
  }

  static void take(std::span<Planes> planes, Cell cell) noexcept { set(planes, cell, {}); }
  static void put(std::span<Planes> planes, Cell cell, Piece piece) noexcept {
    static constexpr auto kByMarks = [] {
      std::array<Planes, 32> all{};
      for (std::size_t bits = 0; bits < all.size(); ++bits) {
        const Piece each = Access::piece(static_cast<Bits>(bits));
        const auto fill = [](bool value) { return value ? UINT64_MAX : 0; };
        all[bits] = {fill(each.side() == Side::first), fill(each.side() == Side::second),
                     fill(each.state() != State::normal), fill(each.terminal())};
      }
      return all;
    }();
    set(planes, cell, kByMarks[Access::bits(piece) % kByMarks.size()]);
  }

 private:
  static void set(std::span<Planes> planes, Cell cell, Planes values) noexcept {
    Planes& words = planes[cell / 64];
    const Word bit = bit_of(cell);
    for (std::size_t i = 0; i < words.size(); ++i) words[i] = (words[i] & ~bit) + (values[i] & bit);
  }

  std::span<const Planes> planes_;
};

}  // namespace pmn::detail
