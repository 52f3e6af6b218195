#pragma once

#include <span>

#include "src/records/formats/row.hpp"

namespace pmn::records {

std::unique_ptr<Lexer> make_pgn_lexer(const LexerSetup& setup);
std::unique_ptr<GameWriter> make_pgn_writer(Page& page);

inline constexpr FormatRow kPgnRow{Format::pgn,
                                   "pgn",
                                   ".pgn",
                                   san_dialect,
                                   make_pgn_lexer,
                                   make_pgn_writer,
                                   {.variations = true, .annotations = true, .null_moves = true},
                                   {.comment_mark = "%",
                                    .allows_empty_games = true,
                                    .hides_comments = true,
                                    .shares_spellings = true,
                                    .may_be_xiangqi = true}};

/// Whether a tag says that its game is xiangqi.
bool names_xiangqi(const Tag& tag);

/// Whether a game's first player is Red, as only in xiangqi.
bool is_played_by_red(std::span<const Tag> tags);

/// Calls the first player White, as every other format does.
void rename_red(std::vector<Tag>& tags);

}  // namespace pmn::records
