#include <optional>
#include <string>
#include <utility>

#include <nanobind/stl/pair.h>

#include <pmn/records.hpp>

#include "src/python/binding.hpp"
#include "src/python/caller.hpp"

namespace pmn::python {
namespace {

using records::Diagnostic;
using records::Record;

/// The library's options, and what keeps their rules alive.
struct Options {
  records::Options options;
  std::optional<System> system;
};

/// Only one generator has it, and Python lets only one thread at a time run that.
class Reader {
 public:
  Reader(const Options& given, bool positions, nb::handle read, nb::handle report)
      : caller_(read, report), reader_(open(given.options, positions)) {}

  std::optional<Record> next() {
    return caller_.run([&] { return reader_.next(); });
  }

 private:
  records::Reader open(records::Options options, bool positions) {
    options.need_positions = options.positions = positions;
    options.need_moves = true;
    options.variations = false;
    return must(caller_.run(
        [&] { return records::Reader::open(caller_.source(), options, caller_.report()); }));
  }

  Caller caller_;
  records::Reader reader_;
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

/// The name of a game's rules if they are built in. Any others are those that were given.
std::optional<std::string_view> built_in_rules(const Record& game) {
  const Rules rules = game.header.rules;
  if (!rules || find_rules(rules->rules_name()) != rules) return std::nullopt;
  return rules->rules_name();
}

nb::dict tags_of(const Record& game) {
  nb::dict tags;
  for (const auto& [name, value] : joined_tags(game.header)) tags[nb::cast(name)] = value;
  return tags;
}

/// Each is followed by a space.
std::string moves_of(const Record& game) {
  std::string moves;
  for (const records::Ply& ply : game.plies) moves.append(ply.move ? ply.move->text() : "") += ' ';
  return moves;
}

/// By the number of moves that each follows.
nb::dict comments_of(const Record& game) {
  nb::dict comments;
  std::size_t moves = 0;
  const auto add = [&](const std::string& comment) {
    if (!comment.empty()) comments[nb::int_(moves)] = comment;
    ++moves;
  };
  add(game.comment);
  for (const records::Ply& ply : game.plies) add(ply.comment);
  return comments;
}

void bind_results(nb::module_& module) {
  nb::class_<Record>(module, "Record")
      .def_ro("sound", &Record::sound)
      .def_prop_ro("line", [](const Record& self) { return self.header.span.line; })
      .def_prop_ro("built_in_rules", built_in_rules)
      .def_prop_ro("tags", tags_of)
      .def_prop_ro("start", [](const Record& self) { return self.header.start; })
      .def_prop_ro("fen", [](const Record& self) { return self.header.fen; })
      .def_prop_ro("moves", moves_of)
      .def_prop_ro("comments", comments_of)
      .def_ro("result", &Record::result)
      .def_prop_ro("last", [](const Record& self) { return self.last; })
      .def_ro("positions", &Record::positions, nb::rv_policy::copy);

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

  bind_results(module);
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
      .def(nb::init<const Options&, bool, nb::handle, nb::handle>(), nb::keep_alive<1, 2>())
      .def("next", &Reader::next);
  module.def("check", check);
  module.def("convert", convert);
}

}  // namespace pmn::python
