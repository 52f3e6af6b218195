#include <utility>

#include "src/records/formats/tag_search.hpp"
#include "src/records/formats/tree_builder.hpp"
#include "src/records/reading/reporter.hpp"

/// The three ways to take a file: as events, for its diagnostics, and whole.
namespace pmn::records {
namespace {

class Visiting final : public Listener {
 public:
  explicit Visiting(Visitor& visitor) : visitor_(visitor) {}

  Needs needs(Format /*format*/, const Options& options) override {
    is_bare_ = options.bare;
    return {.moves = true, .comments = options.comments && !is_bare_, .text = !is_bare_};
  }

  Interest interest() const override { return visitor_.interest(); }
  void report(const Diagnostic& diagnostic) override { visitor_.report(diagnostic); }

  void begin(const Heading& heading, const GameState& state, std::string_view /*first*/,
             const Token& /*start*/, Reporter& reporter) override {
    dialect_ = heading.dialect;
    const State now{state.position(), state.game(), reporter.is_sound()};
    if (is_bare_) {
      visitor_.begin({heading.format, heading.rules, {}, heading.start, heading.fen, heading.span},
                     now);
    } else {
      visitor_.begin(heading, now);
    }
    if (interest() <= Interest::variations) comments_alone(heading.comments);
  }

  Result<void> prepare(const GameState& /*state*/, const ResolvedMove* resolved,
                       std::string_view text) override {
    if (!resolved) alone_ = dialect_->read_alone(text);
    move_ = resolved ? resolved->pmn() : (alone_ ? &*alone_ : nullptr);
    return done();
  }

  void moved(bool accepted, const Token& token, const State& state,
             Reporter& /*reporter*/) override {
    visitor_.move(accepted ? move_ : nullptr, span_of(token), state);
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
  const Dialect* dialect_ = nullptr;
  Result<Move> alone_;
  const Move* move_ = nullptr;
};

class Checking final : public Listener {
 public:
  explicit Checking(const Report& report) : report_(report) {}

  void report(const Diagnostic& diagnostic) override {
    if (report_) report_(diagnostic);
  }

 private:
  const Report& report_;
};

class Collecting final : public Visitor {
 public:
  explicit Collecting(Collection& all) : all_(all) {}

  Interest interest() const override { return Interest::variations; }
  void report(const Diagnostic& diagnostic) override { all_.diagnostics.push_back(diagnostic); }

  void begin(const Header& header, const State& /*state*/) override {
    all_.records.push_back({header});
  }

  void move(const Move* move, const Span& span, const State& /*state*/) override {
    tree_.line().plies.push_back({move ? std::optional(*move) : std::nullopt, {}, span});
  }

  void comment(std::string_view text) override { tree_.comment(text); }
  void annotation(unsigned glyph) override { tree_.last_ply().annotations.push_back(glyph); }
  void elapsed(std::uint64_t milliseconds) override { tree_.last_ply().elapsed_ms = milliseconds; }
  void begin_variation(const State& /*state*/) override { tree_.begin_variation(); }
  void end_variation() override { tree_.end_variation(); }

  void end(std::string_view result, const State& state) override {
    Record& record = all_.records.back();
    Variation main = tree_.take();
    record.comment = std::move(main.comment);
    record.plies = std::move(main.plies);
    record.result = result;
    if (state.position) record.last = *state.position;
    record.sound = state.sound;
  }

 private:
  Collection& all_;
  TreeBuilder<Variation> tree_;
};

}  // namespace

std::vector<Tag> joined_tags(const Header& header) {
  std::vector<Tag> tags;
  for (const Tag& tag : header.tags) {
    if (const auto earlier = first_named(tags, tag.name); earlier != tags.end()) {
      earlier->value.append("\n").append(tag.value);
    } else {
      tags.push_back(tag);
    }
  }
  return tags;
}

Result<Tally> read(Source source, const Options& options, Visitor& visitor) {
  Visiting listener(visitor);
  return read_file(std::move(source), options, listener);
}

Result<Tally> check(Source source, const Options& options, const Report& report) {
  Checking listener(report);
  return read_file(std::move(source), options, listener);
}

Result<Collection> collect(Source source, const Options& options) {
  Collection all;
  Collecting visitor(all);
  return read(std::move(source), options, visitor).map([&](const Tally& tally) {
    all.tally = tally;
    return std::move(all);
  });
}

}  // namespace pmn::records
