#include "fuzz/inputs/file.hpp"
#include "fuzz/scribe/scribe.hpp"

namespace pmn::scribe {
namespace {

using records::Format;

class MoveTextScribe {
 public:
  MoveTextScribe(Format format, Score& score, Pen& pen)
      : format_(format), score_(score), pen_(pen) {}

  void write() {
    records::Record& record = score_.record;
    if (is_engine_ && !record.comment.empty()) pen_.put("# " + record.comment + '\n');
    for (const records::Tag& tag : record.header.tags) write_tag(tag, pen_);
    is_engine_ ? write_engine_start() : write_start();
    if (!is_engine_) write_comment(record.comment);
    write_line(record.plies, {score_.start}, true);
    if (!record.result.empty() || record.plies.empty() || pen_.is_free()) {
      if (!is_engine_ && !pen_.departs()) pen_.end_line();
      put_word(result_word());
    }
    pen_.end_line();
  }

 private:
  void write_start() {
    const records::Header& header = score_.record.header;
    if (!header.fen.empty()) write_tag({"FEN", header.fen}, pen_);
    pen_.put(pen_.pick({"position ", "position\t "}));
    pen_.put(score_.is_usual() && pen_.departs() ? "startpos" : to_string(*header.start));
    pen_.put(pen_.pick({"\n", " \n\n"}));
  }

  void write_engine_start() {
    std::string& fen = score_.record.header.fen;
    if (fen.empty() && (!score_.is_usual() || pen_.departs())) {
      fen = engine_position(score_.start, {});
    }
    const std::string keyword = format_ == Format::usi ? "sfen " : "fen ";
    pen_.put(fen.empty() ? pen_.pick({"position startpos", "startpos"})
                         : pen_.pick({"position " + keyword, keyword, ""}) + fen);
    if (!score_.record.plies.empty()) put_word("moves");
  }

  std::string result_word() {
    const std::string& result = score_.record.result;
    if (result.empty()) return "*";
    if (format_ != Format::usi || result.size() == 5 || !pen_.departs(2)) {
      return result_spelling(result, pen_);
    }
    if (result == "1/2-1/2") return pen_.pick({"draw", "rep_draw", "sennichite", "jishogi"});
    const bool first_moves =
        (score_.start.turn() == Side::first) == (score_.record.plies.size() % 2 == 0);
    return first_moves == (result == "1-0")
               ? pen_.pick({"win", "kachi", "rep_win"})
               : pen_.pick({"resign", "toryo", "lose", "timeout", "time_up", "rep_lose"});
  }

  /// A word needs no gap after a brace or a parenthesis, nor one that begins with either.
  records::Span put_word(const std::string& word) {
    const char before = pen_.text().back();
    const bool may_touch = std::string_view("})").find(before) != std::string_view::npos ||
                           word.front() == '{' || word.front() == '(' ||
                           (word.front() == '$' && !is_engine_);
    if (before != '\n' && !std::exchange(is_attached_, false)) {
      pen_.put(pen_.pick({" ", may_touch ? "" : " ", "\t", "\u3000", is_engine_ ? "  " : "\n"}));
    }
    return pen_.put(word);
  }

  void write_comment(const std::string& comment) {
    if (comment.empty()) return;
    if (is_engine_ || pen_.text().back() == '\n' || !pen_.departs()) {
      put_word(pen_.pick({'{' + comment + '}', "{ " + comment + " }"}));
    } else {
      pen_.put(pen_.pick({" # ", "\t#"}) + comment + '\n');
      is_attached_ = false;
    }
  }

  // The recursion is bounded: it is as deep as the Score.
  void write_line(std::vector<records::Ply>& plies, Cursor at, bool is_main) {
    for (records::Ply& ply : plies) {
      if (is_main && !is_engine_ && !pen_.departs(2)) pen_.end_line();
      if (!is_engine_ && !pen_.text().ends_with('\n') && pen_.departs(4)) write_number(at);
      const Attempt attempt = at.attempt_of(ply);
      ply.span = put_word(spell(format_, at.referee, attempt, pen_));
      for (const unsigned glyph : ply.annotations) put_word('$' + std::to_string(glyph));
      write_comment(ply.comment);
      for (records::Variation& line : ply.variations) {
        put_word("(");
        is_attached_ = !pen_.departs();
        write_comment(line.comment);
        write_line(line.plies, at, false);
        pen_.put(pen_.pick({")", " )"}));
      }
      at.advance(attempt);
    }
  }

  void write_number(const Cursor& at) {
    const std::uint64_t halves = at.plies + (score_.start.turn() == Side::first ? 0 : 1);
    // A number of 1 could begin another game.
    if (halves < 2) return;
    put_word(std::to_string(halves / 2 + 1) +
             (halves % 2 == 0 ? "." : pen_.pick({"...", "…", "."})));
    is_attached_ = (format_ == Format::pmn || format_ == Format::pan) && pen_.departs();
  }

  Format format_;
  Score& score_;
  Pen& pen_;
  bool is_engine_ = fuzz::is_engine(format_);
  bool is_attached_ = false;  // Whether the next word follows at once.
};

}  // namespace

void write_tag(const records::Tag& tag, Pen& pen) {
  std::string value;
  for (const char byte : tag.value) value.append(byte == '"' || byte == '\\' ? "\\" : "") += byte;
  pen.put(pen.pick({"[", "[ "}) + tag.name);
  pen.put(pen.pick({" ", "", "\n"}) + '"' + value + '"');
  pen.put(pen.pick({"]\n", "]", " ] "}));
}

std::string result_spelling(std::string_view result, Pen& pen) {
  if (result == "1/2-1/2" && pen.departs(6)) return "1/2";
  const auto score = [&](std::string_view one) {
    return pen.pick({one, one == "1/2" ? "½" : one});
  };
  std::string text = score(result.substr(0, result.find('-')));
  text += pen.pick({"-", "-", "–"});
  return text + score(result.substr(result.find('-') + 1));
}

void write_move_text(Format format, Score& score, Pen& pen) {
  MoveTextScribe(format, score, pen).write();
}

}  // namespace pmn::scribe
