#pragma once

#include <span>

#include "conformance/runner/examiner.hpp"
#include "conformance/runner/outcome.hpp"

namespace pmn::conform {

/// Completes an outcome in which every failure still counts as failed: finds their causes, and
/// holds them against the list of known failures. `generated` are the generated cases that failed.
void review_failures(Outcome& outcome, std::span<CaseResult> generated, Examiner& examiner);

}  // namespace pmn::conform
