// What holds under default settings: nothing is lost, and no verdict is false.

#include <algorithm>
#include <array>
#include <string>

#include <pmn/game_records.hpp>

#include "fuzz/inputs/file.hpp"
#include "fuzz/inputs/record.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/reading.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using namespace std::string_view_literals;
using records::Format;

/// No notation has this word, so only a user can have written it.
constexpr std::string_view kPlanted = "zqzq";

/// The file with that word somewhere, bare or in one of the ways that a note is written.
std::string with_word_planted(std::string_view text, fuzz::Choices& choices) {
  constexpr std::array kNotes{"@"sv,        "@"sv,       " {@} "sv,         " ;@\n"sv,   "\n#@\n"sv,
                              "\n%@\n"sv,   "\n'@\n"sv,  "\n'*@\n"sv,       "\n*@\n"sv,  "\n&@\n"sv,
                              "\ngo @\n"sv, " ({@}) "sv, "\n[A \"@\"]\n"sv, "\nA：@\n"sv};
  std::string note(choices.among(kNotes));
  note.replace(note.find('@'), 1, kPlanted);
  std::size_t at = choices.below(256) * text.size() / 255;
  if (note.starts_with('\n')) at = std::min(text.find('\n', at), text.size());
  return std::string(text).insert(at, note);
}

/// A declaration of the version or the encoding is the program's, and is written anew.
bool is_in_declaration(std::string_view text) {
  std::string_view before = text.substr(0, text.find(kPlanted));
  before.remove_prefix(before.find_last_of(" \r\n") + 1);
  return before.find("version=") != std::string_view::npos ||
         before.find("encoding=") != std::string_view::npos;
}

/// Programs write a form's every key, and one that has no value says nothing.
bool is_in_empty_header(std::string_view text) {
  std::string rest(text.substr(text.find(kPlanted)));
  rest = rest.substr(0, rest.find_first_of("\r\n"));
  const std::size_t colon = std::min(rest.find(':'), rest.find("："));
  return colon != std::string::npos &&
         std::all_of(rest.begin() + static_cast<std::ptrdiff_t>(colon) + 1, rest.end(),
                     [](char byte) { return static_cast<signed char>(byte) <= ' '; });
}

// The recursion is bounded: a reader limits the depth.
bool accepts(Game game, const std::vector<records::Ply>& line) {
  return std::all_of(line.begin(), line.end(), [&](const records::Ply& ply) {
    const auto is_accepted = [&](const records::Variation& other) {
      return accepts(game, other.plies);
    };
    return std::all_of(ply.variations.begin(), ply.variations.end(), is_accepted) && ply.move &&
           game.play(*ply.move);
  });
}

bool is_accepted(const records::Record& record) {
  records::Header header = record.header;
  // An SFEN of chess is silent on en passant, which the FEN that stands for it cannot be.
  if (header.format == Format::usi && header.rules == Rules(chess())) header.fen.clear();
  const Result<Game> start = to_game(records::Record{header});
  return record.plies.empty() || (start && accepts(*start, record.plies));
}

}  // namespace

void file_replacement(Format format, std::string_view input) {
  fuzz::File file(format, input);
  const std::string text = with_word_planted(file.text, file.choices);
  const auto written = converted(text, file.options, format, false);
  // The command replaces a file with its conversion in just this case.
  if (!written || written->tally.errors != 0 || written->left_out != records::LeftOut()) return;
  if (written->text.find(kPlanted) != std::string::npos) return;
  // In Shift-JIS and UTF-16, the word's bytes may become parts of other characters.
  const std::string decoded = records::decode(records::from_bytes(text));
  require(decoded.find(kPlanted) == std::string::npos || is_in_declaration(decoded) ||
              (fuzz::is_kifu(format) && is_in_empty_header(decoded)),
          "a file that may be replaced keeps every word of its author", text, written->text);
}

void require_true_verdict(const Reading& file) {
  for (const records::Record& record : file.read.records) {
    require(!record.header.rules ||
                is_told(file.read, record.header.span.line, records::Severity::warning) ||
                is_accepted(record),
            "a game that passes with no warning is one that Game accepts", file.text,
            Shown{file.read.diagnostics});
  }
}

void verdict(std::string_view input) {
  fuzz::Choices choices(fuzz::take_line(input));
  const records::Record game =
      choices.one_in(2) ? fuzz::legal_record(input) : fuzz::loose_record(input);
  const Rules rules = game.header.rules;
  for (const Format format : records::kFormats) {
    std::string text;
    records::Writer writer(format, [&](std::string_view more) { text += more; });
    if (!rules || !fuzz::suits(format, rules) || !writer.write(game, {.legality = false})) continue;
    const Reading file(text, {.format = format, .rules = rules});
    require_consistent(file);
    require_true_verdict(file);
  }
}

}  // namespace pmn::laws
