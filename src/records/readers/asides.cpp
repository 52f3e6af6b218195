#include <algorithm>

#include "src/records/advice.hpp"
#include "src/records/readers/readers.hpp"

/// Tags and comments.
namespace pmn::records {
namespace {

bool is_line_end(int byte) { return byte == '\n' || byte == '\r' || byte == Scanner::kEnd; }

/// A tag's or a comment's text. Four accents in a row are not Latin-1, but another script.
std::string decoded(std::string_view text, const Token& token, Referee& referee) {
  if (detail::valid_utf8_length(text) == text.size()) return std::string(text);
  const auto is_high = [](char byte, int /*unused*/) { return static_cast<signed char>(byte) < 0; };
  if (referee.keeps_comments() &&
      std::search_n(text.begin(), text.end(), 4, 0, is_high) != text.end()) {
    referee.warn_of_code_page(token);
  }
  return as_utf8(text);
}

/// Where the name of the tag at `offset` begins and ends.
std::pair<std::size_t, std::size_t> tag_name(Scanner& scanner, std::size_t offset) {
  const std::size_t begin = scanner.past_space(offset + 1, offset + kMaxTagBytes);
  std::size_t end = begin;
  if (is_letter(scanner.at(begin))) {
    while (end < offset + kMaxTagBytes && is_name_byte(scanner.at(end))) ++end;
  }
  return {begin, end};
}

/// The quote that closes a tag's value, or zero. Many programs escape neither quotes nor
/// backslashes, so it is the first that a bracket follows, and is not escaped if one of them isn't.
std::size_t closing_quote(Scanner& scanner, std::size_t from) {
  std::size_t escaped = 0;
  for (std::size_t at = from; at <= kMaxTagBytes && !is_line_end(scanner.at(at)); ++at) {
    const int byte = scanner.at(at);
    const bool escapes = byte == '\\' && (scanner.at(at + 1) == '"' || scanner.at(at + 1) == '\\');
    if (escapes) ++at;
    if (scanner.at(at) == '"' && scanner.at(scanner.past_space(at + 1)) == ']') {
      if (!escapes) return at;
      escaped = at;
    }
    // The next tag, whose quote is not ours.
    if (byte == '[' && is_tag_ahead(scanner, at) &&
        scanner.at(scanner.past_space(tag_name(scanner, at).second) + 1) != ']') {
      return escaped;
    }
  }
  return escaped;
}

std::string unescaped(std::string_view text) {
  std::string value;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\\' && at + 1 < text.size() && (text[at + 1] == '"' || text[at + 1] == '\\')) {
      ++at;
    }
    value += text[at];
  }
  return value;
}

void refuse_tag(Scanner& scanner, Referee& referee) {
  const bool has_value = is_tag_ahead(scanner);
  const auto [begin, end] = tag_name(scanner, 0);
  std::size_t size = 0;
  for (int depth = 0; size <= kMaxTagBytes && !is_line_end(scanner.at(size));) {
    const int byte = scanner.at(size++);
    depth += (byte == '[' ? 1 : 0) - (byte == ']' ? 1 : 0);
    if (depth == 0) break;
  }
  const Token token = scanner.ahead(size);
  if (size > kMaxTagBytes) {
    referee.tag_fault(detail::too_long("a tag", kMaxTagBytes).value(), token);
    return scanner.skip_line();
  }
  if (has_value) {
    referee.tag_fault({Code::syntax, "this tag is never closed: it must end with \"]"}, token);
  } else if (end != begin && begin < size && (token.text[begin] & 32) == 0) {
    referee.tag_fault(
        {Code::syntax, "expected a tag, with its value in straight quotes, as in [Event \"Open\"]"},
        token);
  } else {
    const bool json = referee.setup().format != Format::pgn;
    const bool alone = !referee.in_game();
    referee.fault({Code::syntax, std::string("expected a tag, as in [Event \"Open\"]") +
                                     (json ? ", or a JSON array, whose moves are in quotes" : "")},
                  token);
    if (alone) referee.conclude();
  }
  scanner.advance(size);
}

/// Whether the line that lies `offset` ahead is where a game would begin.
bool begins_game(Scanner& scanner, std::size_t offset, std::string_view last_word,
                 bool after_blank) {
  const auto starts = [&](std::string_view text) {
    std::size_t at = offset;
    return std::all_of(text.begin(), text.end(),
                       [&](char byte) { return scanner.at(at++) == byte; });
  };
  const bool after_result = is_outcome(last_word) || last_word == "*";
  return (after_result && scanner.at(offset) != ' ') || is_tag_ahead(scanner, offset) ||
         starts("position ") || (after_blank && starts("1."));
}

/// Whether the last `{` in a comment follows a move, as it does when the one before was left open.
bool hides_moves(std::string_view comment, const Dialect& dialect) {
  std::string_view last = trimmed(comment.substr(1, comment.rfind('{') - 1));
  last = last.substr(0, last.find_last_not_of("!?") + 1);
  last.remove_prefix(last.find_last_of(" \t\r\n") + 1);
  last.remove_prefix(move_number(last).size);
  return !last.empty() && (dialect.accepts(last) || (last.front() == '$' && is_digit(last.back())));
}

/// How far the comment ahead goes. One that holds both another `{` and the start of a game, or
/// has no end, was left open, and stops where that game begins.
struct CommentExtent {
  std::size_t size = 0;
  bool closed = false;
  bool nested = false;

  explicit CommentExtent(Scanner& scanner) {
    std::size_t game = 0;
    std::size_t line = 0;

    for (size = 1; size <= kMaxCommentBytes + 1 && !(nested && game != 0); ++size) {
      const int byte = scanner.at(size);
      closed = byte == '}';
      if (closed) ++size;
      if (closed || byte == Scanner::kEnd) break;
      nested = nested || byte == '{';
      if (game != 0 || !is_line_end(byte) || is_line_end(scanner.at(size + 1))) continue;
      const std::string_view text = scanner.ahead(size).text.substr(line);
      const std::string_view words = trimmed(text);
      const std::string last_word(words.substr(words.find_last_of(" \t{") + 1));
      const bool after_blank = std::count(text.begin(), text.end(), byte) != 0;
      if (begins_game(scanner, size + 1, last_word, after_blank)) game = size + 1;
      line = size + 1;
    }
    if (!closed && game != 0) size = game;
  }
};

}  // namespace

bool is_tag_ahead(Scanner& scanner, std::size_t offset) {
  if (scanner.at(offset) != '[') return false;
  const auto [begin, end] = tag_name(scanner, offset);
  return end != begin && scanner.at(scanner.past_space(end, offset + kMaxTagBytes)) == '"';
}

void read_tag(Scanner& scanner, Referee& referee) {
  const auto [begin, end] = tag_name(scanner, 0);
  const std::size_t value = scanner.past_space(end) + 1;
  const std::size_t quote =
      end != begin && scanner.at(value - 1) == '"' ? closing_quote(scanner, value) : 0;
  if (quote == 0) return refuse_tag(scanner, referee);
  const Token token = scanner.ahead(scanner.past_space(quote + 1) + 1);
  referee.tag({std::string(token.text.substr(begin, end - begin)),
               decoded(unescaped(token.text.substr(value, quote - value)), token, referee)},
              token, value);
  scanner.advance(token.text.size());
}

void read_line_comment(Scanner& scanner, Referee& referee) {
  if (referee.keeps_comments()) {
    const Token line = scanner.line_ahead(kMaxCommentBytes + 2);
    if (line.text.size() > kMaxCommentBytes + 1) {
      referee.remark(Severity::error, detail::too_long("a comment", kMaxCommentBytes).value(),
                     line);
    } else {
      referee.comment(
          {decoded(trimmed(line.text.substr(1)), line, referee), line.text.front() == '#'}, line);
    }
  } else {
    ++referee.left_out().comments;
  }
  scanner.skip_line();
}

bool read_brace_comment(Scanner& scanner, Referee& referee, bool wanted) {
  const CommentExtent extent(scanner);
  const Token token = scanner.ahead(extent.size);
  const Token brace{token.text.substr(0, 1), token.location};
  const bool too_long = !extent.closed && extent.size > kMaxCommentBytes + 1;
  if (too_long) {
    referee.fault({Code::limit_exceeded, "this comment is never closed, or is over 1 MiB long"},
                  brace, true);
  } else if (!extent.closed) {
    referee.fault({Code::syntax, "this comment is never closed"}, brace, true);
    referee.conclude();
  } else if (extent.nested && hides_moves(token.text, referee.dialect())) {
    referee.fault(
        {Code::syntax, "this comment is never closed: another begins inside it, after a move"},
        brace, true);
  } else if (wanted && referee.keeps_comments()) {
    std::string text = decoded(trimmed(token.text.substr(1, extent.size - 2)), token, referee);
    // PGN's line ends only keep its lines short.
    if (referee.setup().format == Format::pgn && text.find_first_of("\r\n") != std::string::npos) {
      text = single_spaced(text);
    }
    unify_line_ends(text);
    referee.comment({std::move(text)}, token);
  } else if (wanted) {
    ++referee.left_out().comments;
  }
  scanner.advance(token.text.size());
  while (too_long && scanner.skip_gaps() && !is_tag_ahead(scanner)) {
    if (scanner.take_character() == "}") break;
  }
  return extent.closed || too_long;
}

bool abandon_if_foreign(Scanner& scanner, Referee& referee) {
  const auto format =
      referee.is_fresh() ? format_of_brackets(scanner, referee.setup().format) : std::nullopt;
  if (format) referee.abandon_for(*format, scanner.ahead(1));
  return format.has_value();
}

bool read_aside(Scanner& scanner, Referee& referee) {
  const char first = scanner.peek();
  const bool steps = is_steps(referee.setup().format);
  if (first == '#') {
    read_line_comment(scanner, referee);
  } else if (first != '[' && first != '{') {
    return false;
  } else if (is_tag_ahead(scanner)) {
    read_tag(scanner, referee);
  } else if ((first == '[' || referee.tally().games == 0) && abandon_if_foreign(scanner, referee)) {
    return true;
  } else if (first == '{' && !(steps && is_object_ahead(scanner))) {
    read_brace_comment(scanner, referee);
  } else if (steps) {
    read_json_moves(scanner, referee);
  } else {
    const int next = scanner.at(scanner.past_space(1));
    next == '"' || next == '[' || next == ']' ? read_json_strings(scanner, referee)
                                              : read_tag(scanner, referee);
  }
  return true;
}

}  // namespace pmn::records
