// The playground's operations, which are no part of the package's interface. Their results are
// described in playground/types.d.ts.

#include <optional>
#include <string>
#include <tuple>

#include "src/web/values.hpp"

namespace pmn::web {
namespace {

/// Finds where each game and move stands in the text.
class Outliner final : public records::Visitor {
 public:
  explicit Outliner(Findings& findings) : findings_(findings) {}

  void report(const records::Diagnostic& diagnostic) override { findings_.add(diagnostic); }

  void begin(const records::Header& header, const records::State& state) override {
    Value().text("format", to_string(header.format));
    starts_.number("", count_);
    move(nullptr, header.span, state);
  }

  void move(const Move* /*move*/, const records::Span& span,
            const records::State& /*state*/) override {
    for (const std::uint64_t part : {span.line, span.column, span.length}) spans_.number("", part);
    ++count_;
  }

 private:
  Findings& findings_;
  Value starts_ = Value().array("starts");
  Value spans_ = Value().array("spans");
  std::size_t count_ = 0;
};

void describe_legal_moves(Value list, const Game& game) {
  for (const Move& move : game.legal_moves()) {
    const Value object = list.object();
    object.text("text", move.text());
    describe(object, move);
  }
}

/// Tells all about the plies of one game from `first` to `last`. Its start is ply 0.
class Student final : public records::Visitor {
 public:
  bool done() const { return game_number_ > wanted_ || (game_number_ == wanted_ && ply_ >= last_); }

  void begin(const records::Header& header, const records::State& state) override {
    if (++game_number_ != wanted_) return;
    rules_ = header.rules;
    for (const std::string_view name : rules_names()) {
      if (find_rules(name) == rules_) Value().text("rules", name);
    }
    describe(Value().array("tags"), header.tags);
    visit(nullptr, state);
  }

  void move(const Move* move, const records::Span& /*span*/, const records::State& state) override {
    if (done() || game_number_ != wanted_) return;
    ++ply_;
    visit(move, state);
  }

 private:
  void visit(const Move* move, const records::State& state) {
    if (ply_ >= first_) {
      const Value frame = frames_.object();
      if (move) describe_move(frame, *move, state.position != nullptr);
      frame.text_if("position", state.position ? state.position : known_ ? &*known_ : nullptr);
      frame.truth("lost", state.position == nullptr);
      if (state.game) describe_legal_moves(frame.array("legal"), *state.game);
    }
    if (state.position) known_ = *state.position;
    game_.reset();
    if (state.game && ply_ + 1 >= first_) game_ = *state.game;
  }

  void describe_move(Value frame, const Move& move, bool played) const {
    frame.text("text", move.text());
    if (!played || !known_) return;
    const Position& before = *known_;
    const Result<Actions> all = actions(before, move, rules_);
    if (!all) return;
    const Value list = frame.array("actions");
    for (const Action& action : *all) describe(list.object(), action);

    const Value spellings = frame.object("spellings");
    const auto spell = [&](Key name, const Result<std::string>& text) {
      if (text) spellings.text(name, *text);
    };
    spellings.text_if("pan", pan::from_pmn(before, move, rules_));
    spellings.text_if("flat", flat::from_actions(before, *all));
    spellings.text_if("tuple", tuple::from_actions(before, *all));
    if (rules_ == shogi()) {
      spell("usi", usi::from_pmn(before, move));
    } else if (rules_ == chess() || rules_ == sanki()) {
      spell("uci", uci::write_move(before, move, *rules_));
      if (game_) spell("san", san::from_pmn(*game_, move));
    }
  }

  std::size_t wanted_ = number("game") + 1;
  std::size_t first_ = number("first");
  std::size_t last_ = number("last");
  std::size_t game_number_ = 0;
  std::size_t ply_ = 0;
  Rules rules_;
  std::optional<Position> known_;  // The last position that was known.
  std::optional<Game> game_;
  Value frames_ = Value().array("frames");
};

void describe_piece(Value object, Piece piece) {
  const char name = piece.name();
  object.text("text", to_string(piece));
  object.text("name", {&name, 1});
  object.text("side", piece.side() == Side::first ? "first" : "second");
  object.truth("enhanced", piece.state() == State::enhanced);
  object.truth("derived", piece.derived());
}

void describe_board(Value diagram, const Position& position) {
  const Value files = diagram.array("files");
  for (std::size_t file = 0; file < position.shape()[0]; ++file) {
    files.text_if("", Square::from_indices({file}));
  }
  const Value layers = diagram.array("layers");
  const Value squares = diagram.array("squares");
  for (Cell cell = 0; const auto square = position.square(cell); ++cell) {
    if (square->index(0) == 0U && square->index(1).value_or(0) == 0) {
      layers.text("", square->dimensions() > 2 ? square->text().substr(2) : "");
    }
    const Value object = squares.object();
    object.text("name", square->text());
    if (const auto piece = position.on(cell)) describe_piece(object.object("piece"), *piece);
  }
}

}  // namespace

PMN_OPERATION(outline) {
  Findings findings(number("limit"));
  Outliner outliner(findings);
  findings.finish(options_argument().and_then([&](const records::Options& options) {
    return records::read(stream("file"), options, outliner);
  }));
}

PMN_OPERATION(study) {
  Student student;
  const records::Source file = stream("file");
  const auto read = [&](std::span<char> buffer) { return student.done() ? 0 : file.read(buffer); };
  // What is wrong with the options, `outline` has said.
  if (const auto options = options_argument()) {
    std::ignore = records::read({read, file.size}, *options, student);
  }
}

PMN_OPERATION(diagram) {
  const Result<Position> position = position_argument();
  if (!position || position->square(static_cast<Cell>(number("limit")))) return;
  const Value diagram;
  const Value shape = diagram.array("shape");
  for (const std::size_t length : position->shape()) shape.number("", length);
  describe_board(diagram, *position);

  diagram.text("turn", position->turn() == Side::first ? "first" : "second");
  const Value styles = diagram.array("styles");
  const Value hands = diagram.array("hands");
  for (const Side side : {Side::first, Side::second}) {
    styles.text("", std::string(1, position->style(side)));
    const Value hand = hands.array();
    for (const auto& [piece, count] : position->hand(side)) {
      const Value holding = hand.object();
      describe_piece(holding.object("piece"), piece);
      holding.number("count", count);
    }
  }
}

}  // namespace pmn::web
