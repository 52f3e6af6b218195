#pragma once

#include <span>

#include "conformance/runner/causes/groups.hpp"
#include "conformance/runner/outcome.hpp"
#include "conformance/runner/plan.hpp"

namespace pmn::conform {

/// Completes an outcome in which every failure still counts as failed: finds their causes, and
/// holds them against the list of known failures. `generated` are the generated cases that failed.
void review_failures(Outcome& outcome, std::span<CaseResult> generated,
                     std::span<const Case> corpus, const Plan& plan, const Passes& passes,
                     const Shrinker& shrink);

}  // namespace pmn::conform
