#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "src/notation/access.hpp"

/// Both Hands are one hash table with linear probing. A slot holds an owner and a piece above a
/// count, and one whose count is zero may be reused. No move adds a piece to a position, so with
/// a slot for each square the table never fills, and never has to grow.
namespace pmn::detail::hands {

using Slot = std::uint32_t;

inline constexpr unsigned kCountBits = 20;
inline constexpr unsigned kOwnerBit = kCountBits + 10;

constexpr std::size_t slots_for(std::size_t squares) noexcept {
  constexpr std::size_t kIdentities = 624;
  return std::bit_ceil(std::min(squares, 2 * kIdentities));
}

constexpr Slot key(Side owner, Piece piece) noexcept {
  return static_cast<Slot>(owner) << kOwnerBit | Slot{Access::bits(piece)} << kCountBits;
}
constexpr Slot count(Slot slot) noexcept { return slot & ((1U << kCountBits) - 1); }
constexpr Slot key(Slot slot) noexcept { return slot - count(slot); }
constexpr Side owner(Slot slot) noexcept { return static_cast<Side>(slot >> kOwnerBit); }
constexpr Piece piece(Slot slot) noexcept {
  return Access::piece(static_cast<Bits>((slot & ~(1U << kOwnerBit)) >> kCountBits));
}

/// The slot that has `wanted` or, failing that, one whose count is zero, if there is any.
inline std::size_t find(std::span<const Slot> table, Slot wanted) noexcept {
  // Letter and owner alone tell apart the pieces that real games hold.
  const std::size_t home = wanted >> (kCountBits + 5);
  // One branch for a slot that has it and for one never used, which no processor could tell apart.
  const Slot first = table[home & (table.size() - 1)];
  if (std::min(key(first) ^ wanted, first) == 0) return home & (table.size() - 1);
  std::size_t spare = table.size();
  for (std::size_t probe = 0; probe < table.size(); ++probe) {
    const std::size_t at = (home + probe) & (table.size() - 1);
    if (key(table[at]) == wanted) return at;
    if (count(table[at]) == 0) spare = std::min(spare, at);
    if (table[at] == 0) break;
  }
  return spare;
}

inline std::size_t held(std::span<const Slot> table, Slot wanted) noexcept {
  const std::size_t at = find(table, wanted);
  return at == table.size() ? 0 : count(table[at]);
}

inline void add(std::span<Slot> table, Slot wanted, Slot more = 1) noexcept {
  Slot& slot = table[find(table, wanted)];
  slot = wanted + count(slot) + more;
}

/// The piece must be there.
inline void remove(std::span<Slot> table, Slot wanted) noexcept { --table[find(table, wanted)]; }

}  // namespace pmn::detail::hands
