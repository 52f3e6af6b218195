#pragma once

#include <array>
#include <string_view>

#include <pmn/rules.hpp>

namespace pmn::detail {

struct BuiltIn {
  std::string_view name;
  const RuleSystem& (*rules)() noexcept;
};

/// The built-in games. A new one goes last, since a game's place here is its number in pmn.h.
/// None is ever destroyed, since a thread may still be reading a file while the program exits.
inline constexpr std::array kBuiltIn{
    BuiltIn{"chess", chess},
    BuiltIn{"shogi", shogi},
    BuiltIn{"xiangqi", xiangqi},
    BuiltIn{"sanki", sanki},
};

}  // namespace pmn::detail
