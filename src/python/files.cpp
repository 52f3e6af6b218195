#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include <nanobind/stl/pair.h>

#include <pmn/records.hpp>

#include "src/python/binding.hpp"
#include "src/python/caller.hpp"
#include "src/python/records.hpp"

namespace pmn::python {
namespace {

using records::Diagnostic;
using records::Record;

/// The library's options, and what keeps their rules alive.
struct Options {
  records::Options options;
  std::optional<System> system;
};

/// Which of so many parts of a file has a game. It goes by where the game begins and not by its
/// number, so that the readers of two parts agree even if they count a faulty game otherwise.
std::uint64_t part_of(const records::Header& header, std::uint64_t parts) {
  constexpr std::uint64_t kGolden = 0x9E37'79B9'7F4A'7C15;
  std::uint64_t mixed = (header.span.line * kGolden + header.span.column) * kGolden;
  mixed = (mixed ^ (mixed >> 32U)) * kGolden;
  return (mixed >> 32U) % parts;
}

/// Only one generator has it, and Python lets only one thread at a time run that.
class Reader {
 public:
  /// It gives the sound games of one of so many parts, and reads the moves of no other.
  Reader(const Options& given, bool moves, bool variations, bool positions, bool rows,
         std::uint64_t part, std::uint64_t parts, nb::handle read, nb::handle report)
      : caller_(read, report), part_(part), parts_(parts) {
    records::Options options = given.options;
    options.need_positions = options.positions = positions || rows;
    options.need_moves = true;
    options.comments = moves;
    options.variations = variations;
    options.rows = rows;
    options.wants_moves = [this, moves](const auto& header) { return moves && has(header); };
    reader_ = must(caller_.run(
        [&] { return records::Reader::open(caller_.source(), options, caller_.report()); }));
  }

  std::optional<Record> next() {
    return caller_.run([&] {
      for (;;) {
        std::optional<Record> record = reader_->next();
        ++number_;
        if (!record || (record->sound && has(record->header))) return record;
      }
    });
  }

  std::optional<nb::dict> next_tags() {
    const std::optional<Record> record = next();
    return record ? std::optional(tags_of(*record)) : std::nullopt;
  }

  /// Of the last game that it gave.
  std::uint64_t number() const noexcept { return number_; }

 private:
  bool has(const records::Header& header) const { return part_of(header, parts_) == part_; }

  Caller caller_;
  std::uint64_t part_;
  std::uint64_t parts_;
  std::uint64_t number_ = 0;
  std::optional<records::Reader> reader_;
};

records::Tally check(const Options& given, nb::handle read, nb::handle report) {
  Caller caller(read, report);
  return must(
      caller.run([&] { return records::check(caller.source(), given.options, caller.report()); }));
}

std::pair<records::Tally, std::string> convert(const Options& given, std::string_view to, bool keep,
                                               nb::handle read, nb::handle report,
                                               nb::handle write) {
  Caller caller(read, report);
  records::Writer writer(named(records::kFormats, to, "format"), caller.sink(write), keep);
  const records::Tally tally = must(
      caller.run([&] { return writer.convert(caller.source(), given.options, caller.report()); }));
  return {tally, to_string(writer.left_out())};
}

void make_options(Options* self, const nb::str& name, const std::optional<std::string>& format,
                  const std::optional<System>& system, const std::optional<Position>& start,
                  bool legality, const std::optional<std::string>& encoding, bool bare) {
  records::Options options{
      .file_name = utf8(name), .start = start, .legality = legality, .bare = bare};
  if (encoding) options.encoding = must(records::find_encoding(*encoding));
  options.detect = format == "auto";
  if (format && !options.detect) options.format = named(records::kFormats, *format, "format");
  if (system) options.rules = system->rules;
  new (self) Options{std::move(options), system};
}

void bind_diagnostic(nb::module_& module) {
  nb::class_<Diagnostic>(module, "Diagnostic")
      .def_prop_ro("severity", [](const Diagnostic& self) { return to_string(self.severity); })
      .def_prop_ro("code", [](const Diagnostic& self) { return to_string(self.code); })
      .def_ro("message", &Diagnostic::message)
      .def_ro("fix", &Diagnostic::fix)
      .def_prop_ro("fault",
                   [](const Diagnostic& self) {
                     return nb::make_tuple(self.fault.line, self.fault.column, self.fault.length);
                   })
      .def_prop_ro("word",
                   [](const Diagnostic& self) {
                     return nb::make_tuple(self.word.line, self.word.column, self.word.length);
                   })
      .def_prop_ro("option", [](const Diagnostic& self) { return to_string(self.option); })
      .def_ro("option_value", &Diagnostic::option_value)
      .def("render", [](Diagnostic self, const nb::str& name, const std::string& message) {
        self.message = message;
        return render(self, utf8(name));
      });
}

}  // namespace

void bind_files(nb::module_& module) {
  nb::list formats;
  for (const records::Format format : records::kFormats) formats.append(to_string(format));
  module.attr("FORMATS") = nb::tuple(formats);

  bind_diagnostic(module);
  nb::class_<Options>(module, "Options")
      .def("__init__", make_options, nb::arg(), nb::arg().none(), nb::arg().none(),
           nb::arg().none(), nb::arg(), nb::arg().none(), nb::arg());
  nb::class_<records::Tally>(module, "Tally")
      .def_ro("games", &records::Tally::games)
      .def_ro("moves", &records::Tally::moves)
      .def_ro("errors", &records::Tally::errors)
      .def_ro("warnings", &records::Tally::warnings)
      .def_ro("syntax_only", &records::Tally::syntax_only);
  nb::class_<Reader>(module, "Reader")
      .def(nb::init<const Options&, bool, bool, bool, bool, std::uint64_t, std::uint64_t,
                    nb::handle, nb::handle>(),
           nb::keep_alive<1, 2>())
      .def("next", &Reader::next)
      .def("next_tags", &Reader::next_tags)
      .def("number", &Reader::number);
  module.def("check", check);
  module.def("convert", convert);
}

}  // namespace pmn::python
