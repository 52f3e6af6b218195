#pragma once

#include <array>
#include <bitset>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <pmn/move.hpp>

#include "fuzz/inputs/board.hpp"

namespace pmn::fuzz {

/// The letters of a side's pieces: its royal first, and its foot soldier last.
std::string_view army(Sport sport, char style);

Piece piece_of(char name, Side side, bool terminal = false);

/// A move that its piece could make, were there no check and no rights to mind.
struct Attempt {
  std::optional<Point> from;  ///< Empty for a drop.
  Point to;
  Piece piece;  ///< As it lands, without a marker.
};

/// The rules of chess, shogi, xiangqi and Sanki by brute force: the oracle that Game is held to.
class Referee {
 public:
  /// The position has the game's board. `fen`, if any, is where its rights come from.
  Referee(Sport sport, const Position& position, std::string_view fen = {});

  /// False if the start was one that no game reaches, in a way that the rules leave open.
  bool is_sure() const { return sure_; }
  void doubt() { sure_ = false; }

  const Board& board() const { return board_; }
  Side turn() const { return turn_; }
  const std::array<std::bitset<8>, 2>& castles() const { return castles_; }

  std::vector<Attempt> movements(Point from) const;
  /// Adds an attempt for each piece that the one on `from` could end as on `to`.
  void land(Point from, Point to, std::vector<Attempt>& attempts) const;
  std::vector<Attempt> drops(Piece piece) const;
  /// The kinds of piece that the Active Player may try to drop.
  std::vector<Piece> hand() const;

  /// How many of a piece a player holds.
  std::size_t held(Side side, Piece piece) const;

  /// Whether a piece is a foot soldier of chess or Sanki.
  bool is_soldier(Piece piece) const;

  /// Whether it is castling or en passant.
  bool is_special(const Attempt& attempt) const {
    return is_castling(attempt) || passed_by(attempt);
  }

  bool allows(const Attempt& attempt) const;
  bool can_move() const;

  /// In canonical PMN.
  std::string spell(const Attempt& attempt) const;

  /// The legal move of just that spelling.
  std::optional<Attempt> find(const Move& move) const;

  /// In byte order.
  std::vector<std::string> legal_moves() const;

  /// Plays a legal move and brings markers up to date.
  void play(const Attempt& attempt);

  /// Sanki's markers, for the rights that stand.
  Board marked() const;

 private:
  bool has_markers() const;
  bool is_castling(const Attempt& attempt) const;
  bool is_ready(Side side, int corner) const;
  bool is_open_to_passing(int file) const;
  bool is_alive(Piece piece, int rank) const;
  bool may_drop(const Attempt& attempt) const;
  bool is_safe(const Attempt& attempt) const;
  bool is_ordinary(Point point) const;
  std::optional<Point> passed_by(const Attempt& attempt) const;
  std::optional<Piece> captive(const Attempt& attempt) const;
  Board after(const Attempt& attempt) const;
  void find_rights(std::string_view fen);
  void keep_chess_markers(Piece moved, Point to);

  Board board_;
  Side turn_;
  std::array<char, 2> styles_;  // In upper case.
  std::array<std::vector<Piece>, 2> hands_;
  std::array<std::bitset<8>, 2> castles_{};  // The files of the rooks that have the right.
  std::bitset<9> passing_;                   // Those of soldiers that may just have stepped two.
  bool marked_ = false;
  bool sure_ = true;
};

}  // namespace pmn::fuzz
