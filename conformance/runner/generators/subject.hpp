#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace pmn::conform {

/// What a generated case is about. The oracle adds what to expect.
struct Subject {
  std::string_view notation;
  /// An op, or `text` for all those that a text case feeds.
  std::string_view kind;
  /// JSON text for `format-strict` and `encode`.
  std::string input{};
  std::string position{};
  std::string_view rules{};
  /// With rules, the position that is sent is the one after this move. So however `position` is
  /// shrunk, what is sent has its markers up to date and no royal that could be taken.
  std::string last_move{};
  std::string_view topic = "generated";
  /// The moves that follow the position that is sent, and the game's counters there.
  std::vector<std::string> played{};
  std::uint64_t plies = 0;
  std::uint64_t since_reset = 0;
  /// Whether an engine gets the input as a root, and not as one more move.
  bool as_root = false;
};

/// Random subjects without end, some of which repeat.
using Stream = std::function<Subject()>;

/// What to generate. The same source gives the same subjects on every platform.
struct Source {
  std::string_view notation;
  std::string_view kind;
  std::uint64_t seed = 0;
  /// The adapter's Rule Systems that we have too, or the engine's pairings.
  std::vector<std::string_view> rules{};
};

}  // namespace pmn::conform
