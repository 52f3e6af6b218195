#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "conformance/runner/outcome.hpp"
#include "conformance/runner/protocol.hpp"
#include "conformance/runner/session.hpp"

namespace pmn::conform {

constexpr std::string_view kNotOffered = "the adapter does not offer their op";

/// Why a check is not asked, and the names that the hello lacks for it.
struct Lack {
  std::string_view reason;
  std::set<std::string> names{};
};

/// Nothing if the adapter offers the check's op, and whatever else the case needs.
std::optional<Lack> lack_for(const Hello& hello, const Case& test, const Check& check);

inline bool takes(const Hello& hello, const Case& test, const Check& check) {
  return !lack_for(hello, test, check);
}

/// Whether the case is larger than the hello says that the library can take.
bool is_past_limits(const Case& test, const Hello& hello);

/// Never `known`. No answer means that the question was not asked.
Status judge(const Question& question, const std::optional<Answer>& answer, const Hello& hello);

Failure failure_of(const Question& question, const Answer& answer, const Hello& hello);

}  // namespace pmn::conform
