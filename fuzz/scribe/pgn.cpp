// The export format of the PGN standard, §8, and the import format around it.

#include <algorithm>
#include <map>
#include <sstream>

#include "fuzz/inputs/game.hpp"
#include "fuzz/scribe/scribe.hpp"

namespace pmn::scribe {
namespace {

using records::Tag;

/// The glyphs of §10 that have a sign.
const std::multimap<unsigned, std::string_view>& signs() {
  static const std::multimap<unsigned, std::string_view> kSigns{
      {1, "!"},    {2, "?"},    {3, "!!"},  {3, "‼"},   {4, "??"},   {4, "⁇"},   {5, "!?"},
      {5, "⁉"},    {6, "?!"},   {6, "⁈"},   {7, "□"},   {10, "="},   {13, "∞"},  {13, "~"},
      {14, "+="},  {14, "+/="}, {14, "⩲"},  {15, "=+"}, {15, "=/+"}, {15, "⩱"},  {16, "+/-"},
      {16, "±"},   {17, "-/+"}, {17, "∓"},  {18, "+-"}, {18, "+−"},  {19, "-+"}, {19, "−+"},
      {20, "+--"}, {21, "--+"}, {146, "N"}, {146, "TN"}};
  return kSigns;
}

class PgnScribe {
 public:
  PgnScribe(Score& score, Pen& pen) : score_(score), pen_(pen) {}

  void write() {
    records::Record& record = score_.record;
    const bool is_rare = record.result.size() == 5;
    write_tags(is_rare);
    pen_.put("\n");
    write_comment(record.comment);
    write_line(record.plies, {score_.start, score_.counters.plies});
    put(record.result.empty() || is_rare ? "*" : result_spelling(record.result, pen_));
    pen_.put("\n\n");
  }

 private:
  void write_tags(bool is_rare) {
    records::Header& header = score_.record.header;
    const std::string& result = score_.record.result;
    std::vector<Tag> roster{{"Event", "?"},
                            {"Site", "?"},
                            {"Date", "????.??.??"},
                            {"Round", "?"},
                            {"White", "?"},
                            {"Black", "?"},
                            {"Result", result.empty() ? "*" : result}};
    if (!is_rare && pen_.departs(2)) roster.resize(1);
    std::vector<Tag> others;
    for (const Tag& tag : header.tags) {
      const auto place = std::find_if(roster.begin(), roster.end(),
                                      [&](const Tag& one) { return one.name == tag.name; });
      (place == roster.end() ? others.emplace_back() : *place) = tag;
    }
    header.tags = roster;
    header.tags.insert(header.tags.end(), others.begin(), others.end());

    if (header.fen.empty() && !score_.is_usual()) header.fen = engine_position(score_.start, {});
    if (!header.fen.empty()) others.push_back({"FEN", header.fen});
    if (!header.fen.empty() && !pen_.departs()) others.push_back({"SetUp", "1"});
    std::sort(others.begin(), others.end(),
              [](const Tag& a, const Tag& b) { return a.name < b.name; });
    for (const Tag& tag : roster) write_tag(tag, pen_);
    for (const Tag& tag : others) write_tag(tag, pen_);
  }

  /// §7: only two symbols need a gap between them.
  bool may_touch(std::string_view word) const {
    return std::string_view("})(").find(pen_.text().back()) != std::string_view::npos ||
           std::string_view("{($*").find(word.front()) != std::string_view::npos;
  }

  records::Span put(const std::string& word) {
    const std::string opening = std::exchange(opens_variation_, false) ? "(" : "";
    const std::size_t used = pen_.bytes_in_line();
    if (used != 0 && !std::exchange(is_attached_, false)) {
      const bool fits = used + 1 + opening.size() + word.size() <= kLongestLine;
      pen_.put(
          pen_.pick({fits ? " " : "\n", may_touch(opening + word) ? "" : " ", "\u00A0", "\n"}));
    }
    pen_.put(opening);
    return pen_.put(word);
  }

  void write_comment(std::string_view comment) {
    while (!comment.empty()) {
      const std::string line(fuzz::take_line(comment));
      needs_number_ = true;
      if (pen_.is_free()) {
        put(pen_.pick({'{' + line + '}', ';' + line + '\n', "{\n" + line + " }"}));
        continue;
      }
      std::istringstream words('{' + line + '}');
      for (std::string word; words >> word;) put(word);
    }
  }

  void write_glyph(unsigned glyph, bool follows_move) {
    const auto [first, last] = signs().equal_range(glyph);
    std::string word = '$' + std::to_string(glyph);
    for (auto sign = first; sign != last; ++sign) {
      if (pen_.departs(2)) word = sign->second;
    }
    is_attached_ = follows_move && ((word[0] & 0x80) != 0 || (word[0] != '$' && glyph <= 6)) &&
                   !word.starts_with("−") && pen_.departs(2);
    put(word);
  }

  // The recursion is bounded: it is as deep as the Score.
  void write_line(std::vector<records::Ply>& plies, Cursor at) {
    for (records::Ply& ply : plies) {
      const bool is_first = at.referee.turn() == Side::first;
      const std::uint64_t number = (at.plies + (is_first ? 1 : 0)) / 2 + 1;
      const bool needs_number = std::exchange(needs_number_, false) || is_first;
      // At the start of a line, a second number 1 could begin another game.
      if (needs_number && (!pen_.is_free() || (number != 1 && !pen_.departs(4)))) {
        put(std::to_string(number) +
            (is_first ? pen_.pick({".", ""}) : pen_.pick({"...", "…", ". ..."})));
        is_attached_ =
            std::isdigit(static_cast<unsigned char>(pen_.text().back())) == 0 && pen_.departs();
      }
      const Attempt attempt = at.attempt_of(ply);
      ply.span = put(spell(records::Format::pgn, at.referee, attempt, pen_));
      if (!attempt.piece.terminal() && at.referee.is_special(attempt)) {
        pen_.put(pen_.pick({"", " e.p.", " ep"}));
      }
      for (const unsigned& glyph : ply.annotations) {
        write_glyph(glyph, &glyph == ply.annotations.data());
      }
      write_comment(ply.comment);
      for (records::Variation& line : ply.variations) {
        opens_variation_ = needs_number_ = true;
        write_comment(line.comment);
        write_line(line.plies, at);
        pen_.put(pen_.bytes_in_line() < kLongestLine ? ")" : "\n)");
        needs_number_ = true;
      }
      at.advance(attempt);
    }
  }

  static constexpr std::size_t kLongestLine = 79;

  Score& score_;
  Pen& pen_;
  bool needs_number_ = true;
  bool opens_variation_ = false;
  bool is_attached_ = false;  // Whether the next word follows at once.
};

}  // namespace

void write_pgn(Score& score, Pen& pen) { PgnScribe(score, pen).write(); }

}  // namespace pmn::scribe
