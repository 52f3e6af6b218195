#include <algorithm>
#include <tuple>

#include "fuzz/inputs/file.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/reading.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using records::Collection;
using records::Diagnostic;

auto members(const Diagnostic& said) {
  return std::tie(said.severity, said.code, said.message, said.fix, said.fault, said.word,
                  said.format, said.before, said.culprit, said.after);
}

auto members(const records::Ply& ply) { return std::tie(ply.move, ply.comment, ply.span); }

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

void require_alike(const Collection& a, const Collection& b, std::string_view law,
                   std::string_view text) {
  require(a.tally == b.tally && are_equal(a.diagnostics, b.diagnostics) &&
              are_equal(a.records, b.records) &&
              std::equal(a.records.begin(), a.records.end(), b.records.begin(),
                         [](const auto& x, const auto& y) { return are_equal(x.plies, y.plies); }),
          law, text.substr(0, 2048), Shown{a.diagnostics}, Shown{b.diagnostics});
}

void check_arrival(fuzz::File& file, std::string_view text, bool resave) {
  const std::size_t chunk = 1 + file.choices.below(16) + text.size() / 512;
  const std::size_t way = file.choices.below(10);
  const std::string other =
      resave ? resaved(text, static_cast<fuzz::Saving>(way / 2), way % 2 != 0) : std::string(text);
  require_alike(
      collected(text, file.options), collected(fuzz::in_chunks(other, chunk), file.options),
      resave ? "a file reads the same however it is saved" : "a file reads the same in any chunks",
      text);
}

}  // namespace

void file_chunks(Reader reader, std::string_view input) {
  fuzz::File file(reader, input);
  check_arrival(file, file.text, /*resave=*/false);
}

void file_saving(Reader reader, std::string_view input) {
  fuzz::File file(reader, input);
  check_arrival(file, file.text, /*resave=*/true);
}

void file_length(Reader reader, std::string_view input) {
  fuzz::File file(reader, input);
  const std::string text = stretched(file.text, file.choices);
  if (!text.empty()) check_arrival(file, text, /*resave=*/input.size() % 2 == 0);
}

void file_check(Reader reader, std::string_view input) {
  fuzz::File file(reader, input);
  file.options.legality = !file.choices.one_in(4);
  file.options.need_positions = file.choices.one_in(4);
  if (file.choices.one_in(8) && reader != Reader::engine && reader != Reader::pgn) {
    file.options.format.reset();
  }
  std::vector<Diagnostic> said;
  const auto tally = records::check(records::from_bytes(file.text), file.options,
                                    [&](const Diagnostic& one) { said.push_back(one); });
  const Collection whole = checked(file.text, file.options);
  require(tally == whole.tally && are_equal(said, whole.diagnostics),
          "check says what reading says", file.text, Shown{said}, Shown{whole.diagnostics});

  records::Tally seen{.games = whole.records.size()};
  for (const records::Record& game : whole.records) seen.moves += game.plies.size();
  for (const Diagnostic& one : said) {
    seen.errors += one.severity == records::Severity::error ? 1 : 0;
    seen.warnings += one.severity == records::Severity::warning ? 1 : 0;
  }
  require(seen == whole.tally, "the tally counts what was delivered", file.text, Shown{said});
}

void file_conversion(Reader reader, std::string_view input) {
  fuzz::File file(reader, input);
  const records::Format target = file.choices.among(records::kFormats);
  const bool keep = file.choices.one_in(2);
  const auto written = converted(file.text, file.options, target, keep);
  if (!written) return;
  require(is_printable(written->text, "\n\t"), "a conversion is text", file.text, written->text);

  // A format of one game implies its rules.
  if (!fuzz::suits(target, file.options.rules)) {
    file.options.rules = target == records::Format::usi ? Rules(shogi()) : Rules(chess());
  }
  const Collection source = collected(file.text, file.options);
  records::Options reverse{.format = target, .rules = file.options.rules};
  for (const records::Record& game : source.records) {
    // Each PCN may imply rules of its own, of which the other formats cannot tell.
    if (reverse.rules && game.header.rules != reverse.rules) return;
    reverse.rules = game.header.rules;
  }
  if (!fuzz::suits(target, reverse.rules)) reverse.rules = {};
  if (written->tally.errors != 0) {
    const Collection again = collected(written->text, reverse);
    return require(again.tally.errors == 0, "what is written can be read", file.text, written->text,
                   Shown{again.diagnostics});
  }
  require_survival(source.records, *written, reverse);
  if (target != records::Format::pmn) return;
  const std::string again = converted(written->text, reverse, target, keep).value().text;
  require(again == written->text, "the formatter is a fixed point", written->text, again);
}

}  // namespace pmn::laws
