#pragma once

#include <span>

#include "conformance/runner/case.hpp"
#include "conformance/runner/outcome.hpp"
#include "conformance/runner/plan.hpp"
#include "conformance/runner/session.hpp"

namespace pmn::conform {

/// Tests the adapter or the engine. A fault means that it did not start or greet.
tl::expected<Outcome, Fault> run(const Plan& plan, std::span<const Case> corpus,
                                 const Progress& progress);

}  // namespace pmn::conform
