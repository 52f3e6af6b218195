#pragma once

#include <string>
#include <string_view>

#include <pmn/records.hpp>

#include "src/python/binding.hpp"

namespace pmn::python {

/// Runs the library without the GIL, and takes that back for each call to one of Python's
/// functions. It only borrows those, since the garbage collector could not see a cycle through it.
class Caller {
 public:
  /// `read(size)` gives a file's next bytes, and none at its end. `report` takes a Diagnostic.
  Caller(nb::handle read, nb::handle report) : read_(read), report_(report) {}
  Caller(const Caller&) = delete;
  Caller& operator=(const Caller&) = delete;

  auto run(auto work) {
    const Switch unlocked(*this);
    return work();
  }

  // What these three give may be called only within `run`.
  records::Source source();
  records::Report report();
  records::Writer::Sink sink(nb::handle write);

 private:
  /// For as long as it lasts, the GIL is let go of if it was held, and held if it was not.
  class Switch {
   public:
    explicit Switch(Caller& caller) : caller_(caller) { caller_.switch_lock(); }
    Switch(const Switch&) = delete;
    Switch& operator=(const Switch&) = delete;
    ~Switch() { caller_.switch_lock(); }

   private:
    Caller& caller_;
  };

  void switch_lock() noexcept;

  nb::handle read_;
  nb::handle report_;
  PyThreadState* waiting_ = nullptr;  // Null while the GIL is held.
  std::string input_;
  std::string_view unread_;
};

}  // namespace pmn::python
