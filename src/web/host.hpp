#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include <pmn/records.hpp>

// An operation takes its arguments from JavaScript and builds its result there, through the
// functions of package/engine.js. A method also takes something that an earlier call has left here.
#if defined(__wasm__)
#define PMN_EXPORT(name) extern "C" [[clang::export_name(#name)]] void pmn_web_##name
#else
#define PMN_EXPORT(name) extern "C" void pmn_web_##name
#endif
#define PMN_OPERATION(name) PMN_EXPORT(name)()
#define PMN_METHOD(name, self) PMN_EXPORT(name)(self)

namespace pmn::web {

/// A name that JavaScript may remember by its address, so always a literal.
using Key = const char*;

/// A value that JavaScript has given to this call, and has checked. It may be absent.
class Given {
 public:
  /// The object of all the call's arguments.
  Given() = default;

  explicit operator bool() const noexcept { return handle_ >= 0; }

  Given operator[](Key key) const;
  Given at(std::size_t index) const;

  /// The bytes of a text, or the elements of an array. Each of these is empty or zero if absent.
  std::size_t size() const;
  std::string text(std::size_t limit = SIZE_MAX) const;

  /// A whole number, or a truth value.
  std::uint64_t number() const;

  /// Copies some bytes of a text, or the next ones of a function.
  std::size_t read(std::uint64_t offset, std::span<char> buffer) const;

 private:
  explicit Given(int handle) : handle_(handle) {}

  int handle_ = 0;
};

/// An argument that is a text.
std::optional<std::string> argument(Key name);

inline std::size_t number(Key name) { return static_cast<std::size_t>(Given()[name].number()); }

/// An argument that is read piece by piece, so that its size costs no memory here. It may be read
/// on in a later call that has the same argument.
records::Source stream(Key name);

/// What outlasts a call, until JavaScript has it released. A method takes a pointer to its own
/// kind.
struct Held {
  Held() = default;
  Held(const Held&) = delete;
  Held& operator=(const Held&) = delete;
  virtual ~Held() = default;
};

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

  /// Sets the key `held`.
  void hold(std::unique_ptr<Held> held) const;

  /// These two set the key only if there is something to say.
  template <typename Optional>
  void text_if(Key key, const Optional& value) const {
    if (value) text(key, to_string(*value));
  }
  void text_if(Key key, const std::string& value) const {
    if (!value.empty()) text(key, value);
  }

 private:
  explicit Value(int handle) : handle_(handle) {}

  int handle_ = 0;
};

}  // namespace pmn::web
