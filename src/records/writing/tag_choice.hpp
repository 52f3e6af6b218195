#pragma once

#include <cstddef>

#include "src/records/formats/game_writer.hpp"

/// Which tags a game is written with. An illegal move may need one more above it, so the game's
/// text is held back for a while.
namespace pmn::records {

/// Puts a game's tags on the page. Only where moves are `judged` can one prove illegal.
void choose_tags(const FullHeader& header, bool are_judged, Page& page);

/// Sees to it that the page says an excuse, and returns whether it can. `writer` is null until the
/// game's tags have been written.
bool mark_excuse(const Excuses& excuse, Page& page, GameWriter* writer);

/// Hands on all of the page's text that need not be held back.
void flush_page(Page& page, const Writer::Sink& sink);

}  // namespace pmn::records
