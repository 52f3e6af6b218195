#pragma once

#include <functional>
#include <vector>

#include "conformance/runner/case.hpp"
#include "conformance/runner/corpus.hpp"
#include "conformance/runner/outcome.hpp"
#include "conformance/runner/plan.hpp"
#include "conformance/runner/session.hpp"

namespace pmn::conform {

/// Gives the written cases, of at least the notations that are wanted.
using CorpusSource = std::function<std::vector<Case>(const NotationFilter& is_wanted)>;

/// Tests the adapter or the engine. A fault means that it did not start or greet.
tl::expected<Outcome, Fault> run(const Plan& plan, const CorpusSource& written,
                                 const Progress& progress);

}  // namespace pmn::conform
