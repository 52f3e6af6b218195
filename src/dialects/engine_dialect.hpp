#pragma once

#include "src/dialects/dialect.hpp"
#include "src/dialects/engine.hpp"
#include "src/notation/message.hpp"

namespace pmn::detail {

/// An engine's notation, as files of games read and write it.
class EngineDialect final : public GameDialect {
 public:
  constexpr EngineDialect(const EngineNotation& notation, Facts facts)
      : GameDialect(facts), notation_(notation) {}

  const EngineNotation* engine_notation() const override { return &notation_; }

  bool serves(Rules rules) const override { return rules && serves_game(notation_, *rules); }

  /// On any board.
  bool accepts(std::string_view text) const override {
    MoveTokens tokens;
    return notation_.match(text, tokens);
  }

  Result<void> validate(std::string_view text, Warnings& warnings) const override {
    return validate_under(implied_rules(), text, warnings);
  }

  Result<void> validate_under(Rules rules, std::string_view text,
                              Warnings& /*warnings*/) const override {
    return parse_engine_move(notation_, text, rules ? *rules : *implied_rules())
        .map([](const EngineMove&) {});
  }

  void write_routine(const Game& game, const ResolvedMove& resolved,
                     ShortText& text) const override {
    write_routine_move(notation_, game, resolved.routine.steps().back(), text);
  }

  /// An illegal move that is legal in the look-alike is no move of this file's game at all.
  Result<void> confirm(const GameState& state, std::string_view text) const override {
    const std::string advice =
        look_alike_advice(notation_, *state.position(), text, *state.rules());
    if (advice.empty()) return {};
    return fail(Code::illegal_move, quote(text) + " is not legal here" + advice);
  }

 private:
  Result<Move> read_move(const GameState& state, std::string_view text) const override {
    return read_engine_move(notation_, *state.position(), text, *state.rules());
  }

  Result<std::string> write_move(const GameState& state, const Move& move) const override {
    Result<std::string> text =
        write_engine_move(notation_, *state.position(), move, *state.rules());
    // Only a board of ten ranks has a look-alike, for which a reader would take an illegal move.
    if (text && state.game() != nullptr && state.position()->shape().back() == 10) {
      const Result<void> confirmed = confirm(state, *text);
      if (!confirmed && !Game(*state.game()).play(move)) {
        return fail(Code::not_representable, confirmed.error().message);
      }
    }
    return text;
  }

  const EngineNotation& notation_;
};

}  // namespace pmn::detail
