#pragma once

#include <sstream>
#include <string>
#include <string_view>
#include <utility>

#include <pmn/error.hpp>

#include "fuzz/inputs/characters.hpp"

namespace pmn::laws {

using fuzz::take_character;

/// Throws std::logic_error.
[[noreturn]] void broken(std::string_view law, const std::string& witnesses);

/// Out of line, so that a check which passes pays for no stream.
[[noreturn, gnu::noinline]] void fail(std::string_view law, const auto&... witnesses) {
  std::ostringstream shown;
  ((shown << "\n  " << witnesses), ...);
  broken(law, shown.str());
}

void require(bool holds, std::string_view law, const auto&... witnesses) {
  if (!holds) fail(law, witnesses...);
}

/// The value of a result that `law` says there is.
template <typename T>
T required(Result<T> result, std::string_view law, const auto&... witnesses) {
  if (!result) fail(law, result.error().message, witnesses...);
  return *std::move(result);
}

/// Whether `text` is UTF-8 without control characters, other than those `allowed`.
bool is_printable(std::string_view text, std::string_view allowed = {});

/// An error has a name and a message that is safe to show, and points into `text`.
void require_sound(const Error& error, std::string_view text);

}  // namespace pmn::laws
