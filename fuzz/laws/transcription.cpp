// The library against the scribe, in each direction, so that no fault of one hides the other's.

#include <algorithm>

#include "fuzz/inputs/game.hpp"
#include "fuzz/laws/json_oracle.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/reading.hpp"
#include "fuzz/laws/require.hpp"
#include "fuzz/scribe/scribe.hpp"

namespace pmn::laws {
namespace {

using records::Format;
using scribe::Datum;
using scribe::Pen;
using scribe::Score;

scribe::TomlCounts write_document(Format format, const Datum& document, Pen& pen) {
  if (format == Format::pcn_toml) return write_toml(document, pen);
  write_json(document, pen);
  pen.put("\n");
  return {};
}

void write_game(Format format, Score& score, Pen& pen) {
  if (format == Format::pgn) return write_pgn(score, pen);
  if (format >= Format::kif) return write_kifu(format, score, pen);
  if (format != Format::pcn && format != Format::pcn_toml) {
    return write_move_text(format, score, pen);
  }
  write_document(format, pcn_of(score), pen);
}

/// Writes the games in a style, and holds the reader to them.
std::string transcribed(Format format, std::vector<Score> scores, std::string_view style) {
  Pen pen(style);
  for (Score& score : scores) write_game(format, score, pen);
  const std::string& text = pen.text();
  const records::Collection read =
      collected(text, {.format = format, .rules = scores.front().record.header.rules});
  require(read.diagnostics.empty() && read.records.size() == scores.size(),
          "what the scribe writes is accepted without a word", text, Shown{read.diagnostics});
  for (std::size_t game = 0; game < scores.size(); ++game) {
    const records::Record& meant = scores[game].record;
    const records::Record& got = read.records[game];
    require(outline(got, true) == outline(meant, true), "a game is read as the scribe meant it",
            text, outline(meant, true), outline(got, true));
    require(got.header.start == meant.header.start && got.header.fen == meant.header.fen,
            "a start is read as the scribe meant it", text, got.header.fen);
  }
  return text;
}

/// The values whose types PCN fixes. Those under the keys of our own may be another program's.
// The recursion is bounded: it is as deep as the Datum.
void add_typed(Datum& owner, std::vector<Datum*>& typed) {
  for (Datum& value : owner.items) {
    const bool is_ours =
        value.key == "own" || value.key == "annotations" ||
        (owner.key == "meta" &&
         (value.key == "comment" || value.key == "tags" || value.key == "variations" ||
          value.key == "rules" || value.key == "added_markers"));
    if (is_ours) continue;
    typed.push_back(&value);
    add_typed(value, typed);
  }
}

void check_fault_of(Datum document, Format format, std::string_view style, fuzz::Choices& choices) {
  std::vector<Datum*> typed;
  add_typed(document, typed);
  Datum& value = *choices.among(typed);
  records::Span place;
  value = {Datum::word, value.key, choices.among(std::array{"true", "2.5", "@"}), {}, &place};
  const std::string culprit = value.text;
  Pen pen(style);
  write_document(format, document, pen);
  const records::Collection read = collected(pen.text(), {.format = format});
  require(read.diagnostics.size() == 1 && read.diagnostics[0].code == Code::syntax &&
              read.diagnostics[0].fault == records::Span{place.line, place.column, 1},
          "a wrong value gets one error, at its place", pen.text(), culprit,
          Shown{read.diagnostics});
}

}  // namespace

void transcription(Format format, std::string_view input) {
  fuzz::Choices choices(fuzz::take_line(input));
  const std::string_view style = fuzz::take_line(input);
  const fuzz::Sport sport = scribe::any_sport(format, choices);
  const bool holds_one =
      format == Format::pcn_toml || format == Format::kif || format == Format::ki2;
  std::string written;
  records::Writer writer(
      format, [&](std::string_view more) { written += more; }, /*keep=*/true);
  std::vector<Score> scores;
  records::LeftOut left_out;
  for (int count = !holds_one && choices.one_in(3) ? 2 : 1; count != 0; --count) {
    Score& score = scores.emplace_back(scribe::any_score(format, sport, input, choices));
    const Result<void> done = writer.write(score.record);
    if (!done) fail("a legal game is written", outline(score.record), done.error().message);
    leave_out(format, score, left_out);
  }
  const std::string plain = transcribed(format, scores, {});
  require(written == plain, "the library writes what the scribe does", written, plain);
  require(writer.left_out() == left_out, "a writer counts just what it leaves out", written,
          to_string(writer.left_out()), to_string(left_out));
  transcribed(format, scores, style);
}

void document_transcription(std::string_view input) {
  fuzz::Choices choices(fuzz::take_line(input));
  const std::string_view style = fuzz::take_line(input);
  const Format source = choices.one_in(2) ? Format::pcn_toml : Format::pcn;
  Datum own = scribe::any_datum(choices);
  own.key = "own";
  fuzz::Choices for_fault(choices.rest());
  Score score = scribe::any_score(source, fuzz::Sport::chess, {}, choices);
  Datum document = pcn_of(score);
  document.items.push_back(own);
  check_fault_of(document, source, style, for_fault);

  Pen free(style);
  const scribe::TomlCounts counts = write_document(source, document, free);
  for (const Format target : {Format::pcn, Format::pcn_toml}) {
    const Conversion got = converted(free.text(), {.format = source}, target, false).value();
    Pen plain;
    const std::uint64_t unheld = write_document(target, document, plain).left_out;
    const records::LeftOut left_out{.comments = counts.comments,
                                    .keys = source == Format::pcn ? unheld : 0};
    require(got.diagnostics.empty() && got.left_out == left_out,
            "a document is converted, and what it loses is counted", free.text(),
            to_string(got.left_out), Shown{got.diagnostics});
    // TOML has an order of its own, and lacks some values.
    const bool is_same = source == Format::pcn
                             ? got.text == plain.text()
                             : target == source || counts.left_out != 0 ||
                                   have_same_value(JsonTree(got.text), JsonTree(plain.text()));
    require(is_same, "a document keeps every value", free.text(), got.text, plain.text());
  }
}

}  // namespace pmn::laws
