#include "src/records/reading/line_joiner.hpp"

namespace pmn::records {

bool LineJoiner::goes_on(const item::BareLine& line, const Token& token) {
  if (is_bound_) return true;
  const bool joins = choose(line.runs_on, token);
  (joins ? is_joined_ : has_split_) = true;
  return joins;
}

/// Where just one of going on and beginning again is legal it is that one, and otherwise what the
/// last line suggests. Any doubt is told.
bool LineJoiner::choose(bool runs_on, const Token& line) {
  if (!replay_.state().position()) return runs_on;
  const bool can_go_on = is_legal(replay_.dialect(), replay_.state(), line.text);
  if (can_go_on == runs_on) return runs_on;
  const bool can_begin = is_legal(replay_.dialect(), setup_.start, line.text);
  const auto tell = [&](bool is_against_the_file, const char* message) {
    reporter_.assume(is_against_the_file ? Severity::warning : Severity::note, Topic::lines,
                     message, line);
  };
  if (can_begin) {
    tell(is_joined_,
         can_go_on ? "this line is taken to begin a game, though it could go on with the last; to "
                     "join them, put them on one line"
                   : "this line cannot go on with the last game, so it is taken to begin another; "
                     "to say so, end the last with *");
  } else if (can_go_on) {
    tell(has_split_,
         "this line cannot begin a game, so it is taken to go on with the last; to begin one, "
         "write position and its start");
  }
  return !can_begin;
}

}  // namespace pmn::records
