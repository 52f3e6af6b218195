#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include <pmn/position.hpp>

#include "src/notation/access.hpp"

namespace pmn::detail {

/// A set of the cells of a small board.
struct Cells {
  static constexpr Cell kCapacity = 128;

  std::array<std::uint64_t, 2> words{};

  constexpr bool has(Cell cell) const noexcept {
    return ((words[cell / 64] >> (cell % 64)) & 1U) != 0;
  }
  constexpr bool empty() const noexcept { return (words[0] | words[1]) == 0; }
  constexpr bool several() const noexcept {
    const auto [low, high] = words;
    return ((low & (low - 1)) | (high & (high - 1)) | (low != 0 ? high : 0)) != 0;
  }

  /// kCapacity if there is none.
  constexpr Cell lowest() const noexcept {
    return static_cast<Cell>(words[0] != 0 ? std::countr_zero(words[0])
                                           : 64 + std::countr_zero(words[1]));
  }

  constexpr void add(Cell cell) noexcept { words[cell / 64] |= std::uint64_t{1} << (cell % 64); }

  constexpr void remove(Cell cell) noexcept {
    words[cell / 64] &= ~(std::uint64_t{1} << (cell % 64));
  }

  /// The lowest cell that `accept` takes, or kCapacity.
  constexpr Cell find(const auto& accept) const {
    const auto among = [&](std::uint64_t rest, Cell first) {
      for (; rest != 0; rest &= rest - 1) {
        const Cell cell = first + static_cast<Cell>(std::countr_zero(rest));
        if (accept(cell)) return cell;
      }
      return kCapacity;
    };
    const Cell low = among(words[0], 0);
    return low != kCapacity ? low : among(words[1], 64);
  }

  constexpr void each(const auto& visit) const {
    find([&](Cell cell) {
      visit(cell);
      return false;
    });
  }

  friend constexpr Cells operator&(Cells a, Cells b) noexcept {
    return {{a.words[0] & b.words[0], a.words[1] & b.words[1]}};
  }
  friend constexpr Cells operator|(Cells a, Cells b) noexcept {
    return {{a.words[0] | b.words[0], a.words[1] | b.words[1]}};
  }
  friend constexpr Cells operator-(Cells a, Cells b) noexcept {
    return {{a.words[0] & ~b.words[0], a.words[1] & ~b.words[1]}};
  }
};

/// Which cells hold a piece of each side, a marked piece and a terminal one, so that the rules need
/// not scan the board for every move. It means nothing for a board of over Cells::kCapacity.
class Occupancy {
 public:
  using Words = std::array<std::uint64_t, 4>;  // First, second, marked and terminal.
  using Planes = std::array<Words, 2>;

  explicit Occupancy(const Planes& planes) noexcept : planes_(planes) {}

  Cells of(Side side) const noexcept { return plane(static_cast<std::size_t>(side)); }
  Cells occupied() const noexcept { return of(Side::first) | of(Side::second); }
  Cells marked() const noexcept { return plane(2); }
  Cells terminal() const noexcept { return plane(3); }

  static void take(Planes& planes, Cell cell) noexcept { set(planes, cell, {}); }
  static void put(Planes& planes, Cell cell, Piece piece) noexcept {
    static constexpr auto kByMarks = [] {
      std::array<Words, 32> all{};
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
  static void set(Planes& planes, Cell cell, Words values) noexcept {
    Words& words = planes[cell / 64 % 2];
    const std::uint64_t bit = std::uint64_t{1} << (cell % 64);
    for (std::size_t i = 0; i < words.size(); ++i) words[i] = (words[i] & ~bit) + (values[i] & bit);
  }

  Cells plane(std::size_t which) const noexcept { return {{planes_[0][which], planes_[1][which]}}; }

  const Planes& planes_;
};

}  // namespace pmn::detail
