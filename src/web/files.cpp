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

}  // namespace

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
