#include <functional>
#include <numeric>
#include <span>
#include <variant>
#include <vector>

#include <nanobind/stl/pair.h>
#include <nanobind/stl/variant.h>

#include <pmn/records.hpp>

#include "src/python/binding.hpp"
#include "src/python/lockstep.hpp"

namespace pmn::python {
namespace {

using records::Diagnostic;

/// A game that was read without an error.
struct Whole {
  std::uint64_t number = 0;
  records::Header header{};
  std::string moves{};                                          ///< Each is followed by a space.
  std::vector<std::pair<std::size_t, std::string>> comments{};  ///< Each after so many moves.
  std::string result{};
  std::optional<Position> last{};
  std::vector<Position> positions{};
};

/// Some of a converted file.
struct Written {
  std::string bytes;
};

using Event = std::variant<Whole, Diagnostic, Written>;

/// The library's options, and what keeps their rules alive.
struct Options {
  records::Options options;
  std::optional<System> system;
};

/// One pass over a file. Python hands in its bytes and takes out the events, so the library never
/// calls Python: it runs without the GIL, and Ctrl-C is noticed between two steps.
class Pass {
 public:
  using Work = std::function<Result<records::Tally>(Pass&, const records::Options&)>;

  Pass(Options options, Work work) : options_(std::move(options)), work_(std::move(work)) {}

  /// Goes on until the library needs more bytes, has many events, or is done. While `hungry`,
  /// `bytes` are the file's next, and none are its end.
  std::vector<Event> advance(const nb::bytes& bytes) {
    if (hungry_) {
      input_.assign(bytes.c_str(), bytes.size());
      unread_ = input_;
      ended_ = input_.empty();
    }
    const nb::gil_scoped_release unlocked;
    lockstep_->resume();
    weight_ = 0;
    return std::exchange(events_, {});
  }

  bool hungry() const { return hungry_; }
  const std::optional<records::Tally>& tally() const { return tally_; }
  std::string& left_out() { return left_out_; }

  /// For the child of a fork, which lacks the thread and so must not wait for it.
  void forget() { static_cast<void>(lockstep_.release()); }

  records::Source source() {
    return {[this](std::span<char> buffer) {
      hungry_ = unread_.empty() && !ended_;
      if (hungry_) lockstep_->pause();
      hungry_ = false;
      const std::size_t size = unread_.copy(buffer.data(), buffer.size());
      unread_.remove_prefix(size);
      return size;
    }};
  }

  /// `weight` is about its size in bytes, which a few bytes of input can make large.
  void emit(Event event, std::size_t weight) {
    events_.push_back(std::move(event));
    weight_ += weight;
    if (weight_ > kMaxWeight) lockstep_->pause();
  }

  void report(const Diagnostic& diagnostic) { emit(diagnostic, 1024); }

 private:
  static constexpr std::size_t kMaxWeight = 1U << 20U;

  Options options_;
  Work work_;
  std::string input_;
  std::string_view unread_;
  bool hungry_ = false;
  bool ended_ = false;
  std::vector<Event> events_;
  std::size_t weight_ = 0;
  std::optional<records::Tally> tally_;
  std::string left_out_;
  // It is last, so that the work is unwound while all that it uses is still there.
  std::unique_ptr<Lockstep> lockstep_ =
      std::make_unique<Lockstep>([this] { tally_ = must(work_(*this, options_.options)); });
};

class Gatherer final : public records::Visitor {
 public:
  Gatherer(Pass& pass, bool positions) : pass_(pass), positions_(positions) {}

  void report(const Diagnostic& diagnostic) override { pass_.report(diagnostic); }

  void begin(const records::Header& header, const records::State& /*state*/) override {
    game_ = {.number = ++games_, .header = header};
    plies_ = 0;
    said_ = true;
  }

  void move(const Move* move, const records::Span& span, const records::State& state) override {
    if (!state.sound || !said_) return;
    if (!move) {
      said_ = false;
      report({.code = Code::not_representable,
              .message = "PMN cannot say this move",
              .fault = span,
              .word = span});
      return;
    }
    ++plies_;
    game_.moves.append(move->text()) += ' ';
    if (positions_ && state.position) game_.positions.push_back(*state.position);
  }

  void comment(std::string_view text) override { game_.comments.emplace_back(plies_, text); }

  void end(std::string_view result, const records::State& state) override {
    if (!state.sound || !said_) return;
    game_.result = result;
    std::size_t weight = sizeof game_ + game_.moves.size();
    if (state.position) {
      game_.last = *state.position;
      const auto shape = state.position->shape();
      const std::size_t squares =
          std::accumulate(shape.begin(), shape.end(), std::size_t{1}, std::multiplies<>());
      weight += (2 + game_.positions.size()) * 2 * squares;
    }
    pass_.emit(std::exchange(game_, {}), weight);
  }

 private:
  Pass& pass_;
  bool positions_;
  Whole game_;
  std::uint64_t games_ = 0;
  std::size_t plies_ = 0;
  bool said_ = true;  // Whether PMN could say all of the game's moves so far.
};

Pass* reading(Options options, bool positions) {
  options.options.need_positions = positions;
  return new Pass(std::move(options), [=](Pass& pass, const records::Options& given) {
    Gatherer gatherer(pass, positions);
    return records::read(pass.source(), given, gatherer);
  });
}

Pass* checking(Options options) {
  return new Pass(std::move(options), [](Pass& pass, const records::Options& given) {
    return records::check(pass.source(), given, std::bind_front(&Pass::report, &pass));
  });
}

Pass* converting(Options options, std::string_view to, bool keep) {
  const records::Format format = named(records::kFormats, to, "format");
  return new Pass(std::move(options), [=](Pass& pass, const records::Options& given) {
    const auto sink = [&](std::string_view text) {
      pass.emit(Written{std::string(text)}, text.size());
    };
    records::Writer writer(format, sink, keep);
    auto tally = writer.convert(pass.source(), given, std::bind_front(&Pass::report, &pass));
    pass.left_out() = to_string(writer.left_out());
    return tally;
  });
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
std::optional<std::string_view> built_in_rules(const Whole& game) {
  const Rules rules = game.header.rules;
  if (!rules || find_rules(rules->rules_name()) != rules) return std::nullopt;
  return rules->rules_name();
}

nb::dict tags_of(const Whole& game) {
  nb::dict tags;
  for (const auto& [name, value] : joined_tags(game.header)) tags[nb::cast(name)] = value;
  return tags;
}

void bind_events(nb::module_& module) {
  nb::class_<Whole>(module, "Whole")
      .def_ro("number", &Whole::number)
      .def_prop_ro("line", [](const Whole& self) { return self.header.span.line; })
      .def_prop_ro("built_in_rules", built_in_rules)
      .def_prop_ro("tags", tags_of)
      .def_prop_ro("start", [](const Whole& self) { return self.header.start; })
      .def_prop_ro("fen", [](const Whole& self) { return self.header.fen; })
      .def_ro("moves", &Whole::moves)
      .def_ro("comments", &Whole::comments)
      .def_ro("result", &Whole::result)
      .def_prop_ro("last", [](const Whole& self) { return self.last; })
      .def("take_positions", [](Whole& self) { return std::move(self.positions); });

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

  nb::class_<Written>(module, "Written").def_prop_ro("data", [](const Written& self) {
    return nb::bytes(self.bytes.data(), self.bytes.size());
  });
}

}  // namespace

void bind_files(nb::module_& module) {
  nb::list formats;
  for (const records::Format format : records::kFormats) formats.append(to_string(format));
  module.attr("FORMATS") = nb::tuple(formats);

  bind_events(module);
  nb::class_<Options>(module, "Options")
      .def("__init__", make_options, nb::arg(), nb::arg().none(), nb::arg().none(),
           nb::arg().none(), nb::arg(), nb::arg().none(), nb::arg());
  nb::class_<records::Tally>(module, "Tally")
      .def_ro("games", &records::Tally::games)
      .def_ro("moves", &records::Tally::moves)
      .def_ro("errors", &records::Tally::errors)
      .def_ro("warnings", &records::Tally::warnings)
      .def_ro("syntax_only", &records::Tally::syntax_only);
  nb::class_<Pass>(module, "Pass")
      .def_static("reading", reading)
      .def_static("checking", checking)
      .def_static("converting", converting)
      .def("advance", &Pass::advance)
      .def("forget", &Pass::forget)
      .def_prop_ro("hungry", &Pass::hungry)
      .def_prop_ro("tally", &Pass::tally, nb::rv_policy::copy)
      .def_prop_ro("left_out", &Pass::left_out);
}

}  // namespace pmn::python
