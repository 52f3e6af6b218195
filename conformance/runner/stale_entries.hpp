#pragma once

#include <span>

#include "conformance/runner/outcome.hpp"

namespace pmn::conform {

/// Finds the known failures that excuse nothing. One whose fault has been mended is `fixed`. One
/// that names no case, or that a change of the suite has made needless, gets a warning. The others
/// are added to `to_list`.
void find_stale_entries(Outcome& outcome, std::span<const Case> corpus);

}  // namespace pmn::conform
