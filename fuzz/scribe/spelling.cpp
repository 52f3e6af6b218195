#include "fuzz/scribe/spelling.hpp"

#include <cctype>
#include <map>

#include "fuzz/inputs/model.hpp"
#include "fuzz/scribe/japanese.hpp"

namespace pmn::scribe {
namespace {

using fuzz::write_piece;
using records::Format;

char in_case_of(Side side, char letter) {
  return static_cast<char>(side == Side::first ? std::toupper(letter) : std::tolower(letter));
}

/// A legal move, and what the notations ask of it.
struct Facts {
  const Referee& referee;
  std::optional<Point> from;
  Point to;
  Piece after;

  const fuzz::Board& board = referee.board();
  Piece before = from ? *board[*from] : after;
  bool is_shogi = board.sport() == Sport::shogi;
  bool promotes = is_shogi ? before != after : before.name() != after.name();
  bool castles = after.terminal() && referee.is_special({from, to, after});
  bool passes = !castles && from && referee.is_special({from, to, before});
  bool is_short = castles && to.file > from->file;
  Point rook{is_short ? 7 : 0, to.rank};
  Point victim = passes ? Point{to.file, from->rank} : to;

  std::string castling(const std::string& nought) const {
    return nought + '-' + nought + (is_short ? "" : '-' + nought);
  }
};

std::string in_pan(const Facts& move, Pen& pen) {
  if (move.castles) return move.castling("0");
  const char* const mark = move.board[move.victim] ? "+" : "-";
  return (move.from ? name_of(*move.from) + mark : write_piece(move.after) + '*') +
         name_of(move.to) + (move.promotes || pen.departs(6) ? '=' + write_piece(move.after) : "");
}

std::string json_array(const std::vector<std::string>& items, Pen& pen) {
  std::string text;
  for (const std::string& item : items) text += (text.empty() ? "[" : pen.pick({",", ", "})) + item;
  return text + ']';
}

std::string label(const std::string& text) { return '"' + text + '"'; }
std::string label(Point point) { return label(name_of(point)); }
std::string label(Piece piece) { return label(write_piece(piece)); }

/// What goes to the Hand, or null.
std::string captive_label(const Facts& move) {
  const std::optional<Piece> taken = move.board[move.victim];
  if (!taken) return "null";
  return label(move.is_shogi ? fuzz::piece_of(taken->name(), move.after.side()) : *taken);
}

std::vector<std::string> rook_step(const Facts& move) {
  return {label(move.rook), label(Point{move.is_short ? 5 : 3, move.to.rank}),
          label(*move.board[move.rook])};
}

std::string in_flat(const Facts& move, Pen& pen) {
  const std::string hand = label("*");
  std::vector steps{move.from ? label(*move.from) : hand, label(move.to), label(move.after)};
  if (move.board[move.victim]) {
    steps.insert(move.passes ? steps.end() : steps.begin(),
                 {label(move.victim), hand, captive_label(move)});
  }
  for (const std::string& more : move.castles ? rook_step(move) : std::vector<std::string>()) {
    steps.push_back(more);
  }
  return json_array(steps, pen);
}

std::string in_tuple(const Facts& move, Pen& pen) {
  std::vector steps{json_array({move.from ? label(*move.from) : "null", label(move.victim),
                                label(move.after), captive_label(move)},
                               pen)};
  if (move.passes || move.castles) {
    std::vector second = move.castles
                             ? rook_step(move)
                             : std::vector{label(move.victim), label(move.to), label(move.after)};
    second.emplace_back("null");
    steps.push_back(json_array(second, pen));
  }
  return json_array(steps, pen);
}

std::string in_triple(const Facts& move, Pen& pen) {
  // By the soldier that promotes, which for a drop is ōgi's, and then by the Actor.
  static const std::map<std::string, std::string> kActors{
      {"PQ", "queen"},   {"PR", "rook"},   {"PB", "bishop"},  {"PN", "knight"}, {"SE", "empress"},
      {"SR", "chariot"}, {"SB", "bear"},   {"SN", "knight"},  {"*F", "fu"},     {"*R", "rook"},
      {"*B", "bishop"},  {"*N", "knight"}, {"*I", "princess"}};
  const auto actor = kActors.find({move.from ? move.before.name() : '*', move.after.name()});
  return json_array({move.from ? label(*move.from) : "null", label(move.to),
                     actor == kActors.end() ? "null" : label(actor->second)},
                    pen);
}

std::string in_engine(Format format, const Facts& move, Pen& pen) {
  const bool is_iccs = format == Format::ucci && pen.departs();
  const auto square = [&](Point point) {
    if (format == Format::uci) return name_of(point);
    if (format == Format::ucci) {
      return static_cast<char>((is_iccs ? 'A' : 'a') + point.file) + std::to_string(point.rank);
    }
    return std::to_string(move.board.files() - point.file) +
           static_cast<char>('a' + move.board.seen_by(Side::second, point.rank));
  };
  if (!move.from) {
    return move.after.name() + ((format == Format::usi ? "*" : "@") + square(move.to));
  }
  std::string text = square(*move.from) + (is_iccs ? "-" : "") +
                     square(move.castles && pen.departs() ? move.rook : move.to);
  if (!move.promotes) return text;
  const Side letter_case = pen.departs() ? Side::first : Side::second;
  return text + (move.is_shogi ? '+' : in_case_of(letter_case, move.after.name()));
}

/// The least that tells a piece from the others of its kind that could go there.
std::string disambiguation(const Facts& move) {
  bool rivalled = false;
  bool on_file = false;
  bool on_rank = false;
  for (const Point other : move.board.points()) {
    const std::optional<Piece>& piece = move.board[other];
    if (other == move.from || !piece || piece->with(State::normal) != move.after ||
        !move.board.reaches(other, move.to, /*captures=*/true) ||
        !move.referee.allows({other, move.to, move.after})) {
      continue;
    }
    rivalled = true;
    on_file = on_file || other.file == move.from->file;
    on_rank = on_rank || other.rank == move.from->rank;
  }
  if (!rivalled) return "";
  const std::string from = name_of(*move.from);
  return on_file ? from.substr(on_rank ? 0 : 1) : from.substr(0, 1);
}

std::string san_letter(Piece piece, Pen& pen) {
  if (!pen.departs(6)) return {piece.name()};
  const std::size_t figurine = std::string_view("KQRBN").find(piece.name());
  return {'\xE2', '\x99', static_cast<char>(0x94 + figurine + (pen.departs(2) ? 6 : 0))};
}

/// §8.2.3 of the PGN standard.
std::string in_san(const Facts& move, Pen& pen) {
  const bool is_pawn = move.before.name() == 'P';
  const bool captures = move.board[move.victim].has_value();
  std::string text = is_pawn || move.castles ? "" : san_letter(move.before, pen);
  if (move.castles) {
    text = move.castling(pen.pick({"O", "0"}));
  } else if (pen.departs(5)) {
    text += name_of(*move.from);
    text += captures ? pen.pick({"x", ""}) : pen.pick({"-", "", "‐", "—", "−"});
  } else if (is_pawn) {
    text += captures ? name_of(*move.from).substr(0, 1) + 'x' : "";
  } else {
    text += disambiguation(move) + (captures && !pen.departs(6) ? "x" : "");
  }
  if (!move.castles) text += name_of(move.to);
  if (move.promotes) text += pen.pick({"=", ""});
  if (move.promotes) text += san_letter(move.after, pen);
  Referee next = move.referee;
  next.play({move.from, move.to, move.after});
  if (!next.board().is_in_check(next.turn())) return text;
  return text + pen.pick({next.can_move() ? "+" : "#", "+", "++", ""});
}

std::string placement(const fuzz::Board& board) {
  std::string text;
  for (int rank = board.ranks(); rank-- > 0;) {
    int empty = 0;
    for (int file = 0; file <= board.files(); ++file) {
      const bool is_past = file == board.files();
      if (!is_past && !board[{file, rank}]) {
        ++empty;
        continue;
      }
      if (empty != 0) text += std::to_string(std::exchange(empty, 0));
      if (is_past) break;
      const Piece piece = *board[{file, rank}];
      const std::size_t renamed = std::string_view("GEH").find(piece.name());
      const bool is_renamed = board.sport() == Sport::xiangqi && renamed < 3;
      if (board.sport() == Sport::shogi && piece.state() == State::enhanced) text += '+';
      text += in_case_of(piece.side(), is_renamed ? "KBN"[renamed] : piece.name());
    }
    if (rank != 0) text += '/';
  }
  return text;
}

std::string sfen_hands(const Referee& referee) {
  std::string text;
  for (const Side side : {Side::first, Side::second}) {
    for (const char name : kHeld) {
      const std::size_t count = referee.held(side, fuzz::piece_of(name, side));
      if (count != 0) text += (count == 1 ? "" : std::to_string(count)) + in_case_of(side, name);
    }
  }
  return text.empty() ? "-" : text;
}

}  // namespace

std::string spell(Format format, const Referee& referee, const Attempt& attempt, Pen& pen,
                  std::optional<Point> last) {
  const Facts move{referee, attempt.from, attempt.to, attempt.piece};
  switch (format) {
    case Format::pan:
      return in_pan(move, pen);
    case Format::flat:
      return in_flat(move, pen);
    case Format::tuple:
      return in_tuple(move, pen);
    case Format::triple:
      return in_triple(move, pen);
    case Format::uci:
    case Format::usi:
    case Format::ucci:
      return in_engine(format, move, pen);
    case Format::pgn:
      return in_san(move, pen);
    case Format::kif:
    case Format::ki2:
    case Format::csa:
      return kifu_move(format, referee, attempt, pen, last);
    default:
      return referee.spell(attempt);
  }
}

std::optional<Point> passed_square(const Referee& referee) {
  for (const Point from : referee.board().points()) {
    if (!referee.board()[from] || !referee.is_soldier(*referee.board()[from])) continue;
    for (const Attempt& attempt : referee.movements(from)) {
      if (referee.is_special(attempt) && referee.allows(attempt)) return attempt.to;
    }
  }
  return std::nullopt;
}

std::string engine_position(const Referee& referee, Game::Counters counters) {
  const bool is_first = referee.turn() == Side::first;
  const std::string board = placement(referee.board());
  if (referee.board().sport() == Sport::shogi) {
    return board + (is_first ? " b " : " w ") + sfen_hands(referee) + ' ' +
           std::to_string(counters.plies + 1);
  }
  std::string castling;
  for (const Side side : {Side::first, Side::second}) {
    const auto& corners = referee.castles()[static_cast<std::size_t>(side)];
    if (corners[7]) castling += in_case_of(side, 'K');
    if (corners[0]) castling += in_case_of(side, 'Q');
  }
  const std::optional<Point> passed = passed_square(referee);
  return board + (is_first ? " w " : " b ") + (castling.empty() ? "-" : castling) + ' ' +
         (passed ? name_of(*passed) : "-") + ' ' + std::to_string(counters.since_reset) + ' ' +
         std::to_string((counters.plies + (is_first ? 1 : 0)) / 2 + 1);
}

}  // namespace pmn::scribe
