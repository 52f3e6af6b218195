#pragma once

#include <functional>

#include "conformance/runner/generators/subject.hpp"

namespace pmn::conform {

/// Simplifies a subject that `fails`, for as long as it still does. Text loses runs of characters
/// and has its letters and digits lowered; a position loses pieces, files, ranks and layers; a
/// game loses its first moves and its last.
Subject shrink(Subject subject, const std::function<bool(const Subject&)>& fails);

}  // namespace pmn::conform
