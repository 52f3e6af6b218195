#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <pmn/records.hpp>

// An operation takes its arguments from JavaScript and builds its result there, through the
// functions of package/engine.js. So nothing of a call outlives it on this side.
#if defined(__wasm__)
#define PMN_OPERATION(name) extern "C" [[clang::export_name(#name)]] void pmn_web_##name()
#else
#define PMN_OPERATION(name) extern "C" void pmn_web_##name()
#endif

namespace pmn::web {

/// A name that JavaScript may remember by its address, so always a literal.
using Key = const char*;

/// An argument of the call, or one element of it if it is a list. Empty if it was not given.
std::optional<std::string> argument(Key name, std::size_t index = 0);

/// An argument that is a whole number or a truth value. Zero if it was not given.
std::size_t number(Key name);

/// An argument that is read piece by piece, so that its size costs no memory here.
records::Source stream(Key name);

/// A JavaScript object or array. An array ignores the key, and grows by one element.
class Value {
 public:
  /// The object that the call returns.
  Value() = default;

  Value object(Key key = "") const;
  Value array(Key key = "") const;

  void text(Key key, std::string_view text) const;
  void number(Key key, std::uint64_t number) const;
  void truth(Key key, bool truth) const;

  /// Sets the key only if there is a value.
  template <typename Optional>
  void text_if(Key key, const Optional& value) const {
    if (value) text(key, to_string(*value));
  }

 private:
  explicit Value(int handle) : handle_(handle) {}

  int handle_ = 0;
};

}  // namespace pmn::web
