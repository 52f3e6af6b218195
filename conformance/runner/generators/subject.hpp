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
  /// With rules, the position that is sent is the one after this move. So however `position` is
  /// shrunk, what is sent has its markers up to date and no royal that could be taken.
  std::string last_move{};
  std::string_view topic = "generated";
};

}  // namespace pmn::conform
