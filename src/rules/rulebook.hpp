#pragma once

#include <algorithm>
#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "src/rules/kind.hpp"

namespace pmn::detail {

using Manner = BoardGame::Capturing::Manner;
using Markers = BoardGame::Markers;

/// Towards the a-file, and away from it.
enum Wing : std::uint8_t { kQueenside, kKingside };
inline constexpr std::array kWings{kKingside, kQueenside};
inline constexpr std::array kSides{Side::first, Side::second};

/// The files of castling, each pair by Wing.
struct CastlingFiles {
  Cell king_from = kNowhere;  ///< kNowhere if king and rooks may begin on any.
  std::array<Cell, 2> king_to{};
  std::array<Cell, 2> rook_to{};
  std::array<bool, 2> takes_rook{};  ///< The king is written to take its rook, since `~` cannot do.
};

/// By kind and cell, where each double step from there ends, or kNowhere.
struct DoubleSteps {
  std::size_t each = 0;  ///< How many there are for one kind on one cell.
  std::vector<Cell> ends{};
};

/// A BoardGame's definition, turned into tables.
class Rulebook {
 public:
  explicit Rulebook(const BoardGame::Definition& definition);
  Rulebook(const Rulebook&) = delete;

  const BoardGame::Definition& definition() const noexcept { return definition_; }
  Manner manner() const noexcept { return definition_.capturing.capture; }
  const CastlingFiles& castling() const noexcept { return castling_; }

  /// If the definition has one, no board fits.
  const std::optional<Flaw>& flaw() const noexcept { return flaw_; }

  // The board. Cells may be asked about only in a position that fits.

  bool fits(const Position& position) const noexcept {
    return Positions::have_one_shape(position, definition_.start) && cells_ != 0;
  }
  Grid grid() const noexcept { return Grid(definition_.start); }
  Cell cells() const noexcept { return cells_; }
  Cell files() const noexcept { return files_; }
  std::size_t words() const noexcept { return words_; }
  const std::string& name(Cell cell) const noexcept { return names_[cell]; }
  const Point& point(Cell cell) const noexcept { return points_[cell]; }
  Cell home(Side side) const noexcept { return homes_[seat(side)]; }
  Rights rights_at_stake(Cell from) const noexcept { return stakes_[std::min(from, cells_)]; }
  Word second_ranks(std::size_t index) const noexcept { return second_ranks_[index]; }
  bool is_hostile(Cell cell, Side side) const noexcept {
    return hostile_[seat(side)].contains(grid(), points_[cell]);
  }

  /// For a blast, all the cells that touch one; for other captures, those that share a side with
  /// it.
  std::span<const Cell> neighbours(Cell cell) const noexcept { return neighbours_[cell]; }

  // The pieces.

  const Kind& kind(Piece piece) const noexcept { return *kinds_by_bits_[Access::bits(piece)]; }
  std::span<const Kind> kinds() const noexcept { return std::span(kinds_).subspan(1); }

  bool has_san(std::uint8_t code) const noexcept { return san_codes_[code]; }

  /// The Zones of a cell, on any board that has the game's dimensions.
  unsigned zones(const Kind& kind, const Position& position, Cell cell) const noexcept;

  /// A bit for each Use for which a piece could cover the distance between two cells, if the first
  /// has those Zones. The table is small, so that it rules out most pieces sooner than their kinds
  /// could be looked up.
  unsigned uses(Piece piece, Cell from, Cell to,
                unsigned zones = kOpening | kAbroad) const noexcept {
    return uses_[distance(from, to) * kind_count_ + numbers_[Access::bits(piece)]] >>
           (4 * footing(zones));
  }

  /// How a piece could go from one cell to another, were the board empty.
  Way way(const Kind& kind, Use use, Cell from, Cell to) const noexcept {
    return kind.ways[way_index(use, from, to)];
  }

  /// Where a piece ends that steps two from a cell, so that it can be taken en passant.
  std::span<const Cell> double_steps(Piece piece, Cell from) const noexcept {
    const std::size_t each = double_steps_.each;
    return {double_steps_.ends.data() + (numbers_[Access::bits(piece)] * cells_ + from) * each,
            each};
  }

  /// The cells from which some piece of `side` could come to `to`, were the board empty.
  const Word* origins(Cell to, Side side) const noexcept { return &origins_[set_index(to, side)]; }

  /// The same for the pieces that SAN calls by a letter, which the game must have.
  const Word* origins(Cell to, Side side, std::uint8_t san) const noexcept {
    return &named_origins_[san % 32][set_index(to, side)];
  }

  /// Those from which one could attack it.
  const Word* threats(Cell to, Side side) const noexcept { return &threats_[set_index(to, side)]; }

  // What follows from the definition as a whole.

  struct Facts {
    bool has_drops = false;
    bool has_royals = false;
    bool has_goals = false;
    bool guards_royals = false;
    bool can_lose_royals = false;
    std::array<bool, 2> begins_with_royal{};
    bool has_sudden_ending = false;
    bool needs_own_board = false;  ///< No move can even be read on another.
    bool marks_passers = false;    ///< Only a marker tells which piece has just passed a square.
    bool heeds_markers = false;    ///< Which moves are legal depends on their upkeep.
  };
  const Facts& facts() const noexcept { return facts_; }

  bool has_style(const Position& position, Side side) const noexcept {
    return ((styles_ >> (position.style(side) & 31)) & 1U) != 0;
  }

 private:
  friend class RayTables;

  static constexpr std::size_t kPatterns = 864;  // More than the bits of any Piece.
  static constexpr std::size_t kWayUses = 3;     // A threat shares the ways of a capture.

  std::size_t distance(Cell from, Cell to) const noexcept {
    return wide_centre_ + wide_cells_[to] - wide_cells_[from];
  }
  std::size_t way_index(Use use, Cell from, Cell to) const noexcept {
    const auto column = static_cast<std::size_t>(use == Use::threat ? Use::capture : use);
    return distance(from, to) * kWayUses + column;
  }
  std::size_t set_index(Cell cell, Side side) const noexcept {
    return (std::size_t{2} * cell + seat(side)) * words_;
  }

  std::optional<Flaw> build();
  void lay_out_board();
  std::optional<Flaw> add_kinds(const BoardGame::Kind& given, Side side);
  std::optional<Flaw> add_reverting_kinds();
  void index_kinds();
  void gather_facts();
  void fill_zones(Kind& kind) const;

  BoardGame::Definition definition_;
  std::optional<Flaw> flaw_;
  Facts facts_;
  CastlingFiles castling_;
  std::uint32_t styles_ = 0;

  Cell cells_ = 0;
  Cell files_ = 0;
  std::size_t words_ = 0;
  std::array<Cell, 2> homes_{};
  std::vector<std::string> names_;
  std::vector<Point> points_;
  std::vector<std::vector<Cell>> neighbours_;
  std::vector<Word> second_ranks_;
  std::vector<Rights> stakes_;
  std::array<Region, 2> hostile_;

  /// Each cell's number on a board of twice the size. Two pairs of cells differ by as much there
  /// exactly when they lie the same way apart, so the difference can index a table.
  std::vector<std::uint32_t> wide_cells_;
  std::size_t wide_centre_ = 0;
  std::vector<std::uint16_t> uses_;  // By distance and kind: four bits for each footing.
  std::vector<Word> origins_;
  std::array<std::vector<Word>, 32> named_origins_;
  std::vector<Word> threats_;

  std::vector<Kind> kinds_{1};
  std::size_t kind_count_ = 0;
  std::array<std::uint8_t, kPatterns> numbers_{};
  std::bitset<256> san_codes_;
  DoubleSteps double_steps_;
  std::array<const Kind*, kPatterns> kinds_by_bits_{};
};

/// A piece without its `+` or `-`, where that is a marker.
inline Piece unmarked(const Rulebook& book, Piece piece) noexcept {
  const bool is_marker = book.definition().markers != Markers::none ||
                         (book.facts().marks_passers && piece.state() == State::diminished);
  return is_marker ? piece.with(State::normal) : piece;
}

/// The first fault that a definition shows without any table.
std::optional<Flaw> flaw_of(const BoardGame::Definition& definition);

/// `bad-position`, for a position whose board is not the game's.
tl::unexpected<Error> foreign_board(const Rulebook& book);

}  // namespace pmn::detail
