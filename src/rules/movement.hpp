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
  static const BoardGame* board_game(const RuleSystem& rules) noexcept {
    return rules.as_board_game();
  }
};

using Games = Access::Games;
using Trait = Games::Trait;

/// A piece's name as one bit of a set of names.
constexpr std::uint32_t name_bit(Piece piece) noexcept { return 1U << (piece.name() - '@'); }

/// The file on which a royal must stand to castle, and those of its rooks.
inline constexpr Cell kRoyalFile = 4;
inline constexpr std::array<Cell, 2> kRookFiles{7, 0};

/// Why a piece would go to a cell. It indexes tables, so it is as wide as an index.
enum class Use : std::size_t { quiet, capture, check, en_passant };

/// A gait in one direction, on the board's own axes.
struct Ray {
  int files;
  int ranks;
  unsigned traits;

  friend bool operator==(const Ray&, const Ray&) = default;
};

constexpr bool has(const Ray& ray, Trait trait) noexcept { return (ray.traits & trait) != 0; }

/// A kind of piece, for one side. The default is a piece that the rules do not know.
struct Kind {
  const BoardGame::Kind* given = nullptr;
  Side side = Side::first;
  std::vector<Ray> rays{};
  std::string promotions{};
  bool royal = false;
  bool pawn = false;
  bool steps_two = false;  ///< It has an opening gait, so it can be taken en passant.
  bool takes_en_passant = false;
  bool resets_move_limit = false;
  std::size_t dead_ranks = 0;  ///< On so many far ranks it could never move again.
  Cells area{};                ///< The cells to which it may go.
  /// The cells on which its arrival may be a castling, an en passant or a forced promotion.
  Cells special_arrivals{};
};

/// What lies on a piece's way from one cell to another.
struct Way {
  Cells path;
  bool hops;  ///< It needs one piece on the path, not none.
};

/// What is wrong with a definition.
struct Flaw {
  std::string part;  ///< The field of the Definition that is at fault, or the name of a piece.
  std::string message;
  bool is_piece = false;
  bool is_past_limit = false;
};

/// How the pieces of a BoardGame move: its definition, turned into tables that say what kind a
/// piece is of and where it can go.
class Movement {
 public:
  explicit Movement(const BoardGame::Definition& definition);
  Movement(const Movement&) = delete;

  const BoardGame::Definition& definition() const noexcept { return definition_; }

  /// If the definition has one, no board fits.
  const std::optional<Flaw>& flaw() const noexcept { return flaw_; }

  /// Whether a position has the game's board. Cells may be asked about only if it does.
  bool fits(const Position& position) const noexcept {
    const auto shape = position.shape();
    return shape.size() == 2 && shape[0] == files_ && shape[1] == ranks_;
  }
  bool has_style(const Position& position, Side side) const noexcept {
    return (styles_ & name_bit(plain_piece(position.style(side)))) != 0;
  }
  Cell files() const noexcept { return files_; }
  Cell ranks() const noexcept { return ranks_; }
  Cell cells() const noexcept { return files_ * ranks_; }
  const std::string& name(Cell cell) const noexcept { return names_[cell]; }
  Cell file(Cell cell) const noexcept { return static_cast<Cell>(names_[cell][0] - 'a'); }

  /// Counted from that player's home rank.
  Cell rank(Cell cell, Side side) const noexcept {
    return side == Side::first ? cell / files_ : ranks_ - 1 - cell / files_;
  }
  Cell cell(Cell file, Cell rank, Side side) const noexcept {
    return file + (side == Side::first ? rank : ranks_ - 1 - rank) * files_;
  }

  /// The second rank of both players.
  Cells opening_ranks() const noexcept { return opening_ranks_; }

  const Kind& kind(Piece piece) const noexcept { return kinds_[number(piece)]; }
  bool has_royals() const noexcept;

  /// Whether a piece moves so, were the board empty.
  bool leads(Piece piece, Use use, Cell from, Cell to) const noexcept {
    return ((sources_[source_index(number(piece), use, from, to)] >> (from % 64)) & 1U) != 0;
  }

  /// For a piece that moves so.
  Way way(Piece piece, Use use, Cell from, Cell to) const noexcept {
    const std::size_t blocking = blocking_by_way_[way_index(number(piece), use, from, to)];
    const auto* const paths = &paths_[blocking / 2 * Cells::kCapacity];
    return {paths[from][0] - paths[to][1], blocking % 2 != 0};
  }

  /// The cells from which some piece of `side` could reach `to`, were the board empty.
  Cells origins(Cell to, Side side) const noexcept {
    return origins_[to][static_cast<std::size_t>(side)];
  }

  /// The same for the pieces of one name, which is a capital letter.
  Cells origins(Cell to, Side side, char name) const noexcept {
    return named_origins_[named_index(to, side, name)];
  }

  /// For each cell, a bit for each name of a piece of `side` that could check `to` from there.
  const std::uint32_t* checkers(Cell to, Side side) const noexcept {
    return checkers_[2 * to + static_cast<Cell>(side)].data();
  }

 private:
  static constexpr std::size_t kPatterns = 864;  // More than the bits of any Piece.
  static constexpr std::size_t kUses = 4;
  static constexpr std::size_t kStride = Cells::kCapacity + 1;
  static constexpr std::size_t kWays = 4UL * Cells::kCapacity;  // From any cell to any other.

  std::size_t number(Piece piece) const noexcept { return numbers_[Access::bits(piece)]; }

  /// A board of up to 64 cells needs only the first of each two rows. The odd stride keeps the rows
  /// from competing for the same lines of the cache.
  static std::size_t source_index(std::size_t number, Use use, Cell from, Cell to) noexcept {
    return ((number * kUses + static_cast<std::size_t>(use)) * 2 + from / 64) * kStride + to;
  }

  std::size_t way_index(std::size_t number, Use use, Cell from, Cell to) const noexcept {
    return (number * kUses + static_cast<std::size_t>(use)) * kWays + kWays / 2 + wide_cells_[to] -
           wide_cells_[from];
  }

  std::size_t named_index(Cell to, Side side, char name) const noexcept {
    return (2 * static_cast<std::size_t>(name - 'A') + static_cast<std::size_t>(side)) * cells() +
           to;
  }

  void add_kinds(const BoardGame::Kind& given, Side side);
  Cells special_arrivals(const Kind& kind) const noexcept;
  bool serves_on(const Ray& ray, Cell rank) const noexcept;
  void add_rays(std::size_t number);
  void add_ray(std::size_t number, const Ray& ray, Use use);
  std::uint8_t blocking_of(const Ray& ray);
  std::optional<Cell> shifted(Cell cell, int files, int ranks) const noexcept;

  BoardGame::Definition definition_;
  std::optional<Flaw> flaw_;
  std::uint32_t styles_ = 0;
  Cell files_ = 0;
  Cell ranks_ = 0;
  std::vector<std::string> names_;
  Cells opening_ranks_;
  std::vector<Kind> kinds_{1};
  std::array<std::uint8_t, kPatterns> numbers_{};
  std::array<std::array<Cells, 2>, Cells::kCapacity> origins_{};
  std::vector<Cells> named_origins_;
  std::vector<std::array<std::uint32_t, Cells::kCapacity>> checkers_;

  /// Each cell's number on a board of twice the width. Two pairs of cells differ by as much there
  /// exactly when they lie as many files and ranks apart, so the difference can index a table.
  std::array<std::size_t, Cells::kCapacity> wide_cells_{};
  /// By kind, use and destination: a bit for each cell from which the piece gets there.
  std::vector<std::uint64_t> sources_;
  /// The distinct ways in which a move can be blocked: along a slide, or on a lame step's leg.
  std::vector<Ray> blockings_;
  /// By kind, use and displacement: twice an index into `blockings_`, plus one for a hop.
  std::vector<std::uint8_t> blocking_by_way_;
  /// By blocking and cell: the cells that lie that way, first without the cell and then with it.
  std::vector<std::array<Cells, 2>> paths_;
};

/// Whether a step is a foot soldier's opening one, after which it may be taken en passant.
inline bool is_double_step(const Movement& movement, const Step& step) noexcept {
  const Cell ahead = step.before.side() == Side::first ? step.to - step.from : step.from - step.to;
  return ahead == 2 * movement.files() && movement.kind(step.before).steps_two &&
         step.from != kHand && step.to != kHand;
}

/// The rook's step in castling or the capture of en passant, if the Actor's move is either. Like
/// all that `apply` asks, it holds on any flat board, whoever is to move.
std::optional<Step> implied_step(const Movement& movement, const Position& position,
                                 const Step& actor) noexcept;

/// The form in which a piece goes from one cell to another.
inline Form form_of(const Movement& movement, const Position& position, Cell from,
                    Cell to) noexcept {
  const std::span<const Bits> board = Positions::board(position);
  if (board[to] != 0) return Form::move_capture;
  const Piece piece = Access::piece(board[from]);
  const Kind& kind = movement.kind(piece);
  // Castling and en passant both change file, and the first is a royal's step of two.
  const bool may_imply = kind.royal
                             ? to == from + 2 || from == to + 2
                             : kind.takes_en_passant && movement.file(from) != movement.file(to);
  return may_imply && implied_step(movement, position, {from, to, piece, piece})
             ? Form::move_special
             : Form::move_quiet;
}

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

/// `bad-position`, for a position whose board is not the game's.
tl::unexpected<Error> foreign_board(const Movement& movement);

/// `bad-position` if a player has several royals, or neither has the game's. The board must fit.
Result<void> check_royals(const Movement& movement, const Position& position);

/// What a captured piece becomes in a game with drops.
constexpr Piece turned(Piece captured) noexcept {
  const Piece piece = captured.with(opponent(captured.side()));
  return piece.state() == State::enhanced ? piece.with(State::normal) : piece;
}

}  // namespace pmn::detail
