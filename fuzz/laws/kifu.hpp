#pragma once

#include <cstddef>
#include <string_view>

#include <pmn/records.hpp>

namespace pmn::laws {

/// The moves on a line of KIF, KI2 or CSA, as the automaton of a move finds them.
std::size_t count_kifu_moves(records::Format format, std::string_view line);

}  // namespace pmn::laws
