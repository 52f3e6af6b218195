#include <utility>

#include "src/records/listener.hpp"

/// The three ways to take a file: as events, for its diagnostics, and whole.
namespace pmn::records {
namespace {

class Visiting final : public Listener {
 public:
  Visiting(Visitor& visitor, bool comments) : visitor_(visitor), comments_(comments) {}

  Needs needs(Format format) override {
    dialect_ = &dialect_of(format);
    return {.moves = true, .comments = comments_};
  }

  void report(const Diagnostic& diagnostic) override { visitor_.report(diagnostic); }

  Result<void> begin(const Heading& heading, const Course& course, std::string_view /*first*/,
                     bool sound) override {
    visitor_.begin(heading, {course.position(), course.game(), sound});
    comments_alone(heading.comments);
    return {};
  }

  Result<void> prepare(const Course& /*course*/, const Meaning* meaning,
                       std::string_view text) override {
    if (!meaning) alone_ = dialect_->read_alone(text);
    move_ = meaning ? meaning->pmn() : (alone_ ? &*alone_ : nullptr);
    return {};
  }

  void moved(bool accepted, const Token& token, const State& state, Remarks& /*remarks*/) override {
    visitor_.move(accepted ? move_ : nullptr, span_of(token), state);
  }

  void comment(const Comment& comment) override { visitor_.comment(comment.text); }

  Result<void> end(const Ending& ending, const State& state) override {
    visitor_.end(ending.result, state);
    return {};
  }

  void comments_alone(const std::vector<Comment>& comments) override {
    for (const Comment& one : comments) comment(one);
  }

 private:
  Visitor& visitor_;
  bool comments_;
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

  void report(const Diagnostic& diagnostic) override { all_.diagnostics.push_back(diagnostic); }

  void begin(const Header& header, const State& /*state*/) override {
    all_.records.push_back({header});
  }

  void move(const Move* move, const Span& span, const State& /*state*/) override {
    all_.records.back().plies.push_back({move ? std::optional(*move) : std::nullopt, {}, span});
  }

  void comment(std::string_view text) override {
    if (all_.records.empty()) return;
    Record& record = all_.records.back();
    std::string& comment = record.plies.empty() ? record.comment : record.plies.back().comment;
    comment.append(comment.empty() ? "" : "\n").append(text);
  }

  void end(std::string_view result, const State& state) override {
    Record& record = all_.records.back();
    record.result = result;
    if (state.position) record.last = *state.position;
    record.sound = state.sound;
  }

 private:
  Collection& all_;
};

}  // namespace

Result<Tally> read(Source source, const Options& options, Visitor& visitor) {
  Visiting listener(visitor, options.comments);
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
