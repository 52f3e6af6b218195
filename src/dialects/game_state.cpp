#include "src/dialects/game_state.hpp"

#include <algorithm>

#include <pmn/uci.hpp>

#include "grammar/fen.hpp"
#include "grammar/sfen.hpp"
#include "src/dialects/engine.hpp"
#include "src/notation/match.hpp"
#include "src/notation/message.hpp"
#include "src/position/board.hpp"

namespace pmn::detail {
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

GameState::GameState(Rules rules, const Position& position) : rules_(rules) {
  if (rules) {
    *this = GameState(Game(*rules, position));
  } else {
    position_ = position;
  }
}

GameState::GameState(const Game& game) : rules_(game.rules()), game_(game) {
  if (!game.status()) stop_judging();
}

void GameState::stop_judging() {
  if (game_) position_ = game_->position();
  game_.reset();
}

Result<void> GameState::play_steps(const ResolvedMove& resolved, bool conserving) {
  const auto& [actions, after, refusal, unsaid] = *resolved.steps;
  if (!conserving && refusal) return tl::unexpected(*refusal);
  if (!rules_ || unsaid) {
    if (game_) return fail(Code::illegal_move, "no move of this game has just these steps");
    if (conserving) return perform(*position_, actions);
    position_ = after;
    return {};
  }
  // The rules keep the markers, so the move is played as theirs.
  const Side mover = position()->turn();
  auto played = play(resolved.move);
  if (played && !conserving && count_held(*position(), mover) != count_held(after, mover)) {
    const Position reached = with_hands(*position(), after);
    if (game_) {
      game_ = Game(*rules_, reached, game_->rights(), game_->counters());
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
  return Start{GameState(rules, position)};
}

const RuleSystem& rules_by_ranks(std::string_view fen) {
  const auto ranks = 1 + std::count(fen.begin(), fen.end(), '/');
  if (ranks == 9) return shogi();
  return ranks == 10 ? xiangqi() : chess();
}

Result<Start> start_at_fen(std::string_view fen, Rules rules, FenKind kind) {
  std::string text(fen);
  std::replace(text.begin(), text.end(), '_', ' ');
  const RuleSystem& system = rules ? *rules : rules_by_ranks(fen);
  const bool drops = has_drops(system);
  const bool has_pockets = text.find('[') != std::string::npos;
  const bool is_only_fen =
      has_pockets || (matches<grammar::fen::fen>(text) && !matches<grammar::sfen::sfen>(text));
  const bool is_sfen = kind == FenKind::either ? drops && !is_only_fen : kind == FenKind::sfen;
  const Result<EnginePosition> read = is_sfen ? read_sfen(text, system) : read_fen(text, system);
  if (!read) return fail(read);
  const Game& game = read->game;
  Start start{rules ? GameState(game) : GameState(rules, game.position()), read->mended,
              is_sfen && drops, read->warnings, read->loses_rights};
  if (is_sfen && !drops) start.fen = uci::write_game(game).value_or("");
  return start;
}

bool agrees(const Start& fen, const Position& position) {
  const bool has_hands = fen.is_sfen || fen.fen.find('[') != std::string::npos;
  const auto said = [&](const Position& whole) {
    const std::string_view unsaid = has_hands ? "^" : "+-^";
    std::string text = to_string(whole);
    text.erase(text.find(' '));
    std::erase_if(text, [&](char mark) { return unsaid.find(mark) != std::string_view::npos; });
    for (const Side side : {Side::first, Side::second}) {
      std::vector<Holding> hand = whole.hand(side);
      std::erase_if(hand, [&](Holding held) { return !has_hands || held.piece.side() != side; });
      text += ' ' + hand_text(hand);
    }
    return text;
  };
  const Position& own = *fen.state.position();
  return own.turn() == position.turn() && said(own) == said(position);
}

}  // namespace pmn::detail
