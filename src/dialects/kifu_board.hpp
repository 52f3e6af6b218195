#pragma once

#include <array>
#include <bitset>
#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "src/dialects/kifu.hpp"
#include "src/dialects/parts.hpp"

/// Where a game of shogi starts, as KIF, KI2 and CSA say it.
namespace pmn::kifu {

/// A position, put together line by line.
class Diagram {
 public:
  /// Takes a line that the production `bod` of KIF matches.
  Result<void> read_kif(const detail::Parts& line);

  /// Takes a statement that the production `even`, `row` or `pieces` of CSA matches.
  Result<void> read_csa(const detail::Parts& statement);

  /// Takes the value of `手合割`, which counts only if there is no diagram.
  void set_handicap(std::string_view name) { handicap_ = name; }
  std::string_view handicap() const noexcept { return handicap_; }

  /// Whether a board overrules a `手合割` that says something of its own, such as `詰将棋`.
  bool loses_handicap() const;

  void set_turn(Side side) noexcept { turn_ = side; }

  /// Takes who made the move that led to the board, which counts unless the turn is named.
  void set_last_mover(Side side) noexcept { last_mover_ = side; }
  bool has_two_turns() const noexcept { return turn_ && turn_ == last_mover_; }

  /// Whether the file says anything of its start.
  bool is_given() const noexcept {
    return has_board() || turn_ || !handicap_.empty() || !hands_.empty() || has_the_rest_;
  }
  bool names_turn() const noexcept { return turn_.has_value(); }
  Side turn() const noexcept;
  bool has_board() const noexcept { return placed_ || rows_.any(); }

  /// The SFEN, but for its move number. It fails if rows are missing or the handicap is unknown.
  Result<std::string> sfen() const;

 private:
  Result<void> read_row(int rank, std::span<const std::string_view> cells);
  Result<std::string> placement() const;
  Result<std::string> hands() const;
  std::size_t unused(const PieceNames& kind) const;

  std::array<std::optional<Piece>, 81> board_{};
  std::map<Piece, std::size_t> hands_;
  std::bitset<9> rows_;
  bool placed_ = false;  // Whether pieces were put on the board otherwise than by rows.
  std::optional<Side> turn_;
  std::optional<Side> last_mover_;
  std::optional<Side> has_the_rest_;
  std::string handicap_;
};

/// Whether the second player gives a handicap here, so that the players are 下手 and 上手.
bool is_handicap(const Position& position);

/// The lines that give a start, or `not-representable` for a position that SFEN cannot say.
Result<std::string> write_start(Notation notation, const Position& position);

}  // namespace pmn::kifu
