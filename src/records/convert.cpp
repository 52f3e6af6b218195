#include <algorithm>
#include <array>
#include <utility>

#include "src/records/writers/writers.hpp"

namespace pmn::records {
namespace {

/// Whether a move names a square that no flat board has.
bool leaves_the_plane(const Move& move) {
  const Move::Parts parts = move.parts();
  const auto leaves = [](const auto& square) { return square && square->dimensions() != 2; };
  return leaves(parts.source) || leaves(parts.destination) || leaves(parts.square);
}

std::unique_ptr<GameWriter> make_writer(Page& page) {
  if (is_pcn(page.format)) return make_pcn_writer(page);
  return page.format == Format::pgn ? make_pgn_writer(page) : make_text_writer(page);
}

}  // namespace

/// Spells each move in the target's dialect, and hands the games to its writer.
class Converter : public Listener {
 public:
  Converter(Format format, Writer::Sink sink, bool keep)
      : page_{format, keep || format == Format::pgn || is_pcn(format), left_out()},
        target_(dialect_of(format)),
        sink_(std::move(sink)) {}

  Format format() const noexcept { return page_.format; }
  void report_to(const Report& report) noexcept { report_ = &report; }

  void flush() {
    if (!page_.text.empty()) sink_(page_.text);
    page_.text.clear();
  }

  Needs needs(Format source) override {
    source_ = &dialect_of(source);
    formats_ = source == Format::pmn && format() == Format::pmn;
    told_of_second_ = false;
    return {.moves = true,
            .before = &target_ != &pmn_dialect(),
            .comments = page_.keep,
            .converts = true,
            .effects = !is_pcn(source) || !is_pcn(format()),
            .mends = formats_};
  }

  void report(const Diagnostic& diagnostic) override {
    flush();
    if (*report_) (*report_)(diagnostic);
    if (diagnostic.code == Code::marker_suffix) explained_ = true;
  }

  Result<void> begin(const Heading& heading, const Course& course, std::string_view first,
                     bool sound) override {
    heading_ = nullptr;
    started_ = stopped_ = false;
    if (!sound) return {};
    if (format() == Format::pcn_toml && any_started_) {
      if (std::exchange(told_of_second_, true)) return {};
      return fail(Code::not_representable,
                  "a TOML document holds one game, so none is written from here on; --to pcn "
                  "writes one a line");
    }
    Meaning meaning;
    Unheard unheard;
    const bool announces = (format() == Format::uci || format() == Format::pgn) && heading.start &&
                           !first.empty() && source_->read(course, first, meaning, unheard);
    auto opening = opening_in(format(), heading, course, announces ? meaning.pmn() : nullptr);
    if (!opening) return fail(opening.error().code, opening.error().message);
    opening_ = std::move(*opening);
    heading_ = &heading;
    return {};
  }

  Result<void> prepare(const Course& course, const Meaning* meaning,
                       std::string_view text) override {
    if (!heading_) return {};
    if (meaning && &target_ == &pmn_dialect() && meaning->pmn()) {
      spelled_ = meaning->move.text();
      respelled_ = formats_ && !std::exchange(explained_, false) && spelled_ != text;
      return {};
    }
    if (meaning && (is_engine(format()) || format() == Format::pgn) &&
        leaves_the_plane(meaning->move)) {
      return fail(Code::not_representable,
                  std::string(to_string(format())) + " has squares of two dimensions only");
    }
    written_ = meaning ? target_.write(course, *meaning) : write_alone(text);
    spelled_ = written_ ? *written_ : std::string_view();
    respelled_ = false;
    return meaning || written_ ? Result<void>() : fail(written_);
  }

  void moved(bool accepted, const Token& /*token*/, const State& state, Remarks& remarks) override {
    stopped_ = !accepted || !state.sound;
    if (!accepted || !heading_ || (!started_ && stopped_)) return;
    if (!started_) start();
    if (spelled_.empty()) {
      stopped_ = true;
      // It is about the whole move, not an offset in the text that was read.
      return remarks.add(Severity::error, {written_.error().code, written_.error().message});
    }
    if (respelled_) {
      remarks.add(Severity::note,
                  {.message = "the canonical spelling differs", .fix = std::string(spelled_)});
    }
    if (!stopped_) writer_->move(spelled_);
  }

  void played(const Course& course, const Meaning& meaning, const Token& token, bool sound,
              Remarks& remarks) override {
    if (!started_ || !sound) return Listener::played(course, meaning, token, sound, remarks);
    writer_->move(meaning.move.text());
  }

  void comment(const Comment& comment) override {
    if (!heading_ || stopped_) return;
    if (!started_) start();
    writer_->comment(comment);
  }

  void annotation(unsigned glyph) override {
    if (!started_ || stopped_ || !writer_->annotation(glyph)) ++left_out().annotations;
  }

  Result<void> end(const Ending& ending, const State& state) override {
    if (heading_ && !started_ && state.sound) start();
    return started_ ? writer_->end(ending, state.sound) : Result<void>();
  }

  void comments_alone(const std::vector<Comment>& comments) override {
    if (is_pcn(format())) {
      left_out().comments += comments.size();
      return;
    }
    for (const Comment& comment : comments) {
      const std::string line(trimmed(on_one_line(comment.text)));
      page_.text +=
          format() == Format::pgn ? '{' + for_braces(line, page_) + "}\n\n" : "# " + line + '\n';
    }
  }

 private:
  Result<std::string> write_alone(std::string_view text) const {
    if (source_ == &target_) return target_.reprint(text);
    return source_->read_alone(text).and_then(
        [&](const Move& move) { return target_.write_alone(move); });
  }

  /// This waits for a move that is accepted, so that a game which fails at once leaves nothing.
  void start() {
    if (heading_->document && !is_pcn(format())) left_out().keys += heading_->keys;
    writer_->begin(*heading_, opening_);
    started_ = any_started_ = true;
  }

  Page page_;
  const Dialect& target_;
  Writer::Sink sink_;
  std::unique_ptr<GameWriter> writer_ = make_writer(page_);
  bool any_started_ = false;

  // Of the file.
  const Dialect* source_ = nullptr;
  const Report* report_ = nullptr;
  bool formats_ = false;
  bool told_of_second_ = false;

  // Of the game.
  const Heading* heading_ = nullptr;  // Null if nothing of it can be written.
  Opening opening_;
  bool started_ = false;
  bool stopped_ = false;

  // Of the move.
  Result<std::string> written_;
  std::string_view spelled_;  // Empty if the target cannot say it.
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
  impl_->report_to(report);
  // Reading may wait, so whoever is downstream first gets all that there is.
  const auto read = [&](std::span<char> buffer) {
    impl_->flush();
    return source.read(buffer);
  };
  auto tally = read_file({read, source.size}, options, *impl_, impl_->format());
  impl_->flush();
  return tally;
}

Result<void> Writer::write(const Record& record) {
  Result<void> written;
  const Report report = [&](const Diagnostic& diagnostic) {
    if (written && diagnostic.severity == Severity::error) {
      written = fail(diagnostic.code, diagnostic.message);
    }
  };
  impl_->report_to(report);
  const auto tally = read_record(record, *impl_, impl_->format());
  impl_->flush();
  if (!tally) return fail(tally);
  return written;
}

const LeftOut& Writer::left_out() const noexcept { return impl_->left_out(); }

std::string to_string(const LeftOut& left_out) {
  struct Kind {
    std::uint64_t count;
    std::string_view one;
    std::string_view many;
  };
  std::string text;
  for (const auto& [count, one, many] : std::array<Kind, 9>{
           {{left_out.tags, "tag", "tags"},
            {left_out.comments, "comment", "comments"},
            {left_out.results, "result", "results"},
            {left_out.variations, "variation", "variations"},
            {left_out.annotations, "annotation", "annotations"},
            {left_out.rights, "FEN's rights", "FENs' rights"},
            {left_out.counters, "position's move counters", "positions' move counters"},
            {left_out.keys, "PCN key", "PCN keys"},
            {left_out.braces, "brace in a comment", "braces in comments"}}}) {
    if (count == 0) continue;
    text.append(text.empty() ? "" : ", ")
        .append(std::to_string(count))
        .append(" ")
        .append(count == 1 ? one : many);
  }
  return text;
}

}  // namespace pmn::records
