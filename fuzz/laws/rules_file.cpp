#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <pmn/board_game.hpp>
#include <pmn/notations.hpp>

#include "fuzz/inputs/choices.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

/// A game made of choices, which is written as a file and also judged by brute force.
class InventedGame {
 public:
  explicit InventedGame(fuzz::Choices& choices)
      : files_(1 + static_cast<int>(choices.below(12))),
        ranks_(2 + static_cast<int>(choices.below(9))) {
    for (const char name : {'K', 'A', 'B', 'C'}) {
      for (std::size_t count = 1 + choices.below(3); count-- > 0;) {
        terms_[name].push_back(any_term(choices));
      }
    }
    board_.assign(static_cast<std::size_t>(files_) * static_cast<std::size_t>(ranks_), ' ');
    for (std::size_t count = choices.below(16); count-- > 0;) {
      board_[choices.below(board_.size())] = choices.among(std::string_view("AaBbCc"));
    }
    board_[choices.below(board_.size() / 2)] = 'K';
    board_[board_.size() - 1 - choices.below(board_.size() / 2)] = 'k';
  }

  std::string toml() const {
    std::string text = "start = \"";
    for (int rank = ranks_ - 1; rank >= 0; --rank) text += feen_rank(rank) + (rank > 0 ? "/" : "");
    text += " / C/c\"\n[pieces]\n";
    for (const auto& [name, terms] : terms_) {
      text += name == 'K' ? R"("K^" = ")" : name + std::string(" = \"");
      for (const Term& term : terms) {
        text += term.direction + term.use + term.path;
        text.append(term.slides ? 2 : 1, term.atom);
      }
      text += "\"\n";
    }
    return text;
  }

  std::vector<std::string> legal_moves() const {
    std::vector<std::string> moves;
    for (int from = 0; from < files_ * ranks_; ++from) {
      for (int to = 0; to < files_ * ranks_; ++to) {
        if (!is_legal(from, to)) continue;
        moves.push_back(name_of(from) + (at(to) == ' ' ? '-' : '+') + name_of(to));
      }
    }
    std::sort(moves.begin(), moves.end());
    return moves;
  }

  /// Whether two gaits of a piece reach one square, by paths that differ.
  bool has_rival_gaits() const {
    for (const auto& [name, terms] : terms_) {
      for (int across = 0; across < files_; ++across) {
        for (int ahead = 1 - ranks_; ahead < ranks_; ++ahead) {
          if (count_paths(terms, 'm', across, ahead) > 1) return true;
          if (count_paths(terms, 'c', across, ahead) > 1) return true;
        }
      }
    }
    return false;
  }

  void play(const Move& move) {
    const auto cell = [&](const Square& square) {
      return static_cast<int>(*square.index(0)) + static_cast<int>(*square.index(1)) * files_;
    };
    make(cell(*move.source()), cell(*move.destination()));
    first_moves_ = !first_moves_;
  }

 private:
  struct Term {
    char atom;
    int longer;
    int shorter;
    bool slides = false;
    std::string direction{};
    std::string use{};  // Never empty, since two atoms alike in a row would be one that slides.
    std::string path{};
  };

  static Term any_term(fuzz::Choices& choices) {
    static const std::array<Term, 9> kAtoms{{{'W', 1, 0},
                                             {'F', 1, 1},
                                             {'D', 2, 0},
                                             {'N', 2, 1},
                                             {'A', 2, 2},
                                             {'H', 3, 0},
                                             {'C', 3, 1},
                                             {'Z', 3, 2},
                                             {'G', 3, 3}}};
    Term term = choices.among(kAtoms);
    term.slides = choices.one_in(3);
    const bool orthogonal = term.shorter == 0;
    const bool diagonal = term.shorter == term.longer;
    term.direction = choices.among(orthogonal ? std::vector{"", "f", "b", "s", "v", "fs"}
                                   : diagonal ? std::vector{"", "f", "b"}
                                              : std::vector{"", "ff", "fs", "fh", "bb"});
    term.use = choices.among(std::array{"mc", "mc", "m", "c"});
    if (choices.one_in(3) && (term.slides || term.longer == 2)) term.path = term.slides ? "p" : "n";
    return term;
  }

  /// Whether a leap, as its owner sees it, has the term's direction.
  static bool is_directed(const Term& term, int across, int ahead) {
    const std::string& way = term.direction;
    if (way == "v") return across == 0;
    if (way == "s") return ahead == 0;
    if (way == "fs") return term.shorter == 0 ? ahead >= 0 : ahead == term.shorter;
    if (way == "ff" || way == "bb") return ahead == (way == "ff" ? term.longer : -term.longer);
    return way.empty() || (way[0] == 'f' ? ahead > 0 : ahead < 0);
  }

  /// How many of the term's leaps lead so far, as its owner sees it. None may.
  static int count_leaps(const Term& term, int across, int ahead) {
    const int leaps = std::max(std::abs(across), std::abs(ahead)) / term.longer;
    const bool fits = leaps != 0 && (leaps == 1 || term.slides) &&
                      std::max(std::abs(across), std::abs(ahead)) == leaps * term.longer &&
                      std::min(std::abs(across), std::abs(ahead)) == leaps * term.shorter &&
                      is_directed(term, across / leaps, ahead / leaps);
    return fits ? leaps : 0;
  }

  static std::size_t count_paths(const std::vector<Term>& terms, char use, int across, int ahead) {
    std::set<std::pair<int, std::string>> paths;
    for (const Term& term : terms) {
      const int leaps = count_leaps(term, across, ahead);
      if (leaps > (term.path == "p" ? 1 : 0) && term.use.find(use) != std::string::npos) {
        paths.emplace(leaps, term.path);
      }
    }
    return paths.size();
  }

  static bool is_first(char piece) { return piece < 'a'; }
  char at(int cell) const { return board_[static_cast<std::size_t>(cell)]; }
  std::string name_of(int cell) const {
    return static_cast<char>('a' + cell % files_) + std::to_string(1 + cell / files_);
  }

  std::string feen_rank(int rank) const {
    std::string text;
    int empty = 0;
    for (int cell = rank * files_; cell < (rank + 1) * files_; ++cell) {
      empty += at(cell) == ' ' ? 1 : 0;
      if (at(cell) == ' ') continue;
      if (empty != 0) text += std::to_string(std::exchange(empty, 0));
      text += at(cell) + std::string(at(cell) == 'K' || at(cell) == 'k' ? "^" : "");
    }
    return empty != 0 ? text + std::to_string(empty) : text;
  }

  bool follows(const Term& term, int from, int to) const {
    const int across = to % files_ - from % files_;
    const int up = to / files_ - from / files_;
    const int leaps = count_leaps(term, across, is_first(at(from)) ? up : -up);
    if (leaps == 0 || term.use.find(at(to) == ' ' ? 'm' : 'c') == std::string::npos) return false;
    if (term.path == "n") return at(from + across / 2 + up / 2 * files_) == ' ';
    int passed = 0;
    for (int leap = 1; leap < leaps; ++leap) {
      passed += at(from + (to - from) / leaps * leap) == ' ' ? 0 : 1;
    }
    return passed == (term.path == "p" ? 1 : 0);
  }

  bool reaches(int from, int to) const {
    if (at(from) == ' ' || (at(to) != ' ' && is_first(at(to)) == is_first(at(from)))) return false;
    const std::vector<Term>& terms = terms_.at(static_cast<char>(at(from) & ~0x20));
    return std::any_of(terms.begin(), terms.end(),
                       [&](const Term& term) { return follows(term, from, to); });
  }

  bool is_legal(int from, int to) const {
    if (is_first(at(from)) != first_moves_ || at(to) == 'K' || at(to) == 'k' ||
        !reaches(from, to)) {
      return false;
    }
    InventedGame after = *this;
    after.make(from, to);
    const auto royal = static_cast<int>(after.board_.find(first_moves_ ? 'K' : 'k'));
    for (int cell = 0; cell < files_ * ranks_; ++cell) {
      if (after.reaches(cell, royal)) return false;
    }
    return true;
  }

  void make(int from, int to) {
    board_[static_cast<std::size_t>(to)] =
        std::exchange(board_[static_cast<std::size_t>(from)], ' ');
  }

  int files_;
  int ranks_;
  std::map<char, std::vector<Term>> terms_;
  std::string board_;  // A letter or a space for each cell.
  bool first_moves_ = true;
};

/// What an engine's notation writes of a game, it reads back.
void require_engines_read_back(const Game& game, const Move& move) {
  using enum notations::MoveNotation;
  for (const auto notation : {uci, usi, ucci}) {
    const Result<std::string> text = write_move(game, move, notation);
    require(text ? read_move(game, *text, notation) == move
                 : text.error().code == Code::not_representable,
            "an engine's move reads back", game.position(), move, to_string(notation));
  }
  using enum notations::PositionNotation;
  for (const auto notation : {fen, sfen}) {
    const Result<std::string> text = write_position(game, notation);
    if (!text) continue;
    const Game again =
        required(notations::read_game(*text, game.rules()), "a written position parses", *text);
    require(write_position(again, notation) == *text, "an engine's position reads back", *text);
  }
}

void require_placed(const Error& error, std::string_view text) {
  require_sound(error, text);
  const std::size_t colon = error.message.find_first_not_of("0123456789");
  require(colon != 0 && error.message[colon] == ':', "a fault of a file has its line",
          error.message);
  const auto is_plain = [](char byte) { return byte == '\n' || (byte >= ' ' && byte <= '~'); };
  if (!std::all_of(text.begin(), text.end(), is_plain)) return;
  const std::string_view before = text.substr(0, error.offset);
  const std::string place = std::to_string(1 + std::count(before.begin(), before.end(), '\n')) +
                            ':' + std::to_string(before.size() - before.rfind('\n')) + ": ";
  require(error.message.starts_with(place), "the line and column are the offset's", error.message,
          place);
}

}  // namespace

bool rules_text(std::string_view text) {
  const Result<BoardGame> rules = BoardGame::parse(text);
  if (!rules) {
    require_placed(rules.error(), text);
    return false;
  }
  Game game(*rules);
  require(game.status().has_value(), "a game that was read can be played", text);
  for (std::size_t ply = 0; ply < 6; ++ply) {
    const std::vector<Move> legal = game.legal_moves();
    require(!legal.empty() || game.ending(), "a game without a move has ended", text);
    if (legal.empty()) break;
    const Move& move = legal[(text.size() + 7 * ply) % legal.size()];
    require_engines_read_back(game, move);
    require(game.play(move).has_value(), "a legal move can be played", text, move);
  }
  while (game.undo()) {
  }
  require(game.position() == rules->start(), "undoing all leads to the start", text);
  return true;
}

bool invented_game(std::string_view bytes) {
  fuzz::Choices choices(bytes);
  InventedGame invented(choices);
  const std::string toml = invented.toml();
  const Result<BoardGame> rules = BoardGame::parse(toml);
  if (!rules) {
    require(invented.has_rival_gaits(), "a sound file is read", toml, rules.error().message);
    return false;
  }
  Game game(*rules);
  for (int ply = 0; ply < 4; ++ply) {
    const std::vector<Move> legal = game.legal_moves();
    const std::vector<std::string> expected = invented.legal_moves();
    require(
        std::equal(legal.begin(), legal.end(), expected.begin(), expected.end(),
                   [](const Move& move, const std::string& text) { return move.text() == text; }),
        "pieces move as Betza's notation says", toml, game.position());
    if (legal.empty()) break;
    const Move move = choices.among(legal);
    require(write_move(game, move, notations::MoveNotation::uci) &&
                write_move(game, move, notations::MoveNotation::usi) &&
                write_position(game, notations::PositionNotation::fen) &&
                write_position(game, notations::PositionNotation::sfen),
            "engines' notations serve any flat board", toml, move);
    require_engines_read_back(game, move);
    require(game.play(move).has_value(), "a legal move can be played", toml, move);
    invented.play(move);
  }
  return true;
}

}  // namespace pmn::laws
