// Where it is clear what a refused move was meant to be, its error says so.

#include <cctype>
#include <regex>

#include <pmn/apply.hpp>

#include "fuzz/inputs/match.hpp"
#include "fuzz/laws/grammar.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

Piece of_other_side(Piece piece) { return piece.with(opponent(piece.side())); }

/// A legal move with one part wrong, in each way that leaves no doubt of what it was.
std::vector<Move::Parts> slips_in(const Move::Parts& meant, Piece before) {
  std::vector<Move::Parts> slips;
  const auto add = [&](const auto& change) { change(slips.emplace_back(meant)); };
  for (const Form form : {Form::move_quiet, Form::move_capture, Form::move_special}) {
    if (!meant.source || form == meant.form) continue;
    add([&](Move::Parts& parts) {
      parts.form = form;
      parts.captured.reset();
    });
  }
  if (!meant.source) add([](Move::Parts& parts) { parts.form = Form::drop_capture; });
  if (meant.piece) add([](Move::Parts& parts) { parts.piece = of_other_side(*parts.piece); });
  if (meant.captured) add([](Move::Parts& parts) { parts.captured.reset(); });
  add([&](Move::Parts& parts) {
    parts.actor = parts.actor ? of_other_side(*parts.actor) : before;
  });
  return slips;
}

void check_mending(fuzz::Match& match, const fuzz::Attempt& attempt) {
  const Game& game = match.game();
  const Move meant = parse(match.referee()->spell(attempt)).value();
  const Piece before = attempt.from ? *match.referee()->board()[*attempt.from] : attempt.piece;
  for (const Move::Parts& parts : slips_in(meant.parts(), before)) {
    const Move slip = Move::from_parts(parts).value();
    const Result<Actions> effect = actions(game.position(), slip, game.rules());
    require(!effect && effect.error().fix == meant.text(), "a clear slip has the move as its fix",
            game.position(), slip, meant, effect ? "" : effect.error().fix);
  }

  fuzz::Referee next = *match.referee();
  next.play(attempt);
  Move::Parts marked = meant.parts();
  marked.actor = next.board()[attempt.to];
  require(!warning(game.position(), meant, game.rules()), "a canonical move gets no warning",
          game.position(), meant);
  if (meant.actor() || marked.actor == before) return;
  const auto remark = warning(game.position(), Move::from_parts(marked).value(), game.rules());
  require(remark && remark->code == Code::marker_suffix && remark->fix == meant.text(),
          "a suffix that spells out a marker gets a warning", game.position(), meant);
}

/// The reason for refusing a move that its piece could make, or one of the other player's.
void check_reasons(fuzz::Match& match) {
  const fuzz::Referee& referee = *match.referee();
  const Move& move = match.move();
  const Result<void> played = Game(match.game()).play(move);
  if (played || played.error().code != Code::illegal_move || !move.source()) return;
  const fuzz::Point from{static_cast<int>(*move.source()->index(0)),
                         static_cast<int>(*move.source()->index(1))};
  const std::string& reason = played.error().message;
  const auto says = [&](std::string_view words) { return reason.find(words) != std::string::npos; };
  require(says("turn") == (referee.board()[from]->side() != referee.turn()),
          "a move out of turn, and no other, is refused as one", match.game().position(), move,
          reason);
  for (const fuzz::Attempt& attempt : referee.movements(from)) {
    if (referee.spell(attempt) != move.text() || referee.is_special(attempt)) continue;
    require(says("in check"), "a move into check is refused as one", match.game().position(), move,
            reason);
  }
}

/// Two squares as in `Ng1-f3`, `E4xD5` or `e7e8q`, in PMN.
std::string respelled_loosely(const std::string& text) {
  static const std::regex kLoose("[KQRBN]?([a-zA-Z][0-9]+)([-+~xX:]?)([a-zA-Z][0-9]+)(.*)");
  std::smatch parts;
  std::regex_match(text, parts, kLoose);
  const auto square = [&](std::size_t part) {
    return static_cast<char>(std::tolower(*parts[part].first)) + parts[part].str().substr(1);
  };
  const std::string mark = parts[2];
  const std::string rest = parts[4];
  return square(1) + (mark.find_first_of("xX:") == 0 ? "+" : mark) + (mark.empty() ? "-" : "") +
         square(3) + (rest.size() == 1 && std::isalpha(rest[0]) != 0 ? "=" : "") + rest;
}

}  // namespace

void mending(std::string_view script) {
  for (fuzz::Match match(script); match.is_refereed() && match.next(); match.play()) {
    if (const auto attempt = match.verdict(match.move())) check_mending(match, *attempt);
    check_reasons(match);
  }
}

bool slip_text(std::string_view text) {
  // These bytes have repairs of their own, which `move_slips` holds.
  const auto needs_repair = [](char byte) {
    return byte <= ' ' || byte > '~' || byte == '@' || byte == '/';
  };
  const Result<Move> move = parse(text);
  if (move || text.empty() || text.size() > 64 ||
      std::any_of(text.begin(), text.end(), needs_repair) ||
      text.find_last_of("+#!?,;") == text.size() - 1) {
    return false;
  }
  const Error& error = move.error();
  const auto says = [&](std::string_view words) {
    return error.message.find(words) != std::string::npos;
  };
  std::string meant =
      derives("slip", "loose-move", text) ? respelled_loosely(std::string(text)) : "";
  if (!derives("pmn", {}, meant)) meant.clear();
  const bool is_certain =
      !meant.empty() &&
      text.substr(0, text.find('=')).find_first_of("-+~xX:", 2) != std::string_view::npos;
  require(says("; castling") == derives("slip", "castling", text), "castling gets its advice", text,
          error.message);
  require(says("algebraic") == (meant.empty() && derives("slip", "algebraic", text)),
          "algebraic notation is named", text, error.message);
  require(error.fix == (is_certain ? meant : ""), "two squares and a mark are their fix", text,
          error.fix);
  require(
      says("an operator goes") == (!is_certain && !meant.empty()) && (is_certain || says(meant)),
      "two squares alone are shown with an operator", text, error.message);
  return derives("slip", {}, text);
}

}  // namespace pmn::laws
