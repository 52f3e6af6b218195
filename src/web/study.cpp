// The playground's operations, which are no part of the package's interface. Their results are
// described in playground/types.d.ts.

#include <charconv>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "src/web/values.hpp"

namespace pmn::web {
namespace {

using records::Interest;

/// Finds where each node stands in the text, and which it follows.
class Outliner final : public records::Visitor {
 public:
  explicit Outliner(Findings& findings) : findings_(findings) {}

  Interest interest() const override { return Interest::variations; }
  void report(const records::Diagnostic& diagnostic) override { findings_.add(diagnostic); }

  void begin(const records::Header& header, const records::State& state) override {
    if (count_ == 0) {
      Value().text("format", to_string(header.format));
      if (header.rules && header.rules != rules_argument()) {
        Value().text("saidRules", header.rules->rules_name());
      }
    }
    starts_.number("", count_);
    lines_ = {{count_, count_}};
    move(nullptr, header.span, state);
  }

  void move(const Move* /*move*/, const records::Span& span,
            const records::State& /*state*/) override {
    Line& line = lines_.back();
    for (const std::uint64_t part : {span.line, span.column, span.length, count_ - line.last}) {
      nodes_.number("", part);
    }
    line = {count_++, line.last};
  }

  void begin_variation(const records::State& /*state*/) override {
    const std::uint64_t fork = lines_.back().parent;
    lines_.push_back({fork, fork});
  }

  void end_variation() override { lines_.pop_back(); }

 private:
  struct Line {
    std::uint64_t last;
    std::uint64_t parent;
  };

  Findings& findings_;
  Value starts_ = Value().array("starts");
  Value nodes_ = Value().array("nodes");
  std::uint64_t count_ = 0;
  std::vector<Line> lines_;
};

void describe_piece(Value object, Piece piece) {
  const char name = piece.name();
  object.text("text", to_string(piece));
  object.text("name", {&name, 1});
  object.text("side", side_name(piece.side()));
  object.truth("enhanced", piece.state() == State::enhanced);
  object.truth("terminal", piece.terminal());
  object.truth("derived", piece.derived());
}

/// What `sanOf` needs to resume a game. The rights are a text, since they have more bits than a
/// number of JavaScript.
void describe_snapshot(Value object, const Game& game) {
  object.text("position", to_string(game.position()));
  object.truth("check", game.in_check());
  object.text("rights", std::to_string(game.rights()));
  object.number("plies", game.counters().plies);
}

void describe_standing(Value frame, const Game& game) {
  describe_snapshot(frame.object("snapshot"), game);
  set_ending(frame, game);
  const Value list = frame.array("legal");
  for (const Move& move : game.legal_moves()) {
    const Value object = list.object();
    object.text("text", move.text());
    describe(object, move);
    if (move.actor()) describe_piece(object.object("becomes"), *move.actor());
  }
}

/// Tells all about `count` nodes of one game, from `first` on. The game's start is its node 0.
class Student final : public records::Visitor {
 public:
  Interest interest() const override {
    if (games_ < wanted_) return Interest::next_game;
    // It goes one node further, since a move's warning may come after it.
    return games_ == wanted_ && nodes_ <= end_ ? Interest::variations : Interest::nothing;
  }

  void report(const records::Diagnostic& diagnostic) override {
    if (games_ == wanted_ && nodes_ >= first_) findings_.add(diagnostic);
  }

  void begin(const records::Header& header, const records::State& state) override {
    if (++games_ != wanted_) return;
    rules_ = header.rules;
    if (rules_) Value().text("rules", rules_->rules_name());
    describe(Value().array("tags"), joined_tags(header));
    move(nullptr, header.span, state);
  }

  void move(const Move* move, const records::Span& /*span*/, const records::State& state) override {
    if (games_ != wanted_) return;
    const bool shown = nodes_ >= first_ && nodes_ < end_;
    ++nodes_;
    const Value frame = shown ? frames_.object() : Value();
    if (shown && move) describe_move(frame, *move, state.position != nullptr);
    if (move && line_.game) std::ignore = line_.game->play(*move);
    follow(state);
    if (!shown) return;
    frame.text_if("position", line_.known);
    frame.truth("lost", state.position == nullptr);
    if (line_.game) describe_standing(frame, *line_.game);
  }

  void begin_variation(const records::State& state) override {
    suspended_.push_back(line_);
    if (line_.game) std::ignore = line_.game->undo();
    follow(state);
  }

  void end_variation() override {
    line_ = std::move(suspended_.back());
    suspended_.pop_back();
  }

 private:
  struct Line {
    std::optional<Position> known;  ///< The last position that was known.
    std::optional<Game> game;  ///< Unlike the reader's, it keeps its moves, and sees a repetition.
  };

  /// Takes over the reader's state where our own game could not keep up with it.
  void follow(const records::State& state) {
    if (state.position) line_.known = *state.position;
    if (!state.game) {
      line_.game.reset();
    } else if (!line_.game || line_.game->position() != state.game->position()) {
      line_.game = *state.game;
    }
  }

  void describe_move(Value frame, const Move& move, bool played) const {
    frame.text("text", move.text());
    if (!played || !line_.known) return;
    const Position& before = *line_.known;
    const Result<Actions> all = actions(before, move, rules_);
    if (!all) return;
    frame.text("before", to_string(before));
    const Value list = frame.array("actions");
    for (const Action& action : *all) describe(list.object(), action);

    const Value spellings = frame.array("spellings");
    const auto spell = [&](std::string_view notation, std::string_view text) {
      const Value pair = spellings.array();
      pair.text("", notation);
      pair.text("", text);
    };
    for (const auto notation : notations::kMoveNotations) {
      if (!line_.game || notation == notations::MoveNotation::pmn) continue;
      if (const auto text = write_move(*line_.game, move, notation)) {
        spell(to_string(notation), *text);
      }
    }
    if (const auto pan = pan::from_pmn(before, move, rules_)) spell("pan", to_string(*pan));
    if (const auto flat = flat::from_actions(before, *all)) spell("flat", to_string(*flat));
    if (const auto tuple = tuple::from_actions(before, *all)) spell("tuple", to_string(*tuple));
  }

  std::size_t wanted_ = number("game") + 1;
  std::size_t first_ = number("first");
  std::size_t end_ = first_ + number("count");
  std::size_t games_ = 0;
  std::size_t nodes_ = 0;
  Rules rules_;
  Line line_;
  std::vector<Line> suspended_;
  Findings findings_;
  Value frames_ = Value().array("frames");
};

/// Keeps what is said of a file's encoding, and counts the moves that could be read.
class EncodingCheck final : public records::Visitor {
 public:
  void report(const records::Diagnostic& diagnostic) override {
    if (diagnostic.code == Code::encoding) findings_.add(diagnostic);
  }

  void move(const Move* move, const records::Span& /*span*/, const records::State& state) override {
    if (move || state.sound) Value().truth("hasMoves", true);
  }

 private:
  Findings findings_{1};
};

// The recursion is bounded: no record is deeper than kMaxVariationDepth.
bool has_error_in_any_line(const std::vector<records::Ply>& plies) {
  for (const records::Ply& ply : plies) {
    if (!ply.sound) return true;
    for (const records::Variation& other : ply.variations) {
      if (has_error_in_any_line(other.plies)) return true;
    }
  }
  return false;
}

/// Says whether the game was written. If not, the reason is reported.
bool write(const records::Record& record, records::Writer& writer, Findings& findings) {
  const Result<void> written = writer.write(record);
  if (written) return true;
  findings.add({.code = written.error().code,
                .message = written.error().message,
                .fault = record.header.span});
  return false;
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
  // What is wrong with the options, `outline` has said.
  if (const auto options = options_argument()) {
    std::ignore = records::read(stream("file"), *options, student);
  }
}

PMN_OPERATION(decode) {
  EncodingCheck check;
  const records::Options options{.file_name = argument("name").value_or(""),
                                 .legality = false,
                                 .detect = true,
                                 .encoding = argument("encoding").value_or(""),
                                 .bare = true};
  std::ignore = records::read(stream("file"), options, check);
  Value().text("text", records::decode(stream("file"), options.encoding));
}

PMN_OPERATION(convertSoundGames) {
  const records::Format format = *records::find_format(*argument("to"));
  Findings findings;
  std::string text;
  records::Writer writer(
      format, [&](std::string_view part) { text += part; }, true);
  const auto all = options_argument().and_then([](records::Options options) {
    options.comments = true;
    return records::collect(stream("file"), options);
  });
  if (!all) return findings.finish(tl::unexpected(all.error()));
  for (const records::Diagnostic& diagnostic : all->diagnostics) findings.add(diagnostic);
  std::size_t written = 0;
  for (const records::Record& record : all->records) {
    if (!record.sound || has_error_in_any_line(record.plies)) continue;
    // A writer that fails has written a part of the game, so another tries it first.
    records::Writer trial(
        format, [](std::string_view /*part*/) {}, true);
    if (write(record, trial, findings) && write(record, writer, findings)) ++written;
  }
  Value().text("text", text);
  Value().text("leftOut", to_string(writer.left_out()));
  Value().number("games", written);
  Value().number("refused", all->records.size() - written);
}

PMN_OPERATION(sanOf) {
  const std::string digits = Given()["rights"].text();
  Rights rights = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), rights);
  const Game game(*rules_argument(), *position_argument(), rights);
  const auto write = [&](const Move& move) { return san::from_pmn(game, move); };
  Value().text_if("text", parse(Given()["move"].text()).and_then(write).value_or(""));
}

PMN_OPERATION(extension) {
  const std::string name = *argument("format");
  const auto known = extensions_of(*records::find_format(name));
  Value().text("extension", known.empty() ? '.' + name : std::string(known.front()));
}

PMN_OPERATION(diagram) {
  const Result<Position> position = position_argument();
  if (!position || position->square(static_cast<Cell>(number("limit")))) return;
  const Value diagram;
  const Value shape = diagram.array("shape");
  for (const std::size_t length : position->shape()) shape.number("", length);
  describe_board(diagram, *position);

  diagram.text("turn", side_name(position->turn()));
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
