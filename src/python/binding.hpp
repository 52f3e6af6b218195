#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <pmn/error.hpp>
#include <pmn/rules.hpp>

/// The module `pmn._core`, which only the Python files beside it use.
namespace pmn::python {

namespace nb = nanobind;

/// Is raised in Python as `pmn.Error`.
struct Fault {
  Error error;
};

template <typename T>
T must(Result<T> result) {
  if (!result) throw Fault{std::move(result.error())};
  if constexpr (!std::is_void_v<T>) return std::move(*result);
}

/// A lone surrogate is encoded too, so that the library refuses it as it does other bad input.
inline std::string utf8(const nb::str& text) {
  const auto bytes =
      nb::steal<nb::bytes>(PyUnicode_AsEncodedString(text.ptr(), "utf-8", "surrogatepass"));
  if (!bytes.is_valid()) throw nb::python_error();
  return {bytes.c_str(), bytes.size()};
}

/// Keeps a Rule System that was read from a file alive while anything refers to it.
struct System {
  std::shared_ptr<const RuleSystem> owned;
  Rules rules;
};

inline Rules rules_of(const std::optional<System>& system) {
  return system ? system->rules : Rules();
}

template <typename T>
std::optional<std::string> text_of(const std::optional<T>& value) {
  return value ? std::optional(to_string(*value)) : std::nullopt;
}

/// The one of `values` that has this name. Any other name is a ValueError that lists the right
/// ones.
template <typename Values>
auto named(const Values& values, std::string_view name, std::string_view what) {
  std::string names;
  for (const auto value : values) {
    if (to_string(value) == name) return value;
    names.append(names.empty() ? "" : ", ").append(to_string(value));
  }
  const std::string message =
      "there is no " + std::string(what) + " '" + std::string(name) + "'; choose from " + names;
  throw nb::value_error(message.c_str());
}

void bind_files(nb::module_& module);

}  // namespace pmn::python
