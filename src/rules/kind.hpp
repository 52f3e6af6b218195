#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <tuple>
#include <vector>

#include <pmn/board_game.hpp>

#include "src/rules/region.hpp"

namespace pmn::detail {

struct Access::Games {
  using Trait = Gait::Trait;

  static const Point& lengths(const Gait& gait) noexcept { return gait.lengths_; }
  static unsigned traits(const Gait& gait) noexcept { return gait.traits_; }
  static int range(const Gait& gait) noexcept { return gait.range_; }
  static const Rulebook& book(const BoardGame& game) noexcept { return *game.book_; }
  static const BoardGame* board_game(const RuleSystem& rules) noexcept {
    return rules.as_board_game();
  }

  /// The book of a BoardGame that overrides nothing, so that the book is all there is to it. The
  /// addresses are compared, since a class compiled without RTTI has no type_info to read.
  static const Rulebook* whole_book(const RuleSystem& rules) noexcept {
    return &typeid(rules) == &typeid(BoardGame) ? &book(*board_game(rules)) : nullptr;
  }
};

using Games = Access::Games;
using Trait = Games::Trait;

/// What is wrong with a definition.
struct Flaw {
  std::string piece;  ///< Whose field is at fault, if it is a piece's.
  std::string key;    ///< That field, unless it is the whole piece.
  std::string message;
  Code code = Code::bad_position;
};

/// A gait in one direction, on the board's own axes.
struct Stride {
  Point way;
  unsigned traits;
  int range;

  friend bool operator<(const Stride& a, const Stride& b) noexcept {
    return std::tie(a.way, a.traits, a.range) < std::tie(b.way, b.traits, b.range);
  }
};

constexpr bool has(const Stride& stride, Trait trait) noexcept {
  return (stride.traits & trait) != 0;
}

/// What a cell is to a kind of piece, as bits.
enum Zone : unsigned {
  kBarred = 1U << 0U,     ///< It may not stop there.
  kDead = 1U << 1U,       ///< It could never move from there.
  kPromoting = 1U << 2U,  ///< Of its zone of promotion.
  kImplying = 1U << 3U,   ///< Its arrival may be a castling or a capture en passant.
  kNoDrop = 1U << 4U,
  kGoal = 1U << 5U,
  kForcing = 1U << 6U,  ///< Its arrival may force it to promote.
  kOpening = 1U << 7U,
  kAbroad = 1U << 8U,
};

/// Which of the two Zones that a gait may need a cell has, as a number.
constexpr unsigned footing(unsigned zones) noexcept { return zones / kOpening; }

/// Why a piece would go to a cell. A `threat` is an attack on a royal that could capture nothing.
enum class Use : std::uint8_t { quiet, capture, en_passant, threat };

constexpr unsigned bit_of(Use use) noexcept { return 1U << static_cast<unsigned>(use); }

/// The strides of a piece that lead one way by one path, in the numbers of cells.
struct Ray {
  int step;
  Word comb;  ///< A bit for each multiple of that.
  bool hops;
  int past_hurdle;        ///< How far a hop may go on, or 0 for any way.
  std::vector<int> legs;  ///< From the source, the cells on which a lame step is blocked.
};

/// How many steps a ray has from one cell.
struct Reach {
  std::uint16_t quiet;
  std::uint16_t capture;
};

/// By which ray, and in how many steps, a piece could cover some distance. Zero steps is no way.
struct Way {
  std::uint16_t ray;
  std::uint16_t steps;
};

/// A kind of piece, for one side. The default is a piece that the rules do not know.
struct Kind {
  struct Regions {
    Region area, files, ranks, opening, en_passant, abroad, promotion, drop, goal;
  };

  // The tables, which only the game's own board has.
  std::vector<Ray> rays{};
  std::vector<Reach> reaches{};        ///< By cell and ray.
  std::vector<Way> ways{};             ///< By the distance between two cells, and by Use.
  std::vector<std::uint16_t> zones{};  ///< By cell.

  const BoardGame::Kind* given = nullptr;
  Piece piece = kNoPiece;
  bool royal = false;
  bool castles = false;
  bool resets_move_limit = false;
  bool promotes_on_arrival = false;  ///< However it comes to its zone, as a pawn of chess does.
  char reverts_to = 0;               ///< The letter of the piece from which it was promoted.
  std::uint8_t number = 0;
  std::uint8_t san = 0;        ///< Its letter in SAN, as `san_code` gives it.
  std::uint8_t name_code = 0;  ///< The same for a name with `+`, which SAN takes too.
  bool is_letterless = false;  ///< SAN leaves its letter out.
  std::string promotions{};
  std::vector<Stride> strides{};
  std::vector<Stride> passing_captures{};  ///< Those of its strides that capture en passant.
  std::vector<Point> double_steps{};       ///< Half of each move after which it can be so taken.
  bool has_opening = false;
  Regions regions{};
};

/// The capital letter that a FEN has for a known kind.
inline char fen_letter(const Kind& kind) noexcept {
  return kind.given->fen.empty() ? kind.piece.name() : kind.given->fen[0];
}

/// A capital letter, and whether `+` comes before it.
constexpr std::uint8_t san_code(char letter, bool is_marked) noexcept {
  return static_cast<std::uint8_t>(letter | (is_marked ? 0x80 : 0));
}

}  // namespace pmn::detail
