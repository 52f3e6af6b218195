#include "fuzz/laws/kifu.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "fuzz/inputs/file.hpp"
#include "fuzz/inputs/match.hpp"
#include "fuzz/laws/grammar.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/reading.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using records::Diagnostic;
using records::Format;

constexpr std::array kKifuFormats{Format::kif, Format::ki2, Format::csa};

bool begins_character(char byte) { return (byte & 0xC0) != 0x80; }

std::uint64_t count_characters(std::string_view text) {
  return static_cast<std::uint64_t>(std::count_if(text.begin(), text.end(), begins_character));
}

std::string_view without_blanks(std::string_view line) {
  for (std::size_t size = 0; std::exchange(size, line.size()) != line.size();) {
    for (const std::string_view blank : {" ", "\t", "\u3000", "\u00A0"}) {
      if (line.starts_with(blank)) line.remove_prefix(blank.size());
      if (line.ends_with(blank)) line.remove_suffix(blank.size());
    }
  }
  return line;
}

bool is_plain(std::string_view text, std::string_view controls) {
  return is_printable(text, controls) && text.find("\uFEFF") == std::string_view::npos;
}

/// In KIF that is with a number, and in KI2 with a player's mark. In CSA any line may lead to one.
bool begins_as_move(Format format, std::string_view line) {
  if (format == Format::kif) return line.find_first_of("0123456789") == 0;
  constexpr std::size_t kMarkBytes = 3;
  return format == Format::csa || stop_offset("ki2", "move", line).value_or(SIZE_MAX) >= kMarkBytes;
}

/// The keys of some other lines, whose values have a form of their own, fit a header too.
bool has_reserved_key(std::string_view line) {
  const std::string_view key = line.substr(0, std::min(line.find(':'), line.find("：")));
  return key.size() != line.size() && (key == "変化" || key.starts_with("まで") ||
                                       key.ends_with("手の持駒") || key.ends_with("手の持ち駒"));
}

/// Whether it blames a whole number, move, sign or variation, which may be well written and only
/// out of its order. What is malformed is blamed at one character, or as a line.
bool is_of_order(const Diagnostic& said, std::string_view line) {
  const bool is_part = said.word.length < count_characters(line);
  return (said.fault == said.word && (is_part || line.starts_with("変化"))) ||
         (is_part && said.word.length == 1);
}

void check_line(Format format, std::string_view line) {
  const std::string text = (format == Format::csa ? "V2.2\n" : "#\n") + std::string(line) + '\n';
  const records::Collection read = collected(text, {.format = format});
  const auto said = std::find_if(read.diagnostics.begin(), read.diagnostics.end(), [](auto& one) {
    return one.code == Code::syntax && one.severity != records::Severity::note;
  });
  const bool is_refused = said != read.diagnostics.end();
  if (is_refused && (said->format || is_of_order(*said, line))) return;
  const auto stop = stop_offset(to_string(format), {}, line);
  require(is_refused == stop.has_value() || (is_refused && has_reserved_key(line)),
          "a line is malformed just if its automaton says so", to_string(format), line,
          Shown{read.diagnostics});
  if (!stop || !begins_as_move(format, line)) return;
  std::size_t size = *stop;
  while (size < line.size() && !begins_character(line[size])) --size;
  const std::string_view before = line.substr(0, size);
  require(said->fault.column == count_characters(before) + 1,
          "a line is refused where its automaton stops", to_string(format), line,
          Shown{read.diagnostics});
}

void check_lines(Format format, std::string_view text, const records::Collection& read) {
  std::string_view rest = text;
  for (std::uint64_t number = 1; !rest.empty(); ++number) {
    const std::string_view line = without_blanks(fuzz::take_line(rest));
    const auto is_here = [&](const Diagnostic& said) {
      return said.severity == records::Severity::warning && said.fault.line == number;
    };
    require(line.empty() || derives(to_string(format), {}, line) ||
                is_told(read, number, records::Severity::error) ||
                std::any_of(read.diagnostics.begin(), read.diagnostics.end(), is_here),
            "a line is in the grammar, or is told", text, line, Shown{read.diagnostics});
  }
}

/// Empty if the format cannot hold the game.
std::optional<records::Record> read_back(const records::Record& game, Format format) {
  std::string text;
  records::Writer writer(format, [&](std::string_view more) { text += more; });
  if (!writer.write(game)) return std::nullopt;
  records::Collection read = collected(text, {.format = format});
  require(read.tally.errors == 0 && read.records.size() == 1, "what is written can be read", text,
          Shown{read.diagnostics});
  check_lines(format, text, read);
  return std::move(read.records.front());
}

/// Where a format has variations, all the moves share one file, since a diagram is slow to read.
void check_moves(records::Record game, std::span<const Move> moves, Format format) {
  while (!moves.empty()) {
    const std::size_t count = format == Format::csa ? 1 : moves.size();
    game.plies = {{moves.front()}};
    for (const Move& move : moves.subspan(1, count - 1)) {
      game.plies[0].variations.push_back({{{move}}});
    }
    const auto again = read_back(game, format);
    require(again && outline(*again) == outline(game), "a legal move is written, and reads back",
            to_string(format), *game.header.start, moves.front());
    moves = moves.subspan(count);
  }
}

/// The rows of a diagram need no numerals if they are in order.
void check_rows_without_numerals(const Reading& file) {
  const records::Collection& read = file.read;
  constexpr std::array<std::string_view, 9> kRows{"一", "二", "三", "四", "五",
                                                  "六", "七", "八", "九"};
  std::string bare;
  std::size_t rows = 0;
  for (std::string_view rest = file.text; !rest.empty();) {
    std::string_view line = without_blanks(fuzz::take_line(rest));
    if (line.starts_with('|')) {
      const std::string_view numeral = kRows.at(rows++ % kRows.size());
      if (!line.ends_with(numeral)) return;
      line.remove_suffix(numeral.size());
    }
    bare.append(line) += '\n';
  }
  if (rows == 0) return;
  const records::Collection again = collected(bare, file.options);
  require(std::equal(read.records.begin(), read.records.end(), again.records.begin(),
                     again.records.end(),
                     [](const auto& a, const auto& b) { return a.header.start == b.header.start; }),
          "a diagram reads the same without its numerals", bare, Shown{again.diagnostics});
}

}  // namespace

std::size_t count_kifu_moves(Format format, std::string_view line) {
  line = without_blanks(line);
  if (!begins_as_move(format, line)) return 0;
  if (format == Format::csa) {
    line = line.substr(0, std::min({line.find_first_of("'$"), line.find("N+"), line.find("N-")}));
  }
  std::size_t moves = 0;
  for (std::size_t size = 1; size <= line.size();) {
    const auto stop = stop_offset(to_string(format), "move", line.substr(0, size));
    if (stop == size) {
      ++size;
      continue;
    }
    moves += stop ? 0 : 1;
    line.remove_prefix(stop ? 1 : size);
    size = 1;
  }
  return moves;
}

bool kifu_move_text(std::string_view text) {
  kifu_line_text(text);
  kifu_line_text("1 " + std::string(text));
  return std::any_of(kKifuFormats.begin(), kKifuFormats.end(),
                     [&](Format format) { return derives(to_string(format), "move", text); });
}

void kifu_line_text(std::string_view text) {
  const std::string decoded = records::decode(records::from_bytes(text), "utf-8");
  const std::string_view line = without_blanks(decoded);
  if (line.empty() || !is_plain(line, "\t")) return;
  for (const Format format : kKifuFormats) check_line(format, line);
}

void kifu_spelling(std::string_view script) {
  const std::string of_shogi = 's' + std::string(script.substr(script.empty() ? 0 : 1));
  fuzz::Match match(of_shogi);
  while (match.next()) match.play();
  const Position& position = match.game().position();
  for (const Format format : kKifuFormats) {
    records::Record game{.header = {.rules = shogi(), .start = position}};
    const auto start = read_back(game, format);
    if (!start || start->header.start != position) {
      // No diagram has a marked piece, which no move from the usual start makes.
      return require(match.game().start() != shogi().start(), "a position reads back", position);
    }
    check_moves(game, match.game().legal_moves(), format);
  }
}

void require_kifu_lines(const Reading& file) {
  if (!is_plain(file.text, "\n\t")) return;
  check_lines(*file.options.format, file.text, file.read);
  if (file.read.tally.errors == 0) check_rows_without_numerals(file);
}

}  // namespace pmn::laws
