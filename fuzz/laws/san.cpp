#include <cctype>
#include <regex>

#include <pmn/san.hpp>

#include "fuzz/inputs/match.hpp"
#include "fuzz/laws/grammar.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"
#include "fuzz/scribe/spelling.hpp"

namespace pmn::laws {
namespace {

/// Whether a sentence of the grammar has only what chess has.
bool is_of_chessmen(std::string_view text) {
  static const std::regex kMove(
      "([O0]-[O0](-[O0])?|--|Z0|[KQRBNP]?[a-h]?[1-8]?[x-]?[a-h][1-8](e[.]p[.])?|"
      "P?[a-h]?[1-8]?[x-]?[a-h][1-8]=?[QRBNqrbn])([+][+]?|#)?");
  return std::regex_match(text.begin(), text.end(), kMove);
}

void check_san_reading(const Game& game, std::string_view text) {
  const auto move = san::to_pmn(game, text);
  if (agrees("san", text, error_of(move)) && &game.rules() == &chess()) {
    require((move || move.error().code != Code::syntax) == is_of_chessmen(text),
            "a game has just its own squares, pieces and promotions", text);
  }
  if (!move || *move == Move()) return;
  require(Game(game).play(*move).has_value(), "SAN is read as a legal move", game.position(), text);
  if (text.front() == 'O' || text.front() == '0') return;
  const char name = std::isupper(text.front()) != 0 ? text.front() : 'P';
  require(text.find(move->destination()->text()) != std::string_view::npos &&
              (game.position().at(*move->source())->name() == name ||
               text.starts_with(move->source()->text())),
          "SAN is read as a move of its piece to its square", game.position(), text, *move);
}

void check_san_writing(fuzz::Match& match) {
  const Game& game = match.game();
  const Move& move = match.move();
  const auto text = san::from_pmn(game, move);
  Game after = game;
  const auto played = after.play(move);
  require(text.has_value() == (played || move == Move()),
          "just the legal moves and the pass have a SAN", game.position(), move);
  if (!text) {
    const bool sound = played || played.error().code == Code::illegal_move;
    return require(text.error().code == (sound ? Code::not_representable : played.error().code),
                   "a conversion fails only for want of a spelling", game.position(), move);
  }
  const Move again =
      required(san::to_pmn(game, *text), "what is written can be read", game.position(), *text);
  require(again.source() == move.source() && again.destination() == move.destination() &&
              san::from_pmn(game, again) == *text,
          "a conversion keeps the move's effect", game.position(), move, *text, again);
  if (const auto attempt = match.is_refereed() ? match.verdict(move) : std::nullopt) {
    scribe::Pen pen;
    require(*text == spell(records::Format::pgn, *match.referee(), *attempt, pen),
            "SAN is in the export format", game.position(), move, *text);
  }
}

}  // namespace

bool san_text(std::string_view text) {
  static const Game kStudy(chess(),
                           Position::parse("r3k^2r/1P6/8/3pP3/Q6Q/8/3N2PQ/R3K^1NR / C/c").value());
  check_san_reading(kStudy, text);
  return derives("san", {}, text);
}

void san_game(std::string_view script) {
  fuzz::Match match(script);
  const Position& start = match.game().position();
  const bool western = &match.game().rules() == &sanki() && start.style(Side::first) == 'W' &&
                       start.style(Side::second) == 'w';
  if (!match.referee() || (&match.game().rules() != &chess() && !western)) return;
  while (match.next()) {
    check_san_reading(match.game(), match.line());
    check_san_writing(match);
    static_cast<void>(match.play());
  }
}

}  // namespace pmn::laws
