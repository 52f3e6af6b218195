// A file as Records.

#include <list>
#include <utility>
#include <variant>

#include "src/records/formats/tree_builder.hpp"
#include "src/records/reading/pipeline.hpp"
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
    return options_.variations ? Interest::variations : Interest::main_line;
  }

  void report(const Diagnostic& diagnostic) override { found_.emplace_back(diagnostic); }

  void begin(const Header& header, const State& state) override {
    record_ = {.header = header};
    // A Position cannot be moved, so a vector that grows copies them all.
    if (options_.positions) record_.positions.reserve(kUsualPlies);
    if (options_.game && state.game) record_.game = *state.game;
  }

  void move(const Move* move, const Span& span, const State& state) override {
    Ply& ply = tree_.line().plies.emplace_back();
    if (move) ply.move = *move;
    ply.span = span;
    ply.sound = state.sound;
    if (tree_.depth() != 0 || !state.sound || !state.position) return;
    if (options_.positions) record_.positions.push_back(*state.position);
    if (options_.game) follow(move, state);
  }

  void comment(std::string_view text) override { tree_.comment(text); }
  void annotation(unsigned glyph) override { tree_.last_ply().annotations.push_back(glyph); }
  void elapsed(std::uint64_t milliseconds) override { tree_.last_ply().elapsed_ms = milliseconds; }
  void begin_variation(const State& /*state*/) override { tree_.begin_variation(); }
  void end_variation() override { tree_.end_variation(); }

  void end(std::string_view result, const State& state) override {
    Variation main = tree_.take();
    record_.comment = std::move(main.comment);
    record_.plies = std::move(main.plies);
    record_.result = result;
    if (state.position) record_.last = *state.position;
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
};

struct Reader::Impl {
  Options options;
  Report report;
  Gatherer gatherer{options};
  Visiting listener{gatherer};
  std::unique_ptr<Pipeline> pipeline{};
  bool goes_on = true;
};

Reader::Reader(std::unique_ptr<Impl> impl) noexcept : impl_(std::move(impl)) {}
Reader::Reader(Reader&& other) noexcept = default;
Reader& Reader::operator=(Reader&& other) noexcept = default;
Reader::~Reader() = default;

Result<Reader> Reader::open(Source source, Options options, Report report) {
  std::unique_ptr<Impl> impl(new Impl{std::move(options), std::move(report)});
  auto pipeline = Pipeline::open(std::move(source), impl->options, impl->listener);
  if (!pipeline) return fail(pipeline);
  impl->pipeline = std::move(*pipeline);
  return Reader(std::move(impl));
}

std::optional<Record> Reader::next() {
  std::list<Gatherer::Found>& found = impl_->gatherer.found();
  for (;;) {
    // A step that throws is left half done, so none may follow it.
    while (found.empty() && std::exchange(impl_->goes_on, false)) {
      impl_->goes_on = impl_->pipeline->step();
    }
    if (found.empty()) return std::nullopt;
    Gatherer::Found first = std::move(found.front());
    found.pop_front();
    if (auto* const record = std::get_if<Record>(&first)) return std::move(*record);
    if (impl_->report) impl_->report(std::get<Diagnostic>(first));
  }
}

const Tally& Reader::tally() const noexcept { return impl_->pipeline->tally(); }

Result<Collection> collect(Source source, const Options& options) {
  Collection all;
  Result<Reader> reader = Reader::open(std::move(source), options, [&](const Diagnostic& found) {
    all.diagnostics.push_back(found);
  });
  if (!reader) return fail(reader);
  while (std::optional<Record> record = reader->next()) all.records.push_back(std::move(*record));
  all.tally = reader->tally();
  return all;
}

}  // namespace pmn::records
