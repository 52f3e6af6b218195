#include <pmn/uci.hpp>

#include "grammar/uci.hpp"
#include "src/dialects/engine.hpp"
#include "src/notation/match.hpp"
#include "src/notation/message.hpp"
#include "src/position/compose.hpp"
#include "src/rules/geometry.hpp"
#include "src/rules/movement.hpp"

namespace pmn {
namespace {

using detail::fail;

/// Some programs castle by moving the king onto its rook.
void aim_castling(const Position& position, Piece king, Action& actor) {
  if (king.name() != 'K' || !position.contains(*actor.to)) return;
  const detail::PlayersView board(position, king.side());
  const detail::Point from = board.point(detail::cell_of(position, actor.from));
  const detail::Point to = board.point(detail::cell_of(position, actor.to));
  if (from.file == 4 && from.rank == 0 && to.rank == 0 && (to.file == 0 || to.file == 7) &&
      board.holds(to, 'R', king.side())) {
    actor.to = board.square({to.file == 0 ? 2U : 6U, 0});
  }
}

}  // namespace

Result<detail::EngineMove> detail::parse_uci(std::string_view text) {
  if (text.size() > kMaxMoveBytes) return too_long("a move", kMaxMoveBytes);
  if (!matches<grammar::uci::uci>(text)) {
    return tl::unexpected(mismatch<grammar::uci::uci>(text, "move"));
  }
  if (matches<grammar::uci::null_move>(text)) return EngineMove{};
  Action actor{Square(kKey, text.substr(0, 2)), Square(kKey, text.substr(2, 2))};
  if (text.size() > 4) actor.becomes = plain_piece(text[4]).with(Side::first);
  return EngineMove{actor, actor.becomes.has_value()};
}

const BoardGame* detail::if_chess(const RuleSystem& rules, const Position& position) noexcept {
  const bool both_chess = position.style(Side::first) == 'W' && position.style(Side::second) == 'w';
  const bool serves = &rules == &chess() || (both_chess && &rules == &sanki());
  return serves ? static_cast<const BoardGame*>(&rules) : nullptr;
}

Result<const BoardGame*> detail::as_chess(const RuleSystem& rules, const Position& position,
                                          std::string_view name) {
  if (const BoardGame* const game = if_chess(rules, position)) return game;
  return fail(Code::not_representable,
              std::string(name) + " serves only chess, and Sanki where both sides play it (W/w)");
}

bool detail::play_uci(Game& game, std::string_view text, Move& move) {
  const Position& position = game.position();
  const BoardGame* const rules = if_chess(game.rules(), position);
  if (text.size() != 4 || !rules || !Games::movement(*rules).fits(position) ||
      !matches<grammar::uci::movement>(text)) {
    return false;
  }
  const Cell from = locate_short(position, text.data());
  const Cell to = locate_short(position, text.data() + 2);
  compose_short(move, form_of(Games::movement(*rules), position, from, to), text.data(), &text[2]);
  return game.play(move).has_value();
}

namespace uci {

Result<Move> read_move(const Position& position, std::string_view text, const RuleSystem& rules) {
  auto written = detail::parse_uci(text);
  if (!written) return fail(written);
  const auto game = detail::as_chess(rules, position, "UCI");
  if (!game) return fail(game);
  if (!written->actor) return Move();
  Action& actor = *written->actor;
  if (const auto piece = position.at(*actor.from)) {
    aim_castling(position, *piece, actor);
    if (actor.becomes) actor.becomes = detail::promoted(*piece, actor.becomes->name());
  }
  auto move = detail::from_engine(position, actor, **game);
  if (!move && !move.error().fix.empty()) {
    // All that can be mended is a promotion that is not due.
    const bool mended =
        written->promotes && detail::from_engine(position, {actor.from, actor.to}, **game);
    move.error().fix = mended ? text.substr(0, 4) : "";
  }
  return move;
}

Result<std::string> write_move(const Position& position, const Move& move,
                               const RuleSystem& rules) {
  if (const auto game = detail::as_chess(rules, position, "UCI"); !game) return fail(game);
  std::string text = move.form() == Form::pass_move ? "0000" : "";
  if (detail::is_movement(move.form())) {
    text.append(detail::source_text(move)).append(detail::target_text(move));
    const std::optional<Piece> piece = position.at(*move.source());
    if (move.actor() && (!piece || piece->name() != move.actor()->name())) {
      text += detail::letter_of(move.actor()->with(Side::second));
    }
  }
  return detail::if_faithful(position, move, text, rules, read_move(position, text, rules), "UCI");
}

Result<Move> to_pmn(const Position& position, std::string_view text) {
  return read_move(position, text, chess());
}

Result<std::string> from_pmn(const Position& position, const Move& move) {
  return write_move(position, move, chess());
}

}  // namespace uci
}  // namespace pmn
