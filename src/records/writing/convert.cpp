#include <algorithm>
#include <utility>

#include "src/records/formats/game_writer.hpp"
#include "src/records/formats/record_lexer.hpp"
#include "src/records/reading/pipeline.hpp"
#include "src/records/writing/comment_pieces.hpp"
#include "src/records/writing/tag_choice.hpp"

namespace pmn::records {
namespace {

/// Whether a move names a square that no flat board has.
bool leaves_the_plane(const Move& move) {
  const Move::Parts parts = move.parts();
  const auto leaves = [](const auto& square) { return square && square->dimensions() != 2; };
  return leaves(parts.source) || leaves(parts.destination) || leaves(parts.square);
}

}  // namespace

/// Spells each move in the target's dialect, and hands the games to its writer.
class Converter : public Listener {
 public:
  Converter(Format format, Writer::Sink sink, bool keep)
      : page_{row_of(format), left_out()}, sink_(std::move(sink)), keep_(keep) {}

  Format format() const noexcept { return page_.format.format; }

  /// Converts one file or record, which `read` tells to this listener.
  Result<Tally> convert(const Options& options, const Report& report, const auto& read) {
    if (keep_ && options.bare) {
      return fail(Code::not_representable, "keep and bare are options that conflict");
    }
    page_.keep = keep_ || (!options.bare && !page_.format.habits.is_bare);
    judges_ = options.legality;
    report_ = &report;
    Result<Tally> tally = read();
    flush();
    report_ = nullptr;
    return tally;
  }

  void flush() { flush_page(page_, sink_); }

  Needs needs(Format source, const Options& /*options*/) override {
    is_formatter_ = source == Format::pmn && format() == Format::pmn;
    told_of_second_ = false;
    return {.moves = true,
            .comments = page_.keep,
            .text = page_.keep,
            .converts = true,
            .effects = !row_of(source).holds.documents || !keeps_documents(),
            .mends = is_formatter_};
  }

  Interest interest() const override {
    return page_.keep && holds().variations ? Interest::variations : Interest::main_line;
  }

  void report(const Diagnostic& diagnostic) override {
    flush();
    if (*report_) (*report_)(diagnostic);
    if (diagnostic.code == Code::marker_suffix) explained_ = true;
  }

  void begin(const FullHeader& header, const GameState& state, std::string_view first,
             const Token& start, Reporter& reporter) override {
    header_ = nullptr;
    lines_.assign(1, {});
    if (!reporter.is_sound()) return;
    if (holds().one_game && any_started_) {
      if (std::exchange(told_of_second_, true)) return;
      const std::string message = "a file of " + std::string(page_.format.name) +
                                  " holds one game, so none is written from here on";
      return reporter.report(Severity::error,
                             {{Code::not_representable, message}, Option::target, "pcn"}, start);
    }
    auto opening = opening_for(header, state, first);
    if (!opening) {
      const Error& error = opening.error();
      const Option option = error.code == Code::rules_needed ? Option::start : Option::none;
      return reporter.report(Severity::error, {{error.code, error.message}, option}, start);
    }
    opening_ = std::move(*opening);
    header_ = &header;
    above_ = header.comments;
    choose_tags(header, judges_, page_);
  }

  bool excuse(const Excuses& excuse) override {
    return !is_writing() ||
           mark_excuse(excuse, page_, lines_.front().started ? writer_.get() : nullptr);
  }

  Result<void> prepare(const GameState& state, const ResolvedMove* resolved,
                       std::string_view text) override {
    if (!header_) return {};
    if (resolved && writes_pmn_ && resolved->pmn()) {
      spelled_ = resolved->move.text();
      respelled_ = is_formatter_ && !std::exchange(explained_, false) && spelled_ != text;
      return done();
    }
    routine_.clear();
    if (resolved && resolved->routine) target_.write_routine(*state.game(), *resolved, routine_);
    spelled_ = routine_.view();
    respelled_ = false;
    return routine_.empty() ? spell(state, resolved, text) : done();
  }

  void moved(bool accepted, const Token& token, const State& state, Reporter& reporter) override {
    Progress& line = lines_.back();
    line.stopped = !accepted || !state.sound;
    if (!accepted || !header_ || (!line.started && line.stopped)) return;
    if (!line.started) start();
    if (spelled_.empty()) {
      line.stopped = true;
      // It is about the whole move, not an offset in the text that was read.
      return reporter.report(Severity::error,
                             {{written_.error().code, written_.error().message},
                              lacks_rules_ ? Option::rules : Option::none},
                             token);
    }
    if (respelled_) {
      reporter.report(Severity::note,
                      {{.message = "the canonical spelling differs", .fix = std::string(spelled_)}},
                      token);
    }
    if (!line.stopped) writer_->move(spelled_);
  }

  void comment(const Comment& comment) override {
    if (!is_writing()) return;
    // After the result of a game without moves, it would be read back as one above them.
    if (!lines_.front().started && above_.size_in_file() + comment.text.size() < kMaxCommentBytes) {
      return above_.add(comment);
    }
    if (!lines_.back().started) start();
    if (writes_documents()) return writer_->comment(comment);
    left_out().controls += count_controls(comment.text);
    each_piece(comment, [&](const Comment& piece) { writer_->comment(piece); });
  }

  void annotation(unsigned glyph) override {
    constexpr unsigned kLastGlyph = 255;
    if (is_writing() && page_.keep && holds().annotations && glyph <= kLastGlyph) {
      return writer_->annotation(glyph);
    }
    ++left_out().annotations;
  }

  void elapsed(std::uint64_t milliseconds) override {
    if (!is_writing()) return;
    if (page_.keep && holds().times) return writer_->elapsed(milliseconds);
    ++(header_->document ? left_out().keys : left_out().times);
  }

  void begin_variation(const State& /*state*/) override {
    lines_.push_back({.stopped = !is_writing()});
  }

  void end_variation(const VariationEnding& ending) override {
    if (!holds().open_variations && !says_nothing(ending)) ++left_out().results;
    if (!holds().open_variations && ending.milliseconds != 0) ++left_out().times;
    if (lines_.back().started) writer_->end_variation(ending);
    lines_.pop_back();
  }

  Result<void> end(const GameResult& result, const State& state) override {
    if (header_ && !lines_.back().started && state.sound) start();
    page_.tags_end.reset();
    if (!lines_.back().started) return {};
    if (page_.keep) return writer_->end(result, state.sound);
    if (state.sound && !result.outcome.empty()) ++left_out().results;
    return writer_->end({}, state.sound);
  }

  void comments_alone(const Comments& comments) override {
    that_fit_above(comments).each([&](const Comment& comment) {
      if (!writer_->comment_alone(comment.text)) ++left_out().comments;
    });
  }

 private:
  /// The main line or a variation. Writing it starts with the first move that is accepted, so that
  /// one which fails at once leaves nothing, and stops at its first error.
  struct Progress {
    bool started = false;
    bool stopped = false;
  };

  const Holds& holds() const noexcept { return page_.format.holds; }
  bool writes_documents() const noexcept { return holds().documents; }
  bool keeps_documents() const noexcept { return page_.keep && writes_documents(); }
  bool is_writing() const noexcept { return header_ != nullptr && !lines_.back().stopped; }

  Result<Opening> opening_for(const FullHeader& header, const GameState& state,
                              std::string_view first) const {
    if (!target_.serves(header.rules)) {
      return fail(Code::unsupported_variant,
                  std::string(page_.format.name) + " cannot hold a game of these rules");
    }
    ResolvedMove resolved;
    detail::Warnings unheard;
    const bool is_read = target_.implied_rules() && header.start && !first.empty() &&
                         header.dialect->read(state, first, resolved, unheard);
    return writer_->opening(header, state, is_read ? resolved.pmn() : nullptr);
  }

  /// The start is written for the main line's first move, and a variation may want another.
  bool is_barred(const GameState& state, const Move& move) const {
    const std::vector<Move>& barred = opening_.barred;
    return std::find(barred.begin(), barred.end(), move) != barred.end() &&
           *state.position() == *header_->start;
  }

  Result<void> spell(const GameState& state, const ResolvedMove* resolved, std::string_view text) {
    if (resolved != nullptr && is_barred(state, resolved->move)) {
      return fail(Code::not_representable,
                  "the game's FEN would not allow this capture en passant; begin the game at a FEN "
                  "that names its square");
    }
    written_ = resolved ? target_.write(state, *resolved) : write_alone(text);
    spelled_ = written_ ? *written_ : std::string_view();
    if (written_) return done();
    if (resolved != nullptr && target_.implied_rules() && leaves_the_plane(resolved->move)) {
      return fail(Code::not_representable,
                  std::string(page_.format.name) + " has squares of two dimensions only");
    }
    // A Mutation of the captured piece that the target lacks may be one that rules imply.
    lacks_rules_ = resolved != nullptr && !state.rules() && resolved->move.captured();
    return resolved ? Result<void>() : fail(written_);
  }

  Result<std::string> write_alone(std::string_view text) const {
    if (header_->dialect == &target_) return target_.reprint(text);
    return header_->dialect->read_alone(text).and_then(
        [&](const Move& move) { return target_.write_alone(move); });
  }

  /// The comments that can still stand above the next game, and be read back.
  Comments that_fit_above(const Comments& comments) {
    if (writes_documents()) return comments;
    Comments fitting;
    comments.each([&](const Comment& comment) {
      left_out().controls += count_controls(comment.text);
      each_piece(comment, [&](const Comment& piece) {
        bytes_above_ += size_when_written(piece.text);
        if (bytes_above_ <= kMaxBytesAbove) return fitting.add(piece);
        ++left_out().comments;
      });
    });
    return fitting;
  }

  void start() {
    lines_.back().started = true;
    if (lines_.size() > 1) return writer_->begin_variation();
    if (header_->document && !keeps_documents()) left_out().keys += header_->keys;
    if (!page_.keep) left_out().tags += header_->tags.size();
    if (!writes_documents()) {
      for (const Tag& tag : page_.tags) left_out().controls += count_controls(tag.value);
    }
    if (opening_.loses_markers) ++left_out().markers;
    writer_->begin(*header_, opening_, that_fit_above(above_));
    bytes_above_ = 0;
    any_started_ = true;
  }

  Page page_;
  const Dialect& target_ = page_.format.dialect();
  const bool writes_pmn_ = &target_ == &detail::pmn_dialect();
  Writer::Sink sink_;
  bool keep_;
  std::unique_ptr<GameWriter> writer_ = page_.format.make_writer(page_);
  bool any_started_ = false;
  std::size_t bytes_above_ = 0;

  // Of the file.
  const Report* report_ = nullptr;
  bool judges_ = true;
  bool is_formatter_ = false;
  bool told_of_second_ = false;

  // Of the game.
  const FullHeader* header_ = nullptr;  // Null if nothing of it can be written.
  Opening opening_;
  Comments above_;
  std::vector<Progress> lines_;  // The last is the one in hand.

  // Of the move.
  ShortText routine_;
  Result<std::string> written_;
  std::string_view spelled_;  // Empty if the target cannot say it.
  bool lacks_rules_ = false;
  bool respelled_ = false;
  bool explained_ = false;  // A warning has given its canonical spelling.
};

struct Writer::Impl : Converter {
  using Converter::Converter;
};

Writer::Writer(Format format, Sink sink, bool keep)
    : impl_(std::make_unique<Impl>(format, std::move(sink), keep)) {}

Writer::~Writer() = default;

Result<Tally> Writer::convert(Source source, const Options& options, const Report& report) {
  // Reading may wait, so whoever is downstream first gets all that there is.
  const auto read = [&](std::span<char> buffer) {
    impl_->flush();
    return source.read(buffer);
  };
  return impl_->convert(options, report, [&] {
    return read_file(source.read ? Source{read, source.size} : Source(), options, *impl_,
                     impl_->format());
  });
}

Result<void> Writer::write(const Record& record, const Options& options) {
  Result<void> written;
  const Report report = [&](const Diagnostic& diagnostic) {
    if (written && diagnostic.severity == Severity::error) {
      written = tl::unexpected(error_in(record, diagnostic));
    }
  };
  add_to(impl_->left_out(), record.left_out);
  const auto tally = impl_->convert(
      options, report, [&] { return read_record(record, options, *impl_, impl_->format()); });
  if (!tally) return fail(tally);
  return written;
}

const LeftOut& Writer::left_out() const noexcept { return impl_->left_out(); }

}  // namespace pmn::records
