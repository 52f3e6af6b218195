// A game as the document that docs/records.md describes.

#include <algorithm>
#include <map>

#include "fuzz/inputs/match.hpp"
#include "fuzz/inputs/model.hpp"
#include "fuzz/scribe/scribe.hpp"

namespace pmn::scribe {
namespace {

void set(Datum& table, const std::string& key, const std::string& text,
         Datum::Kind kind = Datum::string) {
  if (!text.empty()) table.at(key, kind).text = text;
}

void add_plies(std::vector<records::Ply>& plies, Datum& owner);

// The recursion is bounded: it is as deep as the Score.
void add_variations(records::Ply& replaced, Datum& before) {
  for (records::Variation& line : replaced.variations) {
    Datum& variation = before.at("variations", Datum::array).items.emplace_back();
    set(variation, "comment", line.comment);
    add_plies(line.plies, variation);
  }
}

void add_plies(std::vector<records::Ply>& plies, Datum& owner) {
  for (records::Ply& ply : plies) {
    std::vector<Datum>& written = owner.at("plies", Datum::array).items;
    if (!written.empty()) add_variations(ply, written.back());
    Datum& datum = written.emplace_back();
    datum.items.push_back({Datum::string, "pmn", to_string(*ply.move), {}, &ply.span});
    if (ply.elapsed_ms) set(datum, "elapsed_ms", std::to_string(*ply.elapsed_ms), Datum::word);
    for (const unsigned& glyph : ply.annotations) {
      if (&glyph == ply.annotations.data() && (glyph == 1 || glyph == 2)) {
        set(datum, "assessment", glyph == 1 ? "good" : "mistake");
      } else {
        datum.at("annotations", Datum::array)
            .items.push_back({Datum::word, {}, std::to_string(glyph)});
      }
    }
    set(datum, "comment", ply.comment);
  }
}

void add_header(const records::Header& header, Datum& meta, Datum& sides) {
  static const std::map<std::string, std::string> kMetaKeys{
      {"Event", "event"}, {"Site", "site"}, {"Round", "round"}};
  std::string start;
  for (const auto& [name, value] : header.tags) {
    if (kMetaKeys.contains(name)) {
      set(meta, kMetaKeys.at(name), value);
    } else if (name.starts_with("White") || name.starts_with("Black")) {
      const bool is_elo = name.ends_with("Elo");
      set(sides.at(name[0] == 'W' ? "first" : "second"), is_elo ? "elo" : "name", value,
          is_elo ? Datum::word : Datum::string);
    } else if (name == "Date") {
      std::replace_copy(value.begin(), value.end(), std::back_inserter(start), '.', '-');
    } else if (name.starts_with("Time")) {
      start += (name == "Time" ? "T" : "") + (value == "UTC" ? "Z" : value);
    } else {
      set(meta.at("tags"), name, value);
    }
  }
  if (!header.fen.empty()) set(meta.at("tags"), "FEN", header.fen);
  set(meta, "started_at", start, Datum::date);
}

/// Sashité's chess has a double step and castling only for pieces that are marked.
std::string marked_start(const Score& score) {
  fuzz::Board board = score.start.board();
  const auto mark = [&](Point point) { board[point] = board[point]->with(State::enhanced); };
  for (const Side side : {Side::first, Side::second}) {
    for (int file = 0; file < 8; ++file) {
      if (board[{file, board.seen_by(side, 1)}] == fuzz::piece_of('P', side)) {
        mark({file, board.seen_by(side, 1)});
      }
      if (score.start.castles()[static_cast<std::size_t>(side)][static_cast<std::size_t>(file)]) {
        mark({file, board.seen_by(side, 0)});
        mark({4, board.seen_by(side, 0)});
      }
    }
  }
  return to_string(
      position_of(board, {.styles = fuzz::observe(*score.record.header.start).styles}));
}

}  // namespace

Datum pcn_of(Score& score) {
  records::Record& record = score.record;
  Datum meta{.key = "meta"};
  Datum sides{.key = "sides", .items = {{.key = "first"}, {.key = "second"}}};
  add_header(record.header, meta, sides);
  set(meta, "comment", record.comment);
  if (!record.plies.empty()) add_variations(record.plies.front(), meta);

  std::string feen = to_string(*record.header.start);
  if (score.start.board().sport() == Sport::chess) {
    for (Datum& side : sides.items) set(side, "variant", "Chess");
    if (feen != marked_start(score)) set(meta, "added_markers", "true", Datum::word);
    feen = marked_start(score);
  } else {
    set(meta, "rules", std::string(record.header.rules->rules_name()));
  }
  const auto is_empty = [](const Datum& table) { return table.items.empty(); };
  std::erase_if(sides.items, is_empty);
  Datum document{.items = {meta, sides}};
  std::erase_if(document.items, is_empty);
  set(document.at("setup"), "feen", feen);
  add_plies(record.plies, document);
  if (!record.result.empty()) set(document.at("outcome"), "result", record.result);
  return document;
}

}  // namespace pmn::scribe
