#pragma once

#include <pmn/pmn.h>

#include <algorithm>
#include <memory>
#include <string>
#include <vector>

#include <pmn/rules.hpp>

#include "fuzz/laws/require.hpp"

/// What the laws of the C interface share.
namespace pmn::laws {

template <typename Handle>
using Owned = std::unique_ptr<Handle, void (*)(Handle*)>;

/// `write` takes a buffer, its capacity and the length. Exact sizes let ASan see any overrun.
void require_writes(const std::string& expected, const auto& write) {
  std::size_t length = 0;
  std::vector<char> tight(expected.size(), '?');
  require(write(tight.data(), tight.size(), &length) == PMN_ERROR_SHORT_BUFFER &&
              length == expected.size() && tight == std::vector(length, '?'),
          "a short buffer gets only the length", expected);
  std::vector<char> room(length + 1, '?');
  require(write(room.data(), room.size(), &length) == PMN_OK && room.back() == '\0' &&
              room.data() == expected,
          "C writes what C++ does", expected);
  require(write(room.data(), room.size(), nullptr) == PMN_ERROR_NULL_POINTER, "null is an error");
}

template <typename T>
void require_alike(const Result<T>& expected, pmn_code code, const pmn_error& error) {
  require(code == error.code && (code == PMN_OK) == expected.has_value(), "C judges as C++ does");
  if (expected) return;
  const Error& fault = expected.error();
  const bool is_ascii = std::all_of(fault.message.begin(), fault.message.end(),
                                    [](char byte) { return (byte & 0x80) == 0; });
  require(pmn_code_name(code) == to_string(fault.code) && error.offset == fault.offset &&
              error.length == fault.length && fault.message.starts_with(error.message) &&
              is_printable(error.message) &&
              (!is_ascii || error.message == fault.message.substr(0, sizeof error.message - 1)) &&
              error.fix == (fault.fix.size() < sizeof error.fix ? fault.fix : ""),
          "C has the errors of C++", fault.message, error.message);
}

/// Stands for rules that are not built in.
constexpr pmn_rules kNoSuchRules = 999;

inline pmn_rules number_of(Rules rules) {
  if (!rules) return PMN_RULES_NONE;
  pmn_rules number = kNoSuchRules;
  const std::string_view name = rules->rules_name();
  return pmn_rules_find(name.data(), name.size(), &number) == PMN_OK ? number : kNoSuchRules;
}

}  // namespace pmn::laws
