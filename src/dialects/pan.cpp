#include <pmn/pan.hpp>

#include <algorithm>

#include <pmn/apply.hpp>

#include "grammar/pan.hpp"
#include "src/dialects/dialect.hpp"
#include "src/notation/match.hpp"
#include "src/notation/message.hpp"
#include "src/notation/slips.hpp"
#include "src/position/mend.hpp"
#include "src/rules/spelling.hpp"

namespace pmn::pan {
namespace {

using detail::fail;

/// The king's move for castling by the Active Player: by the rules' own files, or else by chess's.
std::optional<pmn::Move> kings_move(const Position& position, Castling castling, Rules rules) {
  const BoardGame* const game = rules ? detail::Games::board_game(*rules) : nullptr;
  const detail::Rulebook* const book = game != nullptr ? &detail::Games::book(*game) : nullptr;
  const bool has_files = book != nullptr && book->definition().castling && book->fits(position);
  const detail::CastlingFiles files =
      has_files ? book->castling() : detail::CastlingFiles{4, {2, 6}};
  const detail::Wing wing = castling == Castling::kingside ? detail::kKingside : detail::kQueenside;
  if (has_files && files.takes_rook[wing]) {
    const detail::TrialBoard board(*book, position);
    const auto found = outermost_castling(board, position.turn(), wing, [](Cell) { return true; });
    if (!found) return std::nullopt;
    pmn::Move move;
    detail::spell(move, *game, position, board, castling_step(board.scene(), *found));
    return move;
  }
  const detail::Grid grid(position);
  if (grid.dimensions() != 2 || grid.files() <= files.king_to[detail::kKingside]) {
    return std::nullopt;
  }
  const Cell home = grid.home(position.turn());
  const std::optional<Piece> king = position.on(home + files.king_from);
  if (!king || king->name() != 'K' || king->side() != position.turn()) return std::nullopt;
  return *pmn::Move::from_parts({.form = Form::move_special,
                                 .source = position.square(home + files.king_from),
                                 .destination = position.square(home + files.king_to[wing])});
}

/// How PAN writes a move that `apply` accepts, whether or not that loses something.
Result<Move> spell(const Position& position, const pmn::Move& move, Rules rules) {
  pmn::Move::Parts parts = move.parts();
  parts.captured.reset();
  if (parts.form == Form::move_special) {
    for (const Castling castling : {Castling::kingside, Castling::queenside}) {
      if (kings_move(position, castling, rules) == move) return Move(castling);
    }
    const Actions effect = actions(position, move, rules).value_or(Actions());
    const bool captures =
        std::any_of(effect.begin(), effect.end(), [](const Action& action) { return !action.to; });
    parts.form = captures ? Form::move_capture : Form::move_quiet;
  }
  return Move::from_parts(parts);
}

/// PAN may repeat the Actor's identity, and leaves to the rules all that they force.
bool is_unsaid(const detail::Fault& fault) {
  return fault.code == Code::no_op_mutation || fault.code == Code::missing_mutation ||
         fault.code == Code::wrong_operator || fault.code == Code::nothing_to_capture;
}

Result<pmn::Move> castle(const Position& position, Castling castling, Rules rules) {
  if (!rules) return fail(Code::rules_needed, "only a Rule System knows what castling does");
  const auto move = kings_move(position, castling, rules);
  if (!move) return fail(Code::source_empty, "the Active Player's king is not at home");
  const auto effect = actions(position, *move, rules);
  if (effect) return *move;
  return fail(effect.error().code, effect.error().code == Code::wrong_operator
                                       ? "the rules know no castling in this position"
                                       : effect.error().message);
}

Result<pmn::Move> interpret(const Position& position, const pmn::Move& written, Rules rules) {
  const bool finds_nothing = written.form() == Form::move_capture &&
                             position.contains(*written.destination()) &&
                             !position.at(*written.destination());
  if (finds_nothing && !rules && position.at(*written.source())) {
    return fail(Code::rules_needed,
                "a + onto an empty square is en passant, which only a Rule System knows");
  }
  auto meant = detail::complete(position, written, rules, is_unsaid);
  const auto spelled = meant ? spell(position, *meant, rules) : fail(meant);
  const auto parts = spelled ? spelled->parts() : std::nullopt;
  if (parts && parts->form == written.form()) return meant;
  if (!meant && !finds_nothing) return meant;
  if (finds_nothing || !spelled) return fail(actions(position, written, rules));
  return tl::unexpected(Error{Code::wrong_operator,
                              "the rules add Actions to this move, so PAN spells it otherwise", 0,
                              written.text().size(), to_string(*meant)});
}

/// An error's fix is still in PMN.
Result<pmn::Move> meaning(const Position& position, const Move& move, Rules rules) {
  return move.castling() ? castle(position, *move.castling(), rules)
                         : interpret(position, *pmn::parse(move.text()), rules);
}

}  // namespace

Result<Move> Move::from_parts(const pmn::Move::Parts& parts) {
  return pmn::Move::from_parts(parts).and_then(
      [](const pmn::Move& move) { return pan::parse(move.text()); });
}

std::optional<pmn::Move::Parts> Move::parts() const {
  return castling_ ? std::nullopt : std::optional(spelling_.parts());
}

std::string_view Move::text() const noexcept {
  if (!castling_) return spelling_.text();
  return castling_ == Castling::kingside ? "0-0" : "0-0-0";
}

Result<Move> parse(std::string_view text) {
  if (text.size() > kMaxMoveBytes) return detail::too_long("a move", kMaxMoveBytes);
  if (!detail::matches<grammar::pan::pan>(text)) {
    Error error = detail::mismatch<grammar::pan::pan>(text, "move");
    if (detail::Slip slip = detail::find_slip(text); slip.castling) {
      error.message += "; castling is written with zeros, and nothing after them";
      error.fix = std::move(slip.guess);
    }
    return tl::unexpected(std::move(error));
  }
  if (detail::matches<grammar::pan::castling>(text)) {
    return Move(text.size() == 3 ? Castling::kingside : Castling::queenside);
  }
  const pmn::Move spelling = *pmn::parse(text);
  if (!detail::has_same_squares(spelling)) return Move(detail::kKey, spelling);
  return fail(Code::same_square, "source and destination must differ", 0, text.size());
}

Result<pmn::Move> to_pmn(const Position& position, const Move& move, Rules rules) {
  auto meant = meaning(position, move, rules);
  if (!meant && !meant.error().fix.empty()) {
    const auto fix = from_pmn(position, *pmn::parse(meant.error().fix), rules);
    meant.error().fix = fix ? fix->text() : "";
  }
  return meant;
}

Result<Move> from_pmn(const Position& position, const pmn::Move& move, Rules rules) {
  const auto effect = actions(position, move, rules);
  if (!effect) return fail(effect);
  // A Mutation that goes nowhere has another spelling, which PAN does have.
  auto spelled =
      spell(position,
            detail::has_same_squares(move) ? encode(position, *effect, rules).value_or(move) : move,
            rules);
  if (!spelled) return fail(Code::not_representable, "PAN cannot move a piece to its own square");
  const auto read_back = meaning(position, *spelled, rules).and_then([&](const pmn::Move& meant) {
    return actions(position, meant, rules);
  });
  if (read_back && *read_back == *effect) return spelled;
  return fail(
      Code::not_representable,
      "PAN has no / suffix, and no Rule System implies this Mutation of the captured piece");
}

}  // namespace pmn::pan

namespace pmn::detail {
namespace {

class PanDialect final : public Dialect {
 public:
  constexpr PanDialect() noexcept : Dialect({.name = "pan", .example = "e2-e4"}) {}

  Result<void> validate(std::string_view text, Warnings& /*warnings*/) const override {
    return pan::parse(text).map([](const pan::Move&) {});
  }

  bool accepts(std::string_view text) const override {
    return matches<grammar::pan::pan>(text) && Dialect::accepts(text);
  }

  Result<void> read(const GameState& state, std::string_view text, ResolvedMove& resolved,
                    Warnings& /*warnings*/) const override {
    const auto meant = pan::parse(text).and_then(
        [&](const pan::Move& move) { return pan::to_pmn(*state.position(), move, state.rules()); });
    if (!meant) return fail(meant);
    Warnings unheard;
    resolved.move = respelled(state, *meant, unheard);
    return {};
  }

  Result<std::string> write(const GameState& state, const ResolvedMove& resolved) const override {
    if (!resolved.pmn()) return tl::unexpected(*resolved.steps->unsaid);
    return pan::from_pmn(*state.position(), resolved.move, state.rules())
        .map([](const pan::Move& move) { return pan::to_string(move); });
  }

  Result<Move> read_alone(std::string_view text) const override {
    const auto move = pan::parse(text);
    if (!move) return fail(move);
    if (move->castling()) {
      return fail(Code::rules_needed, "only a Rule System knows what castling does");
    }
    const Move same = *parse(text);
    return repeats_dropped_piece(text, Access::layout(same)) ? without_actor(same) : same;
  }

  Result<std::string> write_alone(const Move& move) const override {
    if (move.form() == Form::move_special || move.captured()) {
      return fail(Code::rules_needed, "PAN leaves what ~ and / say to a Rule System");
    }
    if (!has_same_squares(move)) return to_string(move);
    return fail(Code::not_representable, "PAN cannot move a piece to its own square");
  }
};

}  // namespace

const Dialect& pan_dialect() {
  static constexpr PanDialect kDialect;
  return kDialect;
}

}  // namespace pmn::detail
