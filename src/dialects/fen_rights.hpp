#pragma once

#include <optional>
#include <string>
#include <vector>

#include "src/dialects/placement.hpp"
#include "src/rules/rulebook.hpp"

/// The fields of a FEN that hold rights: castling, en passant and the checks to come.
namespace pmn::detail {

struct FenRights {
  Position position;  ///< With `-` on a piece that has stepped two, if nothing else could tell.
  Rights rights = 0;
  std::string fields{};           ///< As they were understood, each after a space.
  std::vector<Error> warnings{};  ///< One for each field that was mended.
};

/// Reads the fields, and mends what cannot be so. Where there are none, the pieces suggest them.
Result<FenRights> read_rights(const PositionTokens& tokens, const Rulebook& book,
                              const Position& position);

/// The fields, each after a space. Where the game only guesses that en passant is due, no square is
/// named but the one that `next` needs.
Result<std::string> write_rights(const Rulebook& book, const Position& position, Rights rights,
                                 const std::optional<Move>& next);

}  // namespace pmn::detail
