#include <algorithm>
#include <array>
#include <string>

#include "grammar/engine.hpp"
#include "src/records/formats/formats.hpp"
#include "src/records/formats/move_text/move_text.hpp"

namespace pmn::records {
namespace {

namespace engine = grammar::engine;
using detail::FenKind;
using detail::matches;

constexpr WordBytes kEpdWord = kBytesOf<engine::word_byte>;

/// The word ahead, if it is short enough to be a keyword or a board.
std::string_view word_ahead(Scanner& scanner) {
  std::string_view line = scanner.line_ahead(Scanner::kContext).text;
  const std::string_view word = next_word(line);
  return word.substr(0, word.find_first_of("#{;"));
}

/// Reads a FEN, an SFEN or an EPD that has no keyword. An EPD's operations become tags.
class BarePosition {
 public:
  BarePosition(Scanner& scanner, Splitter& splitter) : scanner_(scanner), splitter_(splitter) {}

  void read() {
    const Location location = scanner_.location();
    const FenKind kind = splitter_.setup().format.dialect().facts().fen_kind;
    const bool is_sfen = kind == FenKind::sfen;
    const std::size_t first_counter = is_sfen ? 3 : 4;
    std::string fen(scanner_.take_word(kEpdWord).text);
    std::size_t fields = 1 + static_cast<std::size_t>(std::count(fen.begin(), fen.end(), '_'));
    for (; fields < (is_sfen ? 4U : 6U) && scanner_.skip_blanks(); ++fields) {
      const std::string_view word = word_ahead(scanner_);
      if (word.empty() || (fields >= first_counter && !matches<engine::counter>(word))) break;
      if (matches<engine::moves>(word) || (fields == 2 && !is_sfen && !is_castling(word))) break;
      fen.append(" ").append(scanner_.take_word(kEpdWord).text);
    }
    has_counters_as_operations_ = !is_sfen && fields == 4;
    if (has_counters_as_operations_) fen += counters_ahead();
    const Rules rules = splitter_.heading().rules_of_board(fen, splitter_.setup().start.rules());
    splitter_.start(detail::start_at_fen(fen, rules, kind), {fen, location, fen});
    while (!splitter_.has_stopped() && scanner_.skip_blanks() && read_operation()) {
    }
  }

 private:
  /// EPD's two counters, in the order of a FEN's.
  static constexpr std::array<std::string_view, 2> kCounters{"hmvc", "fmvn"};

  static bool is_castling(std::string_view word) {
    return word != "bm" && word != "am" && word != "id" &&
           std::none_of(word.begin(), word.end(), is_digit);
  }

  static Tag tag_of(std::string_view operation) {
    const std::size_t size = detail::prefix_length<engine::opcode>(operation);
    std::string value = single_spaced(operation.substr(size));
    if (value.size() > 1 && value.front() == '"' && value.back() == '"') {
      value = value.substr(1, value.size() - 2);
    }
    return {std::string(operation.substr(0, size)), std::move(value)};
  }

  /// Which of kCounters an operation is, or their number.
  static std::size_t counter_of(const Tag& tag) {
    const auto* const found = std::find(kCounters.begin(), kCounters.end(), tag.name);
    const bool is_number = matches<engine::counter>(tag.value);
    return is_number ? static_cast<std::size_t>(found - kCounters.begin()) : kCounters.size();
  }

  /// The last two fields of a FEN, if the operations on this line give either.
  std::string counters_ahead() {
    std::array<std::string, 2> counters{"0", "1"};
    bool any = false;
    for (std::string_view rest = scanner_.line_ahead().text; !rest.empty();) {
      rest = trimmed(rest.substr(rest.front() == ';' ? 1 : 0));
      const std::size_t size = detail::prefix_length<engine::operation>(rest);
      const Tag tag = tag_of(rest.substr(0, size));
      if (const std::size_t index = counter_of(tag); index < counters.size()) {
        counters[index] = tag.value;
        any = true;
      }
      rest.remove_prefix(size);
      if (!rest.starts_with(';')) break;
    }
    return any ? ' ' + counters[0] + ' ' + counters[1] : "";
  }

  /// Reads one operation, such as `bm e4;`, and says whether there may be another.
  bool read_operation() {
    if (scanner_.peek() == ';') {
      scanner_.advance(1);
      return true;
    }
    const std::string name(word_ahead(scanner_));
    if (matches<engine::moves>(name)) scanner_.advance(name.size());
    if (matches<engine::moves>(name) || is_result(name) ||
        splitter_.replay().dialect().accepts(name)) {
      return false;
    }
    const bool is_opcode = matches<engine::opcode>(name);
    const std::size_t size = is_opcode ? scanner_.match<engine::operation>(0, kMaxTagBytes + 1) : 0;
    const int next = scanner_.at(size);
    const Token token = scanner_.ahead(std::max(size, name.size()));
    // The comments c0 to c9 are spelled as moves are.
    const bool is_comment =
        name.size() == 2 && name[0] == 'c' && (next == ';' || token.text.ends_with('"'));
    if (!is_comment && detail::san_dialect().accepts(name)) {
      return refuse({Code::syntax, "these moves are in SAN, which only PGN has"}, token);
    }
    if (!is_opcode) return false;
    if (size > kMaxTagBytes) {
      return refuse(detail::too_long("an operation", kMaxTagBytes).value(), token);
    }
    if (next == '"') {
      return refuse({Code::syntax, "this operation's string is never closed"}, token);
    }
    Tag tag = tag_of(token.text);
    if (!has_counters_as_operations_ || counter_of(tag) == kCounters.size()) {
      splitter_.tag(std::move(tag), token);
    }
    scanner_.advance(size);
    return true;
  }

  bool refuse(Error error, const Token& token) {
    splitter_.fault(std::move(error), token, true);
    scanner_.skip_line();
    return false;
  }

  Scanner& scanner_;
  Splitter& splitter_;
  bool has_counters_as_operations_ = false;
};

/// A game is a line. But a line that holds one bare move or numbered moves is plainly part of a
/// longer game, and so are all the lines under tags or under a position that has no moves.
class EngineLines {
 public:
  EngineLines(Scanner& scanner, Splitter& splitter) : scanner_(scanner), splitter_(splitter) {}

  void read_line() {
    if (scanner_.peek() == '%') return read_line_comment(scanner_, splitter_);
    if (matches<engine::command>(word_ahead(scanner_)) || is_banner()) {
      return pass_over_line(scanner_, splitter_);
    }
    line_ = {};
    do {
      read_token();
    } while (!splitter_.has_stopped() && scanner_.skip_blanks());
    if (line_.moves != 0) runs_on_ = line_.numbered || (line_.moves == 1 && !line_.has_start);
    if (line_.has_start) bound_game_ = line_.moves == 0 ? games() : 0;
  }

 private:
  struct Line {
    bool placed = false;  // Whether it is known which game it is part of.
    bool has_start = false;
    bool numbered = false;
    std::uint64_t moves = 0;
  };

  std::uint64_t games() const noexcept { return splitter_.reporter().tally().games; }

  void read_token() {
    const char first = scanner_.peek();
    if (read_comment_or_brackets(scanner_, splitter_)) {
      if (first == '[') bound_game_ = games();
      return;
    }
    if (!line_.placed && read_keyword()) return;
    if (!line_.placed) place_line();
    const Token word = scanner_.take_word(kTextWord);
    if (matches<grammar::movetext::keyword>(word.text)) return read_position(word);
    if (line_.has_start && !splitter_.in_game() && !is_result(word.text)) {
      splitter_.reporter().error({Code::syntax, "this follows the result of its line's game"},
                                 word);
      return scanner_.skip_line();
    }
    line_.numbered = line_.numbered || move_number(word.text).size != 0;
    const std::uint64_t before = splitter_.reporter().tally().moves;
    read_word(word, scanner_, splitter_);
    line_.moves += splitter_.reporter().tally().moves - before;
  }

  /// An engine may say anything before it has answered the handshake.
  bool is_banner() {
    constexpr std::size_t kFarthestHandshake = 65'536;
    if (games() != 0 || scanner_.peek() == '[' || scanner_.peek() == '{') return false;
    const std::string_view word = word_ahead(scanner_);
    if (word.empty() || matches<engine::start>(word) || matches<engine::new_game>(word) ||
        is_board(word) || move_number(word).size != 0 ||
        splitter_.replay().dialect().accepts(word)) {
      return false;
    }
    for (std::string_view rest = scanner_.ahead(kFarthestHandshake).text; !rest.empty();) {
      if (matches<engine::handshake>(trimmed(next_line(rest)))) return true;
    }
    return false;
  }

  static bool is_board(std::string_view word) {
    return std::count(word.begin(), word.end(), '/') > 2;
  }

  /// Reads what only the start of a line can be, and says whether it was one of those.
  bool read_keyword() {
    const std::string_view word = word_ahead(scanner_);
    if (matches<engine::start>(word)) {
      read_position(scanner_.take_word(kTextWord));
    } else if (is_board(word)) {
      BarePosition(scanner_, splitter_).read();
      line_ = {.placed = true, .has_start = true};
    } else if (matches<engine::moves>(word) && splitter_.in_game()) {
      scanner_.advance(word.size());
      line_.placed = true;
    } else if (matches<engine::new_game>(word)) {
      scanner_.advance(word.size());
      ++splitter_.left_out().lines;
      if (splitter_.has_moves() || splitter_.heading().heading().tags.empty()) splitter_.conclude();
    } else {
      return false;
    }
    return true;
  }

  void read_position(const Token& keyword) {
    read_position_line(keyword, scanner_, splitter_, "moves");
    line_ = {.placed = true, .has_start = true};
  }

  /// Decides whether a line of bare moves goes on with the last game.
  void place_line() {
    line_.placed = true;
    if (!splitter_.has_moves() || bound_game_ == games()) return;
    if (move_number(word_ahead(scanner_)).size != 0) return;
    Token line = scanner_.line_ahead();
    if (line.text.size() == Scanner::kMaxWord) {
      line.text = line.text.substr(0, line.text.rfind(' '));
    }
    if (goes_on(line)) {
      joined_game_ = games();
    } else {
      has_split_ = true;
      splitter_.conclude();
    }
  }

  /// Where just one of going on and beginning again is legal it is that one, and otherwise what the
  /// last line suggests. Any doubt is told.
  bool goes_on(const Token& line) {
    const Replay& replay = splitter_.replay();
    if (!replay.state().position()) return runs_on_;
    const bool can_go_on = is_legal(replay.dialect(), replay.state(), line.text);
    if (can_go_on == runs_on_) return runs_on_;
    const bool can_begin = is_legal(replay.dialect(), splitter_.setup().start, line.text);
    const auto tell = [&](bool is_against_the_file, const char* message) {
      splitter_.reporter().assume(is_against_the_file ? Severity::warning : Severity::note,
                                  Topic::lines, message, line);
    };
    if (can_go_on && !can_begin) {
      tell(has_split_,
           "this line cannot begin a game, so it is taken to go on with the last; to "
           "begin one, write position and its start");
      return true;
    }
    if (can_begin && !can_go_on) {
      tell(joined_game_ == games(),
           "this line cannot go on with the last game, so it is taken to begin another; to say so, "
           "end the last with *");
    } else if (can_begin) {
      tell(joined_game_ == games(),
           "this line is taken to begin a game, though it could go on with the last; to join them, "
           "put them on one line");
    }
    return !can_begin;
  }

  Scanner& scanner_;
  Splitter& splitter_;
  Line line_;
  bool runs_on_ = false;           // Whether the last line suggests that the next goes on with it.
  std::uint64_t bound_game_ = 0;   // The number of the game that every line goes on with.
  std::uint64_t joined_game_ = 0;  // That of the last game which was made of several bare lines.
  bool has_split_ = false;         // Whether a bare line has begun a game.
};

}  // namespace

void read_engine_lines(Scanner& scanner, Splitter& splitter) {
  EngineLines lines(scanner, splitter);
  while (!splitter.has_stopped() && scanner.skip_gaps()) lines.read_line();
}

}  // namespace pmn::records
