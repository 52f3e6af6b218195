#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include <pmn/error.hpp>

#include "src/dialects/dialect.hpp"
#include "src/records/scanner.hpp"

namespace pmn::detail {

/// An error placed in a file, with the part of its line that people are shown.
struct Diagnostic {
  Severity severity = Severity::error;
  Error error{};
  Location location{};
  std::string before{};  ///< The line up to the fault.
  std::string culprit{};
  std::string after{};
};

/// Places `error`, whose offset is into `token`. `line` is a view that contains the token's text.
Diagnostic place(Severity severity, Error error, const Token& token, std::string_view line);

std::string_view to_string(Severity severity) noexcept;

/// As a compiler would print it, safe for a terminal and ending with a newline.
std::string render(const Diagnostic& diagnostic, std::string_view file, bool colour);

}  // namespace pmn::detail
