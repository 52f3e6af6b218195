#pragma once

#include <string>

#include <pmn/detail/api.hpp>
#include <pmn/error.hpp>
#include <pmn/game.hpp>
#include <pmn/records.hpp>

/// A Game to a record or a file, and back. Each Game here refers to the Rule System that was given.
namespace pmn::records {

/// The game's rules, start and moves, and the result of its ending. The start's rights and counters
/// are the header's `fen`, and are `not-representable` in a game that has neither FEN nor SFEN.
PMN_API Result<Record> to_record(const Game& game);

/// Likewise, for a game that `to_game` made of `origin`. It keeps the origin's tags, and what that
/// says of each move for as long as its moves stand. Its result lasts only while they are the same.
PMN_API Result<Record> to_record(const Game& game, const Record& origin);

/// The game after the record's last move, with all of its moves to undo. It fails if the record has
/// no rules, an error or an illegal move.
PMN_API Result<Game> to_game(const Record& record);

/// The game's record as a whole file.
PMN_API Result<std::string> save(const Game& game, Format format = Format::pmn);

inline namespace PMN_ABI {
struct Saved {
  std::string text;
  LeftOut left_out;
};
}  // namespace PMN_ABI

/// Likewise, with what the game keeps of its origin.
PMN_API Result<Saved> save(const Game& game, const Record& origin, Format format);

/// The record of a file that has exactly one, which `to_game` can play. The message of a fault
/// begins with its line and column.
PMN_API Result<Record> load_record(Source source, const Options& options = {});

/// Likewise, for its game alone.
PMN_API Result<Game> load(Source source, const Options& options = {});

}  // namespace pmn::records
