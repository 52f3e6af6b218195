#pragma once

#include <cstdint>
#include <string_view>

#include "src/rules/rulebook.hpp"

namespace pmn::detail {

/// What a move in SAN says, in the terms of one game.
struct San {
  enum class Type : std::uint8_t { pass, castling, movement, drop };

  /// For `promotion`, where any will do.
  static constexpr std::uint8_t kAny = 1;

  Type type = Type::pass;
  Wing wing = kKingside;
  std::uint8_t piece = 0;  ///< As `san_code` gives it, or zero if none is named.
  std::uint8_t promotion = 0;
  bool takes = false;
  int file = -1;  ///< Of the source, where that is said.
  int rank = -1;
  Cell to = kNowhere;
};

/// Whether SAN may call a kind so: by its letter, or by its name.
inline bool is_called(const Kind& kind, std::uint8_t code) noexcept {
  return any_of(kind.san == code, kind.name_code == code);
}

/// Whether a text is in the grammar, on any board.
bool is_san(std::string_view text) noexcept;

/// False unless the text is SAN, with only squares, pieces and promotions that the game has.
bool split_san(std::string_view text, const BoardGame& game, San& san);

/// Why a text is none such.
tl::unexpected<Error> not_san(std::string_view text, const BoardGame& game);

}  // namespace pmn::detail
