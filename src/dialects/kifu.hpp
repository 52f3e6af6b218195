#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <pmn/move.hpp>
#include <pmn/position.hpp>

#include "src/dialects/dialect.hpp"

/// Shogi as its own files write it: `７六歩(77)` in KIF, `▲７六歩` in KI2 and `+7776FU` in CSA.
namespace pmn::kifu {

enum class Notation : std::uint8_t { kif, ki2, csa };

constexpr std::string_view name_of(Notation notation) {
  return std::array<std::string_view, 3>{"kif", "ki2", "csa"}[static_cast<std::size_t>(notation)];
}

constexpr std::string_view a_move(Notation notation) {
  if (notation == Notation::csa) return "a move such as +7776FU";
  return notation == Notation::kif ? "a move such as ７六歩(77)" : "a move such as ▲７六歩";
}

/// A square as shogi counts it: files from the first player's right, ranks from the far side.
struct Point {
  int file;
  int rank;

  friend bool operator==(Point, Point) = default;
};

constexpr Cell cell_at(Point point) {
  return static_cast<Cell>(9 - point.file + 9 * (9 - point.rank));
}

/// What each notation calls a kind of piece.
struct PieceNames {
  std::string_view sfen;
  std::string_view csa;
  std::string_view word;       ///< In a move.
  std::string_view character;  ///< In a diagram.
  std::string_view other;      ///< Read, but never written.
  std::size_t in_set;          ///< How many a set has, for the kinds that a hand may hold.
};

/// The kinds that a hand may hold come first, in the order in which it lists them.
inline constexpr std::array<PieceNames, 14> kPieces{{{"R", "HI", "飛", "飛", "", 2},
                                                     {"B", "KA", "角", "角", "", 2},
                                                     {"G", "KI", "金", "金", "", 4},
                                                     {"S", "GI", "銀", "銀", "", 4},
                                                     {"N", "KE", "桂", "桂", "", 4},
                                                     {"L", "KY", "香", "香", "", 4},
                                                     {"P", "FU", "歩", "歩", "", 18},
                                                     {"K^", "OU", "玉", "玉", "王", 0},
                                                     {"+R", "RY", "龍", "龍", "竜", 0},
                                                     {"+B", "UM", "馬", "馬", "", 0},
                                                     {"+S", "NG", "成銀", "全", "", 0},
                                                     {"+N", "NK", "成桂", "圭", "", 0},
                                                     {"+L", "NY", "成香", "杏", "", 0},
                                                     {"+P", "TO", "と", "と", "", 0}}};

/// The piece of any of these names, which a grammar has matched.
Piece piece_named(std::string_view name, Side side);

/// The piece must be one of shogi's.
const PieceNames& names_of(Piece piece);

inline constexpr std::array<std::string_view, 10> kNumerals{"",   "一", "二", "三", "四",
                                                            "五", "六", "七", "八", "九"};

/// One to nine from a digit of either width or from a numeral, and otherwise zero.
int digit_value(std::string_view text);

/// From `７六`, `76` or `(76)`.
Point point_of(std::string_view text);

/// The side of `先手`, `▲`, `+` and their like.
Side side_named(std::string_view text);

/// A syntax error at that byte of `text`, for which something like `example` was expected.
Error malformed(std::string_view text, std::size_t offset, std::string_view example);

/// The moves of one notation. It writes every square out, and reads `同` as the `previous` one.
class Spelling final : public detail::GameDialect {
 public:
  constexpr explicit Spelling(Notation notation, std::optional<Point> previous = {}) noexcept
      : GameDialect(
            {.name = name_of(notation), .implied_rules = shogi, .fen_kind = detail::FenKind::sfen}),
        notation_(notation),
        previous_(previous) {}

  Result<void> validate(std::string_view text, detail::Warnings& warnings) const override;
  Result<Move> read_move(const detail::GameState& state, std::string_view text) const override;
  Result<std::string> write_move(const detail::GameState& state, const Move& move) const override;

 private:
  Notation notation_;
  std::optional<Point> previous_;
};

template <Notation Which>
const detail::Dialect& dialect() {
  static constexpr Spelling kDialect(Which);
  return kDialect;
}

}  // namespace pmn::kifu
