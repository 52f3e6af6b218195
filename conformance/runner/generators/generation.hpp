#pragma once

#include <optional>
#include <vector>

#include "conformance/runner/examiner.hpp"
#include "conformance/runner/outcome.hpp"

namespace pmn::conform {

/// Asks what `--generate` and `--exhaustive` add to the corpus, and returns the cases that failed.
std::vector<CaseResult> test_generated(Examiner& examiner, Outcome& outcome);

/// The case for `subject`, with only the checks that the adapter takes.
std::optional<Case> case_to_ask(const Subject& subject, const Hello& hello, bool with_traits);

}  // namespace pmn::conform
