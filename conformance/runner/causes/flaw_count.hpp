#pragma once

#include <cstddef>

#include "conformance/runner/case.hpp"

namespace pmn::conform {

/// How many rules the input of a case with traits breaks, as far as two. Our own error names only
/// the first, so an input with more would show another fault beside that of its cause.
std::size_t count_flaws(const Case& test);

}  // namespace pmn::conform
