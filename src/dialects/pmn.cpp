// PMN itself, as files of games read and write it.

#include <pmn/pan.hpp>

#include "src/dialects/dialect.hpp"
#include "src/notation/access.hpp"
#include "src/notation/message.hpp"
#include "src/notation/slips.hpp"

namespace pmn::detail {
namespace {

/// A position decides what a slip of syntax leaves open, and shows whether its fix is accepted.
tl::unexpected<Error> with_fix_in(const GameState& state, Error error, std::string_view text) {
  const Position& position = *state.position();
  const Slip slip = error.code == Code::syntax ? find_slip(text) : Slip();
  const auto guess = slip.castling ? pan::to_pmn(position, *pan::parse(slip.guess), state.rules())
                                   : parse(slip.guess);
  error.fix.clear();
  if (guess) {
    Warnings unheard;
    const auto effect = actions(position, *guess, state.rules());
    error.fix = effect ? to_string(respelled(state, *guess, unheard)) : effect.error().fix;
  }
  return tl::unexpected(std::move(error));
}

Result<Move> parsed(std::string_view text, Warnings& warnings) {
  Result<Move> move = parse(text);
  if (move && has_same_squares(*move)) warnings.push_back(*warning(*move));
  return move;
}

class PmnDialect final : public Dialect {
 public:
  constexpr PmnDialect() noexcept : Dialect({.name = "pmn", .example = "e2-e4"}) {}

  Result<void> validate(std::string_view text, Warnings& warnings) const override {
    return parsed(text, warnings).map([](const Move&) {});
  }

  Result<void> validate_under(Rules /*rules*/, std::string_view text,
                              Warnings& warnings) const override {
    const auto move = parsed(text, warnings);
    if (!move) return fail(move);
    if (!repeats_dropped_piece(text, Access::layout(*move))) return {};
    const std::string piece = to_string(*move->piece());
    return tl::unexpected(
        Error{Code::no_op_mutation,
              "the dropped piece is already " + piece + ", so this suffix changes nothing",
              Access::layout(*move).end, piece.size() + 1, to_string(without_actor(*move))});
  }

  bool accepts(std::string_view text) const override { return is_valid(text); }
  bool is_clean(std::string_view text) const override { return is_clean_move(text); }

  Result<void> read(const GameState& state, std::string_view text, ResolvedMove& resolved,
                    Warnings& warnings) const override {
    const auto move = parse(text);
    if (!move) return with_fix_in(state, move.error(), text);
    resolved.move = respelled(state, *move, warnings);
    return {};
  }

  Result<std::string> write(const GameState& /*state*/,
                            const ResolvedMove& resolved) const override {
    if (!resolved.pmn()) return tl::unexpected(*resolved.steps->unsaid);
    return to_string(resolved.move);
  }

  Result<Move> read_alone(std::string_view text) const override { return parse(text); }
  Result<std::string> write_alone(const Move& move) const override { return to_string(move); }
};

}  // namespace

Move without_actor(const Move& move) {
  Move::Parts parts = move.parts();
  parts.actor.reset();
  return *Move::from_parts(parts);
}

Move respelled(const GameState& state, const Move& move, Warnings& warnings) {
  const Position& position = *state.position();
  const Layout& layout = Access::layout(move);
  if (has_same_squares(move) || (is_drop(move.form()) && layout.piece == 0)) {
    if (!actions(position, move, state.rules())) return move;
    if (const auto remark = warning(move)) warnings.push_back(*remark);
    return encode(position, actions(move), state.rules()).value_or(move);
  }
  if (!state.rules() || (layout.actor == 0 && layout.captured == 0)) return move;
  const auto remark = warning(position, move, state.rules());
  if (!remark) return move;
  warnings.push_back(*remark);
  return parse(remark->fix).value_or(move);
}

const Dialect& pmn_dialect() {
  static constexpr PmnDialect kDialect;
  return kDialect;
}

}  // namespace pmn::detail
