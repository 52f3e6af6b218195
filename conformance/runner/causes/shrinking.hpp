#pragma once

#include <set>
#include <string>

#include "conformance/runner/causes/groups.hpp"
#include "conformance/runner/examiner.hpp"

namespace pmn::conform {

/// The smallest case that fails as a generated one did. It takes on no trait of `avoided`. Where
/// the verdict is what is wrong, it breaks no rule that the original kept.
CaseResult shrink_failure(Examiner& examiner, const Hello& hello, const Finding& finding,
                          const std::set<std::string>& avoided);

}  // namespace pmn::conform
