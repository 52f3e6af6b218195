#pragma once

#include <cstddef>
#include <cstdint>
#include <list>
#include <map>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "src/dialects/kifu_board.hpp"
#include "src/records/formats/kifu/endings.hpp"
#include "src/records/formats/tree.hpp"

namespace pmn::kifu {

using detail::Token;
using records::LeftOut;
using records::Tree;

/// Makes a Tree of a game's lines, which have its variations and its ending after the main line.
class Transcript {
 public:
  Transcript(Notation notation, Side first_turn) noexcept
      : notation_(notation), first_turn_(first_turn) {}

  /// A line that belongs to the game. Without any, there is no game.
  void begin(const Token& token);

  void header(std::string_view key, std::string_view value, const Token& token);
  Diagram& diagram(const Token& token);

  void set_handicap(std::string_view name, const Token& token);

  /// The number of the start's next move, if it is not 1.
  void set_start_number(std::uint64_t number);
  void set_last_mover(Side side) noexcept { game_.diagram.set_last_mover(side); }

  /// Checks the number that a move or an ending is written with.
  void number(std::uint64_t number, const Token& token);

  /// `square` is its destination, unless it has only `同`.
  void move(const Token& token, std::optional<Point> square);

  /// Lines that follow one another are one comment.
  void comment(const Token& token);

  /// A comment after KIF's `#` or CSA's `'`, which programs do not show. It begins no game.
  void aside(const Token& token);
  void elapsed(std::uint64_t milliseconds);
  void omit(std::uint64_t LeftOut::*kind) { ++(game_.left_out.*kind); }

  /// A line may be given its ending twice, and the two must agree.
  void end(const EndingWords& ending, std::optional<Side> named, const Token& token);

  /// How the game ended, whatever its moves claim.
  void set_verdict(const Outcome& verdict) { game_.verdict = verdict; }

  /// Warns that a file stops in mid-line, unless the line in hand has its ending.
  void stop_short(const Token& end);

  /// Passes over an ending that is not understood.
  void lose_ending(Error error, const Token& token);
  void check_length(std::uint64_t moves, const Token& token);

  /// Begins a line that replaces the move of that number, in the nearest line above that has one.
  void branch(std::uint64_t number, const Token& token);

  /// Begins a line that is read no further, since it is not known where it belongs.
  void misplace_branch(Error error, const Token& token);

  /// The line in hand is read no further.
  void fault(Error error, const Token& token);
  void warn(Error error, const Token& token);

  bool has_ended() const noexcept { return progress().outcome.has_value(); }

  /// The value of a header, or nothing.
  std::string_view value_of(std::string_view key) const noexcept;
  bool has_start() const noexcept { return game_.diagram.is_given(); }
  bool lacks_turn() const noexcept {
    return game_.diagram.has_board() && !game_.diagram.names_turn();
  }

  /// Ends the game, and is then ready for another.
  void finish();

  /// The first of the games that have ended and are not yet taken.
  std::optional<Tree> take_game();

 private:
  struct Field {
    std::string_view key;
    std::string_view value;
    Token token;
  };

  /// How far a line of the tree has come.
  struct Progress {
    std::uint64_t first_number = 1;             // Of its first move, a repeated one aside.
    std::uint64_t moves = 0;                    // Likewise.
    const detail::Dialect* spelling = nullptr;  // Of its next move.
    std::optional<Outcome> outcome{};
    std::uint64_t time_to_end = 0;
    bool is_lost = false;
  };

  struct Game {
    Tree tree;
    std::vector<Progress> progress{1};             // One for each line of the tree.
    std::map<std::uint64_t, std::size_t> holders;  // The last line that has each number.
    std::uint64_t lost_from = UINT64_MAX;          // The first number that a fault may have hidden.
    std::optional<Token> first_line;
    std::vector<Field> fields;
    Diagram diagram;
    std::optional<Token> diagram_token;
    std::uint64_t start_number = 1;
    std::optional<Outcome> verdict;
    std::optional<Token> cut;            // Where the file stops, if it may have been cut short.
    std::vector<records::Item> remarks;  // Those that cost no line its moves.
    LeftOut left_out;
  };

  Tree::Line& line() noexcept { return game_.tree.lines.back(); }
  Progress& progress() noexcept { return game_.progress.back(); }
  const Progress& progress() const noexcept { return game_.progress.back(); }
  std::uint64_t next_number() const noexcept { return progress().first_number + progress().moves; }
  std::vector<Tree::Note>& notes() noexcept;
  Side side_to_move() const;
  void hold_number();
  void enter(Tree::Line line, const Progress& progress);
  void remark(records::Cost cost, Error error, const Token& token);

  void add_tags();
  void add_start();
  void complete_lines();
  void add_tail();

  Notation notation_;
  Side first_turn_;
  std::map<Cell, Spelling> spellings_;  // After a move to each square.
  Game game_;
  std::list<Tree> ended_;
};

}  // namespace pmn::kifu
