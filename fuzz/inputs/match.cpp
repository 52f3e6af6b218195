#include "fuzz/inputs/match.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include <pmn/apply.hpp>
#include <pmn/san.hpp>
#include <pmn/uci.hpp>

#include "fuzz/inputs/choices.hpp"
#include "fuzz/inputs/game.hpp"
#include "fuzz/inputs/values.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::fuzz {
namespace {

Sport take_sport(std::string_view& script) {
  constexpr std::string_view kSports = "csxk";
  const char letter = script.empty() ? 'c' : script.front();
  script.remove_prefix(script.empty() ? 0 : 1);
  const bool named = kSports.find(letter) != std::string_view::npos;
  return static_cast<Sport>(named ? letter : kSports[static_cast<unsigned char>(letter) % 4U]);
}

/// Sets out a few pieces of a game, most of them near where something special can happen.
class Composer {
 public:
  Composer(Sport sport, Choices& choices) : board_(sport), choices_(choices) {}

  Position compose() {
    const Sport sport = board_.sport();
    const char style = static_cast<char>(static_cast<char>(sport) - 'a' + 'A');
    for (char& own : model_.styles) {
      own = sport == Sport::sanki ? choices_.among(std::string_view("WJC")) : style;
    }
    marked_ = sport == Sport::sanki || (sport == Sport::chess && choices_.one_in(2));
    for (const Side side : {Side::first, Side::second}) place_royal(side);
    for (int count = 0; count < 16 && choices_.below(12) != 0; ++count) place_other();

    model_.styles[1] = static_cast<char>(model_.styles[1] - 'A' + 'a');
    if (board_.is_in_check(Side::second) ||
        (!board_.is_in_check(Side::first) && choices_.one_in(2))) {
      std::swap(model_.styles[0], model_.styles[1]);
    }
    const Position position = position_of(board_, model_);
    if (sport != Sport::sanki) return position;
    return position_of(Referee(sport, position).marked(), model_);
  }

 private:
  int below(int bound) { return static_cast<int>(choices_.below(static_cast<std::size_t>(bound))); }

  std::string_view army_of(Side side) const {
    return army(board_.sport(), model_.styles[side == Side::first ? 0 : 1]);
  }

  void put(Piece piece, int file, int rank, bool right) {
    std::optional<Piece>& square = board_[{file, board_.seen_by(piece.side(), rank)}];
    if (!square) square = right && marked_ ? piece.with(State::enhanced) : piece;
  }

  void place_royal(Side side) {
    const Piece royal = piece_of(army_of(side).front(), side, /*terminal=*/true);
    const bool palace = board_.sport() == Sport::xiangqi;
    if (choices_.one_in(2)) {
      const int file = palace ? 3 + below(3) : below(board_.files());
      return put(royal, file, below(palace ? 3 : 4), false);
    }
    put(royal, 4, 0, true);
    for (const int corner : {0, board_.files() - 1}) {
      if (!choices_.one_in(3)) put(piece_of('R', side), corner, 0, true);
    }
  }

  void place_other() {
    const Side side = choices_.one_in(2) ? Side::second : Side::first;
    const std::string_view own = army_of(side);
    const bool soldier = choices_.one_in(2);
    Piece piece = piece_of(soldier ? own.back() : choices_.among(own.substr(1)), side);
    const bool shogi = board_.sport() == Sport::shogi;
    if ((shogi || own.back() == 'F') && piece.name() != 'T' && choices_.one_in(4)) {
      ++model_.hands[side == Side::first ? 0 : 1][piece];
      return;
    }
    if (shogi && piece.name() != 'G' && choices_.one_in(4)) piece = piece.with(State::enhanced);
    const bool foot = piece.name() == own.back();
    const int rank = foot ? choices_.among(std::array{1, 4, 1, 5, 6, 3, 2}) : below(board_.ranks());
    const int file = below(board_.files());
    put(piece, file, rank, foot && rank == 1);
    if (!foot || rank != 1 || shogi || choices_.one_in(2)) return;
    // It waits to take the other en passant.
    const Piece enemy = piece_of(army_of(opponent(side)).back(), opponent(side));
    put(enemy, file == 0 ? 1 : file - 1, enemy.name() == 'S' ? 5 : 4, false);
  }

  Board board_;
  Model model_;
  Choices& choices_;
  bool marked_ = false;
};

Game game_of(Sport sport, std::string_view line) {
  const RuleSystem& rules = *rules_of(static_cast<char>(sport));
  if (line.empty()) return Game(rules);
  if (const auto written = written_start(line)) return {rules, *written};
  if (is_fen(line)) {
    if (auto game = uci::read_game(line, rules)) return *game;
  }
  Choices choices(line);
  return {rules, Composer(sport, choices).compose()};
}

/// Castling and en passant or, failing those, a double step: they would otherwise be rare.
std::vector<Attempt> special_attempts(const Referee& referee) {
  const Board& board = referee.board();
  std::array<std::vector<Attempt>, 2> found;
  for (const Point from : board.points()) {
    if (!board[from] || !(board[from]->terminal() || referee.is_soldier(*board[from]))) continue;
    for (const Attempt& attempt : referee.movements(from)) {
      if (referee.is_special(attempt)) found[0].push_back(attempt);
      if (std::abs(attempt.to.rank - from.rank) == 2) found[1].push_back(attempt);
    }
  }
  return found[found[0].empty() ? 1 : 0];
}

/// A royal's own moves, or those of any piece that capture or come near the other royal. These
/// are the ones that change markers.
std::vector<Attempt> sharp_attempts(const Referee& referee, bool royal) {
  const Board& board = referee.board();
  Point enemy{-9, -9};
  for (const Point point : board.points()) {
    if (board[point] && board[point]->terminal() && board[point]->side() != referee.turn()) {
      enemy = point;
    }
  }
  std::vector<Attempt> captures;
  std::vector<Attempt> others;
  for (const Point from : board.points()) {
    if (!board[from] || board[from]->side() != referee.turn()) continue;
    if (board[from]->terminal() != royal) continue;
    for (const Attempt& attempt : referee.movements(from)) {
      const bool near = std::abs(attempt.to.file - enemy.file) <= 2 &&
                        std::abs(attempt.to.rank - enemy.rank) <= 2;
      if (board[attempt.to]) {
        captures.push_back(attempt);
      } else if (royal || near) {
        others.push_back(attempt);
      }
    }
  }
  if (!royal || captures.empty()) captures.insert(captures.end(), others.begin(), others.end());
  return captures;
}

std::vector<Attempt> any_attempts(const Referee& referee, Choices& choices) {
  if (choices.one_in(3)) {
    if (auto special = special_attempts(referee); !special.empty()) return special;
  }
  if (choices.one_in(2)) {
    if (auto sharp = sharp_attempts(referee, choices.one_in(2)); !sharp.empty()) return sharp;
  }
  const std::vector<Piece> hand = referee.hand();
  if (!hand.empty() && choices.one_in(4)) return referee.drops(choices.among(hand));
  std::vector<Point> own;
  own.reserve(32);
  for (const Point point : referee.board().points()) {
    const std::optional<Piece>& piece = referee.board()[point];
    if (piece && piece->side() == referee.turn()) own.push_back(point);
  }
  const std::size_t first = choices.below(own.size());
  for (std::size_t tried = 0; tried < own.size(); ++tried) {
    std::vector<Attempt> attempts = referee.movements(own[(first + tried) % own.size()]);
    if (!attempts.empty()) return attempts;
  }
  return {};
}

/// Mostly a move that its piece can make; else one of those gone astray, or any at all.
Move any_try(const Referee& referee, const Position& position, Choices& choices) {
  const std::size_t slip = choices.below(16);
  const std::vector<Attempt> attempts = any_attempts(referee, choices);
  if (slip == 15 || attempts.empty()) return any_move(observe(position), choices);
  Attempt attempt = choices.among(attempts);
  if (slip >= 13) attempt.to = choices.among(referee.board().points());
  if (slip == 12) attempt.piece = attempt.piece.with(static_cast<State>(choices.below(3)));
  Move move = parse(referee.spell(attempt)).value();
  if (slip != 11 || move.actor()) return move;
  Move::Parts parts = move.parts();
  parts.actor = attempt.piece;
  return Move::from_parts(parts).value();
}

}  // namespace

Position position_of(const Board& board, Model model) {
  model.shape = {static_cast<std::size_t>(board.files()), static_cast<std::size_t>(board.ranks())};
  for (const auto [file, rank] : board.points()) {
    model.board.push_back(board[{file, board.seen_by(Side::second, rank)}]);
  }
  return Position::parse(write_feen(model)).value();
}

bool is_fen(std::string_view line) {
  return line.find(" w") != std::string_view::npos || line.find(" b") != std::string_view::npos;
}

Match::Match(std::string_view script)
    : script_(script),
      sport_(take_sport(script_)),
      line_(take_line(script_)),
      game_(game_of(sport_, line_)) {
  laws::require(!line_.empty() || game_.status(), "the usual start is judged");
  const bool from_fen = is_fen(line_) && uci::parse_fen(line_);
  if (game_.status()) referee_.emplace(sport_, game_.position(), from_fen ? line_ : "");
}

bool Match::next() {
  if (script_.empty()) return false;
  line_ = take_line(script_);
  if (is_valid(line_)) {
    move_ = parse(line_).value();
    return true;
  }
  const bool word = line_.size() <= 8 && std::all_of(line_.begin(), line_.end(), [](char byte) {
                      return byte >= '#' && byte <= 'x';
                    });
  if (word && sport_ != Sport::shogi && sport_ != Sport::xiangqi) {
    if (const auto written = san::to_pmn(game_, line_)) {
      move_ = *written;
      return true;
    }
  }
  Choices choices(line_);
  const Position& position = game_.position();
  move_ = referee_ ? any_try(*referee_, position, choices) : any_move(observe(position), choices);
  return true;
}

std::optional<Attempt> Match::verdict(const Move& move) const {
  if (const auto attempt = referee_->find(move)) return attempt;
  const bool unnamed = move.form() == Form::drop_quiet && !move.piece();
  if (!unnamed && !move.actor() && !move.captured()) return std::nullopt;
  const auto effect = actions(game_.position(), move, game_.rules());
  const auto canonical = effect ? encode(game_.position(), *effect, game_.rules()) : Move();
  return referee_->find(canonical.value_or(Move()));
}

Result<void> Match::play(const Move& move) {
  const auto attempt = is_refereed() ? verdict(move) : std::nullopt;
  Result<void> played = game_.play(move);
  if (!played) return played;
  if (attempt) {
    referee_->play(*attempt);
  } else {
    referee_.emplace(sport_, game_.position());
    referee_->doubt();
  }
  return played;
}

}  // namespace pmn::fuzz
