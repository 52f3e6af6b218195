#pragma once

#include <string>
#include <string_view>

namespace pmn::conform {

/// What a generated case is about. The oracle adds what to expect.
struct Subject {
  std::string_view notation;
  /// An op, or `text` for all those that a text case feeds.
  std::string_view kind;
  /// JSON text for `format` and `encode`.
  std::string input{};
  std::string position{};
  std::string_view rules{};
  /// With rules, a move that is played first. Whatever was done to `position`, the one that this
  /// leads to has its markers up to date, and no royal that could be taken.
  std::string prelude{};
  std::string_view topic = "generated";
};

}  // namespace pmn::conform
