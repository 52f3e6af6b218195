#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include <nlohmann/json_fwd.hpp>

#include <pmn/error.hpp>

namespace pmn::conform {

/// The rule against white space, and against the NUL that some languages trim with it.
constexpr std::string_view kWhiteSpace = "white-space";

/// Why a case is to be rejected.
struct Flaw {
  /// The names of the rule that it breaks, the most exact first: `leading-zero`, `trailing-text`.
  std::vector<std::string> rules;
  /// What else is true of the flaw. These name no cause, but lists of known failures may hold them.
  std::vector<std::string> circumstances;
};

/// Works that out from the code and the offset of our own error on the corpus case `entry`.
Flaw flaw_of(const nlohmann::json& entry, std::string_view notation);

/// All the rules that a flat or a tuple move breaks, each once, in the order of its text.
std::vector<std::string_view> rules_of_steps(std::string_view notation, std::string_view text);

/// All the rules that a FEEN breaks although its grammar accepts it.
std::set<std::string_view> rules_of_feen(std::string_view text);

Result<nlohmann::json> validate(std::string_view notation, std::string_view text);

/// The word for a character in the name of a trait, such as `tilde` or `digit`.
std::string_view class_of(char byte);

}  // namespace pmn::conform
