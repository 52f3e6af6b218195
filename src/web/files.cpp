// The package's operations on a file of games.

#include <string>

#include "src/web/values.hpp"

namespace pmn::web {
namespace {

/// Lists nothing that follows a game's error, since it could be wrong.
class Replayer final : public records::Visitor {
 public:
  explicit Replayer(Findings& findings) : findings_(findings) {}

  void report(const records::Diagnostic& diagnostic) override { findings_.add(diagnostic); }

  void begin(const records::Header& header, const records::State& /*state*/) override {
    record_ = records_.object();
    describe(record_.array("tags"), header.tags);
    record_.text_if("start", header.start);
    moves_ = record_.array("moves");
    if (each_) positions_ = record_.array("positions");
  }

  void move(const Move* move, const records::Span& /*span*/, const records::State& state) override {
    if (!state.sound || !state.position) return;
    moves_.text("", move ? move->text() : "");
    if (each_) positions_.text("", to_string(*state.position));
  }

  void end(std::string_view result, const records::State& state) override {
    if (state.sound) record_.text_if("position", state.position);
    if (!result.empty()) record_.text("result", result);
  }

 private:
  Findings& findings_;
  bool each_ = number("each") != 0;
  Value records_ = Value().array("records");
  Value record_;
  Value moves_;
  Value positions_;
};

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
  Replayer replayer(findings);
  findings.finish(options_argument().and_then([&](records::Options options) {
    options.need_positions = true;
    return records::read(stream("file"), options, replayer);
  }));
}

PMN_OPERATION(collect) {
  Findings findings;
  const Value list = Value().array("records");
  findings.finish(collection_argument().map([&](const records::Collection& all) {
    for (const records::Diagnostic& diagnostic : all.diagnostics) findings.add(diagnostic);
    for (const records::Record& record : all.records) describe_record(list.object(), record);
    return all.tally;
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
