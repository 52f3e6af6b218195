// A Record to Python and back. Its tree crosses as the flat list of lines that `_tree.py`
// describes, so that nothing here recurses or runs any of Python's code.

#include "src/python/records.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

#include <nanobind/stl/tuple.h>

#include <pmn/detail/left_out_kinds.hpp>

namespace pmn::python {
namespace {

using records::Ply;
using records::Record;
using records::Variation;

using Note = std::tuple<std::size_t, nb::str, std::vector<unsigned>, std::optional<std::uint64_t>,
                        bool, bool, std::size_t>;
using Line = std::tuple<nb::str, std::vector<Note>, nb::str, nb::str, nb::str, std::uint64_t>;

/// What follows an error in a variation could be wrong, and has been reported.
std::span<const Ply> sound_part(const std::vector<Ply>& plies) {
  const auto end =
      std::find_if(plies.begin(), plies.end(), [](const Ply& ply) { return !ply.sound; });
  return {plies.data(), static_cast<std::size_t>(end - plies.begin())};
}

nb::list lines_of(const Record& record) {
  nb::list lines;
  std::vector<const Variation*> waiting;
  const auto add = [&](std::span<const Ply> plies, const Variation& said) {
    std::string moves;
    nb::list notes;
    for (std::size_t index = 0; index < plies.size(); ++index) {
      const Ply& ply = plies[index];
      moves.append(ply.move.value_or(Move()).text()) += ' ';
      const std::size_t before = waiting.size();
      for (const Variation& other : ply.variations) {
        if (other.plies.empty() || other.plies.front().sound) waiting.push_back(&other);
      }
      if (!ply.comment.empty() || !ply.annotations.empty() || ply.elapsed_ms || ply.null_move ||
          ply.foul || waiting.size() != before) {
        notes.append(nb::make_tuple(index, ply.comment, nb::tuple(nb::cast(ply.annotations)),
                                    ply.elapsed_ms, ply.null_move, ply.foul,
                                    waiting.size() - before));
      }
    }
    if (!moves.empty()) moves.pop_back();
    lines.append(
        nb::make_tuple(moves, notes, said.comment, said.termination, said.result, said.ending_ms));
  };
  add(record.plies, {});
  // NOLINTNEXTLINE(modernize-loop-convert): it grows meanwhile.
  for (std::size_t next = 0; next < waiting.size(); ++next) {
    add(sound_part(waiting[next]->plies), *waiting[next]);
  }
  return lines;
}

std::vector<Ply> plies_of(const std::vector<Line>& lines) {
  Variation main;
  std::vector<Variation*> waiting{&main};
  for (std::size_t next = 0; next < lines.size(); ++next) {
    const auto& [moves, notes, comment, termination, result, milliseconds] = lines[next];
    Variation& line = *waiting.at(next);
    line = {{}, utf8(comment), utf8(termination), utf8(result), milliseconds};
    const std::string words = utf8(moves);
    for (std::size_t at = 0, end = 0; at < words.size(); at = end + 1) {
      end = std::min(words.find(' ', at), words.size());
      line.plies.push_back({must(parse(std::string_view(words).substr(at, end - at)))});
    }
    for (const auto& [index, text, annotations, elapsed, null_move, foul, variations] : notes) {
      Ply& ply = line.plies.at(index);
      ply.comment = utf8(text);
      ply.annotations = annotations;
      ply.elapsed_ms = elapsed;
      ply.null_move = null_move;
      ply.foul = foul;
      ply.variations.resize(variations);
      for (Variation& other : ply.variations) waiting.push_back(&other);
    }
  }
  return std::move(main.plies);
}

nb::dict left_out_of(const Record& record) {
  nb::dict counts;
  for (const detail::LeftOutKind& kind : detail::kLeftOutKinds) {
    if (record.left_out.*kind.count != 0) counts[kind.key] = record.left_out.*kind.count;
  }
  return counts;
}

/// The name of a game's rules if they are built in. Any others are those that were given.
std::optional<std::string_view> built_in_rules(const Record& game) {
  const Rules rules = game.header.rules;
  if (!rules || find_rules(rules->rules_name()) != rules) return std::nullopt;
  return rules->rules_name();
}

/// A list for each column.
nb::tuple rows_of(const Record& record) {
  const auto or_none = [](const std::string& text) {
    return text.empty() ? nb::none() : nb::cast(text);
  };
  std::array<nb::list, 4> columns;
  for (const auto& [san, piece, check, fen] : record.rows) {
    columns[0].append(or_none(san));
    columns[1].append(text_of(piece));
    columns[2].append(check);
    columns[3].append(or_none(fen));
  }
  return nb::make_tuple(columns[0], columns[1], columns[2], columns[3]);
}

void make_record(Record* self, const std::optional<System>& system,
                 const std::optional<Position>& start, const nb::str& fen,
                 const std::vector<std::tuple<nb::str, nb::str>>& tags, const nb::str& comment,
                 const std::vector<Line>& lines, const nb::str& result, const nb::dict& left_out) {
  Record record{.header = {.rules = rules_of(system), .start = start, .fen = utf8(fen)},
                .comment = utf8(comment),
                .plies = plies_of(lines),
                .result = utf8(result)};
  for (const auto& [name, value] : tags) record.header.tags.push_back({utf8(name), utf8(value)});
  for (const detail::LeftOutKind& kind : detail::kLeftOutKinds) {
    if (!left_out.contains(kind.key)) continue;
    record.left_out.*kind.count = nb::cast<std::uint64_t>(left_out[kind.key]);
  }
  new (self) Record(std::move(record));
}

/// Gives each game's text whole, or not at all.
class Writer {
 public:
  Writer(std::string_view to, bool keep, bool bare, bool legality)
      : options_{.legality = legality, .bare = bare},
        writer_(
            named(records::kFormats, to, "format"), [this](auto part) { text_ += part; }, keep) {}

  nb::bytes write(const Record& record) {
    text_.clear();
    must(writer_.write(record, options_));
    return nb::bytes(text_.data(), text_.size());
  }

  std::string left_out() const { return to_string(writer_.left_out()); }

 private:
  records::Options options_;
  std::string text_;
  records::Writer writer_;
};

}  // namespace

nb::dict tags_of(const Record& record) {
  nb::dict tags;
  for (const auto& [name, value] : joined_tags(record.header)) tags[nb::cast(name)] = value;
  return tags;
}

void bind_records(nb::module_& module) {
  module.attr("MAX_VARIATION_DEPTH") = records::kMaxVariationDepth;
  nb::class_<Record>(module, "Record")
      .def("__init__", make_record, nb::arg().none(), nb::arg().none(), nb::arg(), nb::arg(),
           nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::keep_alive<1, 2>())
      .def_prop_ro("line", [](const Record& self) { return self.header.span.line; })
      .def_prop_ro("built_in_rules", built_in_rules)
      .def_prop_ro("tags", tags_of)
      .def_prop_ro("start", [](const Record& self) { return self.header.start; })
      .def_prop_ro("fen", [](const Record& self) { return self.header.fen; })
      .def_ro("comment", &Record::comment)
      .def_prop_ro("lines", lines_of)
      .def_ro("result", &Record::result)
      .def_prop_ro("left_out", left_out_of)
      .def_prop_ro("last", [](const Record& self) { return self.last; })
      .def_ro("positions", &Record::positions, nb::rv_policy::copy)
      .def_prop_ro("rows", rows_of);
  nb::class_<Writer>(module, "Writer")
      .def(nb::init<std::string_view, bool, bool, bool>())
      .def("write", &Writer::write)
      .def("left_out", &Writer::left_out);
}

}  // namespace pmn::python
