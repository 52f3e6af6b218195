#include "src/records/formats/kifu/transcript.hpp"

#include <algorithm>
#include <utility>

#include "src/records/formats/kifu/headers.hpp"
#include "src/records/formats/kifu/lines.hpp"
#include "src/records/reading/result_checks.hpp"

namespace pmn::kifu {

using records::Severity;

void Transcript::begin(const Token& token) {
  if (!game_.first_line) game_.first_line = token;
}

void Transcript::header(std::string_view key, std::string_view value, const Token& token) {
  if (token.text.size() > records::kMaxTagBytes) {
    return fault({detail::too_long("a header", records::kMaxTagBytes).value()}, token);
  }
  game_.headers.push_back({key, value, token});
}

Diagram& Transcript::diagram(const Token& token) {
  if (!game_.diagram_token) game_.diagram_token = token;
  return game_.diagram;
}

void Transcript::set_handicap(std::string_view name, const Token& token) {
  const std::string_view earlier = diagram(token).handicap();
  if (!earlier.empty() && earlier != name) {
    ++splitter_.left_out().tags;
    warn({Code::assumed, "the 手合割 above is another, and this one is taken; remove either"},
         token);
  }
  game_.diagram.set_handicap(name);
}

void Transcript::set_start_number(std::uint64_t number) {
  game_.start_number = game_.lines.front().first_number = number;
}

void Transcript::number(std::uint64_t number, const Token& token) {
  // From a diagram, some programs count anew and others go on counting.
  if (game_.lines.size() == 1 && line().entries.empty() && game_.diagram.has_board() &&
      number != 0) {
    if (game_.start_number == 1) game_.start_number = number;
    if (number == 1 || number == game_.start_number) line().first_number = number;
  }
  if (number == next_number()) return;
  fault({{Code::syntax, "move " + std::to_string(next_number()) +
                            " should come here, so a line is missing or repeated"}},
        token);
}

void Transcript::move(const Token& token, std::optional<Point> square) {
  if (has_ended()) fault({{Code::syntax, "this move follows the end of its game"}}, token);
  if (line().is_lost) return;
  line().entries.push_back({token, line().last_square});
  if (square) line().last_square = square;
}

void Transcript::add_comment(const CommentLine& comment) {
  if (line().is_lost) return;
  (line().entries.empty() ? line().comment : line().entries.back().comment).push_back(comment);
}

void Transcript::comment(const Token& token) { add_comment({token}); }

void Transcript::aside(const Token& token) {
  if (!token.text.empty() && !is_declaration(token.text)) add_comment({token, true});
}

std::string_view Transcript::value_of(std::string_view key) const noexcept {
  const auto found = std::find_if(game_.headers.begin(), game_.headers.end(),
                                  [&](const Header& header) { return header.key == key; });
  return found == game_.headers.end() ? std::string_view() : found->value;
}

void Transcript::elapsed(std::uint64_t milliseconds) {
  if (line().is_lost) return;
  if (has_ended()) {
    line().time_to_end = milliseconds;
  } else if (line().entries.empty()) {
    ++splitter_.left_out().times;
  } else {
    line().entries.back().elapsed = milliseconds;
  }
}

Side Transcript::side_to_move() const {
  const Position* const usual = splitter_.setup().start.position();
  const Side first = game_.diagram.is_given() || !usual ? game_.diagram.turn() : usual->turn();
  return (next_number() - game_.lines.front().first_number) % 2 == 0 ? first : opponent(first);
}

void Transcript::end(const EndingWords& ending, std::optional<Side> named, const Token& token) {
  if (line().is_lost) return;
  const Outcome outcome = outcome_of(ending, side_to_move(), named);
  if (!has_ended()) line().outcome = outcome;
  if (line().outcome->result != outcome.result) {
    lose_ending({Code::assumed, "the ending above gives another result, and that one is taken"},
                token);
  }
}

void Transcript::lose_ending(Error error, const Token& token) {
  ++splitter_.left_out().results;
  warn(std::move(error), token);
}

void Transcript::stop_short(const Token& end) {
  if (!has_ended() && !game_.verdict && !line().is_lost) game_.cut = end;
}

void Transcript::check_length(std::uint64_t moves, const Token& token) {
  if (line().is_lost || moves + 1 == next_number()) return;
  warn({Code::assumed, "the last move is number " + std::to_string(next_number() - 1) +
                           ", so moves may be missing or repeated"},
       token);
}

void Transcript::enter(Line line) {
  game_.path.push_back(game_.lines.size());
  game_.lines.push_back(std::move(line));
}

void Transcript::branch(std::uint64_t number, const Token& token) {
  // A variation that replaces another's first move is its sibling, if that move has a place above.
  const auto is_behind = [&](const Line& line) {
    return line.first_number + (line.lead_in && !line.entries.empty() ? 0 : 1) > number;
  };
  while (game_.path.size() > 1 && is_behind(line())) game_.path.pop_back();
  // After a fault, it is not known what this branches from, and the fault has been told.
  if (line().is_lost && number >= next_number()) {
    return enter({.first_number = number, .is_lost = true});
  }
  if (number < line().first_number || number > next_number()) {
    misplace_branch({Code::syntax, "the line above has no move " + std::to_string(number) +
                                       " for this variation to replace"},
                    token);
    return;
  }
  const bool follows = number == next_number();
  if (follows && !has_ended()) return;
  if (line().entries.empty()) {
    ++splitter_.left_out().variations;
    return enter({.first_number = number, .is_lost = true});
  }
  // A variation replaces a move, so one that replaces an ending begins with the last move again.
  const auto index = static_cast<std::size_t>(number - line().first_number - (follows ? 1 : 0));
  Entry& replaced = line().entries[index];
  replaced.variations.push_back(game_.lines.size());
  enter(
      {.first_number = number,
       .last_square = follows ? line().last_square : replaced.previous,
       .token = token,
       .lead_in = follows ? std::optional(Entry{replaced.move, replaced.previous}) : std::nullopt});
}

void Transcript::misplace_branch(Error error, const Token& token) {
  game_.remarks.push_back({Severity::error, {std::move(error)}, token});
  enter({.first_number = next_number(), .is_lost = true});
}

void Transcript::fault(records::Finding finding, const Token& token) {
  if (!std::exchange(line().is_lost, true)) {
    line().fault = {Severity::error, std::move(finding), token};
  }
}

void Transcript::warn(Error error, const Token& token) {
  game_.remarks.push_back({Severity::warning, {std::move(error)}, token});
}

void Transcript::give_tags() {
  HeaderReader reader;
  const Line& main = game_.lines.front();
  const auto give = [&](std::string_view key, std::string_view value, const Token& token) {
    for (records::Tag& tag : reader.tags_of(key, value)) splitter_.tag(std::move(tag), token);
  };
  const bool has_start = std::any_of(game_.headers.begin(), game_.headers.end(), [](auto& header) {
    return header.key == "開始日時" && !header.value.empty();
  });
  for (const auto& [key, value, token] : game_.headers) {
    give(key == "対局日" && !has_start ? "開始日時" : key, value, token);
    if ((key == "Result" || key == "$Result") && main.outcome && !main.outcome->result.empty() &&
        main.outcome->result != value) {
      warn({Code::assumed, "the game's ending gives another result, and that one is taken"}, token);
    }
  }
  if (main.outcome && !reader.has(std::string(kTermination))) {
    give(kTermination, main.outcome->termination, *game_.first_line);
  }
  if (main.time_to_end != 0) {
    give(kTerminationTime, std::to_string(main.time_to_end), *game_.first_line);
  }
}

void Transcript::give_start() {
  const Line& main = game_.lines.front();
  const auto sfen = game_.diagram.sfen();
  if (game_.diagram.loses_handicap()) ++splitter_.left_out().tags;
  if (game_.diagram.has_two_turns()) {
    warn({Code::assumed, "the player who has just moved is named as the one to move, and does"},
         *game_.diagram_token);
  }
  // A board that lacks a row because of a fault needs no second error.
  if (!game_.diagram_token || (!sfen && main.fault && main.entries.empty())) return;
  auto start = sfen.and_then([&](const std::string& fields) {
    return detail::start_at_fen(fields + ' ' + std::to_string(game_.start_number), shogi());
  });
  if (!start) start = detail::fail(start.error().code, start.error().message);
  // The SFEN is ours, and says more than the position only by its number.
  if (start && game_.start_number == 1) start->fen.clear();
  splitter_.start(start, *game_.diagram_token);
}

/// Lines that follow one another are one comment, but each aside is its own.
void Transcript::give_comments(const std::vector<CommentLine>& lines) {
  for (auto next = lines.begin(); next != lines.end();) {
    const auto& [first, is_aside] = *next++;
    std::string text(first.text);
    for (; !is_aside && next != lines.end() && !next->is_aside; ++next) {
      text.append(text.empty() ? "" : "\n").append(next->token.text);
    }
    text.erase(text.find_last_not_of('\n') + 1);
    if (text.size() > records::kMaxCommentBytes && !is_aside) {
      splitter_.reporter().error(detail::too_long("a comment", records::kMaxCommentBytes).value(),
                                 first);
    } else if (!text.empty()) {
      splitter_.comment({text, is_aside}, first);
    }
  }
}

void Transcript::give_move(const Entry& entry) {
  spelling_.follow(entry.previous);
  splitter_.move(entry.move);
  if (entry.elapsed) splitter_.elapsed(*entry.elapsed);
  give_comments(entry.comment);
}

/// Begins a variation, and says whether its moves are wanted.
bool Transcript::open_line(const Line& line) {
  if (line.entries.empty() && !line.fault) {
    ++splitter_.left_out().variations;
    return false;
  }
  splitter_.open_variation(line.token);
  if (splitter_.is_passing_over()) {
    splitter_.close_variation(line.token);
    return false;
  }
  if (line.lead_in) give_move(*line.lead_in);
  give_comments(line.comment);
  return true;
}

void Transcript::close_line(const Line& line) {
  if (line.fault) splitter_.recovery().fault(line.fault->finding, line.fault->token, true);
  if (&line == game_.lines.data()) return;
  const Outcome outcome = line.outcome.value_or(Outcome());
  splitter_.close_variation(line.token, {outcome.termination, outcome.result, line.time_to_end});
}

void Transcript::give_tree() {
  struct Place {
    const Line* line;
    std::size_t moves = 0;       // How many of its moves have been given,
    std::size_t variations = 0;  // and how many variations of the last one.
  };
  for (std::vector<Place> path{{game_.lines.data()}}; !path.empty() && !splitter_.has_stopped();) {
    auto& [line, moves, variations] = path.back();
    if (moves != 0 && variations < line->entries[moves - 1].variations.size()) {
      const Line& variation = game_.lines[line->entries[moves - 1].variations[variations++]];
      if (open_line(variation)) path.push_back({&variation});
    } else if (moves < line->entries.size()) {
      give_move(line->entries[moves++]);
      variations = 0;
    } else {
      close_line(*line);
      path.pop_back();
    }
  }
}

void Transcript::finish() {
  if (game_.first_line) splitter_.ensure_game(*game_.first_line);
  Line& main = game_.lines.front();
  if (!game_.first_line) give_comments(main.comment);
  if (splitter_.in_game()) {
    if (game_.verdict) main.outcome = game_.verdict;
    splitter_.heading().heading().dialect = &spelling_;
    give_tags();
    splitter_.heading().heading().excuses.foul = main.fault ? 0 : main.entries.size();
    give_start();
    give_comments(main.comment);
    give_tree();
    if (game_.cut && splitter_.reporter().is_sound()) warn(records::cut_short(), *game_.cut);
    if (main.outcome && !main.outcome->result.empty()) splitter_.outcome(main.outcome->result);
    splitter_.conclude();
  }
  for (const Remark& remark : game_.remarks) {
    if (splitter_.has_stopped()) break;
    splitter_.reporter().report(remark.severity, remark.finding, remark.token);
  }
  splitter_.close();
  game_ = {};
}

}  // namespace pmn::kifu
