#include <pmn/uci.hpp>
#include <pmn/usi.hpp>

#include "fuzz/laws/grammar.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

/// FEN and SFEN have fields that a Position lacks and several spellings, so one trip normalises.
bool engine_position(std::string_view grammar, std::string_view text,
                     Result<Position> (*read)(std::string_view),
                     Result<std::string> (*write)(const Position&)) {
  const auto position = read(text);
  agrees(grammar, text, error_of(position), kMaxFeenBytes, Code::bad_position);
  if (!position) return false;
  const auto printed = required(write(*position), "a position that was read can be written", text);
  require(required(read(printed), "a written position parses", printed) == *position,
          "parse(print(position)) is the position", text, printed);
  return true;
}

}  // namespace

bool uci_text(std::string_view text) {
  static const Position kStart = chess().start();
  return agrees_on_syntax("uci", text, error_of(uci::to_pmn(kStart, text)));
}

bool usi_text(std::string_view text) {
  static const Position kStart = shogi().start();
  return agrees_on_syntax("usi", text, error_of(usi::to_pmn(kStart, text)));
}

bool fen_text(std::string_view text) {
  return engine_position("fen", text, uci::parse_fen, uci::to_fen);
}

bool sfen_text(std::string_view text) {
  return engine_position("sfen", text, usi::parse_sfen, usi::to_sfen);
}

bool fen_rights(std::string_view text) {
  for (const RuleSystem* rules : {&chess(), &sanki()}) {
    const auto game = uci::read_game(text, *rules);
    if (!game) {
      require_sound(game.error(), text);
      return false;
    }
    const auto fen = required(uci::write_game(*game), "a game that was read can be written", text);
    const Game again = required(uci::read_game(fen, *rules), "a written position parses", fen);
    require(again.position() == game->position() && uci::write_game(again) == fen,
            "a FEN keeps a game's position and rights", text, fen);
  }
  return true;
}

}  // namespace pmn::laws
