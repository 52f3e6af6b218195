#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <pmn/board_game.hpp>

#include "src/position/board.hpp"

namespace pmn::detail {

struct Access::Games {
  using Trait = Gait::Trait;

  static int across(const Gait& gait) noexcept { return gait.across_; }
  static int ahead(const Gait& gait) noexcept { return gait.ahead_; }
  static unsigned traits(const Gait& gait) noexcept { return gait.traits_; }
  static const Movement& movement(const BoardGame& game) noexcept { return *game.movement_; }
};

using Games = Access::Games;
using Trait = Games::Trait;

/// A gait in one direction, on the board's own axes.
struct Ray {
  int files;
  int ranks;
  unsigned traits;
};

/// A kind of piece, for one side. The default is a piece that the rules do not know.
struct Kind {
  std::vector<Ray> rays{};
  std::string promotions{};
  bool known = false;
  bool royal = false;
  bool pawn = false;
  bool opens = false;          ///< It has an opening gait, and so can be taken en passant.
  bool passes = false;         ///< It captures en passant.
  std::size_t dead_ranks = 0;  ///< On so many far ranks it could never move again.
};

/// A set of kinds, by their numbers.
using Kinds = std::uint64_t;

/// A cell from which some kinds could reach a given one, were the board empty.
struct Origin {
  Kinds kinds;
  Cell cell;
};

/// A BoardGame's definition as tables, which say what a piece is and where it can go.
class Movement {
 public:
  static constexpr std::size_t kMaxCells = 256;

  explicit Movement(const BoardGame::Definition& definition);

  const BoardGame::Definition& definition() const noexcept { return definition_; }

  /// What is wrong with the definition. If anything is, no board fits and no piece is known.
  const std::optional<Error>& fault() const noexcept { return fault_; }

  /// Whether a position has the game's board. Cells may be asked about only if it does.
  bool fits(const Position& position) const noexcept {
    const auto shape = position.shape();
    return shape.size() == 2 && shape[0] == files_ && shape[1] == ranks_;
  }
  Cell files() const noexcept { return files_; }
  Cell ranks() const noexcept { return ranks_; }
  Cell cells() const noexcept { return files_ * ranks_; }
  const std::string& name(Cell cell) const noexcept { return names_[cell]; }

  /// Counted from that player's home rank.
  Cell rank(Cell cell, Side side) const noexcept {
    return side == Side::first ? cell / files_ : ranks_ - 1 - cell / files_;
  }
  Cell cell(Cell file, Cell rank, Side side) const noexcept {
    return file + (side == Side::first ? rank : ranks_ - 1 - rank) * files_;
  }

  const Kind& kind(Piece piece) const noexcept { return kinds_[number(piece)]; }
  bool same_kind(Piece a, Piece b) const noexcept { return number(a) == number(b); }
  bool is_among(Piece piece, Kinds kinds) const noexcept {
    return ((kinds >> number(piece)) & 1U) != 0;
  }
  Kinds royals(Side side) const noexcept { return royals_[static_cast<std::size_t>(side)]; }
  bool may_stand(Piece piece, Cell cell) const noexcept { return is_among(piece, allowed_[cell]); }

  /// Whether upkeep may have to change this piece's marker even though it does not move.
  bool is_watched(Piece piece) const noexcept { return watched_[Access::bits(piece)]; }

  /// A bit for each of the piece's rays that leads from one cell to the other.
  std::uint32_t rays(Piece piece, Cell from, Cell to) const noexcept {
    return rays_[number(piece) * spread_ + spread_ / 2 + keys_[to] - keys_[from]];
  }

  std::span<const Origin> origins(Cell to, Side side) const noexcept {
    return origins_[static_cast<std::size_t>(side)][to];
  }

 private:
  static constexpr std::size_t kPatterns = 864;  // Of a Piece's bits.

  std::size_t number(Piece piece) const noexcept { return numbers_[Access::bits(piece)]; }

  std::optional<Error> check() const;
  void add_kind(const BoardGame::Kind& given, Side side);
  void add_reach(const BoardGame::Kind& given, Side side);
  void list_origins();

  BoardGame::Definition definition_;
  std::optional<Error> fault_;
  Cell files_ = 0;
  Cell ranks_ = 0;
  std::vector<Kind> kinds_{1};
  std::array<std::uint8_t, kPatterns> numbers_{};
  std::array<bool, kPatterns> watched_{};
  std::array<Kinds, 2> sides_{};
  std::array<Kinds, 2> royals_{};
  std::vector<std::string> names_;
  std::vector<Kinds> allowed_;
  std::vector<std::size_t> keys_;  // The difference of two tells the way between their cells.
  std::size_t spread_ = 0;         // How many such differences there are.
  std::vector<std::uint32_t> rays_;
  std::array<std::vector<std::vector<Origin>>, 2> origins_;
};

/// Whether a step is a foot soldier's opening one, after which it may be taken en passant.
inline bool steps_two(const Movement& movement, const Step& step) noexcept {
  const Cell ahead = step.before.side() == Side::first ? step.to - step.from : step.from - step.to;
  return all_of(movement.kind(step.before).opens, ahead == 2 * movement.files(), step.from != kHand,
                step.to != kHand);
}

/// The rook's step in castling or the capture of en passant, if the Actor's move is either. Like
/// all that `apply` asks, it holds on any flat board, whoever is to move.
std::optional<Step> implied_step(const Movement& movement, const Position& position,
                                 const Step& actor) noexcept;

/// Whether the piece of a step may promote, and whether it must.
struct Promotion {
  bool may;
  bool must;
};
Promotion promotion(const Movement& movement, const Position& position, const Step& actor) noexcept;

/// A piece once it is promoted to a letter, or to `+`.
Piece promoted(Piece piece, char to) noexcept;

/// What a capture makes of a piece. Losing its marker alone is left to upkeep.
Piece held_as(const BoardGame& game, const Position& position, Piece captured);

/// `bad-position`, for players who have so many royals: one has several, or neither has any.
tl::unexpected<Error> miscounted_royals(std::size_t first, std::size_t second);

/// What a captured piece becomes in a game with drops.
constexpr Piece turned(Piece captured) noexcept {
  const Piece piece = captured.with(opponent(captured.side()));
  return piece.state() == State::enhanced ? piece.with(State::normal) : piece;
}

}  // namespace pmn::detail
