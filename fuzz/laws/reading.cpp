#include "fuzz/laws/reading.hpp"

#include <algorithm>
#include <ostream>

#include "fuzz/inputs/file.hpp"
#include "fuzz/inputs/model.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using records::Format;
using records::Record;
using records::Tag;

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

/// What PGN writes for want of a value, and the one tag that repeats the result.
bool says_nothing(const Tag& tag) {
  return tag.name == "Result" || tag.value == "?" || tag.value == "????.??.??";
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

/// Adds to `lost` what `again` lacks. It may have nothing that `game` has not.
void compare_games(const Record& game, const Record& again, Format format, std::string_view text,
                   records::LeftOut& lost) {
  const auto& start = game.header.start;
  require(!start || (again.header.start && are_alike(*start, *again.header.start, format)),
          "a record keeps its start", text);
  require(game.plies.size() == again.plies.size(), "a record keeps its length", text);
  for (std::size_t ply = 0; ply < game.plies.size(); ++ply) {
    const auto& move = game.plies[ply].move;
    const auto& read = again.plies[ply].move;
    require(!move || move == read, "a record keeps its moves", text, move.value_or(Move()),
            read.value_or(Move()));
  }
  const auto compare = [&](std::string_view before, std::string_view after, std::uint64_t& count) {
    if (is_same_text(before, after)) return;
    require(after.empty(), "a text is kept whole or not at all", text, before, after);
    ++count;
  };
  compare(game.result, again.result, lost.results);
  compare(game.comment, again.comment, lost.comments);
  for (std::size_t ply = 0; ply < game.plies.size(); ++ply) {
    compare(game.plies[ply].comment, again.plies[ply].comment, lost.comments);
  }
  lost.tags += count_absent(game.header.tags, again.header.tags);
  require(count_absent(again.header.tags, game.header.tags) == 0, "a record gains no tag", text);
}

}  // namespace

records::Collection collected(records::Source source, const records::Options& options) {
  return required(records::collect(std::move(source), options), "only options make a call fail");
}

records::Collection checked(std::string_view text, const records::Options& options) {
  records::Collection all = collected(text, options);
  all.tally.warnings -= std::erase_if(all.diagnostics, [](const records::Diagnostic& one) {
    return one.code == Code::encoding && one.severity == records::Severity::warning;
  });
  return all;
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
  const Rules rules = fuzz::implied_rules(format);
  if (rules == shogi()) return first.board == second.board && first.hands == second.hands;
  return rules && unmarked(first).board == unmarked(second).board;
}

void require_survival(std::span<const Record> games, const Conversion& written,
                      const records::Options& options) {
  const std::string& text = written.text;
  const records::Collection again = collected(text, options);
  require(again.tally.errors == 0, "what is written can be read", text, Shown{again.diagnostics});
  require(again.records.size() == games.size(), "games read back as those games", text,
          games.size(), again.records.size());
  records::LeftOut lost;
  for (std::size_t game = 0; game < games.size(); ++game) {
    compare_games(games[game], again.records[game], *options.format, text, lost);
  }
  const records::LeftOut& told = written.left_out;
  require(lost.tags <= told.tags && lost.comments <= told.comments && lost.results <= told.results,
          "a conversion says what it leaves out", text, lost.tags, lost.comments, lost.results);
}

}  // namespace pmn::laws
