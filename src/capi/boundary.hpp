#pragma once

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>

#include <pmn/pmn.h>

#include <pmn/action.hpp>
#include <pmn/error.hpp>
#include <pmn/game.hpp>
#include <pmn/move.hpp>
#include <pmn/position.hpp>
#include <pmn/rules.hpp>

namespace pmn::capi {

/// The rules of a pmn_rule_system, which each handle that needs them keeps alive.
using OwnRules = std::shared_ptr<const RuleSystem>;

}  // namespace pmn::capi

struct pmn_move {
  pmn::Move value;
};

struct pmn_position {
  pmn::Position value;
  pmn::capi::OwnRules own_rules{};
};

struct pmn_game {
  pmn::Game value;
  pmn::capi::OwnRules own_rules{};
};

struct pmn_actions {
  pmn::Actions value;
};

/// The conventions that pmn.h states at its top.
namespace pmn::capi {

/// An Error with any code of pmn.h. It has no message, so it allocates nothing.
inline tl::unexpected<Error> refuse(pmn_code code) noexcept {
  return tl::unexpected(Error{static_cast<Code>(code)});
}

/// Fills in `error`, if there is one, and gives the code.
pmn_code report(const Result<void>& result, pmn_error* error) noexcept;

/// Runs `body`, which gives a Result<void>, unless a `needed` pointer is null.
template <typename Body>
pmn_code call(std::initializer_list<const void*> needed, pmn_error* error, Body body) noexcept {
  for (const void* pointer : needed) {
    if (!pointer) return report(refuse(PMN_ERROR_NULL_POINTER), error);
  }
  try {
    return report(body(), error);
  } catch (...) {
    // The library throws only when it cannot allocate.
    return report(refuse(PMN_ERROR_OUT_OF_MEMORY), error);
  }
}

/// A call whose `body` gives the value for a new handle.
template <typename Handle, typename Body>
pmn_code make(Handle** handle, std::initializer_list<const void*> needed, pmn_error* error,
              Body body) noexcept {
  if (!handle) return report(refuse(PMN_ERROR_NULL_POINTER), error);
  *handle = nullptr;
  return call(needed, error, [&]() -> Result<void> {
    Result<decltype(Handle::value)> made = body();
    if (!made) return tl::unexpected(std::move(made.error()));
    // NOLINTNEXTLINE(bugprone-unhandled-exception-at-new): `call` catches it.
    *handle = new Handle{*std::move(made)};
    return {};
  });
}

/// Hands the rules of `source`, which may be null, on to a handle that was made with this code.
template <typename Handle, typename Source>
pmn_code inherit_rules(pmn_code code, Handle** made, const Source* source) noexcept {
  if (code == PMN_OK && source) (*made)->own_rules = source->own_rules;
  return code;
}

/// The caller's room for some text.
class Output {
 public:
  Output(char* buffer, std::size_t capacity, std::size_t* length) noexcept
      : buffer_(buffer), capacity_(capacity), length_(length) {}

  Result<void> write(std::string_view text) const noexcept;

  template <typename T>
  Result<void> write(const std::optional<T>& value) const {
    return value ? write(to_string(*value)) : write("");
  }

 private:
  char* buffer_;
  std::size_t capacity_;
  std::size_t* length_;
};

/// Reads a square or a piece, unless it is absent.
template <typename T>
Result<void> read_part(pmn_text text, std::optional<T>& part) {
  if (text.length == 0) return {};
  if (!text.data) return refuse(PMN_ERROR_NULL_POINTER);
  return T::parse({text.data, text.length}).map([&](const T& value) { part = value; });
}

/// It is defined beside the positions, so that a program which only parses moves links no game.
Result<Rules> named_rules(pmn_rules rules, const pmn_position* position = nullptr);

}  // namespace pmn::capi
