#pragma once

#include <string_view>

#include <pmn/records.hpp>

namespace pmn::detail {

/// Gives `put` the name and value of each key that a diagnostic has in JSON and in JavaScript. A
/// value is a number, a text or a Span. A `Brief` diagnostic is what the command prints.
template <bool Brief>
void each_key(const records::Diagnostic& diagnostic, const auto& put) {
  const auto put_if = [&](const char* name, std::string_view text) {
    if (!text.empty()) put(name, text);
  };
  put("line", diagnostic.fault.line);
  put("column", diagnostic.fault.column);
  if constexpr (!Brief) put("length", diagnostic.fault.length);
  put("severity", to_string(diagnostic.severity));
  put("code", to_string(diagnostic.code));
  put("message", std::string_view(diagnostic.message));
  put_if("fix", diagnostic.fix);
  if constexpr (!Brief) {
    put_if("format", diagnostic.format ? to_string(*diagnostic.format) : "");
    put("word", diagnostic.word);
    put_if("option", to_string(diagnostic.option));
    put_if("optionValue", diagnostic.option_value);
  }
}

}  // namespace pmn::detail
