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
#include "src/records/formats/kifu/encoding.hpp"

namespace pmn::laws {
namespace {

using kifu::Notation;
constexpr std::array kKifuNotations{Notation::kif, Notation::ki2, Notation::csa};

bool is_well_formed(std::string_view text) {
  while (!text.empty()) {
    if (!take_character(text)) return false;
  }
  return true;
}

}  // namespace

bool kifu_move_text(std::string_view text) {
  static const detail::GameState kStart(shogi(), shogi().start());
  bool valid = false;
  for (const Notation notation : kKifuNotations) {
    const Result<Move> move = kifu::Spelling(notation).read_move(kStart, text);
    if (!move) require_sound(move.error(), text);
    if (text.size() > kMaxMoveBytes) continue;
    const bool is_sentence = derives(kifu::name_of(notation), "move", text);
    require(is_sentence == (move || move.error().code != Code::syntax),
            "the parser accepts what the automaton does", kifu::name_of(notation), text);
    valid = valid || is_sentence;
  }
  return valid;
}

void kifu_decoding(std::string_view bytes) {
  const kifu::Decoded decoded = kifu::decode(bytes);
  require(is_well_formed(decoded.text), "what is decoded is UTF-8", bytes);
  require(!is_well_formed(bytes) || decoded.text == bytes, "UTF-8 is left as it is", bytes);
  require(decoded.doubt.empty() || decoded.doubt_offset < decoded.text.size(),
          "a doubt has its place", bytes);
  require(!decoded.doubt.empty() || decoded.text == bytes ||
              decoded.text.find("\uFFFD") == std::string::npos,
          "a byte that is lost is told", bytes);
  // No second byte is below 0x40, in any of the encodings.
  const auto low_bytes = [](std::string_view text) {
    std::string kept(text);
    std::erase_if(kept, [](unsigned char byte) { return byte >= 0x40; });
    return kept;
  };
  require(low_bytes(bytes) == low_bytes(decoded.text), "digits and line ends are kept", bytes);
}

void kifu_spelling(std::string_view script) {
  const std::string of_shogi = 's' + std::string(script.substr(script.empty() ? 0 : 1));
  fuzz::Match match(of_shogi);
  while (match.next()) match.play();
  const detail::GameState state(match.game());
  for (const Notation notation : kKifuNotations) {
    const kifu::Spelling spelling(notation);
    for (const Move& move : match.game().legal_moves()) {
      const std::string text =
          required(spelling.write_move(state, move), "a legal move can be written", move);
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
    std::string_view line = fuzz::take_line(rest);
    for (std::size_t size = 0; std::exchange(size, line.size()) != line.size();) {
      for (const std::string_view blank : {" ", "\u3000", "\u00A0"}) {
        if (line.starts_with(blank)) line.remove_prefix(blank.size());
        if (line.ends_with(blank)) line.remove_suffix(blank.size());
      }
    }
    require(line.empty() || derives(grammar, {}, line), "a line is in the grammar, or is told",
            file.text, line);
    in_main_line = in_main_line && !derives("kif", "branch", line);
    const bool is_move = format == records::Format::kif
                             ? derives("kif", "ply", line) && line.find("歩") != std::string::npos
                             : derives(grammar, "move", line.substr(0, line.find_first_of(" ,")));
    moves += in_main_line && is_move ? 1 : 0;
  }
  require(read.tally.moves >= moves, "a move is counted, or its game has a diagnostic", file.text);
}

}  // namespace pmn::laws
