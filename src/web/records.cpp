#include "src/web/records.hpp"

#include <string>
#include <utility>
#include <vector>

#include <pmn/detail/left_out_kinds.hpp>

namespace pmn::web {
namespace {

using records::Ply;
using records::Variation;

// Both recursions are bounded: no record is deeper than kMaxVariationDepth.

void describe_line(Value line, const std::string& comment, const std::vector<Ply>& plies) {
  line.text_if("comment", comment);
  const Value list = line.array("plies");
  for (const Ply& ply : plies) {
    const Value object = list.object();
    if (ply.move) object.text("move", ply.move->text());
    object.text_if("comment", ply.comment);
    if (ply.elapsed_ms) object.number("elapsedMs", *ply.elapsed_ms);
    if (ply.null_move) object.truth("nullMove", true);
    if (ply.foul) object.truth("foul", true);
    const Value annotations = object.array("annotations");
    for (const unsigned glyph : ply.annotations) annotations.number("", glyph);
    const Value variations = object.array("variations");
    for (const Variation& other : ply.variations) {
      const Value variation = variations.object();
      describe_line(variation, other.comment, other.plies);
      variation.text_if("termination", other.termination);
      variation.text_if("result", other.result);
      if (other.ending_ms != 0) variation.number("endingMs", other.ending_ms);
    }
  }
}

Result<void> read_plies(Given list, std::vector<Ply>& plies);

Result<void> read_ply(Given object, Ply& ply) {
  if (const Given text = object["move"]) {
    Result<Move> move = parse(text.text(kMaxMoveBytes + 1));
    if (!move) return within(": ", std::move(move.error()));
    ply.move = *move;
  }
  ply.comment = object["comment"].text();
  if (const Given elapsed = object["elapsedMs"]) ply.elapsed_ms = elapsed.number();
  ply.null_move = object["nullMove"].number() != 0;
  ply.foul = object["foul"].number() != 0;
  const Given annotations = object["annotations"];
  for (std::size_t index = 0; const Given glyph = annotations.at(index); ++index) {
    ply.annotations.push_back(static_cast<unsigned>(glyph.number()));
  }
  const Given variations = object["variations"];
  for (std::size_t index = 0; const Given line = variations.at(index); ++index) {
    Variation& other = ply.variations.emplace_back(Variation{{},
                                                             line["comment"].text(),
                                                             line["termination"].text(),
                                                             line["result"].text(),
                                                             line["endingMs"].number()});
    if (Result<void> read = read_plies(line["plies"], other.plies); !read) {
      return within(".variations[" + std::to_string(index) + "].", std::move(read.error()));
    }
  }
  return {};
}

Result<void> read_plies(Given list, std::vector<Ply>& plies) {
  plies.resize(list.size());
  for (std::size_t index = 0; index < plies.size(); ++index) {
    if (Result<void> read = read_ply(list.at(index), plies[index]); !read) {
      return within("plies[" + std::to_string(index) + ']', std::move(read.error()));
    }
  }
  return {};
}

}  // namespace

void describe_record(Value object, const records::Record& record) {
  const records::Header& header = record.header;
  if (header.rules) {
    const std::string_view name = header.rules->rules_name();
    object.text("rules", name);
    // JavaScript puts the file of the rules in its place.
    if (find_rules(name) != header.rules) object.truth("toml", true);
  }
  describe(object.array("tags"), header.tags);
  object.text_if("start", header.start);
  object.text_if("fen", header.fen);
  describe_line(object, record.comment, record.plies);
  object.text_if("result", record.result);
  object.truth("sound", record.sound);
  if (record.left_out == records::LeftOut()) return;
  const Value counts = object.object("leftOut");
  for (const detail::LeftOutKind& kind : detail::kLeftOutKinds) {
    if (record.left_out.*kind.count != 0) counts.number(kind.key, record.left_out.*kind.count);
  }
}

Result<records::Record> record_of(Given object, Rules rules) {
  records::Record record{.header = {.rules = rules, .fen = object["fen"].text()},
                         .comment = object["comment"].text(),
                         .result = object["result"].text()};
  if (const Given feen = object["start"]) {
    Result<Position> start = records::parse_start(feen.text(), rules);
    if (!start) return within("start: ", std::move(start.error()));
    record.header.start = *start;
  }
  const Given tags = object["tags"];
  for (std::size_t index = 0; const Given tag = tags.at(index); ++index) {
    record.header.tags.push_back({tag["name"].text(), tag["value"].text()});
  }
  const Given counts = object["leftOut"];
  for (const detail::LeftOutKind& kind : detail::kLeftOutKinds) {
    record.left_out.*kind.count = counts[kind.key].number();
  }
  const Result<void> read = read_plies(object["plies"], record.plies);
  if (!read) return tl::unexpected(read.error());
  return record;
}

}  // namespace pmn::web
