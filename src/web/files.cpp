// The package's operations on a file of games.

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "src/web/records.hpp"

namespace pmn::web {
namespace {

void describe_rows(Value list, const records::Record& record) {
  for (std::size_t index = 0; index < record.rows.size(); ++index) {
    const auto& [san, piece, check, fen] = record.rows[index];
    const Value row = list.object();
    row.text("move", record.plies[index].move ? record.plies[index].move->text() : "");
    row.text_if("san", san);
    row.text_if("piece", piece);
    row.truth("check", check);
    row.text_if("fen", fen);
    row.text("position", to_string(record.positions[index]));
  }
}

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
  if (number("rows") != 0) describe_rows(object.array("rows"), record);
  if (record.sound) object.text_if("position", record.last);
  object.text_if("result", record.result);
}

struct HeldReader final : Held {
  SharedRules rules = shared_rules(Given()["rules"]);
  std::vector<records::Diagnostic> found;
  std::optional<records::Reader> reader;

  void tell(Findings& findings) {
    for (const records::Diagnostic& diagnostic : found) findings.add(diagnostic);
    found.clear();
  }
};

/// Gives each game's text whole, or not at all.
struct HeldWriter final : Held {
  records::Options options{.legality = number("legality") != 0, .bare = number("bare") != 0};
  std::string text;
  records::Writer writer{*records::find_format(*argument("to")),
                         [this](std::string_view part) { text += part; }, number("keep") != 0};
};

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
    options.rows = number("rows") != 0;
    options.positions = number("each") != 0 || options.rows;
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

PMN_OPERATION(readTags) {
  Findings findings;
  const Value list = Value().array("records");
  findings.finish(options_argument().and_then([&](records::Options options) {
    options.wants_moves = [](const records::Header& /*header*/) { return false; };
    return list_records(options, findings, list, [](Value object, const records::Record& record) {
      describe(object.array("tags"), record.header.tags);
    });
  }));
}

PMN_OPERATION(loadRecord) {
  const auto load = [](records::Options options) {
    options.comments = true;
    return records::load_record(stream("file"), options);
  };
  answer(options_argument().and_then(load), [](Value result, const records::Record& record) {
    describe_record(result.object("record"), record);
  });
}

PMN_OPERATION(readerOpen) {
  Findings findings;
  auto held = std::make_unique<HeldReader>();
  const auto keep = [self = held.get()](const auto& found) { self->found.push_back(found); };
  auto reader = options_argument().and_then([&](records::Options options) {
    options.comments = true;
    return records::Reader::open(stream("file"), options, keep);
  });
  if (!reader) return findings.finish(tl::unexpected(reader.error()));
  held->reader = std::move(*reader);
  Value().hold(std::move(held));
}

PMN_METHOD(readerNext, HeldReader* self) {
  Findings findings;
  const std::optional<records::Record> record = self->reader->next();
  self->tell(findings);
  if (record) describe_record(Value().object("record"), *record);
}

PMN_OPERATION(writerOpen) { Value().hold(std::make_unique<HeldWriter>()); }

PMN_METHOD(writerWrite, HeldWriter* self) {
  const Given given = Given()["record"];
  const SharedRules rules = shared_rules(given["rules"]);
  const auto write = [&](const records::Record& record) {
    self->text.clear();
    return self->writer.write(record, self->options).map([] { return true; });
  };
  answer(record_of(given, rules_in(rules)).and_then(write),
         [&](Value result, bool /*written*/) { result.text("text", self->text); });
}

PMN_METHOD(writerLeftOut, const HeldWriter* self) {
  Value().text("leftOut", to_string(self->writer.left_out()));
}

}  // namespace pmn::web
