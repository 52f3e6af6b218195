#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include <pmn/ending.hpp>
#include <pmn/position.hpp>

#include "fuzz/inputs/rules_sheet.hpp"

namespace pmn::fuzz {

/// The referee of any file of rules. It knows each mechanic by brute force, and no marker.
class Umpire {
 public:
  struct Try;

  /// With the rights that the position's pieces suggest.
  Umpire(const RulesSheet& rules, const Position& position);

  /// False if two pieces could each have just passed one square, which the rules leave open.
  bool is_sure() const;

  /// Every move that a piece could make were nothing in its way, with its verdict.
  std::vector<Try> tries() const;

  bool is_in_check() const { return is_in_check(turn_); }

  /// Checkmate, stalemate, or one of the endings that leave no legal move.
  std::optional<Ending> ending(bool has_legal_move) const;

  /// Whether a position is this one, markers aside.
  bool shows(const Position& position) const;

 private:
  using Man = std::optional<Piece>;

  /// Why a piece would go to a square, by its letter in Betza's notation.
  enum Purpose : char { kQuiet = 'm', kCapture = 'c', kPassing = 'e', kCheck = 'k' };

  // The board and the pieces, in umpire_pieces.cpp.
  int cells() const { return static_cast<int>(board_.size()); }
  const Man& at(int cell) const { return board_[static_cast<std::size_t>(cell)]; }
  Man& at(int cell) { return board_[static_cast<std::size_t>(cell)]; }
  const Indices& square(int cell) const { return rules_->squares[static_cast<std::size_t>(cell)]; }
  int cell_of(const Indices& square) const;
  int home(Side side, int file) const;
  int rank_of(int cell, Side side) const;
  int ranks() const;
  bool has(int cell, Side side) const { return cell >= 0 && at(cell) && at(cell)->side() == side; }
  const PieceSheet& sheet(Piece piece) const;
  bool is_in(const Keys& owner, const std::string& region, Side side, int cell) const;
  bool may_stand(Piece piece, int cell) const;
  bool is_opening(Piece piece, int cell) const;
  bool serves(const Atom& atom, Piece piece, int from) const;
  int count_leaps(const Atom& atom, Piece piece, int from, int to) const;
  bool is_open(const Atom& atom, int leaps, int from, int to) const;
  bool reaches(Piece piece, int from, int to, Purpose purpose) const;
  bool is_stuck(Piece piece, int cell) const;
  int royal(Side side) const;
  bool is_attacked(int cell, Side side) const;
  bool is_in_check(Side side) const { return royal(side) >= 0 && is_attacked(royal(side), side); }
  int count(Piece piece) const;
  int apart(int one, int other, bool by_sum) const;
  std::set<int> group_of(int cell) const;
  bool has_liberty(int cell) const;

  // The mechanics.
  bool is_guarded(Piece piece) const;
  bool castles(Piece piece) const;
  int king_from() const;
  void suggest_castlings(Side side);
  void note_passing(Piece piece, int from, int to);
  Piece captive(Piece piece) const;
  std::string take(int cell);
  void take_around(int cell, bool has_captured, std::vector<std::string>& suffixes);
  std::vector<Piece> promotions(Piece piece) const;
  bool is_in_zone(Piece piece, int cell) const;
  std::vector<Piece> outcomes(Piece piece, int from, int to) const;
  bool has_room_for(Piece piece) const;
  bool may_drop(Piece piece, Piece face, int to) const;
  Try begin_try(std::string text) const;
  Try land(Piece piece, Piece after, int from, int to, int victim) const;
  void judge_liberties(Try& attempt, int to, bool takes_one) const;
  void add_movements(int from, std::vector<Try>& tries) const;
  void add_promotions_apart(int from, std::vector<Try>& tries) const;
  void add_shots(std::vector<Try>& tries) const;
  void add_castling(int rook, std::vector<Try>& tries) const;
  bool is_way_safe(int king, int end) const;
  void add_drops(Piece piece, std::vector<Try>& tries) const;
  void conclude(Try& attempt, bool minds_mate) const;
  std::vector<Try> unforced_tries(bool minds_mate) const;
  std::optional<Ending> extinction() const;
  bool is_at_goal(Side side) const;
  std::optional<Ending> sudden_ending() const;

  const RulesSheet* rules_;
  std::vector<Man> board_;
  std::array<std::map<Piece, std::size_t>, 2> hands_;
  Side turn_;
  std::array<bool, 2> began_with_royal_{};
  std::set<int> castlings_;           // The cells of the rooks that have the right.
  std::multimap<int, int> passings_;  // From a cell that was passed to that of the piece.
  int ko_ = -1;
  int passes_ = 0;
  std::array<int, 2> checks_{};
};

struct Umpire::Try {
  std::string text;  ///< In canonical PMN.
  Umpire after;
  bool is_legal = true;
  bool drops = false;
  bool captures = false;
  bool is_pawn_drop = false;
};

}  // namespace pmn::fuzz
