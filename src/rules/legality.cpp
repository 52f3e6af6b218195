// Whether a BoardGame's move is legal, and why not.

#include "src/rules/legality.hpp"

#include <algorithm>

#include "src/notation/message.hpp"
#include "src/rules/effects.hpp"
#include "src/rules/endings.hpp"
#include "src/rules/generator.hpp"
#include "src/rules/promotion.hpp"

namespace pmn {
namespace detail {
namespace {

[[gnu::noinline]] std::string words_of(const Objection& objection, const TrialBoard& board,
                                       const Step& actor) {
  const auto on = [&](Piece piece, Cell cell) {
    return cell == kHand ? to_string(piece)
                         : "the " + to_string(piece) + " on " + board.book().name(cell);
  };
  const auto named = [&](std::string_view name) -> std::string {
    if (name == "piece") return on(actor.before, actor.from);
    if (name == "there") return on(board[objection.cell], objection.cell);
    if (name == "cell") return board.book().name(objection.cell);
    if (name == "attacker") {
      const Cell attacker = board.attacker(objection.cell, board.turn());
      return attacker == kNowhere ? "an enemy" : on(board[attacker], attacker);
    }
    return player_name(board.turn());
  };
  std::string text;
  std::string_view rest = objection.words;
  for (std::size_t open = 0; (open = rest.find('{')) != std::string_view::npos;) {
    const std::size_t close = rest.find('}');
    text.append(rest.substr(0, open)).append(named(rest.substr(open + 1, close - open - 1)));
    rest.remove_prefix(close + 1);
  }
  return text.append(rest);
}

/// To landing on whatever stands there. Whether anything does is not asked first, since no
/// processor could predict it.
Objection object_to_target(const TrialBoard& board, const Step& actor) noexcept {
  const bool is_taken = !board.vacant(actor.to);
  if (all_of(is_taken, board[actor.to].side() == board.turn())) {
    return {"{piece} may not take {there}, which is of its own side", actor.to};
  }
  if (board.kind(actor.to).royal && board.book().facts().guards_royals) {
    return {"{piece} may not take {there}: a royal is never captured", actor.to};
  }
  if (board.book().manner() == Manner::distance && is_taken && actor.from != kHand) {
    return {"{piece} captures from where it stands, which is written +{cell}", actor.to};
  }
  return {};
}

Objection object_to_way(const TrialBoard& board, const Step& actor) noexcept {
  const Use use = board.arrival(actor.to);
  const Way way = board.way(actor.from, actor.to, use);
  if (way.steps != 0 && board.is_open(actor.from, way)) return {};
  const Kind& kind = board.kind(actor.from);
  if (way.steps != 0 && !kind.rays[way.ray].hops) {
    return {"{piece} is blocked by {there}", board.blocker(actor.from, way)};
  }
  if ((kind.zones[actor.to] & kBarred) != 0) {
    return {"{piece} does not move so: {cell} is out of its bounds", actor.to};
  }
  return {use == Use::capture ? "{piece} does not move so: it cannot capture on {cell}"
                              : "{piece} does not move so: it cannot go to {cell}",
          actor.to};
}

/// To the movement of a known piece of the Active Player's.
Objection object_to_movement(TrialBoard& board, Rights rights, const Step& actor) {
  const Kind& kind = board.kind(actor.from);
  if (actor.after != actor.before) {
    if (const Objection to_number = object_to_number(board, actor)) return to_number;
    if (promotes_apart(kind)) return object_to_promoting_apart(board, actor);
  }
  if (actor.from == actor.to) return {"{piece} must go to another square"};
  if (may_imply(board.book(), actor, !board.vacant(actor.to))) {
    if (const std::optional<Castling> castling = castling_of(board.scene(), actor)) {
      return object_to_castling(board, rights, *castling);
    }
    if (const Cell victim = passing_victim(board.scene(), actor); victim != kNowhere) {
      return object_to_passing(board, rights, actor, victim);
    }
  }
  const Objection to_target = object_to_target(board, actor);
  return to_target ? to_target : object_to_way(board, actor);
}

/// Makes the steps, and objects if they leave the Active Player's royal in danger.
Objection make_and_guard(TrialBoard& board, std::span<const Step> steps) {
  const Side side = board.turn();
  board.make(steps);
  if (board.book().manner() == Manner::blast && board.book().facts().guards_royals) {
    const auto takes_royal_of = [&](Side owner) {
      return std::any_of(steps.begin(), steps.end(), [&](const Step& step) {
        return step.to == kHand && step.before.side() == owner &&
               board.book().kind(step.before).royal;
      });
    };
    if (takes_royal_of(side)) return {"the blast would take {player}'s own royal"};
    if (takes_royal_of(opponent(side))) return {};
  }
  const Cell attacker = board.checker(side);
  if (attacker == kNowhere) return {};
  return {"this move leaves {player} in check from {there}", attacker};
}

bool is_mated(TrialBoard& after, Rights rights, std::span<const Step> steps) {
  if (after.checker(opponent(after.turn())) == kNowhere) return false;
  const Rights next = rights_after(after, rights, steps);
  after.pass_turn();
  after.keep_hands();
  std::vector<Step> replies;
  add_unforced_moves(after, next, Mating::unjudged, replies);
  after.pass_turn();
  return replies.empty();
}

/// To a move when the game is over, or when one of another kind is due.
Objection object_to_choice(TrialBoard& board, Rights rights, std::span<const Step> steps) {
  if (sudden_ending(board, rights)) return {"the game is over"};
  const Duty met = duty_met(board, steps);
  if (met == highest_duty(board.book())) return {};
  std::vector<Step> moves;
  const Duty due = add_legal_moves(board, rights, moves);
  if (due <= met) return {};
  return {(due & ~met & kMustDrop) != 0 ? "{player} must drop a piece" : "{player} must capture"};
}

}  // namespace

Objection object_to_move(TrialBoard& board, Rights rights, const Step& actor) {
  if (actor.to == kHand) {
    if (actor.from != kHand) return object_to_shot(board, rights, actor.from);
    return board.book().definition().pass ? Objection() : Objection{"this game has no pass"};
  }
  if (actor.before.side() != board.turn()) {
    return {"it is {player}'s turn, and {piece} is not theirs"};
  }
  if (actor.from == kHand) {
    const Objection to_target = object_to_target(board, actor);
    return to_target ? to_target : object_to_drop(board, actor);
  }
  if (board.kind(actor.from).given == nullptr) return {"the rules do not know {piece}"};
  return object_to_movement(board, rights, actor);
}

Objection make_and_object(TrialBoard& board, Rights rights, std::span<const Step> steps,
                          Mating mating) {
  if (const Objection to_danger = make_and_guard(board, steps)) return to_danger;
  const Rulebook& book = board.book();
  if (book.definition().check == BoardGame::Check::forbidden &&
      board.checker(opponent(board.turn())) != kNowhere) {
    return {"no move may give check in this game"};
  }
  if (book.manner() == Manner::surrounding) {
    if (const Objection found = object_to_surrounding(board, rights, steps)) return found;
  }
  const Step& actor = actor_of(steps);
  if (actor.to == kHand) return {};
  if (actor.from != kHand) {
    return actor.after == actor.before ? Objection() : object_to_promoted(board, actor);
  }
  const BoardGame::Kind* const dropped = book.kind(actor.after).given;
  if (dropped != nullptr && dropped->pawn && mating == Mating::judged &&
      is_mated(board, rights, steps)) {
    return {"{piece} may not be dropped so as to mate"};
  }
  return {};
}

bool is_safe(TrialBoard& board, std::span<const Step> steps) {
  const bool safe = !make_and_guard(board, steps);
  board.unmake(steps);
  return safe;
}

Rights rights_after(const TrialBoard& after, Rights rights, std::span<const Step> steps) noexcept {
  const Rulebook& book = after.book();
  Rights next = castling_after(book, rights, steps);
  const Step& actor = actor_of(steps);
  if (const Cell passed = passed_by(book, actor); passed != kNowhere && !after.vacant(actor.to)) {
    next |= rights::kPassed.holding(passed + 1);
  }
  if (book.manner() == Manner::surrounding) next |= ko_after(after, steps);
  return book.facts().has_sudden_ending ? next | counts_after(after, rights, steps.empty()) : next;
}

Rights rights_shown(const Rulebook& book, const Position& position) {
  const TrialBoard board(book, position);
  const Markers markers = book.definition().markers;
  const bool shows_status = markers == Markers::status;
  const bool is_marked = markers == Markers::rights && Positions::occupancy(position).has_marked();
  return castling_shown(board, shows_status || is_marked) | passing_shown(board, shows_status);
}

Rights rights_suggested(const Rulebook& book, const Position& unmarked) {
  const TrialBoard board(book, unmarked);
  return castling_shown(board, false) | passing_shown(board, false);
}

Result<void> check_royals(const Rulebook& book, const Position& position) {
  TrialBoard board(book, position);
  board.keep_hands();
  bool any = false;
  for (const Side side : kSides) {
    std::size_t count = 0;
    board.find(side, [&](Cell cell) {
      count += board.kind(cell).royal ? 1U : 0U;
      return false;
    });
    for (const auto& [piece, held] : board.hand(side)) {
      const Kind& kind = book.kind(piece);
      if (kind.royal && is_given(kind.given->drop_zone)) count += held;
    }
    if (count > 1) {
      return fail(Code::bad_position,
                  player_name(side) + " has " + std::to_string(count) + " royal pieces");
    }
    any = any || count == 1;
  }
  if (any || !book.facts().has_royals || book.facts().can_lose_royals) return {};
  return fail(Code::bad_position, "neither player has a royal piece");
}

}  // namespace detail

Result<Rights> BoardGame::initial_rights(const Position& position) const {
  using detail::fail;
  if (const auto admitted = admits(position); !admitted) return fail(admitted);
  if (!book_->fits(position)) return detail::foreign_board(*book_);
  const auto unknown = [&](Piece piece, const std::string& where) {
    return fail(Code::bad_position, "the rules do not know the piece " + to_string(piece) + where);
  };
  for (Cell cell = 0; cell < book_->cells(); ++cell) {
    const std::optional<Piece> piece = position.on(cell);
    if (piece && !knows_piece(*piece)) return unknown(*piece, " on " + book_->name(cell));
  }
  for (const Side side : detail::kSides) {
    if (!book_->facts().has_drops) break;
    for (const Holding& held : position.hand(side)) {
      if (!knows_piece(held.piece)) return unknown(held.piece, " in hand");
    }
  }
  if (const auto royals = detail::check_royals(*book_, position); !royals) return fail(royals);
  return detail::rights_shown(*book_, position);
}

// Flattening all but `words_of` takes a tenth off the benchmark's rows "parse and Game::play".
[[gnu::flatten, gnu::hot]] Result<Rights> BoardGame::judge_move(const Position& position,
                                                                Rights rights,
                                                                std::span<const Step> steps) const {
  const detail::Rulebook& book = *book_;
  if (!book.fits(position)) return detail::foreign_board(book);
  const Step& actor = detail::actor_of(steps);
  const bool has_choice = book.facts().has_sudden_ending || highest_duty(book) != 0;
  detail::TrialBoard board(book, position);
  detail::Objection objection = object_to_move(board, rights, actor);
  if (!objection && has_choice) objection = detail::object_to_choice(board, rights, steps);
  if (!objection) objection = make_and_object(board, rights, steps, detail::Mating::judged);
  if (!objection) return rights_after(board, rights, steps);
  return detail::fail(Code::illegal_move, detail::words_of(objection, board, actor));
}

}  // namespace pmn
