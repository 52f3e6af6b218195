#include <algorithm>

#include "grammar/movetext.hpp"
#include "src/records/formats/tokens.hpp"

namespace pmn::records {
namespace {

namespace pegtl = tao::pegtl;

constexpr std::size_t kLongestInBraces = kMaxCommentBytes + 2;

/// Nearly every comment has no second `{`, and so leaves no doubt of where it ends.
struct plain_comment
    : pegtl::seq<pegtl::one<'{'>,
                 pegtl::star<pegtl::not_at<pegtl::one<'{'>>, grammar::movetext::comment_byte>,
                 pegtl::one<'}'>> {};

struct rest_of_line : pegtl::seq<pegtl::star<grammar::space::blank>, grammar::space::line_end> {};
struct empty_line : pegtl::seq<rest_of_line, rest_of_line> {};

/// The rest of a comment in which `\}` was meant as an escape.
struct stray_brace
    : pegtl::until<
          pegtl::seq<pegtl::one<'}'>>,
          pegtl::sor<grammar::text<"\\}">, pegtl::not_one<'{', '}', '"', '#', ';', '\r', '\n'>>> {};

/// Whether the line that lies `offset` ahead is where a game would begin.
bool begins_game(Scanner& scanner, std::size_t offset, std::string_view last_word,
                 bool after_empty_line) {
  const std::size_t limit = offset + Scanner::kContext;
  const bool after_result = is_usual_outcome(last_word) || last_word == "*";
  return (after_result && scanner.at(offset) != ' ') || is_tag_ahead(scanner, offset) ||
         scanner.match<grammar::text<"position ">>(offset, limit) != 0 ||
         (after_empty_line && scanner.match<grammar::text<"1.">>(offset, limit) != 0);
}

/// Whether the last `{` in a comment follows a move, as it does when the one before was left open.
bool hides_moves(std::string_view comment, const Dialect& dialect) {
  std::string_view last = trimmed(comment.substr(1, comment.rfind('{') - 1));
  last = last.substr(0, last.find_last_not_of("!?") + 1);
  last.remove_prefix(last.find_last_of(" \t\r\n") + 1);
  last.remove_prefix(move_number(last).size);
  return dialect.accepts(last) || detail::matches<grammar::movetext::glyph>(last);
}

/// How far the comment ahead goes. One that holds both another `{` and the start of a game, or
/// has no end, was left open, and stops where that game begins.
struct CommentExtent {
  std::size_t size = 0;
  bool closed = true;
  bool nested = false;

  explicit CommentExtent(Scanner& scanner)
      : size(scanner.match<plain_comment>(0, kLongestInBraces)) {
    if (size != 0) return;
    const auto is_line_end = [](int byte) {
      return byte == '\n' || byte == '\r' || byte == Scanner::kEnd;
    };
    std::size_t game = 0;
    std::size_t line = 0;
    for (size = 1; size < kLongestInBraces && !(nested && game != 0); ++size) {
      const int byte = scanner.at(size);
      closed = byte == '}';
      if (closed) ++size;
      if (closed || byte == Scanner::kEnd) break;
      nested = nested || byte == '{';
      if (game != 0 || !is_line_end(byte) || is_line_end(scanner.at(size + 1))) continue;
      const std::string_view text = scanner.ahead(size).text.substr(line);
      const std::string_view words = trimmed(text);
      const std::string last_word(words.substr(words.find_last_of(" \t{") + 1));
      const bool after_empty_line = std::count(text.begin(), text.end(), byte) != 0;
      if (begins_game(scanner, size + 1, last_word, after_empty_line)) game = size + 1;
      line = size + 1;
    }
    if (!closed && game != 0) size = game;
  }
};

/// Whether the comment that ends `size` ahead has an empty line after it or, with `or_tag`, a tag.
bool ends_paragraph(Scanner& scanner, Splitter& splitter, std::size_t size, bool or_tag) {
  // It matters only after a result, and looking may mean waiting for a pipe.
  if (splitter.in_game() || !splitter.keeps_comments()) return false;
  const std::size_t limit = size + Scanner::kContext;
  return scanner.match<empty_line>(size, limit) != 0 ||
         (or_tag && is_tag_ahead(scanner, scanner.past_space(size, limit)));
}

void refuse_open_comment(Scanner& scanner, Splitter& splitter, std::size_t size) {
  const bool too_long = size >= kLongestInBraces;
  splitter.fault(
      too_long ? Error{Code::limit_exceeded, "this comment is never closed, or is over 1 MiB long"}
               : Error{Code::syntax, "this comment is never closed"},
      scanner.ahead(1), true);
  if (!too_long) splitter.conclude();
  scanner.advance(scanner.ahead(size).text.size());
  while (too_long && scanner.skip_gaps() && !is_tag_ahead(scanner)) {
    const bool closes = scanner.peek() == '}';
    scanner.advance(character_length(scanner.ahead(4).text));
    if (closes) break;
  }
}

/// The rest of this line, or the whole characters in its first megabyte.
Token line_to_check(Scanner& scanner) {
  Token line = scanner.line_ahead(kMaxCommentBytes);
  if (line.text.size() < kMaxCommentBytes) return line;
  while (line.text.size() > 1 && detail::is_continuation(line.text.back())) {
    line.text.remove_suffix(1);
  }
  line.text.remove_suffix(1);
  return line;
}

}  // namespace

void pass_over_line(Scanner& scanner, Splitter& splitter) {
  const Token line = line_to_check(scanner);
  if (!is_utf8(line.text)) splitter.recovery().refuses_undecoded(line);
  ++splitter.left_out().lines;
  scanner.skip_line();
}

void read_line_comment(Scanner& scanner, Splitter& splitter) {
  if (!splitter.keeps_comments() || splitter.is_passing_over()) {
    splitter.comment({}, line_to_check(scanner));
    return scanner.skip_line();
  }
  const bool hash = scanner.peek() == '#';
  const std::size_t size = scanner.line_ahead(kMaxCommentBytes + 2).text.size();
  const bool is_last = ends_paragraph(scanner, splitter, size, scanner.peek() == ';');
  const Token line = scanner.ahead(size);
  if (size > kMaxCommentBytes + 1) {
    splitter.reporter().error(detail::too_long("a comment", kMaxCommentBytes).value(), line);
  } else {
    splitter.comment({trimmed(line.text.substr(1)), hash}, line, is_last);
  }
  scanner.skip_line();
}

void read_brace_comment(Scanner& scanner, Splitter& splitter) {
  const CommentExtent extent(scanner);
  const std::size_t size = extent.size;
  if (!extent.closed) return refuse_open_comment(scanner, splitter, size);
  if (const std::size_t end =
          scanner.at(size - 2) == '\\' ? scanner.match<stray_brace>(size, kLongestInBraces) : 0) {
    splitter.fault(
        {Code::syntax, "a comment has no escape \\}: it ends at its first }", size - 2, 2},
        scanner.ahead(end), true);
    return scanner.advance(end);
  }
  const bool is_last = ends_paragraph(scanner, splitter, size, true);
  const Token token = scanner.ahead(size);
  if (extent.nested && !splitter.is_passing_over() &&
      hides_moves(token.text, splitter.replay().dialect())) {
    splitter.reporter().assume(Severity::warning, Topic::braces,
                               "this comment has a { after a move, and is taken to run on past it; "
                               "if it was left open, close it with }",
                               {token.text.substr(0, 1), token.location});
  }
  std::string text;
  if (splitter.keeps_comments() && !splitter.is_passing_over()) {
    text = trimmed(token.text.substr(1, size - 2));
    // PGN's line ends only keep its lines short.
    const bool is_pgn = splitter.setup().format.layout == Layout::pgn;
    if (is_pgn && text.find_first_of("\r\n") != std::string::npos) text = single_spaced(text);
    unify_line_ends(text);
  }
  splitter.comment({text}, token, is_last);
  scanner.advance(size);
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
  return std::string(trimmed(safe));
}

}  // namespace pmn::records
