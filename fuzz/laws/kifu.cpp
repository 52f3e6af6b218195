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
#include "src/dialects/kifu.hpp"

namespace pmn::laws {
namespace {

using kifu::Notation;
constexpr std::array kKifuNotations{Notation::kif, Notation::ki2, Notation::csa};

std::size_t start_of_character(std::string_view text, std::size_t offset) {
  while (offset != 0 && offset < text.size() && (text[offset] & 0xC0) == 0x80) --offset;
  return offset;
}

std::string_view without_blanks(std::string_view line) {
  for (std::size_t size = 0; std::exchange(size, line.size()) != line.size();) {
    for (const std::string_view blank : {" ", "\u3000", "\u00A0"}) {
      if (line.starts_with(blank)) line.remove_prefix(blank.size());
      if (line.ends_with(blank)) line.remove_suffix(blank.size());
    }
  }
  return line;
}

/// The name in a drop stands for a bare letter, and no square tells `S'` or `+S` from that.
bool drops_marked_piece(const Move& move) {
  return move.form() == Form::drop_quiet && to_string(move.piece().value()).size() > 1;
}

/// The rows of a diagram need no numerals if they are in order.
void check_rows_without_numerals(const fuzz::File& file, const records::Collection& read) {
  constexpr std::array<std::string_view, 9> kRows{"一", "二", "三", "四", "五",
                                                  "六", "七", "八", "九"};
  std::string bare;
  std::size_t rows = 0;
  for (std::string_view rest = file.text; !rest.empty();) {
    std::string_view line = without_blanks(fuzz::take_line(rest));
    if (derives("kif", "row", line)) {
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

bool kifu_move_text(std::string_view text) {
  static const detail::GameState kStart(shogi(), shogi().start());
  bool valid = false;
  for (const Notation notation : kKifuNotations) {
    const Result<Move> move = kifu::Spelling(notation).read_move(kStart, text);
    if (!move) require_sound(move.error(), text);
    if (text.size() > kMaxMoveBytes) continue;
    const auto stop = stop_offset(kifu::name_of(notation), "move", text);
    require(!stop == (move || move.error().code != Code::syntax),
            "the parser accepts what the automaton does", kifu::name_of(notation), text);
    require(!stop || move.error().offset == start_of_character(text, *stop),
            "the parser refuses where the automaton stops", kifu::name_of(notation), text);
    valid = valid || !stop;
  }
  return valid;
}

void kifu_line_text(std::string_view text) {
  if (!is_printable(text) || text != without_blanks(text) ||
      text.find("\uFEFF") != std::string_view::npos) {
    return;
  }
  // Some Japanese keys are those of other lines, whose values have a form of their own.
  const std::string_view key = text.substr(0, std::min(text.find(':'), text.find("：")));
  const auto is_wide = [](unsigned char byte) { return byte >= 0x80; };
  if (derives("kif", "header", text) && std::any_of(key.begin(), key.end(), is_wide)) return;
  // Nor may every statement of CSA follow every other.
  if (derives("csa", {}, text) && text.find(',') != std::string_view::npos) return;
  for (const auto& [format, opening] : {std::pair{records::Format::kif, "#KIF version=2.0\n"},
                                        std::pair{records::Format::csa, "V2.2\n"}}) {
    if (!derives(to_string(format), {}, text)) continue;
    const records::Collection read = collected(opening + std::string(text), {.format = format});
    for (const records::Diagnostic& said : read.diagnostics) {
      require(said.code != Code::syntax || said.format || !said.message.starts_with("expected "),
              "a line of the grammar is not malformed", text, said.message);
    }
  }
}

void kifu_spelling(std::string_view script) {
  const std::string of_shogi = 's' + std::string(script.substr(script.empty() ? 0 : 1));
  fuzz::Match match(of_shogi);
  while (match.next()) match.play();
  const detail::GameState state(match.game());
  for (const Notation notation : kKifuNotations) {
    const kifu::Spelling spelling(notation);
    for (const Move& move : match.game().legal_moves()) {
      const Result<std::string> written = spelling.write_move(state, move);
      if (drops_marked_piece(move)) {
        require(!written && written.error().code == Code::not_representable,
                "a drop that has no spelling is refused", move);
        continue;
      }
      const std::string text = required(written, "a legal move can be written", move);
      require(derives(kifu::name_of(notation), "move", text), "what is written is a sentence",
              text);
      require(spelling.read_move(state, text) == move, "a move reads back", match.game().position(),
              move, text);
    }
  }
}

void kifu_lines(records::Format format, std::string_view input) {
  const fuzz::File file(format, input);
  const std::string_view grammar = to_string(format);
  const records::Collection read = collected(file.text, file.options);
  if (!read.diagnostics.empty() || !is_printable(file.text, "\n") ||
      file.text.find("\uFEFF") != std::string::npos) {
    return;
  }
  std::size_t moves = 0;
  bool in_main_line = true;
  for (std::string_view rest = file.text; !rest.empty();) {
    const std::string_view line = without_blanks(fuzz::take_line(rest));
    require(line.empty() || derives(grammar, {}, line), "a line is in the grammar, or is told",
            file.text, line);
    in_main_line = in_main_line && !derives("kif", "branch", line);
    const bool is_move = format == records::Format::kif
                             ? derives("kif", "ply", line) && line.find("歩") != std::string::npos
                             : derives(grammar, "move", line.substr(0, line.find_first_of(" ,")));
    moves += in_main_line && is_move ? 1 : 0;
  }
  require(read.tally.moves >= moves, "a move is counted, or its game has a diagnostic", file.text);
  check_rows_without_numerals(file, read);
}

}  // namespace pmn::laws
