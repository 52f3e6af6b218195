#pragma once

#include <optional>

#include "conformance/runner/outcome.hpp"
#include "conformance/runner/protocol.hpp"
#include "conformance/runner/session.hpp"

namespace pmn::conform {

/// Whether the adapter offers the check's op, and whatever else the case needs.
bool takes(const Hello& hello, const Case& test, const Check& check);

/// Whether the case is larger than the hello says that the library can take.
bool is_past_limits(const Case& test, const Hello& hello);

/// Never `known`. No answer means that the question was not asked.
Status judge(const Question& question, const std::optional<Answer>& answer, const Hello& hello);

Failure failure_of(const Question& question, const Answer& answer);

}  // namespace pmn::conform
