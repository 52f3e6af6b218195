#pragma once

#include <set>
#include <string>
#include <string_view>

#include "conformance/automata/expected.hpp"

namespace pmn::conform {

using Ids = std::set<std::string>;

/// Reads one id a line, with `#` comments and any line ending. An error begins with the number of
/// its line.
Expected<Ids> read_known_failures(std::string_view text);

std::string print_known_failures(const Ids& ids);

}  // namespace pmn::conform
