#include "fuzz/laws/reading.hpp"

#include <algorithm>
#include <ostream>

#include "fuzz/inputs/file.hpp"
#include "fuzz/inputs/model.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using records::Format;
using records::Ply;
using records::Record;
using records::Tag;
using records::Variation;

/// A text without what a format may change: the kind and amount of its white space, control
/// characters, and the width of a brace.
std::string gist(std::string_view text) {
  std::string kept;
  for (bool gap = false; !text.empty();) {
    const std::string_view rest = text;
    const auto character = take_character(text);
    require(character.has_value(), "tags and comments are UTF-8", text);
    if (*character <= ' ' || (*character >= 0x7F && *character <= 0xA0) || *character == 0x2028 ||
        *character == 0x2029 || *character == 0x3000 || *character == 0xFEFF) {
      gap = !kept.empty();
      continue;
    }
    if (std::exchange(gap, false)) kept += ' ';
    if (*character == 0xFF5B || *character == 0xFF5D) {
      kept += *character == 0xFF5B ? '{' : '}';
    } else {
      kept += rest.substr(0, rest.size() - text.size());
    }
  }
  return kept;
}

bool is_same_text(std::string_view a, std::string_view b) { return a == b || gist(a) == gist(b); }

/// What PGN writes for want of a value, and the tags that repeat the result or a move's fault.
bool says_nothing(const Tag& tag) {
  return tag.name == "Result" || tag.name == "IllegalMove" || tag.value == "?" ||
         tag.value == "????.??.??";
}

std::size_t count_absent(const std::vector<Tag>& tags, const std::vector<Tag>& among) {
  std::size_t count = 0;
  for (const Tag& tag : tags) {
    const auto same = [&](const Tag& other) {
      return other.name == tag.name && is_same_text(other.value, tag.value);
    };
    if (!says_nothing(tag) && std::none_of(among.begin(), among.end(), same)) ++count;
  }
  return count;
}

/// All the lines that may replace a move. One that replaces the first move of another is as well
/// written beside that one as within it.
// The recursion is bounded: a reader limits the depth.
void add_alternatives(const Ply& ply, std::vector<const Variation*>& all) {
  for (const Variation& line : ply.variations) {
    if (line.plies.empty()) continue;
    all.push_back(&line);
    add_alternatives(line.plies.front(), all);
  }
}

std::vector<const Variation*> alternatives(const Ply& ply) {
  std::vector<const Variation*> all;
  add_alternatives(ply, all);
  // Their order is a format's own affair, unless they begin with the same move.
  std::stable_sort(all.begin(), all.end(), [](const Variation* a, const Variation* b) {
    return a->plies.front().move < b->plies.front().move;
  });
  return all;
}

/// Counts what a file has lost of the games that were written. It may have gained nothing.
class Comparison {
 public:
  Comparison(Format format, std::string_view text) : format_(format), text_(text) {}

  void add(const Record& game, const Record& again) {
    const auto& start = game.header.start;
    require(!start || (again.header.start && are_alike(*start, *again.header.start, format_)),
            "a record keeps its start", text_);
    compare(game.result, again.result, lost_.results);
    compare(game.comment, again.comment, lost_.comments);
    compare(game.plies, again.plies, 0);
    lost_.tags += count_absent(game.header.tags, again.header.tags);
    // Shogi's files have a result only as a way in which the game ended, and a record names its
    // rules.
    std::vector<Tag> tags = again.header.tags;
    std::erase_if(tags, [&](const Tag& tag) {
      return (fuzz::is_kifu(format_) && tag.name == "Termination") || tag.name == "Variant" ||
             tag.name == "OwnRules";
    });
    require(count_absent(tags, game.header.tags) == 0, "a record gains no tag", text_);
  }

  void require_told(const records::LeftOut& told) const {
    constexpr std::string_view kLaw = "a conversion says what it leaves out";
    require(lost_.tags <= told.tags, kLaw, text_, "tags");
    require(lost_.comments <= told.comments, kLaw, text_, "comments");
    require(lost_.results <= told.results, kLaw, text_, "results");
    require(lost_.variations <= told.variations, kLaw, text_, "variations");
    require(lost_.annotations <= told.annotations, kLaw, text_, "annotations");
    // A PCN's times are counted among its keys.
    require(lost_.times <= told.times + told.keys, kLaw, text_, "times");
  }

 private:
  void compare(std::string_view before, std::string_view after, std::uint64_t& count) const {
    if (is_same_text(before, after)) return;
    require(after.empty(), "a text is kept whole or not at all", text_, before, after);
    ++count;
  }

  /// The variations of the plies before `first_branch` have been compared already.
  // The recursion is bounded: a reader limits the depth.
  void compare(const std::vector<Ply>& line, const std::vector<Ply>& again,
               std::size_t first_branch) {
    require(line.size() == again.size(), "a line keeps its length", text_);
    for (std::size_t index = 0; index < line.size(); ++index) {
      const Ply& ply = line[index];
      const Ply& read = again[index];
      require(!ply.move || ply.move == read.move, "a line keeps its moves", text_,
              ply.move.value_or(Move()), read.move.value_or(Move()));
      compare(ply.comment, read.comment, lost_.comments);
      require(read.annotations.empty() || read.annotations == ply.annotations,
              "glyphs are kept all or not at all", text_);
      lost_.annotations += read.annotations == ply.annotations ? 0 : 1;
      // Some formats count whole seconds.
      require(
          !read.elapsed_ms || (ply.elapsed_ms && *read.elapsed_ms / 1000 == *ply.elapsed_ms / 1000),
          "a time is kept or left out", text_);
      lost_.times += ply.elapsed_ms != read.elapsed_ms ? 1 : 0;
      if (index < first_branch) continue;
      const std::vector<const Variation*> given = alternatives(ply);
      const std::vector<const Variation*> kept = alternatives(read);
      require(kept.empty() || kept.size() == given.size(), "variations are kept all or not at all",
              text_);
      lost_.variations += kept.size() == given.size() ? 0 : 1;
      for (std::size_t at = 0; at < kept.size(); ++at) {
        compare(given[at]->comment, kept[at]->comment, lost_.comments);
        compare(given[at]->plies, kept[at]->plies, 1);
      }
    }
  }

  Format format_;
  std::string_view text_;
  records::LeftOut lost_;
};

// The recursion is bounded: a reader limits the depth.
void add_outline(std::string_view comment, const std::vector<Ply>& plies, bool places,
                 std::ostream& out) {
  if (!comment.empty()) out << " {" << comment << '}';
  for (const Ply& ply : plies) {
    out << ' ' << (ply.move ? ply.move->text() : "?");
    if (places) out << '@' << ply.span.line << ':' << ply.span.column << '+' << ply.span.length;
    for (const unsigned glyph : ply.annotations) out << " $" << glyph;
    if (ply.elapsed_ms) out << " <" << *ply.elapsed_ms << '>';
    if (!ply.comment.empty()) out << " {" << ply.comment << '}';
    for (const Variation& line : ply.variations) {
      add_outline(line.comment, line.plies, places, out << " (");
      out << " )";
    }
  }
}

}  // namespace

std::string outline(const Record& game, bool places) {
  std::vector<Tag> tags = game.header.tags;
  std::stable_sort(tags.begin(), tags.end(),
                   [](const Tag& a, const Tag& b) { return a.name < b.name; });
  std::ostringstream out;
  for (const Tag& tag : tags) out << " [" << tag.name << '=' << tag.value << ']';
  add_outline(game.comment, game.plies, places, out);
  out << ' ' << (game.result.empty() ? "*" : game.result) << (game.sound ? "" : " unsound");
  return out.str().substr(1);
}

records::Collection collected(records::Source source, const records::Options& options) {
  return required(records::collect(std::move(source), options), "only options make a call fail");
}

Reading::Reading(std::string_view bytes, records::Options given)
    : text(bytes), options(std::move(given)), read(collected(text, options)) {
  const auto keep = [&](const records::Diagnostic& said) { checked.diagnostics.push_back(said); };
  checked.tally = records::check(records::from_bytes(text), options, keep).value();
  // To `check`, text that cannot be decoded is only a warning.
  if (has_code(read, Code::encoding)) {
    records::Options bare = options;
    bare.bare = true;
    read = collected(text, bare);
  }
}

bool has_code(const records::Collection& file, Code code) {
  return std::any_of(file.diagnostics.begin(), file.diagnostics.end(),
                     [&](const auto& said) { return said.code == code; });
}

bool is_told(const records::Collection& file, std::uint64_t line, records::Severity severity) {
  std::uint64_t first = 0;
  std::uint64_t last = UINT64_MAX;
  for (const Record& game : file.records) {
    const records::Span& begins = game.header.span;
    if (begins.line < line || (begins.line == line && begins.column == 1)) first = begins.line;
    if (begins.line > line) last = std::min(last, begins.line);
  }
  return std::any_of(file.diagnostics.begin(), file.diagnostics.end(), [&](const auto& said) {
    return said.severity <= severity && said.fault.line >= first && said.fault.line <= last;
  });
}

std::ostream& operator<<(std::ostream& out, const Shown& shown) {
  for (const records::Diagnostic& diagnostic : shown.diagnostics) out << render(diagnostic, "");
  return out;
}

std::optional<Conversion> converted(std::string_view text, const records::Options& options,
                                    Format target, bool keep) {
  Conversion conversion;
  records::Writer writer(
      target, [&](std::string_view more) { conversion.text += more; }, keep);
  const auto tally = writer.convert(records::from_bytes(text), options, [&](const auto& said) {
    conversion.diagnostics.push_back(said);
  });
  if (!tally) return std::nullopt;
  conversion.tally = *tally;
  conversion.left_out = writer.left_out();
  return conversion;
}

bool are_alike(const Position& a, const Position& b, Format format) {
  if (a == b) return true;
  if (a.turn() != b.turn()) return false;
  fuzz::Model first = fuzz::observe(a);
  const fuzz::Model second = fuzz::observe(b);
  for (std::optional<Piece>& piece : first.board) {
    if (!piece || piece->name() != 'K') continue;
    piece = Piece::from_parts({'K', piece->side(), piece->state(), true, piece->derived()}).value();
  }
  if (!fuzz::implied_rules(format) || format == Format::triple) return false;
  const bool is_shogi = first.shape == std::vector<std::size_t>{9, 9};
  if (is_shogi) return first.board == second.board && first.hands == second.hands;
  return unmarked(first).board == unmarked(second).board;
}

void require_survival(std::span<const Record> games, const Conversion& written,
                      const records::Options& options) {
  const std::string& text = written.text;
  const records::Collection again = collected(text, options);
  require(again.tally.errors == 0, "what is written can be read", text, Shown{again.diagnostics});
  require(again.records.size() == games.size(), "games read back as those games", text,
          games.size(), again.records.size());
  Comparison comparison(*options.format, text);
  for (std::size_t game = 0; game < games.size(); ++game) {
    comparison.add(games[game], again.records[game]);
  }
  comparison.require_told(written.left_out);
}

}  // namespace pmn::laws
