#include "fuzz/inputs/referee.hpp"

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <sstream>

#include "fuzz/inputs/model.hpp"

namespace pmn::fuzz {
namespace {

constexpr std::array kSides{Side::first, Side::second};
constexpr int kRoyalFile = 4;

constexpr std::size_t seat(Side side) { return static_cast<std::size_t>(side); }
constexpr std::size_t bit(int file) { return static_cast<std::size_t>(file); }
bool has(std::string_view letters, char name) { return letters.find(name) != std::string::npos; }
char upper(char letter) { return static_cast<char>(std::toupper(letter)); }

}  // namespace

std::string_view army(Sport sport, char style) {
  if (sport == Sport::shogi) return "KGRBSNLP";
  if (sport == Sport::xiangqi) return "GAEHRCP";
  if (sport == Sport::chess || upper(style) == 'W') return "KQRBNP";
  return upper(style) == 'J' ? "KITRBNF" : "GERBNS";
}

Piece piece_of(char name, Side side, bool terminal) {
  return Piece::from_parts({.name = name, .side = side, .terminal = terminal}).value();
}

Referee::Referee(Sport sport, const Position& position, std::string_view fen)
    : board_(sport),
      turn_(position.turn()),
      styles_{position.style(Side::first), upper(position.style(Side::second))} {
  Cell cell = 0;
  for (const Point point : board_.points()) {
    board_[point] = position.on(cell++);
    marked_ = marked_ || (board_[point] && board_[point]->state() != State::normal);
  }
  for (const Side side : kSides) {
    for (const auto& [piece, count] : position.hand(side)) {
      hands_[seat(side)].insert(hands_[seat(side)].end(), count, piece);
      const std::string_view own = army(sport, styles_[seat(side)]).substr(1);
      const bool plain = piece == piece_of(piece.name(), side) && has(own, piece.name());
      const bool dropped = sport == Sport::shogi || own.starts_with("IT");
      sure_ = sure_ && (!dropped || (plain && piece.name() != 'T'));
    }
  }
  if (has_markers()) find_rights(fen);
  const auto& points = board_.points();
  sure_ = sure_ && !board_.is_in_check(opponent(turn_)) &&
          std::all_of(points.begin(), points.end(), [&](Point at) { return is_ordinary(at); }) &&
          (sport != Sport::sanki || marked() == board_);
}

bool Referee::has_markers() const {
  return board_.sport() == Sport::chess || board_.sport() == Sport::sanki;
}

bool Referee::is_soldier(Piece piece) const { return has_markers() && has("PFS", piece.name()); }

void Referee::find_rights(std::string_view fen) {
  const bool by_markers = marked_ || board_.sport() == Sport::sanki;
  for (const Side side : kSides) {
    const int home = board_.seen_by(side, 0);
    const auto royal = board_[{kRoyalFile, home}];
    for (const int corner : {0, 7}) {
      const auto rook = board_[{corner, home}];
      castles_[seat(side)][bit(corner)] = royal && royal->terminal() && royal->side() == side &&
                                          rook && rook->name() == 'R' && rook->side() == side &&
                                          (!by_markers || rook->state() != State::normal);
    }
  }
  std::bitset<9> shown;
  for (int file = 0; file < 8; ++file) {
    const auto on = [&](int rank) { return board_[{file, board_.seen_by(opponent(turn_), rank)}]; };
    passing_[bit(file)] = on(3) && is_soldier(*on(3)) && on(3)->side() != turn_ && !on(2) && !on(1);
    shown[bit(file)] = passing_[bit(file)] && on(3)->state() == State::diminished;
  }
  if (shown.any() || board_.sport() == Sport::sanki) passing_ = shown;
  if (fen.empty() || board_.sport() != Sport::chess) return;
  std::array<std::string, 4> fields;
  std::istringstream(std::string(fen)) >> fields[0] >> fields[1] >> fields[2] >> fields[3];
  // The rights may be left out, and then the counters or the checks stand in their place.
  sure_ = sure_ && !fields[3].empty() && !has("+0123456789", fields[2][0]);
  const auto says = [&](const char* letters) { return fields[2].find_first_of(letters) < 8; };
  castles_[0] &= (says("KH") ? 0x80 : 0) | (says("QA") ? 1 : 0);
  castles_[1] &= (says("kh") ? 0x80 : 0) | (says("qa") ? 1 : 0);
  const bool named = fields[3].size() == 2 && fields[3][1] == (turn_ == Side::first ? '6' : '3');
  passing_ &= named ? 1U << bit(fields[3][0] - 'a') : 0;
}

/// Whether what stands there, marker and all, could have come about in a game.
bool Referee::is_ordinary(Point point) const {
  if (!board_[point]) return true;
  const Piece piece = *board_[point];
  const std::string_view own = army(board_.sport(), styles_[seat(piece.side())]);
  if (!has(own, piece.name()) || piece.derived() || piece.terminal() != (piece.name() == own[0])) {
    return false;
  }
  const int rank = board_.seen_by(piece.side(), point.rank);
  const bool plus = piece.state() == State::enhanced;
  const bool plain = piece.state() == State::normal;
  if (board_.sport() == Sport::shogi) return plain || (plus && !has("KG", piece.name()));
  if (board_.sport() == Sport::xiangqi) return plain;
  if (is_soldier(piece) && (rank == 0 || rank == 7 || (plus && rank != 1))) return false;
  if (board_.sport() == Sport::sanki || !marked_) return true;
  if (is_soldier(piece)) {
    return rank == 1 ? plus
                     : plain || (piece.side() != turn_ && rank == 3 && passing_[bit(point.file)]);
  }
  if (piece.terminal()) return plain || (plus && rank == 0 && point.file == kRoyalFile);
  return plain || (rank == 0 && castles_[seat(piece.side())][bit(point.file)]);
}

bool Referee::is_castling(const Attempt& attempt) const {
  const int home = board_.seen_by(turn_, 0);
  return has_markers() && attempt.piece.terminal() && attempt.from == Point{kRoyalFile, home} &&
         attempt.to.rank == home && std::abs(attempt.to.file - kRoyalFile) == 2 &&
         !board_[attempt.to];
}

/// Whether a side could castle with the rook of that corner, were it to move.
bool Referee::is_ready(Side side, int corner) const {
  const int home = board_.seen_by(side, 0);
  const int first = corner == 0 ? kRoyalFile - 2 : kRoyalFile;
  if (!castles_[seat(side)][bit(corner)]) return false;
  if (board_.between({kRoyalFile, home}, {corner, home}) != 0) return false;
  for (int file = first; file < first + 3; ++file) {
    if (board_.is_attacked({file, home}, opponent(side))) return false;
  }
  return true;
}

/// The soldier that an attempt takes en passant.
std::optional<Point> Referee::passed_by(const Attempt& attempt) const {
  const auto& [from, to, piece] = attempt;
  if (!from || !is_soldier(piece) || piece.name() == 'F' || board_[to]) return std::nullopt;
  const Point victim{to.file, board_.seen_by(turn_, 4)};
  const int rank = board_.seen_by(turn_, piece.name() == 'P' ? 4 : 5);
  const bool passes = passing_[bit(to.file)] && std::abs(to.file - from->file) == 1 &&
                      from->rank == rank && to.rank == board_.seen_by(turn_, 5);
  return passes ? std::optional(victim) : std::nullopt;
}

bool Referee::is_open_to_passing(int file) const {
  for (const int beside : {file - 1, file + 1}) {
    for (const int rank : {4, 5}) {
      const Point from{std::clamp(beside, 0, 7), board_.seen_by(turn_, rank)};
      if (!board_[from] || board_[from]->side() != turn_) continue;
      const Attempt attempt{from, {file, board_.seen_by(turn_, 5)}, *board_[from]};
      if (passed_by(attempt) && is_safe(attempt)) return true;
    }
  }
  return false;
}

/// Whether a piece could still move from that rank.
bool Referee::is_alive(Piece piece, int rank) const {
  const int left = board_.ranks() - 1 - board_.seen_by(turn_, rank);
  if (board_.sport() != Sport::shogi) return left != 0 || !is_soldier(piece);
  if (piece.state() == State::enhanced) return true;
  return left > (piece.name() == 'N' ? 1 : 0) || !has("PLN", piece.name());
}

/// Adds the ways in which a movement can end: as it was, or promoted.
void Referee::land(Point from, Point to, std::vector<Attempt>& attempts) const {
  const Piece piece = has_markers() ? board_[from]->with(State::normal) : *board_[from];
  if (is_alive(piece, to.rank)) {
    attempts.push_back({from, to, piece});
  } else if (is_soldier(piece)) {
    const char* const choice = piece.name() == 'P' ? "QRBN" : "RNBE";
    for (const char name : std::string_view(piece.name() == 'F' ? "T" : choice)) {
      attempts.push_back({from, to, piece_of(name, turn_)});
    }
  }
  const bool zone = std::max(board_.seen_by(turn_, from.rank), board_.seen_by(turn_, to.rank)) >= 6;
  if (board_.sport() == Sport::shogi && zone && piece.state() == State::normal &&
      !has("KG", piece.name())) {
    attempts.push_back({from, to, piece.with(State::enhanced)});
  }
}

std::vector<Attempt> Referee::movements(Point from) const {
  std::vector<Attempt> attempts;
  if (!board_[from] || board_[from]->side() != turn_) return attempts;
  const bool special = board_[from]->terminal() || is_soldier(*board_[from]);
  attempts.reserve(32);
  for (const Point to : board_.points()) {
    const std::optional<Piece>& there = board_[to];
    if (there && there->side() == turn_) continue;
    if (board_.reaches(from, to, there.has_value()) ||
        (special && is_special({from, to, *board_[from]}))) {
      land(from, to, attempts);
    }
  }
  return attempts;
}

std::vector<Piece> Referee::hand() const {
  const bool ogi = board_.sport() == Sport::sanki && styles_[seat(turn_)] == 'J';
  if (!ogi && board_.sport() != Sport::shogi) return {};
  std::vector<Piece> kinds = hands_[seat(turn_)];
  std::sort(kinds.begin(), kinds.end());
  kinds.erase(std::unique(kinds.begin(), kinds.end()), kinds.end());
  return kinds;
}

std::size_t Referee::held(Side side, Piece piece) const {
  const std::vector<Piece>& hand = hands_[seat(side)];
  return static_cast<std::size_t>(std::count(hand.begin(), hand.end(), piece));
}

std::vector<Attempt> Referee::drops(Piece piece) const {
  std::vector<Attempt> attempts;
  attempts.reserve(board_.points().size());
  for (const Point to : board_.points()) {
    if (!board_[to]) attempts.push_back({std::nullopt, to, piece});
  }
  return attempts;
}

Board Referee::after(const Attempt& attempt) const {
  Board board = board_;
  if (const auto victim = passed_by(attempt)) board[*victim].reset();
  if (is_castling(attempt)) {
    const int file = attempt.to.file;
    board[{file < kRoyalFile ? 0 : 7, attempt.to.rank}].reset();
    board[{(file + kRoyalFile) / 2, attempt.to.rank}] = piece_of('R', turn_);
  }
  if (attempt.from) board[*attempt.from].reset();
  board[attempt.to] = attempt.piece;
  return board;
}

bool Referee::is_safe(const Attempt& attempt) const { return !after(attempt).is_in_check(turn_); }

bool Referee::may_drop(const Attempt& attempt) const {
  if (!is_alive(attempt.piece, attempt.to.rank)) return false;
  if (!has("PF", attempt.piece.name())) return true;
  for (int rank = 0; rank < board_.ranks(); ++rank) {
    const auto piece = board_[{attempt.to.file, rank}];
    if (piece && (has_markers() ? piece->with(State::normal) : *piece) == attempt.piece) {
      return false;
    }
  }
  const int ahead = board_.seen_by(turn_, board_.seen_by(turn_, attempt.to.rank) + 1);
  const auto faced = board_[{attempt.to.file, ahead}];
  if (!faced || !faced->terminal() || faced->side() == turn_) return true;
  // No drop answers the check of a neighbour.
  Referee next = *this;
  next.play(attempt);
  return next.can_move();
}

bool Referee::allows(const Attempt& attempt) const {
  if (is_castling(attempt) && !is_ready(turn_, attempt.to.file < kRoyalFile ? 0 : 7)) return false;
  return (attempt.from || may_drop(attempt)) && is_safe(attempt);
}

/// Drops and castling aside.
bool Referee::can_move() const {
  for (const Point from : board_.points()) {
    for (const Attempt& attempt : movements(from)) {
      if (!is_castling(attempt) && is_safe(attempt)) return true;
    }
  }
  return false;
}

/// What the piece that is landed on becomes.
std::optional<Piece> Referee::captive(const Attempt& attempt) const {
  if (!board_[attempt.to]) return std::nullopt;
  const Piece piece = board_[attempt.to]->with(State::normal);
  if (board_.sport() == Sport::shogi) return piece.with(opponent(piece.side()));
  if (board_.sport() != Sport::sanki) return piece;
  const char name = piece.name() == 'T' ? 'F' : piece.name();
  if (styles_[seat(turn_)] != 'J') return piece_of(name, piece.side());
  return piece_of(styles_[0] == styles_[1] ? name : 'F', turn_);
}

std::string Referee::spell(const Attempt& attempt) const {
  if (!attempt.from) return write_piece(attempt.piece) + '*' + name_of(attempt.to);
  const auto suffix = [&](char mark, Piece before, Piece now) {
    return (has_markers() ? before.with(State::normal) : before) == now ? ""
                                                                        : mark + write_piece(now);
  };
  const auto taken = captive(attempt);
  const char quiet = is_special(attempt) ? '~' : '-';
  return name_of(*attempt.from) + (taken ? '+' : quiet) + name_of(attempt.to) +
         suffix('=', *board_[*attempt.from], attempt.piece) +
         (taken ? suffix('/', *board_[attempt.to], *taken) : "");
}

std::optional<Attempt> Referee::find(const Move& move) const {
  const auto point_of = [&](const std::optional<Square>& square) -> std::optional<Point> {
    if (!square) return std::nullopt;
    const std::uint64_t file = square->index(0).value_or(99);
    const std::uint64_t rank = square->index(1).value_or(99);
    if (file >= bit(board_.files()) || rank >= bit(board_.ranks())) return std::nullopt;
    return Point{static_cast<int>(file), static_cast<int>(rank)};
  };
  const auto from = point_of(move.source());
  const auto to = point_of(move.destination());
  std::vector<Attempt> attempts = from ? movements(*from) : std::vector<Attempt>();
  for (const Piece piece : hand()) {
    if (to && !board_[*to] && piece == move.piece()) attempts.push_back({std::nullopt, *to, piece});
  }
  for (const Attempt& attempt : attempts) {
    if (attempt.to == to && spell(attempt) == move.text() && allows(attempt)) return attempt;
  }
  return std::nullopt;
}

std::vector<std::string> Referee::legal_moves() const {
  std::vector<std::string> moves;
  const auto add = [&](const std::vector<Attempt>& attempts) {
    for (const Attempt& attempt : attempts) {
      if (allows(attempt)) moves.push_back(spell(attempt));
    }
  };
  for (const Point from : board_.points()) add(movements(from));
  for (const Piece piece : hand()) add(drops(piece));
  std::sort(moves.begin(), moves.end());
  return moves;
}

void Referee::play(const Attempt& attempt) {
  const auto& [from, to, piece] = attempt;
  std::vector<Piece>& hand = hands_[seat(turn_)];
  if (const auto taken = captive(attempt)) hand.push_back(*taken);
  if (const auto victim = passed_by(attempt)) hand.push_back(board_[*victim]->with(State::normal));
  if (!from) hand.erase(std::find(hand.begin(), hand.end(), piece));
  const Piece moved = from ? *board_[*from] : piece;
  board_ = after(attempt);
  if (piece.terminal()) castles_[seat(turn_)].reset();
  turn_ = opponent(turn_);
  if (!has_markers()) return;

  for (const Side side : kSides) {
    for (const Point point : {from.value_or(to), to}) {
      if (point.rank == board_.seen_by(side, 0)) castles_[seat(side)].reset(bit(point.file));
    }
  }
  const bool two = from && is_soldier(moved) && std::abs(to.rank - from->rank) == 2;
  passing_ = two ? 1U << bit(to.file) : 0;
  if (board_.sport() == Sport::sanki) {
    board_ = marked();
  } else {
    keep_chess_markers(moved, to);
  }
}

void Referee::keep_chess_markers(Piece moved, Point to) {
  for (const Point point : board_.points()) {
    std::optional<Piece>& piece = board_[point];
    if (!piece) continue;
    const bool rook = piece->name() == 'R' && moved.terminal() && piece->side() == moved.side();
    if (rook || (is_soldier(*piece) && piece->state() == State::diminished)) {
      piece = piece->with(State::normal);
    }
  }
  if (moved.state() == State::enhanced && is_open_to_passing(to.file)) {
    board_[to] = moved.with(State::diminished);
  }
}

Board Referee::marked() const {
  Board board = board_;
  for (const Point point : board.points()) {
    if (!board[point]) continue;
    const Piece piece = *board[point];
    const int rank = board.seen_by(piece.side(), point.rank);
    bool minus = piece.terminal() && board_.is_attacked(point, opponent(piece.side()));
    bool plus = false;
    if (is_soldier(piece)) {
      plus = piece.state() == State::enhanced;
      minus = piece.side() != turn_ && rank == 3 && is_open_to_passing(point.file);
    } else if (rank == 0 && castles_[seat(piece.side())][bit(point.file)]) {
      plus = is_ready(piece.side(), point.file);
      minus = !plus;
    }
    const State rest = minus ? State::diminished : State::normal;
    board[point] = piece.with(plus ? State::enhanced : rest);
  }
  return board;
}

}  // namespace pmn::fuzz
