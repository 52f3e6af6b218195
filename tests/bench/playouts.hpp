#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include <pmn/position.hpp>
#include <pmn/rules.hpp>

namespace pmn::bench {

struct Playout {
  Position start;
  std::vector<std::string> moves;
};

/// Seeded legal games of at most `length` moves each and at least `total` in all, which take turns
/// to begin from each of `starts`. They capture, drop and castle about as often as real games do.
std::vector<Playout> playouts(const RuleSystem& rules, const std::vector<Position>& starts,
                              std::size_t length, std::size_t total);

/// Those of the nine pairings.
std::vector<Position> sanki_starts();

}  // namespace pmn::bench
