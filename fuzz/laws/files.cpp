#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include <pmn/game_records.hpp>

#include "fuzz/inputs/file.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/reading.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using records::Collection;
using records::Diagnostic;
using records::Format;

auto members(const Diagnostic& said) {
  return std::tie(said.severity, said.code, said.message, said.fix, said.fault, said.word,
                  said.format, said.before, said.culprit, said.after, said.option,
                  said.option_value);
}

auto members(const records::Ply& ply) {
  return std::tie(ply.move, ply.comment, ply.span, ply.annotations, ply.elapsed_ms);
}

auto members(const records::Record& game) {
  const records::Header& header = game.header;
  return std::tie(header.format, header.rules, header.tags, header.start, header.fen, header.span,
                  game.comment, game.result, game.last, game.sound);
}

template <typename T>
bool are_equal(const std::vector<T>& a, const std::vector<T>& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](const T& x, const T& y) { return members(x) == members(y); });
}

// The recursion is bounded: a reader limits the depth.
bool are_equal_trees(const std::vector<records::Ply>& a, const std::vector<records::Ply>& b) {
  if (!are_equal(a, b)) return false;
  for (std::size_t ply = 0; ply < a.size(); ++ply) {
    if (a[ply].variations.size() != b[ply].variations.size()) return false;
    for (std::size_t line = 0; line < a[ply].variations.size(); ++line) {
      const records::Variation& x = a[ply].variations[line];
      const records::Variation& y = b[ply].variations[line];
      if (x.comment != y.comment || !are_equal_trees(x.plies, y.plies)) return false;
    }
  }
  return true;
}

void require_alike(const Collection& a, const Collection& b, std::string_view law,
                   std::string_view text) {
  require(a.tally == b.tally && are_equal(a.diagnostics, b.diagnostics) &&
              are_equal(a.records, b.records) &&
              std::equal(
                  a.records.begin(), a.records.end(), b.records.begin(),
                  [](const auto& x, const auto& y) { return are_equal_trees(x.plies, y.plies); }),
          law, text.substr(0, 2048), Shown{a.diagnostics}, Shown{b.diagnostics});
}

void check_arrival(fuzz::File& file, std::string_view text) {
  const std::size_t chunk = 1 + file.choices.below(16) + text.size() / 512;
  const std::size_t way = file.choices.below(10);
  const Collection whole = collected(text, file.options);
  require_alike(whole, collected(fuzz::in_chunks(text, chunk), file.options),
                "a file reads the same in any chunks", text);
  const auto saving = static_cast<fuzz::Saving>(way / 2);
  const bool marked = way % 2 != 0;
  const std::string other = resaved(text, saving, marked);
  if (other == text) return;
  records::Options options = file.options;
  if (!marked && saving == fuzz::Saving::utf16le) options.encoding = "utf-16le";
  if (!marked && saving == fuzz::Saving::utf16be) options.encoding = "utf-16be";
  require_alike(whole, collected(fuzz::in_chunks(other, chunk), options),
                "a file reads the same however it is saved", text);
}

/// What a Record has on request agrees with the rest of it.
void check_extras(const records::Record& record, std::string_view text) {
  std::map<std::string, std::string> values;
  for (const auto& [name, value] : record.header.tags) {
    const auto [found, is_new] = values.try_emplace(name, value);
    if (!is_new) found->second += '\n' + value;
  }
  const std::vector<records::Tag> tags = joined_tags(record.header);
  const auto is_joined = [&](const records::Tag& tag) { return values.at(tag.name) == tag.value; };
  require(tags.size() == values.size() && std::all_of(tags.begin(), tags.end(), is_joined),
          "the values of a repeated tag are joined", text);
  require(record.sound || !record.game, "only a sound record has a game", text);
  if (!record.sound || !record.last) return;
  require(record.positions.size() == record.plies.size() &&
              (record.plies.empty() || record.positions.back() == *record.last),
          "a record has the position after each move", text);
  require(!record.game || record.game->position() == *record.last, "a record's game is at its end",
          text);
  // The JSON notations may let a captured piece vanish, which no move of a Game does.
  const Result<Game> replayed =
      record.header.format == Format::pgn ? to_game(record) : tl::unexpected(Error());
  require(!replayed || (record.game && record.game->moves() == replayed->moves()),
          "a record's game has its moves", text);
}

/// A file that is read once for each of the rules that its conversions have.
class Source {
 public:
  Source(std::string_view text, records::Options options)
      : text_(text), options_(std::move(options)) {
    options_.bare = false;
  }

  std::string_view text() const { return text_; }

  const Collection& under(Rules rules) {
    options_.rules = rules;
    const auto [found, is_new] = readings_.try_emplace(rules ? &*rules : nullptr);
    if (is_new) found->second = collected(text_, options_);
    return found->second;
  }

 private:
  std::string_view text_;
  records::Options options_;
  std::map<const RuleSystem*, Collection> readings_;
};

/// The rules that make a reading like a conversion to `target`, whose rules serve a file that
/// names no others.
Rules rules_to_give(Source& file, const records::Options& options, Format target) {
  const Rules given = options.rules;
  if (fuzz::suits(target, given ? given : fuzz::implied_rules(*options.format))) return given;
  const Rules implied = fuzz::implied_rules(target);
  const auto names_others = [](const records::Diagnostic& said) {
    return said.code == Code::rules_needed || said.code == Code::unsupported_variant;
  };
  const std::vector<Diagnostic>& said = file.under(implied).diagnostics;
  return std::any_of(said.begin(), said.end(), names_others) ? given : implied;
}

void check_conversion(Source& file, records::Options options, Format target, bool keep) {
  const std::string_view text = file.text();
  const auto written = converted(text, options, target, keep);
  if (!written) return;
  require(is_printable(written->text, "\n\t"), "a conversion is text", text, written->text);

  options.rules = rules_to_give(file, options, target);
  const Collection& source = file.under(options.rules);
  // Text that cannot be decoded is not there to be missed.
  if (options.bare && written->tally.errors == 0 && source.tally.errors != 0) return;
  records::Options reverse{.format = target, .rules = options.rules, .legality = options.legality};
  for (const records::Record& game : source.records) {
    // Each game may name rules of its own, of which bare moves cannot tell.
    if (game.header.rules != source.records.front().header.rules) return;
    reverse.rules = game.header.rules;
  }
  if (!fuzz::suits(target, reverse.rules)) reverse.rules = {};
  if (written->tally.errors != 0) {
    // From PCN to PCN a variation is written as it was, with any fault that was reported in it.
    const auto is_pcn = [](Format one) { return one == Format::pcn || one == Format::pcn_toml; };
    if (is_pcn(target) && written->text.find("variations") != std::string::npos) return;
    const Collection again = collected(written->text, reverse);
    return require(again.tally.errors == 0, "what is written can be read", text, written->text,
                   Shown{again.diagnostics});
  }
  require_survival(source.records, *written, reverse);
  if (target != Format::pmn) return;
  reverse.bare = options.bare;
  const std::string again = converted(written->text, reverse, target, keep).value().text;
  require(again == written->text, "the formatter is a fixed point", written->text, again);
}

}  // namespace

void file_arrival(Format format, std::string_view input) {
  fuzz::File file(format, input);
  check_arrival(file, file.text);
}

void file_length(Format format, std::string_view input) {
  fuzz::File file(format, input);
  check_arrival(file, stretched(file.text, file.choices));
}

void require_consistent(const Reading& file) {
  const Collection& whole = file.read;
  const std::vector<Diagnostic>& said = file.checked.diagnostics;
  require(file.checked.tally == whole.tally && are_equal(said, whole.diagnostics),
          "check says what reading says", file.text, Shown{said}, Shown{whole.diagnostics});

  records::Tally seen{.games = whole.records.size(), .syntax_only = whole.tally.syntax_only};
  for (const records::Record& game : whole.records) seen.moves += game.plies.size();
  for (const Diagnostic& one : said) {
    seen.errors += one.severity == records::Severity::error ? 1 : 0;
    seen.warnings += one.severity == records::Severity::warning ? 1 : 0;
  }
  const auto is_unplayed = [](const records::Record& game) {
    return game.sound && !game.header.start && !game.plies.empty();
  };
  require(std::cmp_greater_equal(seen.syntax_only, std::count_if(whole.records.begin(),
                                                                 whole.records.end(), is_unplayed)),
          "a game that passes on its syntax alone is counted as one", file.text);
  const auto has_no_position = [](const records::Record& game) { return !game.last; };
  require(
      std::cmp_less_equal(seen.syntax_only, std::count_if(whole.records.begin(),
                                                          whole.records.end(), has_no_position)),
      "a game that is played to its end is not counted as syntax alone", file.text);
  require(seen == whole.tally, "the tally counts what was delivered", file.text, Shown{said});
}

void file_reading(Format format, std::string_view input) {
  fuzz::File file(format, input);
  const Reading reading(file.text, file.options);
  require_consistent(reading);
  require_moves_counted(reading);
  require_bytes_owned(reading);
  require_true_verdict(reading);
  if (fuzz::is_kifu(format)) require_kifu_lines(reading);
  if (format == Format::pcn) document_types(input);
}

void file_options(Format format, std::string_view input) {
  fuzz::File file(format, input);
  file.options.legality = !file.choices.one_in(2);
  file.options.need_positions = file.choices.one_in(2);
  const std::size_t trust = file.choices.below(4);
  file.options.detect = trust == 1 || trust == 2;
  if (trust == 2 || (trust == 3 && !fuzz::implied_rules(format))) file.options.format.reset();
  file.options.positions = file.options.game = true;
  const Reading reading(file.text, file.options);
  require_consistent(reading);
  for (const records::Record& game : reading.read.records) check_extras(game, file.text);
}

void file_conversion(Format format, std::string_view input) {
  fuzz::File file(format, input);
  const bool keep = file.choices.one_in(2);
  file.options.bare = !keep && file.choices.one_in(2);
  file.options.legality = !file.choices.one_in(2);
  Source source(file.text, file.options);
  for (const Format target : records::kFormats) {
    check_conversion(source, file.options, target, keep);
  }
  if (format == Format::pcn) document_values(input);
}

}  // namespace pmn::laws
