#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <unordered_map>
#include <vector>

#include <pmn/game.hpp>

#include "src/notation/access.hpp"

namespace pmn::detail {

/// How the present position of a game has stood before.
struct Recurrence {
  std::size_t times = 1;
  /// For each player, whether they were in check at every turn since the first time.
  std::array<bool, 2> always_in_check{true, true};
};

/// The positions of a game so far, by their keys, so that a ply costs the same however many came
/// before it.
class Repetitions {
 public:
  std::size_t size() const noexcept { return plies_.size(); }

  void add(std::string key, Side turn, bool is_in_check);

  /// Forgets all but so many positions.
  void truncate(std::size_t size) noexcept;

  /// Of the last position that was added.
  Recurrence last() const noexcept;

 private:
  struct Seen {
    std::size_t first = 0;
    std::size_t times = 0;
  };

  using Entry = std::pair<const std::string, Seen>;

  struct Ply {
    Entry* entry;
    std::array<std::size_t, 2> last_free;  ///< The last ply at which each had a turn out of check.
  };

  std::unordered_map<std::string, Seen> seen_;
  std::vector<Ply> plies_;
};

struct Access::Histories {
  static Recurrence recurrence(const Game& game);

  /// Plays a move that has been planned and judged.
  static void add(Game& game, const Move& move, const auto& plan, Rights rights);

 private:
  /// For rules that have no keys.
  static Recurrence compare_all(const Game& game);
};

}  // namespace pmn::detail
