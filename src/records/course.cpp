#include "src/records/course.hpp"

#include <algorithm>

#include <pmn/uci.hpp>
#include <pmn/usi.hpp>

#include "src/records/token.hpp"

namespace pmn::records {
namespace {

/// `position` with the Hands of `other`.
Position with_hands(const Position& position, const Position& other) {
  std::string feen = to_string(position);
  const std::string hands = to_string(other);
  const std::size_t from = hands.find(' ');
  feen.replace(feen.find(' '), feen.rfind(' ') - feen.find(' '), hands, from,
               hands.rfind(' ') - from);
  return Position::parse(feen).value_or(other);
}

std::size_t count_held(const Position& position, Side side) {
  std::size_t count = 0;
  for (const Holding& holding : position.hand(side)) count += holding.count;
  return count;
}

}  // namespace

Course::Course(Rules rules, const Position& position) : rules_(rules) {
  if (rules) {
    *this = Course(Game(*rules, position));
  } else {
    position_ = position;
  }
}

Course::Course(const Game& game) : rules_(game.rules()), game_(game) {
  if (!game.status()) stop_judging();
}

void Course::stop_judging() {
  if (game_) position_ = game_->position();
  game_.reset();
}

Result<void> Course::play_steps(const Meaning& meaning, bool conserving) {
  const auto& [actions, after, refusal, unsaid] = *meaning.steps;
  if (!conserving && refusal) return tl::unexpected(*refusal);
  if (!rules_ || unsaid) {
    if (game_) return fail(Code::illegal_move, "no move of this game has just these steps");
    if (conserving) return perform(*position_, actions);
    position_ = after;
    return {};
  }
  // The rules keep the markers, so the move is played as theirs.
  const Side mover = position()->turn();
  auto played = play(meaning.move);
  if (played && !conserving && count_held(*position(), mover) != count_held(after, mover)) {
    const Position reached = with_hands(*position(), after);
    if (game_) {
      game_ = Game(*rules_, reached, game_->rights());
    } else {
      position_ = reached;
    }
  }
  return played;
}

Result<Start> start_at(const Position& position, Rules rules) {
  if (rules) {
    if (const auto admitted = rules->admits(position); !admitted) return fail(admitted);
  }
  return Start{Course(rules, position)};
}

Result<Start> start_at_fen(std::string_view fen, Rules rules) {
  const bool nine_ranks = std::count(fen.begin(), fen.end(), '/') == 8;
  if (rules == shogi() || (!rules && nine_ranks)) {
    return usi::parse_sfen(fen).map([&](const Position& position) {
      return Start{Course(rules, position), std::string(fen)};
    });
  }
  if (rules && rules != chess() && rules != sanki()) {
    return fail(Code::bad_position, "these rules have no FEN; write a position line with a FEEN");
  }
  return uci::read_game(fen, rules ? *rules : chess()).map([&](const Game& game) {
    return Start{rules ? Course(game) : Course(rules, game.position()), std::string(fen)};
  });
}

bool look_alike(const Position& a, const Position& b) {
  const auto board = [](const Position& position) {
    std::string text = to_string(position);
    text.erase(text.find(' '));
    std::erase_if(text, [](char mark) { return mark == '+' || mark == '-' || mark == '^'; });
    return text;
  };
  return a.turn() == b.turn() && board(a) == board(b);
}

}  // namespace pmn::records
