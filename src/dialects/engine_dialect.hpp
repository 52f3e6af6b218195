#pragma once

#include "src/dialects/dialect.hpp"
#include "src/dialects/engine.hpp"

namespace pmn::detail {

/// An engine's notation, as files of games read and write it.
class EngineDialect final : public GameDialect {
 public:
  constexpr EngineDialect(const EngineNotation& notation, Facts facts, std::string_view keyword)
      : GameDialect(facts, keyword), notation_(notation) {}

  bool serves(Rules rules) const override {
    return rules == implied_rules() || (implied_rules() == chess() && rules == sanki());
  }

  bool accepts(std::string_view text) const override {
    MoveTokens tokens;
    return notation_.match(text, tokens) && Dialect::accepts(text);
  }

  Result<void> validate(std::string_view text, Warnings& /*warnings*/) const override {
    return parse_engine_move(notation_, text, *implied_rules()).map([](const EngineMove&) {});
  }

 private:
  Result<Move> read_move(const GameState& state, std::string_view text) const override {
    return read_engine_move(notation_, *state.position(), text, *state.rules());
  }

  Result<std::string> write_move(const GameState& state, const Move& move) const override {
    return write_engine_move(notation_, *state.position(), move, *state.rules());
  }

  const EngineNotation& notation_;
};

}  // namespace pmn::detail
