// The package's operations on a file of games.

#include <string>

#include "src/web/values.hpp"

namespace pmn::web {
namespace {

/// Lists nothing that follows a game's error, since it could be wrong.
void describe_replay(Value object, const records::Record& record) {
  describe(object.array("tags"), record.header.tags);
  object.text_if("start", record.header.start);
  const Value moves = object.array("moves");
  for (const records::Ply& ply : record.plies) {
    if (ply.sound) moves.text("", ply.move ? ply.move->text() : "");
  }
  if (number("each") != 0) {
    const Value positions = object.array("positions");
    for (const Position& position : record.positions) positions.text("", to_string(position));
  }
  if (record.sound) object.text_if("position", record.last);
  if (!record.result.empty()) object.text("result", record.result);
}

// The recursion is bounded: no record is deeper than kMaxVariationDepth.
void describe_line(Value line, const std::string& comment, const std::vector<records::Ply>& plies) {
  if (!comment.empty()) line.text("comment", comment);
  const Value list = line.array("plies");
  for (const records::Ply& ply : plies) {
    const Value object = list.object();
    object.text_if("move", ply.move);
    if (!ply.comment.empty()) object.text("comment", ply.comment);
    if (ply.elapsed_ms) object.number("elapsedMs", *ply.elapsed_ms);
    const Value annotations = object.array("annotations");
    for (const unsigned glyph : ply.annotations) annotations.number("", glyph);
    const Value variations = object.array("variations");
    for (const records::Variation& other : ply.variations) {
      describe_line(variations.object(), other.comment, other.plies);
    }
  }
}

void describe_record(Value object, const records::Record& record) {
  const records::Header& header = record.header;
  if (header.rules) object.text("rules", header.rules->rules_name());
  describe(object.array("tags"), header.tags);
  object.text_if("start", header.start);
  if (!header.fen.empty()) object.text("fen", header.fen);
  describe_line(object, record.comment, record.plies);
  if (!record.result.empty()) object.text("result", record.result);
  object.truth("sound", record.sound);
}

/// Adds each game of the argument `file` to a list.
Result<records::Tally> list_records(const records::Options& options, Findings& findings, Value list,
                                    void (*describe)(Value, const records::Record&)) {
  const auto add = [&](const records::Diagnostic& found) { findings.add(found); };
  return records::Reader::open(stream("file"), options, add).map([&](records::Reader reader) {
    while (const auto record = reader.next()) describe(list.object(), *record);
    return reader.tally();
  });
}

}  // namespace

PMN_OPERATION(findEncoding) {
  const auto found = records::find_encoding(*argument("encoding"));
  if (!found) Value().text("message", found.error().message);
}

PMN_OPERATION(check) {
  Findings findings;
  findings.finish(options_argument().and_then([&](const records::Options& options) {
    return records::check(stream("file"), options, [&](const auto& found) { findings.add(found); });
  }));
}

PMN_OPERATION(replay) {
  Findings findings;
  const Value list = Value().array("records");
  findings.finish(options_argument().and_then([&](records::Options options) {
    options.need_positions = true;
    options.variations = false;
    options.positions = number("each") != 0;
    return list_records(options, findings, list, describe_replay);
  }));
}

PMN_OPERATION(collect) {
  Findings findings;
  const Value list = Value().array("records");
  findings.finish(options_argument().and_then([&](records::Options options) {
    options.comments = true;
    return list_records(options, findings, list, describe_record);
  }));
}

PMN_OPERATION(convert) {
  Findings findings;
  std::string text;
  const auto format = records::find_format(argument("to").value_or(""));
  records::Writer writer(
      format.value_or(records::Format::pmn), [&](std::string_view part) { text += part; },
      number("keep") != 0);
  findings.finish(options_argument().and_then([&](const records::Options& options) {
    return writer.convert(stream("file"), options, [&](const auto& found) { findings.add(found); });
  }));
  Value().text("text", text);
  Value().text("leftOut", to_string(writer.left_out()));
}

}  // namespace pmn::web
