#include "src/python/caller.hpp"

#include <chrono>
#include <span>
#include <thread>
#include <utility>

namespace pmn::python {
namespace {

constexpr std::size_t kChunk = 65'536;

/// Once the interpreter is exiting, CPython before 3.14 ends a daemon thread that wants the GIL by
/// `pthread_exit`. Nothing else unwinds out of its C functions. That would run our destructors
/// without the GIL and then abort at nanobind's handler, so the thread sleeps here for good.
auto or_park(auto c_function, auto... arguments) noexcept {
  try {
    return c_function(arguments...);
  } catch (...) {
    for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
  }
}

nb::object call(nb::handle function, nb::handle argument) {
  PyObject* const result =
      or_park(PyObject_CallFunctionObjArgs, function.ptr(), argument.ptr(), nullptr);
  if (result == nullptr) throw nb::python_error();
  return nb::steal(result);
}

}  // namespace

void Caller::switch_lock() noexcept {
  if (waiting_ == nullptr) {
    waiting_ = PyEval_SaveThread();
  } else {
    or_park(PyEval_RestoreThread, std::exchange(waiting_, nullptr));
  }
}

records::Source Caller::source() {
  return {[this](std::span<char> buffer) {
    if (unread_.empty()) {
      const Switch locked(*this);
      const auto bytes = nb::cast<nb::bytes>(call(read_, nb::int_(kChunk)));
      unread_ = input_.assign(bytes.c_str(), bytes.size());
    }
    const std::size_t size = unread_.copy(buffer.data(), buffer.size());
    unread_.remove_prefix(size);
    return size;
  }};
}

records::Report Caller::report() {
  return [this](const records::Diagnostic& diagnostic) {
    const Switch locked(*this);
    call(report_, nb::cast(diagnostic, nb::rv_policy::copy));
  };
}

records::Writer::Sink Caller::sink(nb::handle write) {
  return [this, write](std::string_view text) {
    const Switch locked(*this);
    call(write, nb::bytes(text.data(), text.size()));
  };
}

}  // namespace pmn::python
