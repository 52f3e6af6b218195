#include <algorithm>
#include <utility>

#include "src/records/words.hpp"
#include "src/records/writers/writers.hpp"

namespace pmn::records {
namespace {

/// After a brace, a quote could be taken for JSON.
bool fits_braces(const Comment& comment) {
  return !comment.hash && comment.text.find_first_of("{}\n") == std::string::npos &&
         !comment.text.starts_with('"');
}

/// A position line and then a move a line or, for engines, a game a line.
class TextWriter final : public GameWriter {
 public:
  explicit TextWriter(Page& page)
      : page_(page), out_(page.text), one_line_(is_engine(page.format)) {}

  void begin(const Heading& heading, const Opening& opening) override {
    if (must_end_ || (opening.position.empty() && is_open_)) out_ += "*\n";
    must_end_ = has_moves_ = false;
    has_start_ = !opening.position.empty();
    same_words_ = heading.format == page_.format;
    const auto& comments = heading.comments;
    const bool above = one_line_ || std::none_of(comments.begin(), comments.end(), fits_braces);
    if (above) {
      std::for_each(comments.begin(), comments.end(), [&](auto& one) { hash_comment(one.text); });
    }
    write_tags(heading, opening);
    if (has_start_) out_.append("position ").append(opening.position);
    in_line_ = has_start_;
    if (!one_line_) end_line();
    if (!above) std::for_each(comments.begin(), comments.end(), [&](auto& one) { comment(one); });
  }

  void move(std::string_view text) override {
    if (one_line_) {
      out_ += has_moves_ ? " " : " moves ";
    } else {
      end_line();
    }
    out_ += text;
    in_line_ = has_moves_ = true;
    must_end_ = false;
    if (!one_line_ && !page_.keep) end_line();
  }

  void comment(const Comment& comment) override {
    const std::string& text = comment.text;
    if (one_line_ || fits_braces(comment)) {
      out_.append(in_line_ ? " {" : "{").append(trimmed(for_braces(text, page_))) += '}';
      in_line_ = true;
      must_end_ = false;
    } else {
      if (comment.alone) end_line();
      // On a line of its own, it would be read as the next game's.
      must_end_ = !in_line_ || text.find('\n') != std::string::npos;
      hash_comment(text);
    }
  }

  Result<void> end(const Ending& ending, bool whole) override {
    std::string_view word;
    if (whole && page_.keep) {
      word = ending.word == "*" && ending.result.empty() ? "*" : "";
      if (is_outcome(ending.result)) word = ending.result;
      if (one_line_ && same_words_ && !ending.word.empty() && ending.word.front() > '9') {
        word = ending.word;
      }
    }
    if (whole && word.empty() && !ending.result.empty()) ++page_.left_out.results;
    if (word.empty() && !has_moves_ && (page_.keep || !has_start_)) word = "*";
    if (!word.empty()) {
      if (!one_line_) end_line();
      out_.append(in_line_ ? " " : "").append(word);
      in_line_ = true;
    }
    end_line();
    is_open_ = word.empty();
    must_end_ = must_end_ && is_open_;
    return {};
  }

 private:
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

  void write_tags(const Heading& heading, const Opening& opening) {
    if (!page_.keep) {
      page_.left_out.tags += heading.tags.size();
      page_.left_out.rights += opening.has_rights ? 1 : 0;
      page_.left_out.counters += opening.has_counters ? 1 : 0;
      return;
    }
    for (const Tag& tag : heading.tags) write_tag(tag, page_);
    if (!opening.fen.empty()) write_tag({"FEN", opening.fen}, page_);
  }

  Page& page_;
  std::string& out_;
  bool one_line_;
  bool in_line_ = false;
  bool has_start_ = false;
  bool has_moves_ = false;
  bool same_words_ = false;  // Whether a result such as `resign` stays as it was written.
  bool is_open_ = false;     // The last game has no result, so bare moves would go on with it.
  bool must_end_ = false;    // It needs one before any game that follows.
};

}  // namespace

std::unique_ptr<GameWriter> make_text_writer(Page& page) {
  return std::make_unique<TextWriter>(page);
}

std::string on_one_line(std::string_view text) {
  std::string line;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool c1 = text[at] == '\xC2' && at + 1 < text.size() && (text[at + 1] & 0xE0) == 0x80;
    const bool control = c1 || static_cast<unsigned char>(text[at]) < ' ' || text[at] == '\x7F';
    line += control ? ' ' : text[at];
    at += c1 ? 1 : 0;
  }
  return line;
}

std::string for_braces(std::string_view text, Page& page) {
  std::string safe;
  // After what may be a move, an opening brace would pass for the next comment's.
  bool after_move = false;
  for (const char byte : on_one_line(text)) {
    if (byte == '}' || (byte == '{' && after_move)) {
      ++page.left_out.braces;
      safe += byte == '}' ? "\uFF5D" : "\uFF5B";
    } else {
      safe += byte;
    }

    after_move = after_move || is_digit(byte) || byte == '-';
  }
  return safe;
}

void write_tag(const Tag& tag, Page& page) {
  std::string line = '[' + tag.name + " \"";
  for (const char byte : on_one_line(tag.value)) {
    if (byte == '"' || byte == '\\') line += '\\';
    line += byte;
  }
  const auto fits = [&](char byte) {
    return page.format == Format::pgn ? is_letter(byte) || is_digit(byte) || byte == '_'
                                      : is_name_byte(byte);
  };
  if (line.size() < kMaxTagBytes && is_letter(line[1]) &&
      std::all_of(tag.name.begin(), tag.name.end(), fits)) {
    page.text.append(line).append("\"]\n");
  } else {
    ++page.left_out.tags;
  }
}

}  // namespace pmn::records
