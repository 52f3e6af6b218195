#pragma once

#include "src/dialects/dialect.hpp"
#include "src/notation/message.hpp"

namespace pmn::detail {

/// Finds the PMN move, if there is one, for the steps of a move that has been read.
Result<void> resolve_steps(const GameState& state, ResolvedMove& resolved);

/// A notation whose move is a list of steps, with the given functions to parse one and to make one.
template <auto Parse, auto FromActions>
class StepsDialect final : public Dialect {
 public:
  using Dialect::Dialect;

  Result<void> validate(std::string_view text, Warnings& warnings) const override {
    return Parse(text, warnings).map([](const auto&) {});
  }

  Result<void> read(const GameState& state, std::string_view text, ResolvedMove& resolved,
                    Warnings& warnings) const override {
    const Position& position = *state.position();
    const auto written = Parse(text, warnings);
    if (!written) return fail(written);
    const auto steps = to_actions(position, *written, state.rules());
    if (!steps) return fail(steps);
    resolved.steps = {*steps, position};
    if (const auto played = apply(resolved.steps->after, *written); !played) {
      resolved.steps->refusal = played.error();
    }
    return resolve_steps(state, resolved);
  }

  Result<std::string> write(const GameState& state, const ResolvedMove& resolved) const override {
    const Position& position = *state.position();
    return (resolved.steps ? resolved.steps->actions
                           : actions(position, resolved.move, state.rules()))
        .and_then([&](const Actions& steps) { return FromActions(position, steps); })
        .map([](const auto& move) { return to_string(move); });
  }

  std::string reprint(std::string_view text) const override {
    Warnings unheard;
    return to_string(*Parse(text, unheard));
  }
};

}  // namespace pmn::detail
