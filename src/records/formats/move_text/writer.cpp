#include <algorithm>
#include <optional>
#include <utility>

#include "src/records/formats/move_text/move_text.hpp"
#include "src/records/formats/tokens/braces.hpp"
#include "src/records/formats/tokens/tags.hpp"

namespace pmn::records {
namespace {

/// After a brace, a quote could be taken for JSON.
bool fits_braces(const Comment& comment) {
  return !comment.hash && comment.text.find_first_of("{}\n") == std::string::npos &&
         !trimmed(on_one_line(comment.text)).starts_with('"');
}

/// A position line and then a move a line or, for engines, a game a line. A variation follows its
/// move on the same line.
class TextWriter final : public GameWriter {
 public:
  explicit TextWriter(Page& page)
      : page_(page), out_(page.text), one_line_(page.format.habits.lines_are_games) {}

  Result<Opening> opening(const FullHeader& header, const GameState& state,
                          const Move* first) const override {
    if (!one_line_) return opening_as_feen(header);
    const detail::FenKind kind = page_.format.dialect().facts().fen_kind;
    return opening_as_fen(header, state, first, kind).map([&](Opening opening) {
      const bool as_written = header.format == page_.format.format && !header.fen.empty() &&
                              header.is_sfen == (kind == detail::FenKind::sfen);
      const std::string fen = as_written ? header.fen : opening.position;
      opening.position = fen.empty() ? "startpos" : std::string(keyword_of(kind)) + fen;
      return opening;
    });
  }

  void begin(const FullHeader& header, const Opening& opening, const Comments& comments) override {
    if (must_end_ || (opening.position.empty() && is_open_)) out_ += "*\n";
    must_end_ = has_moves_ = false;
    header_ = &header;
    has_start_ = !opening.position.empty();
    bool above = true;
    comments.each([&](const Comment& one) { above = above && (one_line_ || !fits_braces(one)); });
    if (above) comments.each([&](const Comment& one) { hash_comment(one.text); });
    write_tags(opening);
    if (has_start_) out_.append("position ").append(opening.position);
    in_line_ = has_start_;
    if (!one_line_) end_line();
    if (!above) comments.each([&](const Comment& one) { comment(one); });
  }

  void move(std::string_view text) override {
    if (one_line_ && !has_moves_) put("moves");
    if (!one_line_ && depth_ == 0) end_line();
    put(text);
    has_moves_ = true;
    if (!one_line_ && !page_.keep) end_line();
  }

  void comment(const Comment& comment) override {
    if (one_line_ || fits_braces(comment)) {
      return put('{' + for_braces(comment.text, page_.left_out) + '}');
    }
    after_parenthesis_ = false;
    if (comment.alone) end_line();
    // On a line of its own, it would be read as the next game's.
    must_end_ = !in_line_ || comment.text.find('\n') != std::string::npos;
    hash_comment(comment.text);
  }

  void annotation(unsigned glyph) override { put('$' + std::to_string(glyph)); }

  void begin_variation() override {
    put("(");
    after_parenthesis_ = true;
    ++depth_;
  }

  void end_variation(const VariationEnding& /*ending*/) override {
    out_ += ')';
    in_line_ = true;
    must_end_ = false;
    after_parenthesis_ = false;
    --depth_;
  }

  bool gain_tag(const Tag& tag) override {
    const std::size_t end = out_.size();
    if (!page_.tags_end || !tags_->write(tag)) return false;
    std::rotate(out_.data() + *page_.tags_end, out_.data() + end, out_.data() + out_.size());
    return true;
  }

  Result<void> end(const GameResult& result, bool whole) override {
    std::string_view word = whole ? word_for(result) : "";
    if (whole && word.empty() && !result.outcome.empty()) ++page_.left_out.results;
    if (word.empty() && !has_moves_ && (page_.keep || !has_start_)) word = "*";
    if (!word.empty()) {
      if (!one_line_) end_line();
      put(word);
    }
    end_line();
    is_open_ = word.empty();
    return {};
  }

  bool comment_alone(std::string_view text) override {
    hash_comment(text);
    return true;
  }

 private:
  std::string_view word_for(const GameResult& result) const {
    const bool has_own_word = one_line_ && header_->format == page_.format.format &&
                              detail::matches<grammar::result::shogi_word>(result.word);
    if (has_own_word) return result.word;
    if (result.outcome.empty()) return result.word == "*" ? "*" : "";
    if (result.outcome != kDoubleForfeit) {
      return is_outcome(result.outcome) ? result.outcome : std::string_view();
    }
    const auto& tags = header_->tags;
    return std::find(tags.begin(), tags.end(), Tag{"Result", result.outcome}) == tags.end() ? ""
                                                                                            : "*";
  }

  void put(std::string_view word) {
    if (in_line_ && !std::exchange(after_parenthesis_, false)) out_ += ' ';
    out_ += word;
    in_line_ = true;
    must_end_ = false;
  }

  void end_line() {
    if (std::exchange(in_line_, false)) out_ += '\n';
  }

  void hash_comment(std::string_view text) {
    for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
      end = text.find('\n');
      const std::string line(trimmed(on_one_line(text.substr(0, end))));
      out_.append(std::exchange(in_line_, false) ? " #" : "#")
          .append(line.empty() ? "" : " ")
          .append(line) += '\n';
    }
  }

  void write_tags(const Opening& opening) {
    if (!page_.keep) {
      page_.left_out.rights += opening.has_rights ? 1 : 0;
      page_.left_out.counters += opening.has_counters ? 1 : 0;
      return;
    }
    tags_.emplace(page_);
    for (const Tag& tag : page_.tags) tags_->write(tag);
    if (!opening.fen.empty()) tags_->write({"FEN", opening.fen});
    if (page_.may_gain_tag) page_.tags_end = out_.size();
  }

  Page& page_;
  std::string& out_;
  bool one_line_;
  const FullHeader* header_ = nullptr;
  std::optional<TagWriter> tags_;
  std::size_t depth_ = 0;
  bool in_line_ = false;
  bool after_parenthesis_ = false;
  bool has_start_ = false;
  bool has_moves_ = false;
  bool is_open_ = false;   // The last game has no result, so bare moves would go on with it.
  bool must_end_ = false;  // It needs one before any game that follows.
};

}  // namespace

std::unique_ptr<GameWriter> make_text_writer(Page& page) {
  return std::make_unique<TextWriter>(page);
}

}  // namespace pmn::records
