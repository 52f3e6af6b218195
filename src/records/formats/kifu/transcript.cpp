#include "src/records/formats/kifu/transcript.hpp"

#include <algorithm>
#include <iterator>
#include <string>

#include "src/records/formats/kifu/headers.hpp"
#include "src/records/formats/kifu/lines.hpp"

namespace pmn::kifu {
namespace {

namespace item = records::item;
using records::Cost;

void complete(std::vector<Tree::Note>& notes) {
  for (Tree::Note& note : notes) {
    note.text.erase(note.text.find_last_not_of('\n') + 1);
    note.is_too_long = !note.is_aside && note.text.size() > records::kMaxCommentBytes;
  }
  std::erase_if(notes, [](const Tree::Note& note) { return note.text.empty(); });
}

}  // namespace

void Transcript::begin(const Token& token) {
  if (!game_.first_line) game_.first_line = token;
}

void Transcript::header(std::string_view key, std::string_view value, const Token& token) {
  if (token.text.size() > records::kMaxTagBytes) {
    return fault(detail::too_long("a header", records::kMaxTagBytes).value(), token);
  }
  game_.fields.push_back({key, value, token});
}

std::string_view Transcript::value_of(std::string_view key) const noexcept {
  const auto found = std::find_if(game_.fields.begin(), game_.fields.end(),
                                  [&](const Field& field) { return field.key == key; });
  return found == game_.fields.end() ? std::string_view() : found->value;
}

Diagram& Transcript::diagram(const Token& token) {
  if (!game_.diagram_token) game_.diagram_token = token;
  return game_.diagram;
}

void Transcript::set_handicap(std::string_view name, const Token& token) {
  const std::string_view earlier = diagram(token).handicap();
  if (!earlier.empty() && earlier != name) {
    omit(&LeftOut::tags);
    warn({Code::assumed, "the 手合割 above is another, and this one is taken; remove either"},
         token);
  }
  game_.diagram.set_handicap(name);
}

void Transcript::set_start_number(std::uint64_t number) {
  game_.start_number = game_.progress.front().first_number = number;
}

void Transcript::number(std::uint64_t number, const Token& token) {
  // From a diagram, some programs count anew and others go on counting.
  if (game_.progress.size() == 1 && progress().moves == 0 && game_.diagram.has_board() &&
      number != 0) {
    if (game_.start_number == 1) game_.start_number = number;
    if (number == 1 || number == game_.start_number) progress().first_number = number;
  }
  if (number == next_number()) return;
  fault({Code::syntax, "move " + std::to_string(next_number()) +
                           " should come here, so a line is missing or repeated"},
        token);
}

/// A variation that replaces another's first move is its sibling, and so of the line above both.
void Transcript::hold_number() {
  if (game_.progress.size() == 1 || !line().plies.empty()) {
    game_.holders[next_number()] = game_.progress.size() - 1;
  }
}

void Transcript::move(const Token& token, std::optional<Point> square) {
  if (has_ended()) fault({Code::syntax, "this move follows the end of its game"}, token);
  if (progress().is_lost) return;
  hold_number();
  line().plies.push_back({token, progress().spelling});
  ++progress().moves;
  if (!square) return;
  progress().spelling = &spellings_.try_emplace(cell_at(*square), notation_, square).first->second;
}

std::vector<Tree::Note>& Transcript::notes() noexcept {
  return line().plies.empty() ? line().notes : line().plies.back().notes;
}

void Transcript::comment(const Token& token) {
  if (progress().is_lost) return;
  if (notes().empty() || notes().back().is_aside) notes().push_back({{}, token});
  std::string& text = notes().back().text;
  text.append(text.empty() ? "" : "\n").append(token.text);
}

void Transcript::aside(const Token& token) {
  if (progress().is_lost || token.text.empty() || is_declaration(token.text)) return;
  notes().push_back({std::string(token.text), token, true});
}

void Transcript::elapsed(std::uint64_t milliseconds) {
  if (progress().is_lost) return;
  if (has_ended()) {
    progress().time_to_end = milliseconds;
  } else if (progress().moves == 0) {
    omit(&LeftOut::times);
  } else {
    line().plies.back().elapsed_ms = milliseconds;
  }
}

Side Transcript::side_to_move() const {
  const Side first = game_.diagram.is_given() ? game_.diagram.turn() : first_turn_;
  return (next_number() - game_.progress.front().first_number) % 2 == 0 ? first : opponent(first);
}

void Transcript::end(const EndingWords& ending, std::optional<Side> named, const Token& token) {
  if (progress().is_lost) return;
  const Outcome outcome = outcome_of(ending, side_to_move(), named);
  if (!has_ended()) progress().outcome = outcome;
  if (progress().moves != 0 || game_.progress.size() == 1) hold_number();
  if (progress().outcome->result != outcome.result) {
    lose_ending({Code::assumed, "the ending above gives another result, and that one is taken"},
                token);
  }
}

void Transcript::lose_ending(Error error, const Token& token) {
  omit(&LeftOut::results);
  warn(std::move(error), token);
}

void Transcript::stop_short(const Token& end) {
  if (!has_ended() && !game_.verdict && !progress().is_lost) game_.cut = end;
}

void Transcript::check_length(std::uint64_t moves, const Token& token) {
  if (progress().is_lost || moves + 1 == next_number()) return;
  warn({Code::assumed, "the last move is number " + std::to_string(next_number() - 1) +
                           ", so moves may be missing or repeated"},
       token);
}

void Transcript::enter(Tree::Line line, const Progress& progress) {
  game_.tree.lines.push_back(std::move(line));
  game_.progress.push_back(progress);
}

void Transcript::branch(std::uint64_t number, const Token& token) {
  // After a fault, it is not known what this branches from, and the fault has been told.
  if (number >= game_.lost_from) return enter({}, {.first_number = number, .is_lost = true});
  game_.lost_from = UINT64_MAX;
  const auto holder = game_.holders.find(number);
  if (holder == game_.holders.end()) {
    if (number == next_number() && !has_ended() && !progress().is_lost) return;
    return misplace_branch({Code::syntax, "the line above has no move " + std::to_string(number) +
                                              " for this variation to replace"},
                           token);
  }
  const Progress& above = game_.progress[holder->second];
  std::vector<Tree::Ply>& plies = game_.tree.lines[holder->second].plies;
  const std::uint64_t after = above.first_number + above.moves - number;
  if (plies.empty() || after > plies.size()) {
    omit(&LeftOut::variations);
    game_.lost_from = number + 1;
    return enter({}, {.first_number = number, .is_lost = true});
  }
  // A variation replaces a move, so one that replaces an ending begins with the last move again.
  Tree::Ply& replaced =
      plies[plies.size() - std::max<std::size_t>(static_cast<std::size_t>(after), 1)];
  replaced.variations.push_back(game_.tree.lines.size());
  Tree::Line line{token};
  if (after == 0) line.plies.push_back({replaced.token, replaced.dialect});
  enter(std::move(line),
        {.first_number = number, .spelling = after == 0 ? above.spelling : replaced.dialect});
}

void Transcript::misplace_branch(Error error, const Token& token) {
  remark(Cost::error, std::move(error), token);
  game_.lost_from = next_number() + 1;
  enter({}, {.first_number = next_number(), .is_lost = true});
}

void Transcript::fault(Error error, const Token& token) {
  if (std::exchange(progress().is_lost, true)) return;
  const bool is_empty_variation = progress().moves == 0 && game_.progress.size() > 1;
  game_.lost_from = next_number() + (is_empty_variation ? 1 : 0);
  line().last.push_back({token, item::Fault{Cost::line, {std::move(error)}}});
}

void Transcript::warn(Error error, const Token& token) {
  remark(Cost::warning, std::move(error), token);
}

void Transcript::remark(Cost cost, Error error, const Token& token) {
  game_.remarks.push_back({token, item::Fault{cost, {std::move(error)}}});
}

void Transcript::add_tags() {
  HeaderReader reader;
  const Progress& main = game_.progress.front();
  const auto add = [&](std::string_view key, std::string_view value, const Token& token) {
    for (records::Tag& tag : reader.tags_of(key, value)) {
      game_.tree.head.push_back({token, item::Tag{std::move(tag)}});
    }
  };
  const bool has_start = std::any_of(game_.fields.begin(), game_.fields.end(), [](auto& field) {
    return field.key == "開始日時" && !field.value.empty();
  });
  for (const auto& [key, value, token] : game_.fields) {
    add(key == "対局日" && !has_start ? "開始日時" : key, value, token);
    if ((key == "Result" || key == "$Result") && main.outcome && !main.outcome->result.empty() &&
        main.outcome->result != value) {
      warn({Code::assumed, "the game's ending gives another result, and that one is taken"}, token);
    }
  }
  if (main.outcome && !reader.has(std::string(kTermination))) {
    add(kTermination, main.outcome->termination, *game_.first_line);
  }
  if (main.time_to_end != 0) {
    add(kTerminationTime, std::to_string(main.time_to_end), *game_.first_line);
  }
}

void Transcript::add_start() {
  const Tree::Line& main = game_.tree.lines.front();
  Result<std::string> sfen = game_.diagram.sfen();
  if (game_.diagram.loses_handicap()) omit(&LeftOut::tags);
  if (game_.diagram.has_two_turns()) {
    warn({Code::assumed, "the player who has just moved is named as the one to move, and does"},
         *game_.diagram_token);
  }
  // A board that lacks a row because of a fault needs no second error.
  if (!game_.diagram_token || (!sfen && !main.last.empty() && main.plies.empty())) return;
  if (sfen) *sfen += ' ' + std::to_string(game_.start_number);
  game_.tree.head.push_back(
      {*game_.diagram_token, item::Position{item::Position::Form::diagram, std::move(sfen)}});
}

void Transcript::complete_lines() {
  std::vector<Tree::Line>& lines = game_.tree.lines;
  const auto is_empty = [&](std::size_t index) {
    return game_.progress[index].moves == 0 && lines[index].last.empty();
  };
  for (std::size_t index = 0; index < lines.size(); ++index) {
    const Outcome outcome = game_.progress[index].outcome.value_or(Outcome());
    lines[index].ending = {outcome.termination, outcome.result, game_.progress[index].time_to_end};
    complete(lines[index].notes);
    for (Tree::Ply& ply : lines[index].plies) {
      complete(ply.notes);
      game_.left_out.variations += std::erase_if(ply.variations, is_empty);
    }
  }
}

void Transcript::add_tail() {
  std::vector<records::Item>& tail = game_.tree.tail;
  const std::string_view result = game_.tree.lines.front().ending.result;
  if (!result.empty()) tail.push_back({{}, item::Outcome{result}});
  tail.push_back({{}, item::Break::moves});
  std::move(game_.remarks.begin(), game_.remarks.end(), std::back_inserter(tail));
  if (game_.cut && game_.first_line) {
    tail.push_back({*game_.cut, item::Fault{Cost::doubt, {records::cut_short()}}});
  }
  for (const auto kind : {&LeftOut::tags, &LeftOut::results, &LeftOut::variations,
                          &LeftOut::annotations, &LeftOut::times, &LeftOut::lines}) {
    if (game_.left_out.*kind != 0) tail.push_back({{}, item::Omission{kind, game_.left_out.*kind}});
  }
}

void Transcript::finish() {
  if (game_.verdict) game_.progress.front().outcome = game_.verdict;
  if (game_.first_line) {
    const Tree::Line& main = game_.tree.lines.front();
    const records::Excuses excuses{.foul = main.last.empty() ? main.plies.size() : 0};
    game_.tree.head.push_back({*game_.first_line, item::Beginning{excuses}});
    add_tags();
    add_start();
  }
  complete_lines();
  add_tail();
  ended_.push_back(std::move(game_.tree));
  game_ = {};
}

std::optional<Tree> Transcript::take_game() {
  if (ended_.empty()) return std::nullopt;
  std::optional<Tree> game = std::move(ended_.front());
  ended_.pop_front();
  return game;
}

}  // namespace pmn::kifu
