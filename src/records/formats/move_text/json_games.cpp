#include "src/records/formats/move_text/json_games.hpp"

#include <utility>

#include "src/dialects/json_move.hpp"

namespace pmn::records {
namespace {

/// Whether the brackets ahead are one more than a move has. A tuple's pass is an empty array.
bool is_list_ahead(Scanner& scanner, std::size_t move_depth) {
  std::size_t at = 0;
  for (std::size_t opened = 0; opened < move_depth; ++opened) {
    if (scanner.at(at) != '[') return false;
    at = scanner.past_space(at + 1);
  }
  return scanner.at(at) == '[' || (move_depth == 2 && scanner.at(at) == ']');
}

}  // namespace

void JsonGames::begin() {
  const bool is_list = is_list_ahead(scanner_, std::max<std::size_t>(move_depth_, 1));
  if (move_depth_ != 0 && is_list) {
    moves_.emplace(scanner_, "move", '[', Cost::position);
  } else if (move_depth_ != 0) {
    read_move(0);
  } else if (is_list) {
    games_.emplace(scanner_, "game", '[', Cost::error);
  } else {
    begin_game_of_strings();
  }
}

void JsonGames::begin_game_of_strings() {
  results_.clear();
  items_.add(scanner_.ahead(1), item::Beginning{});
  moves_.emplace(scanner_, "move", '"', Cost::line);
}

void JsonGames::step(bool has_more) {
  if (!moves_) return step_among_games(has_more);
  const JsonArray::Next next = moves_->step(has_more, items_);
  if (next == JsonArray::Next::end) return end_game();
  if (next == JsonArray::Next::element) {
    moves_->end_element(move_depth_ == 0 ? read_string() : read_move(1));
  }
}

void JsonGames::step_among_games(bool has_more) {
  const JsonArray::Next next = games_->step(has_more, items_);
  if (next == JsonArray::Next::end) games_.reset();
  if (next != JsonArray::Next::element) return;
  if (scanner_.peek() == '[') return begin_game_of_strings();
  items_.fault(scanner_.character_ahead(), Cost::file,
               {Code::syntax, "expected an array of moves, as the others are"});
}

void JsonGames::end_game() {
  for (const KeptToken& result : results_) items_.add(result.view(), item::Result{});
  items_.add({{}, scanner_.location()}, item::Break::moves);
  if (games_) games_->end_element(moves_->is_closed());
  moves_.reset();
}

/// Says whether the move had an end. `depth` is how many arrays it stands in.
bool JsonGames::read_move(std::size_t depth) {
  piece_ = cut_json(scanner_, {kMaxJsonMoveBytes, kMaxJsonDepth - depth, true});
  const Token token{piece_.text, scanner_.location()};
  if (!piece_.is_past_limits()) {
    items_.add(token, item::Move{});
    piece_.comments.each([&](const Comment& one) { items_.add(token, item::Comment{one}); });
    scanner_.advance(piece_.size);
    return piece_.end == JsonPiece::End::whole;
  }
  // Only where the move is on one line is there a place to take up again.
  const bool is_on_one_line = piece_.text.find('\n') == std::string::npos;
  items_.fault(token, is_on_one_line ? Cost::position : Cost::file,
               piece_.end == JsonPiece::End::too_long
                   ? too_long("a JSON move", kMaxJsonMoveBytes).value()
                   : too_deep().value());
  if (is_on_one_line) scanner_.skip_line();
  return false;
}

/// Says whether the element had an end.
bool JsonGames::read_string() {
  piece_ = cut_json(scanner_, {Scanner::kMaxWord, kMaxJsonDepth});
  Token token = scanner_.ahead(piece_.size);
  if (piece_.is_past_limits()) {
    items_.fault(scanner_.skip_line(token), Cost::line, too_long("a move", kMaxMoveBytes).value());
    return false;
  }
  scanner_.advance(piece_.size);
  const bool is_whole = piece_.end == JsonPiece::End::whole;
  if (!piece_.text.starts_with('"') || !is_whole) {
    items_.fault(token, Cost::line,
                 {Code::syntax, piece_.text.starts_with('"') ? "this string is never closed"
                                                             : "expected a move in quotes"});
    return is_whole;
  }
  drop_front(token, 1);
  token.text.remove_suffix(1);
  if (token.text.find('\\') == std::string_view::npos) {
    take_string(token);
  } else if (const Result<Value> value = parse_json(piece_.text)) {
    piece_.text = value->text;
    take_string({piece_.text, token.location, {}, count_characters(token.text)});
  } else {
    items_.fault(token, Cost::line, {value.error().code, value.error().message});
  }
  return true;
}

/// An array is one game, so its result waits for its end. It may be said twice, as in `resign 1-0`.
void JsonGames::take_string(const Token& token) {
  if (is_result(token.text) && results_.size() < 2) return results_.push_back(scanner_.keep(token));
  if (!results_.empty()) {
    items_.fault(token, Cost::line, {Code::syntax, "this follows the result of its array's game"});
    results_.clear();
  }
  items_.add(token, item::Move{});
}

}  // namespace pmn::records
