#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "src/dialects/kifu_board.hpp"
#include "src/records/formats/kifu/endings.hpp"
#include "src/records/reading/splitter.hpp"

namespace pmn::kifu {

using detail::Token;

/// The tags that say how a game ended, and how long the player thought before that.
inline constexpr std::string_view kTermination = "Termination";
inline constexpr std::string_view kTerminationTime = "TerminationMilliseconds";

/// One game as its file has it, before any move is played. These formats put variations and the
/// ending after the main line, and a Splitter wants them in PGN's order. Tokens must outlive it.
class Transcript {
 public:
  Transcript(Notation notation, records::Splitter& splitter) noexcept
      : spelling_(notation), splitter_(splitter) {}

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
  void comment(const Token& token);

  /// A comment after KIF's `#` or CSA's `'`, which programs do not show. It begins no game.
  void aside(const Token& token);
  void elapsed(std::uint64_t milliseconds);
  void pass_over_line() { ++splitter_.left_out().lines; }
  void bookmark() { ++splitter_.left_out().annotations; }

  /// A line may be given its ending twice, and the two must agree.
  void end(const EndingWords& ending, std::optional<Side> named, const Token& token);

  /// How the game ended, whatever its moves claim.
  void set_verdict(const Outcome& verdict) { game_.verdict = verdict; }

  /// Warns that a file stops in mid-line, unless the line in hand has its ending.
  void stop_short(const Token& end);

  /// Passes over an ending that is not understood.
  void lose_ending(Error error, const Token& token);
  void check_length(std::uint64_t moves, const Token& token);

  /// Begins a line that replaces the move of that number, in the line that was written last.
  void branch(std::uint64_t number, const Token& token);

  /// Begins a line that is read no further, since it is not known where it belongs.
  void misplace_branch(Error error, const Token& token);

  /// The line in hand is read no further.
  void fault(records::Finding finding, const Token& token);
  void warn(Error error, const Token& token);

  bool has_ended() const noexcept { return line().outcome.has_value(); }

  /// The value of a header, or nothing.
  std::string_view value_of(std::string_view key) const noexcept;
  bool has_start() const noexcept { return game_.diagram.is_given(); }
  bool lacks_turn() const noexcept {
    return game_.diagram.has_board() && !game_.diagram.names_turn();
  }

  /// Hands the game on, and is then ready for another.
  void finish();

 private:
  struct Remark {
    records::Severity severity;
    records::Finding finding;
    Token token;
  };

  struct Header {
    std::string_view key;
    std::string_view value;
    Token token;
  };

  struct CommentLine {
    Token token;
    bool is_aside = false;
  };

  struct Entry {
    Token move;
    std::optional<Point> previous;  // The destination of the move before.
    std::optional<std::uint64_t> elapsed{};
    std::vector<CommentLine> comment{};
    std::vector<std::size_t> variations{};
  };

  struct Line {
    std::uint64_t first_number = 1;
    std::optional<Point> last_square{};
    Token token{};
    std::optional<Entry> lead_in{};  // The move before its first, if that has to be played again.
    std::vector<CommentLine> comment{};
    std::vector<Entry> entries{};
    std::optional<Outcome> outcome{};
    std::uint64_t time_to_end = 0;
    bool is_lost = false;
    std::optional<Remark> fault{};
  };

  struct Game {
    std::optional<Token> first_line;
    std::vector<Header> headers;
    Diagram diagram;
    std::optional<Token> diagram_token;
    std::uint64_t start_number = 1;
    std::optional<Outcome> verdict;
    std::optional<Token> cut;  // Where the file stops, if it may have been cut short.
    std::vector<Line> lines{1};
    std::vector<std::size_t> path{0};  // From the main line to the one in hand.
    std::vector<Remark> remarks;       // Those that cost no line its moves.
  };

  Line& line() noexcept { return game_.lines[game_.path.back()]; }
  const Line& line() const noexcept { return game_.lines[game_.path.back()]; }
  std::uint64_t next_number() const noexcept { return line().first_number + line().entries.size(); }
  Side side_to_move() const;
  void enter(Line line);
  void add_comment(const CommentLine& comment);

  void give_tags();
  void give_start();
  void give_comments(const std::vector<CommentLine>& lines);
  void give_move(const Entry& entry);
  bool open_line(const Line& line);
  void close_line(const Line& line);
  void give_tree();

  Spelling spelling_;
  records::Splitter& splitter_;
  Game game_;
};

}  // namespace pmn::kifu
