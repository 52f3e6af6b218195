#include "fuzz/scribe/starts.hpp"

#include <algorithm>

#include <pmn/rules.hpp>

#include "fuzz/inputs/match.hpp"
#include "fuzz/inputs/model.hpp"

namespace pmn::scribe {
namespace {

std::string feen_of(const Handicap& handicap) {
  fuzz::Model model = fuzz::observe(shogi().start());
  for (std::string_view rest = handicap.removed; !rest.empty(); rest.remove_prefix(4)) {
    const int cell = 9 * (rest[1] - '1') + ('9' - rest[0]);
    model.board.at(static_cast<std::size_t>(cell)).reset();
  }
  if (!handicap.removed.empty()) std::swap(model.styles[0], model.styles[1]);
  return write_feen(model);
}

/// Where SAN and KI2 need their words for choosing a piece.
Start crowded_start(Sport sport, Choices& choices) {
  const bool is_shogi = sport == Sport::shogi;
  const Side side = choices.one_in(2) ? Side::second : Side::first;
  fuzz::Model model{.styles = {is_shogi ? 'S' : 'C', is_shogi ? 's' : 'c'}};
  if (side == Side::second) std::swap(model.styles[0], model.styles[1]);
  const char name = choices.among(std::string_view(is_shogi ? "GGSSNRRBBP" : "QQRBN"));
  Piece piece = fuzz::piece_of(name, side);
  // A position has no more pieces than squares, and up to nine go on the board.
  if (is_shogi) model.active_hand()[piece] = 1 + choices.up_to(71);
  if (is_shogi && name != 'G' && choices.one_in(2)) piece = piece.with(State::enhanced);

  fuzz::Board board(sport);
  const Point target{1 + static_cast<int>(choices.below(6)),
                     1 + static_cast<int>(choices.below(7))};
  if (choices.one_in(2)) board[target] = fuzz::piece_of('B', opponent(side));
  std::vector<Point> origins;
  for (const Point from : board.points()) {
    fuzz::Board trial = board;
    trial[from] = piece;
    if (trial.reaches(from, target, /*captures=*/true)) origins.push_back(from);
  }
  // KI2 has no words for a third dragon, since a set has none.
  const std::size_t count = is_shogi && (name == 'R' || name == 'B') ? 2 : 2 + choices.below(5);
  for (std::size_t placed = 0; placed < count && !origins.empty(); ++placed) {
    board[choices.among(origins)] = piece;
  }
  for (const Side owner : {side, opponent(side)}) {
    std::optional<Piece>& square = board[{0, board.seen_by(owner, 0)}];
    square = fuzz::piece_of('K', owner, /*terminal=*/true);
    if (owner != side && board.is_in_check(owner)) square.reset();
  }
  return {to_string(position_of(board, model)), target};
}

/// Whether a start has only what every format can say.
bool is_plain(Sport sport, const std::string& line) {
  if (fuzz::is_fen(line)) return false;
  const std::string script = static_cast<char>(sport) + line;
  fuzz::Match match(script);
  if (!match.is_refereed() || passed_square(*match.referee())) return false;
  if (sport == Sport::sanki) return true;
  const fuzz::Model model = fuzz::observe(match.game().position());
  const fuzz::Model usual = fuzz::observe(match.game().rules().start());
  return std::is_permutation(model.styles.begin(), model.styles.end(), usual.styles.begin()) &&
         (sport == Sport::shogi || (unmarked(model) == model && model.hands == usual.hands));
}

}  // namespace

Start any_start(Sport sport, std::string_view line, Choices& choices) {
  Start start{std::string(line)};
  const std::size_t kind = choices.below(4);
  if (kind == 1) start.line = sport == Sport::shogi ? feen_of(choices.among(kHandicaps)) : "";
  if (kind > 1 && (sport == Sport::shogi || sport == Sport::chess)) {
    start = crowded_start(sport, choices);
  }
  return is_plain(sport, start.line) ? start : Start();
}

const Handicap* handicap_of(const Position& position) {
  const std::string feen = to_string(position);
  for (const Handicap& handicap : kHandicaps) {
    if (feen_of(handicap) == feen) return &handicap;
  }
  return nullptr;
}

}  // namespace pmn::scribe
