#pragma once

#include <string>
#include <string_view>

#include "conformance/runner/outcome.hpp"

namespace pmn::conform {

// Every report is lines of printable ASCII, whatever the adapter or the corpus said.

/// One failure for each cause, or if `verbose` all of them by topic.
std::string text_report(const Outcome& outcome, bool verbose);
std::string json_report(const Outcome& outcome);
std::string junit_report(const Outcome& outcome);

/// `text` with every byte that is not printable ASCII written as `\xNN`.
std::string printable(std::string_view text);

/// What the check should have got, in the words of `Failure::got`.
std::string expectation(const Case& test, const Failure& failure);

/// Such as `the adapter does not list their rules: go, shogi`.
std::string reason_for(std::string_view words, const Skip& skip);

/// The indented lines that explain why a case failed.
std::string explain(const CaseResult& result);

/// Such as `cell parse, format; pmn apply`, beginning with the op of its first example.
std::string ops_of(const Cause& cause);

/// The inputs of its examples after the first.
std::string other_examples_of(const Cause& cause);

/// The indented lines that show a cause by its first example.
std::string explain(const Cause& cause);

/// A line for the fault, then the adapter's last words.
std::string explain(const Fault& fault);

}  // namespace pmn::conform
