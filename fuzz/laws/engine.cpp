#include <algorithm>
#include <cctype>
#include <string>

#include <pmn/notations.hpp>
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

  const std::size_t piece = text.find_first_not_of("0123456789/+");
  if (std::isalpha(static_cast<unsigned char>(text[piece])) == 0) return true;
  const auto alien = read(std::string(text).replace(piece, 1, "Z"));
  require(!alien && alien.error().offset + alien.error().length == piece + 1,
          "a piece that the game lacks is refused at its place", text);
  return true;
}

/// Of the sentences of the grammar, a game has those of `own`; any other is a fault of syntax too.
bool engine_move(std::string_view grammar, std::string_view text, const Result<Move>& move,
                 bool (*own)(std::string_view)) {
  if (!agrees(grammar, text, error_of(move))) return false;
  require((move || move.error().code != Code::syntax) == own(text),
          "a game has just its own squares, promotions and drops", grammar, text);
  return true;
}

/// Whether each character of the text is among those of its place.
bool has_form(std::string_view text, std::initializer_list<std::string_view> places) {
  return std::equal(text.begin(), text.end(), places.begin(), places.end(),
                    [](char given, std::string_view allowed) {
                      return allowed.find(given) != std::string_view::npos;
                    });
}

bool is_of_chess(std::string_view text) {
  constexpr std::string_view kFile = "abcdefgh";
  constexpr std::string_view kRank = "12345678";
  return text == "0000" || has_form(text, {kFile, kRank, kFile, kRank}) ||
         has_form(text, {kFile, kRank, kFile, kRank, "qrbnQRBN"});
}

bool is_of_shogi(std::string_view text) {
  constexpr std::string_view kFile = "123456789";
  constexpr std::string_view kRank = "abcdefghi";
  return has_form(text, {"PLNSGBR", "*", kFile, kRank}) ||
         has_form(text, {kFile, kRank, kFile, kRank}) ||
         has_form(text, {kFile, kRank, kFile, kRank, "+"});
}

bool is_of_xiangqi(std::string_view text) {
  return text.find_first_not_of("abcdefghiABCDEFGHI0123456789-") == std::string_view::npos;
}

}  // namespace

bool uci_text(std::string_view text) {
  static const Position kStart = chess().start();
  return engine_move("uci", text, uci::to_pmn(kStart, text), is_of_chess);
}

bool ucci_text(std::string_view text) {
  static const Game kStart(xiangqi());
  return engine_move("ucci", text, read_move(kStart, text, notations::MoveNotation::ucci),
                     is_of_xiangqi);
}

bool usi_text(std::string_view text) {
  static const Position kStart = shogi().start();
  return engine_move("usi", text, usi::to_pmn(kStart, text), is_of_shogi);
}

bool fen_text(std::string_view text) {
  return engine_position("fen", text, uci::parse_fen, uci::to_fen);
}

bool sfen_text(std::string_view text) {
  return engine_position("sfen", text, usi::parse_sfen, usi::to_sfen);
}

bool fen_rights(std::string_view text) {
  bool valid = false;
  for (const RuleSystem* rules : {&chess(), &sanki(), &shogi(), &xiangqi()}) {
    const auto game = uci::read_game(text, *rules);
    if (!game) {
      require_sound(game.error(), text);
      continue;
    }
    valid = true;
    const auto fen = required(uci::write_game(*game), "a game that was read can be written", text);
    const Game again = required(uci::read_game(fen, *rules), "a written position parses", fen);
    require(again.position() == game->position() && uci::write_game(again) == fen,
            "a FEN keeps a game's position and rights", text, fen);
  }
  return valid;
}

}  // namespace pmn::laws
