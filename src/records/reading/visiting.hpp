#pragma once

#include "src/records/reading/reporter.hpp"

namespace pmn::records {

/// Tells a Visitor what the Replay tells a Listener.
class Visiting : public Listener {
 public:
  explicit Visiting(Visitor& visitor) : visitor_(visitor) {}

  Needs needs(Format /*format*/, const Options& options) override {
    is_bare_ = options.bare;
    needs_moves_ = options.need_moves;
    return {.moves = true, .comments = options.comments && !is_bare_, .text = !is_bare_};
  }

  Interest interest() const override { return visitor_.interest(); }
  void report(const Diagnostic& diagnostic) override { visitor_.report(diagnostic); }

  void begin(const FullHeader& header, const GameState& state, std::string_view /*first*/,
             const Token& /*start*/, Reporter& reporter) override {
    dialect_ = header.dialect;
    const State now{state.position(), state.game(), reporter.is_sound()};
    if (is_bare_) {
      visitor_.begin({header.format, header.rules, {}, header.start, header.fen, header.span}, now);
    } else {
      visitor_.begin(header, now);
    }
    if (interest() <= Interest::variations) comments_alone(header.comments);
  }

  Result<void> prepare(const GameState& /*state*/, const ResolvedMove* resolved,
                       std::string_view text) override {
    if (!resolved) alone_ = dialect_->read_alone(text);
    move_ = resolved ? resolved->pmn() : (alone_ ? &*alone_ : nullptr);
    return {};
  }

  void moved(bool accepted, const Token& token, const State& state, Reporter& reporter) override {
    const Move* const move = accepted ? move_ : nullptr;
    if (move || !needs_moves_ || !state.sound) return visitor_.move(move, span_of(token), state);
    reporter.error({Code::not_representable, "PMN cannot say this move"}, token);
    visitor_.move(nullptr, span_of(token), {state.position, state.game, false});
  }

  void comment(const Comment& comment) override { visitor_.comment(comment.text); }
  void annotation(unsigned glyph) override { visitor_.annotation(glyph); }
  void elapsed(std::uint64_t milliseconds) override { visitor_.elapsed(milliseconds); }
  void begin_variation(const State& state) override { visitor_.begin_variation(state); }
  void end_variation(const VariationEnding& /*ending*/) override { visitor_.end_variation(); }

  Result<void> end(const GameResult& result, const State& state) override {
    visitor_.end(result.outcome, state);
    return {};
  }

  void comments_alone(const Comments& comments) override {
    comments.each([&](const Comment& one) { comment(one); });
  }

 private:
  Visitor& visitor_;
  bool is_bare_ = false;
  bool needs_moves_ = false;
  const Dialect* dialect_ = nullptr;
  Result<Move> alone_;
  const Move* move_ = nullptr;
};

}  // namespace pmn::records
