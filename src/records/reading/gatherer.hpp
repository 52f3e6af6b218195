#pragma once

#include <list>
#include <utility>
#include <variant>

#include "src/records/formats/tree_builder.hpp"
#include "src/records/reading/ply_rows.hpp"
#include "src/records/reading/visiting.hpp"

namespace pmn::records {

/// Gathers each game's events. One item may end a game and have a fault of the next, so records and
/// diagnostics wait together, in the file's order.
class Gatherer final : public Visitor {
 public:
  using Found = std::variant<Record, Diagnostic>;

  explicit Gatherer(const Options& options) : options_(options) {}

  std::list<Found>& found() noexcept { return found_; }

  Interest interest() const override {
    if (!wants_moves_) return Interest::next_game;
    return options_.variations ? Interest::variations : Interest::main_line;
  }

  void report(const Diagnostic& diagnostic) override { found_.emplace_back(diagnostic); }

  void begin(const Header& header, const State& state) override {
    record_ = {};
    record_.header = header;
    wants_moves_ = !options_.wants_moves || options_.wants_moves(header);
    if (!wants_moves_) return;
    if (options_.rows) record_.rows.reserve(kUsualPlies);
    // A Position cannot be moved, so a vector that grows copies them all.
    if (options_.positions) record_.positions.reserve(kUsualPlies);
    if (options_.game && state.game) record_.game = *state.game;
  }

  /// These two are about the move that comes next.
  void prepare(const GameState& state, const ResolvedMove& resolved) {
    if (options_.rows && tree_.depth() == 0) row_ = begin_row(state, resolved);
  }
  void excuse(const Excuses& excuse) noexcept { excuse_ = excuse; }

  void move(const Move* move, const Span& span, const State& state) override {
    Ply& ply = tree_.line().plies.emplace_back();
    if (move) ply.move = *move;
    ply.span = span;
    ply.sound = state.sound;
    ply.null_move = excuse_.null_moves;
    ply.foul = excuse_.foul != 0;
    excuse_ = {};
    if (tree_.depth() != 0 || !state.sound || !state.position) return;
    if (options_.positions) record_.positions.push_back(*state.position);
    if (options_.game) follow(move, state);
    if (options_.rows) {
      finish_row(record_.rows.emplace_back(std::exchange(row_, {})), record_.header.rules, state);
    }
  }

  void comment(std::string_view text) override {
    if (!tree_.line().plies.empty() && !tree_.last_ply().variations.empty()) {
      ++record_.left_out.places;
    }
    tree_.comment(text);
  }

  void annotation(unsigned glyph) override { tree_.last_ply().annotations.push_back(glyph); }
  void elapsed(std::uint64_t milliseconds) override { tree_.last_ply().elapsed_ms = milliseconds; }
  void begin_variation(const State& /*state*/) override { tree_.begin_variation(); }
  void end_variation() override { tree_.end_variation(); }

  /// Before the variation's end.
  void take_ending(const VariationEnding& ending) {
    if (says_nothing(ending) && ending.milliseconds == 0) return;
    Variation& line = tree_.line();
    line.termination = ending.termination;
    line.result = ending.result;
    line.ending_ms = ending.milliseconds;
  }

  /// Before the game's end.
  void take_left_out(const LeftOut& left_out) { add_to(record_.left_out, left_out); }

  void end(std::string_view result, const State& state) override {
    Variation main = tree_.take();
    record_.comment = std::move(main.comment);
    record_.plies = std::move(main.plies);
    record_.result = result;
    if (state.position && wants_moves_) record_.last = *state.position;
    record_.sound = state.sound;
    if (!state.sound || !state.game) record_.game.reset();
    found_.emplace_back(std::move(record_));
  }

 private:
  static constexpr std::size_t kUsualPlies = 128;

  /// No move of a Game is a null move, or lets a captured piece vanish as the JSON notations do.
  void follow(const Move* move, const State& state) {
    std::optional<Game>& game = record_.game;
    if (!state.game) return game.reset();
    const bool follows =
        game && move != nullptr && game->play(*move) && game->position() == *state.position;
    if (!follows) game = *state.game;
  }

  const Options& options_;
  Record record_;
  TreeBuilder<Variation> tree_;
  std::list<Found> found_;
  Row row_;
  Excuses excuse_;
  bool wants_moves_ = true;
};

/// Tells a Gatherer what a Visitor is not told.
class Gathering final : public Visiting {
 public:
  explicit Gathering(Gatherer& gatherer) : Visiting(gatherer), gatherer_(gatherer) {}

  void begin(const FullHeader& header, const GameState& state, std::string_view first,
             const Token& start, Reporter& reporter) override {
    if (header.document != nullptr) left_out().keys += header.keys;
    Visiting::begin(header, state, first, start, reporter);
  }

  Result<void> prepare(const GameState& state, const ResolvedMove* resolved,
                       std::string_view text) override {
    if (resolved != nullptr) gatherer_.prepare(state, *resolved);
    return Visiting::prepare(state, resolved, text);
  }

  bool excuse(const Excuses& excuse) override {
    gatherer_.excuse(excuse);
    return true;
  }

  void end_variation(const VariationEnding& ending) override {
    gatherer_.take_ending(ending);
    Visiting::end_variation(ending);
  }

  Result<void> end(const GameResult& result, const State& state) override {
    gatherer_.take_left_out(std::exchange(left_out(), {}));
    return Visiting::end(result, state);
  }

 private:
  Gatherer& gatherer_;
};

}  // namespace pmn::records
