#include <algorithm>
#include <array>
#include <set>

#include "fuzz/inputs/match.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using fuzz::Board;
using fuzz::Point;
using fuzz::Referee;
using fuzz::Sport;

/// One position of a refereed game.
struct Moment {
  Position position;
  Referee referee;
  Game::Counters counters;

  bool in_check() const { return referee.board().is_in_check(referee.turn()); }
};

Board without_markers(Board board) {
  for (const Point point : board.points()) {
    if (board[point]) board[point] = board[point]->with(State::normal);
  }
  return board;
}

bool repeats(const Moment& a, const Moment& b) {
  if (a.referee.board().sport() != Sport::chess) return a.position == b.position;
  // The lists of moves can then differ only in a capture en passant.
  return a.referee.turn() == b.referee.turn() && a.referee.castles() == b.referee.castles() &&
         without_markers(a.referee.board()) == without_markers(b.referee.board()) &&
         a.referee.legal_moves() == b.referee.legal_moves();
}

bool lacks_material(const Moment& now) {
  const Board& board = now.referee.board();
  std::string names;
  std::set<int> colours;
  for (const Point point : board.points()) {
    if (!board[point] || board[point]->terminal()) continue;
    names += board[point]->name();
    colours.insert((point.file + point.rank) % 2);
  }
  const std::string pairing{now.position.style(Side::first), now.position.style(Side::second)};
  if (board.sport() == Sport::chess || pairing == "Ww") {
    const bool bishops = names.find_first_not_of('B') == std::string::npos;
    return names == "N" || (bishops && colours.size() <= 1);
  }
  const auto holds_own = [&](Side side) {
    const auto hand = now.position.hand(side);
    return std::any_of(hand.begin(), hand.end(),
                       [&](const Holding& held) { return held.piece.side() == side; });
  };
  return names.empty() && pairing != "Jj" &&
         (pairing == "Cc" || !(holds_own(Side::first) || holds_own(Side::second)));
}

/// Whether a player of Sanki would have a move if no royal's safety counted.
bool can_stir(const Referee& referee) {
  const Board& board = referee.board();
  const Piece foot = fuzz::piece_of('F', referee.turn());
  std::set<int> files_of_feet;
  for (const Point from : board.points()) {
    if (board[from] && board[from]->with(State::normal) == foot) files_of_feet.insert(from.file);
    for (const fuzz::Attempt& attempt : referee.movements(from)) {
      if (!referee.is_special(attempt)) return true;
    }
  }
  for (const Piece piece : referee.hand()) {
    for (const fuzz::Attempt& drop : referee.drops(piece)) {
      const bool last_rank = board.seen_by(referee.turn(), drop.to.rank) == board.ranks() - 1;
      if (piece != foot || !(last_rank || files_of_feet.contains(drop.to.file))) return true;
    }
  }
  return false;
}

/// Says how the last of a game's moments stands, as the table in docs/games.md has it.
class Verdict {
 public:
  explicit Verdict(std::span<const Moment> game)
      : now_(game.back()), stuck_(now_.referee.legal_moves().empty()) {
    const auto is_now = [&](const Moment& moment) { return repeats(moment, now_); };
    times_ = static_cast<std::size_t>(std::count_if(game.begin(), game.end(), is_now));
    std::set<Side> victims{Side::first, Side::second};
    std::for_each(std::find_if(game.begin(), game.end(), is_now), game.end(), [&](auto& moment) {
      if (!moment.in_check()) victims.erase(moment.referee.turn());
    });
    if (victims.size() == 1) always_in_check_ = *victims.begin();
  }

  std::size_t repetitions() const { return times_; }

  std::optional<Ending> ending(Game::Counters counters, std::size_t times) const {
    using enum Ending::Kind;
    const Sport sport = now_.referee.board().sport();
    const Side waiting = opponent(now_.referee.turn());
    if (sport == Sport::sanki && stuck_ && !can_stir(now_.referee)) return Ending{nomove};
    if (stuck_ && now_.in_check()) return Ending{checkmate, waiting};
    if (sport == Sport::chess) return draw_of_chess(counters, times);
    if (sport == Sport::sanki) return draw_of_sanki(counters, times);
    if (stuck_) return Ending{stalemate, waiting};
    if (sport == Sport::shogi && times >= 4) return Ending{repetition, always_in_check_};
    return std::nullopt;
  }

 private:
  std::optional<Ending> draw_of_chess(Game::Counters counters, std::size_t times) const {
    using enum Ending::Kind;
    if (lacks_material(now_)) return Ending{insufficient};
    if (stuck_) return Ending{stalemate};
    if (counters.since_reset >= 150) return Ending{movelimit};
    if (times >= 5) return Ending{repetition};
    return std::nullopt;
  }

  std::optional<Ending> draw_of_sanki(Game::Counters counters, std::size_t times) const {
    using enum Ending::Kind;
    if (stuck_) return Ending{stalemate};
    if (lacks_material(now_)) return Ending{insufficient};
    if (times >= 3) return Ending{repetition};
    if (counters.since_reset >= 100) return Ending{movelimit};
    if (counters.plies >= 600) return Ending{movecap};
    return std::nullopt;
  }

  const Moment& now_;
  bool stuck_;
  std::size_t times_;
  std::optional<Side> always_in_check_;
};

/// Plays in a Match, and remembers every moment by itself.
class Chronicle {
 public:
  explicit Chronicle(fuzz::Match& match) : match_(match) { note(match.game().counters()); }

  const std::vector<Move>& moves() const { return moves_; }

  bool play(const Move& move) {
    const auto attempt = match_.verdict(move);
    if (!attempt || !match_.play(move)) return false;
    const Referee& before = moments_.back().referee;
    const bool resets = attempt->from && (before.board()[attempt->to] ||
                                          before.is_soldier(*before.board()[*attempt->from]));
    moves_.push_back(parse(before.spell(*attempt)).value());
    const Game::Counters last = moments_.back().counters;
    note({last.plies + 1, resets ? 0 : last.since_reset + 1});
    return true;
  }

  void check_ending() const {
    const Game& game = match_.game();
    const Verdict verdict(moments_);
    require(game.repetitions() == verdict.repetitions(),
            "repetitions are counted as by the referee", moments_.front().position, game.position(),
            verdict.repetitions());
    require(game.ending() == verdict.ending(game.counters(), verdict.repetitions()),
            "a game ends as the referee says", moments_.front().position, game.position());
    if (const auto ending = game.ending()) {
      const std::string_view won = ending->winner == Side::first ? "1-0" : "0-1";
      require(result_of(*ending) == (ending->winner ? won : "1/2-1/2"), "the winner scores",
              game.position());
    }
  }

  /// A script is too short to reach the limits, so the game is resumed on either side of each.
  void check_limits() const {
    const Game& game = match_.game();
    const Verdict verdict(moments_);
    for (const Game::Counters counters : std::to_array<Game::Counters>(
             {{599, 99}, {600, 99}, {600, 100}, {149, 149}, {150, 150}})) {
      require(Game(game.rules(), game.position(), game.rights(), counters).ending() ==
                  verdict.ending(counters, 1),
              "a game ends at its limits", game.position(), counters.plies, counters.since_reset);
    }
  }

  void check_history() {
    Game& game = match_.game();
    require(game.start() == moments_.front().position && game.moves() == moves_,
            "a game keeps its start and its moves", moments_.front().position, game.position());
    for (; game.undo(); moments_.pop_back()) {
      require(game.counters() == moments_.end()[-2].counters, "undo restores the counters",
              game.position());
    }
  }

 private:
  void note(Game::Counters counters) {
    const Game& game = match_.game();
    moments_.push_back({game.position(), *match_.referee(), counters});
    require(game.in_check() == moments_.back().in_check(), "check is the referee's",
            game.position());
    require(game.counters() == counters, "plies are counted", game.position());
  }

  fuzz::Match& match_;
  std::vector<Moment> moments_;
  std::vector<Move> moves_;
};

Move reversed(const Move& move) {
  if (!move.source()) return move;
  return parse(to_string(*move.destination()) + '-' + to_string(*move.source())).value();
}

}  // namespace

void endings(std::string_view script) {
  fuzz::Match match(script);
  const Game& game = match.game();
  if (!game.status()) {
    return require(!game.in_check() && !game.ending(), "an unjudged game has no check and no end");
  }
  if (!match.is_refereed()) return;
  Chronicle chronicle(match);
  while (match.next()) chronicle.play(match.move());
  chronicle.check_ending();
  chronicle.check_limits();

  // Chance would hardly ever repeat a position, so the last two moves then go to and fro.
  for (int ply = 0; ply < 18 && chronicle.moves().size() >= 2; ++ply) {
    if (!chronicle.play(reversed(chronicle.moves().end()[-2]))) break;
    if (ply % 4 == 1) chronicle.check_ending();
  }
  chronicle.check_history();
}

}  // namespace pmn::laws
