#include <algorithm>
#include <array>
#include <string>

#include "src/records/readers/readers.hpp"

namespace pmn::records {
namespace {

/// What else engines and their interfaces say. Each is skipped with its line.
constexpr std::array<std::string_view, 21> kCommands{
    "bestmove",     "checkmate", "copyprotection", "debug",     "gameover", "go",      "id",
    "info",         "isready",   "option",         "ponderhit", "quit",     "readyok", "register",
    "registration", "setoption", "stop",           "uci",       "uciok",    "usi",     "usiok"};

constexpr WordBytes kEpdWord = words_ending_at("#{;");

/// A game is a line. But a line that holds one bare move or numbered moves is plainly part of a
/// longer game, and so are all the lines under tags or under a position that has no moves.
class EngineText {
 public:
  EngineText(Scanner& scanner, Referee& referee) : scanner_(scanner), referee_(referee) {}

  void read_line() {
    moves_ = 0;
    placed_ = false;
    bool numbered = false;
    if (std::find(kCommands.begin(), kCommands.end(), word_ahead()) != kCommands.end()) {
      return scanner_.skip_line();
    }
    do {
      if (read_any_aside()) continue;
      if (!placed_ && read_keyword()) continue;
      if (!placed_) place_line();
      const Token word = scanner_.take_word(kTextWord);
      if (is_plain_move(word.text, scanner_)) {
        referee_.word(word);
        ++moves_;
      } else if (word.text == "position") {
        read_position(word);
      } else {
        numbered = numbered || move_number(word.text).size != 0;
        const std::uint64_t before = referee_.tally().moves;
        read_word(word, scanner_, referee_);
        moves_ += referee_.tally().moves - before;
      }
    } while (!referee_.abandoned() && scanner_.skip_blanks());
    if (moves_ != 0) runs_on_ = numbered || (moves_ == 1 && bound_game_ != kOwnLine);
    if (bound_game_ == kOwnLine) bound_game_ = moves_ == 0 ? referee_.tally().games : 0;
  }

 private:
  /// For `bound_game_`, during a line that gave a position.
  static constexpr std::uint64_t kOwnLine = UINT64_MAX;

  bool read_any_aside() {
    const char first = scanner_.peek();
    if (!read_aside(scanner_, referee_)) return false;
    if (first == '[') bound_game_ = referee_.tally().games;
    return true;
  }

  /// The word ahead, if it is short enough to be a keyword or a board.
  std::string_view word_ahead() {
    std::string_view line = scanner_.line_ahead(128).text;
    const std::string_view word = next_word(line);
    return word.substr(0, word.find_first_of("#{"));
  }

  /// Reads what only the start of a line can be, and says whether it was one of those.
  bool read_keyword() {
    const std::string_view word = word_ahead();
    if (word.size() <= 5 && word.size() > 3 && (is_digit(word[0]) || is_digit(word[1]))) {
      return false;
    }
    if (word == "position" || word == "startpos" || word == "fen" || word == "sfen") {
      read_position(scanner_.take_word(kTextWord));
    } else if (std::count(word.begin(), word.end(), '/') > 2) {
      read_bare_position();
    } else if (word == "moves" && referee_.in_game()) {
      scanner_.advance(word.size());
      placed_ = true;
    } else if (word == "ucinewgame" || word == "usinewgame") {
      scanner_.advance(word.size());
      if (referee_.has_moves() || referee_.tags().empty()) referee_.conclude();
    } else {
      return false;
    }
    return true;
  }

  /// Decides whether a line of moves goes on with the last game.
  void place_line() {
    placed_ = true;
    if (!referee_.has_moves() || bound_game_ == referee_.tally().games) return;
    if (move_number(word_ahead()).size != 0) return;
    std::string_view line = scanner_.line_ahead().text;
    if (line.size() == Scanner::kMaxWord) line = line.substr(0, line.rfind(' '));
    if (!referee_.is_continued_by(line, runs_on_)) referee_.conclude();
  }

  void read_position(const Token& keyword) {
    read_position_line(keyword, scanner_, referee_, "moves");
    begin_own_line();
  }

  void begin_own_line() {
    placed_ = true;
    moves_ = 0;
    bound_game_ = kOwnLine;
  }

  /// A FEN, SFEN or EPD with no keyword.
  void read_bare_position() {
    const bool sfen = referee_.setup().format == Format::usi;
    const Location location = scanner_.location();
    std::string fen;
    for (std::size_t field = 0; field < (sfen ? 4U : 6U) && scanner_.skip_blanks(); ++field) {
      std::string_view word = word_ahead();
      word = word.substr(0, word.find(';'));
      const bool counter = field >= (sfen ? 3U : 4U);
      if (word.empty() || (counter && !std::all_of(word.begin(), word.end(), is_digit))) break;
      if (field == 2 && !sfen && !is_castling_field(word)) break;
      fen.append(field == 0 ? "" : " ").append(scanner_.take_word(kEpdWord).text);
    }
    referee_.position(start_at_fen(fen, referee_.setup().start.rules()), {fen, location, fen});
    begin_own_line();
    while (!referee_.abandoned() && scanner_.skip_blanks() && read_operation()) {
    }
  }

  static bool is_castling_field(std::string_view word) {
    return word != "bm" && word != "am" && word != "id" && word != "moves" &&
           std::none_of(word.begin(), word.end(), is_digit);
  }

  /// One of EPD's operations, such as `bm e4;`, which becomes a tag. Says whether there was one.
  bool read_operation() {
    if (scanner_.peek() == ';') {
      scanner_.advance(1);
      return true;
    }
    std::string name(word_ahead());
    name = name.substr(0, name.find(';'));
    if (name == "moves") scanner_.advance(name.size());
    if (name.empty() || name == "moves" || !is_letter(name.front()) || is_result(name) ||
        !std::all_of(name.begin(), name.end(), is_name_byte) || referee_.dialect().accepts(name)) {
      return false;
    }
    std::size_t size = name.size();
    bool quoted = false;
    for (int byte = 0; size <= kMaxTagBytes && (byte = scanner_.at(size)) != Scanner::kEnd;
         ++size) {
      if (byte == '\n' || byte == '\r' || (byte == ';' && !quoted)) break;
      quoted = quoted != (byte == '"');
    }
    const Token token = scanner_.ahead(size);
    std::string value = as_utf8(single_spaced(token.text.substr(name.size())));
    if (value.size() > 1 && value.front() == '"' && value.back() == '"') {
      value = value.substr(1, value.size() - 2);
    }
    if (size > kMaxTagBytes) {
      referee_.fault(detail::too_long("an operation", kMaxTagBytes).value(), token, true);
      scanner_.skip_line();
      return false;
    }
    if (quoted) {
      referee_.fault({Code::syntax, "this operation's string is never closed"}, token, true);
    } else {
      referee_.tag({name, value}, token);
    }
    scanner_.advance(size);
    return true;
  }

  Scanner& scanner_;
  Referee& referee_;
  std::uint64_t bound_game_ = 0;  // The number of the game that every line goes on with.
  bool runs_on_ = false;          // Whether by default this line goes on with the last.
  bool placed_ = false;           // Whether it is settled which game this line is part of.
  std::uint64_t moves_ = 0;       // On this line.
};

}  // namespace

void read_engine_lines(Scanner& scanner, Referee& referee) {
  EngineText text(scanner, referee);
  while (!referee.abandoned() && scanner.skip_gaps()) text.read_line();
}

}  // namespace pmn::records
