// Whether a BoardGame's move is legal, and why not.

#include <pmn/board_game.hpp>

#include <algorithm>

#include "src/notation/message.hpp"
#include "src/rules/rights.hpp"

namespace pmn {
namespace detail {
namespace {

/// A reason, not yet put into words. Of its blanks, `{piece}` is the Actor, `{player}` the Active
/// Player, and `{there}` and `{attacker}` the pieces that stand on and attack `{cell}`.
struct Objection {
  const char* words = nullptr;
  Cell cell = kNowhere;

  explicit operator bool() const noexcept { return words != nullptr; }
};

class Judge {
 public:
  Judge(const Movement& movement, const Position& position, Rights rights,
        std::span<const Step> steps) noexcept
      : movement_(movement),
        position_(position),
        rights_(rights),
        steps_(steps),
        actor_(steps[steps[0].to == kHand && steps.size() > 1 ? 1 : 0]),
        side_(position.turn()),
        board_(movement, position) {}

  Objection objection() noexcept {
    if (const Objection to_form = form()) return to_form;
    if (const Objection to_way = actor_.from == kHand ? drop() : way()) return to_way;
    for (const Step& step : steps_) board_.make(step);
    const Cell attacker = board_.attacker(board_.royal(side_), side_);
    if (attacker != kNowhere) return {"this move leaves {player} in check from {there}", attacker};
    if (actor_.from == kHand && movement_.kind(actor_.before).pawn &&
        board_.is_mated(opponent(side_))) {
      return {"{piece} may not be dropped so as to mate"};
    }
    return {};
  }

  std::string words(const Objection& objection) const {
    const auto on = [&](Piece piece, Cell cell) {
      return cell == kHand ? to_string(piece)
                           : "the " + to_string(piece) + " on " + movement_.name(cell);
    };
    const auto named = [&](std::string_view name) -> std::string {
      if (name == "piece") return on(actor_.before, actor_.from);
      if (name == "there") return on(board_[objection.cell], objection.cell);
      if (name == "cell") return movement_.name(objection.cell);
      if (name == "attacker") {
        const Cell attacker = board_.attacker(objection.cell, side_);
        return on(board_[attacker], attacker);
      }
      return player_name(side_);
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

 private:
  bool captures() const noexcept { return &actor_ != steps_.data(); }

  Objection form() const noexcept {
    if (actor_.to == kHand) return {"a piece is captured only by a move of another"};
    if (actor_.before.side() != side_) return {"it is {player}'s turn, and {piece} is not theirs"};
    if (actor_.from == actor_.to) return {"{piece} must go to another square"};
    if (captures() && steps_[0].before.side() == side_) {
      return {"{piece} may not take {there}, which is of its own side", actor_.to};
    }
    if (captures() && movement_.kind(steps_[0].before).royal) {
      return {"{piece} may not take {there}: a royal is never captured", actor_.to};
    }
    return {};
  }

  Objection drop() const noexcept {
    const Kind& kind = movement_.kind(actor_.before);
    if (!movement_.definition().drops) return {"this game has no drops"};
    if (captures()) return {"a drop may not capture"};
    if (kind.royal || !kind.area.has(actor_.to)) {
      return {"{piece} may not be dropped on {cell}", actor_.to};
    }
    const Cell onward = side_ == Side::first ? movement_.cells() - 1 - actor_.to : actor_.to;
    if (onward < kind.dead_ranks * movement_.files()) {
      return {"{piece} could never move from {cell}", actor_.to};
    }
    if (!kind.pawn) return {};
    const Cell files = movement_.files();
    for (Cell cell = movement_.file(actor_.to); cell < movement_.cells(); cell += files) {
      if (movement_.kind(board_[cell]).given == kind.given && board_[cell].side() == side_) {
        return {"{piece} may not be dropped on the file of {there}", cell};
      }
    }
    return {};
  }

  Objection way() const noexcept {
    if (&actor_ != &steps_.back()) {
      if (const auto implied = implied_step(movement_, position_, actor_)) {
        return implied->to == kHand ? en_passant(implied->from) : castling(implied->from);
      }
    }
    const Use use = captures() ? Use::capture : Use::quiet;
    if (board_.reaches(actor_.from, actor_.to, use)) return {};
    const Cell blocker = board_.blocker(actor_.from, actor_.to, use);
    if (blocker != kNowhere) return {"{piece} is blocked by {there}", blocker};
    if (!movement_.kind(actor_.before).area.has(actor_.to)) {
      return {"{piece} does not move so: {cell} is out of its bounds", actor_.to};
    }
    return {captures() ? "{piece} does not move so: it cannot capture on {cell}"
                       : "{piece} does not move so: it cannot go to {cell}",
            actor_.to};
  }

  Objection en_passant(Cell victim) const noexcept {
    if ((rights_ & rights::en_passant(victim % movement_.files())) != 0) return {};
    return {"{there} has not just stepped two, so it cannot be taken en passant", victim};
  }

  Objection castling(Cell rook) const noexcept {
    const Cell file = rook % movement_.files();
    if ((rights_ & rights::castling(side_, file)) == 0) {
      return {"{player} has lost the right to castle with {there}", rook};
    }
    const Cell cell = board_.castling_obstacle(side_, file);
    if (cell == actor_.from) return {"{player} may not castle in check from {attacker}", cell};
    if (cell != kNowhere) {
      return {board_.vacant(cell) ? "{player} may not castle, since {attacker} attacks {cell}"
                                  : "castling is blocked by {there}",
              cell};
    }
    if (movement_.definition().markers == BoardGame::Markers::status &&
        board_[rook].state() != State::enhanced) {
      return {"castling needs a rook marked +, not {there}", rook};
    }
    return {};
  }

  const Movement& movement_;
  const Position& position_;
  const Rights rights_;
  const std::span<const Step> steps_;
  const Step& actor_;
  const Side side_;
  TrialBoard board_;
};

}  // namespace

tl::unexpected<Error> foreign_board(const Movement& movement) {
  return fail(Code::bad_position, "the rules know only a board of " +
                                      std::to_string(movement.files()) + " by " +
                                      std::to_string(movement.ranks()));
}

Result<void> check_royals(const Movement& movement, const Position& position) {
  bool any = false;
  for (const Side side : {Side::first, Side::second}) {
    std::size_t count = 0;
    Positions::occupancy(position).of(side).each([&](Cell cell) {
      count += movement.kind(Access::piece(Positions::board(position)[cell])).royal ? 1U : 0U;
    });
    if (count > 1) {
      return fail(Code::bad_position,
                  player_name(side) + " has " + std::to_string(count) + " royal pieces");
    }
    any = any || count == 1;
  }
  if (any || !movement.has_royals()) return {};
  return fail(Code::bad_position, "neither player has a royal piece");
}

}  // namespace detail

Result<Rights> BoardGame::initial_rights(const Position& position) const {
  using detail::fail;
  if (const auto admitted = admits(position); !admitted) return fail(admitted);
  if (!movement_->fits(position)) return detail::foreign_board(*movement_);
  const auto unknown = [&](Piece piece, const std::string& where) {
    return fail(Code::bad_position, "the rules do not know the piece " + to_string(piece) + where);
  };
  const Cell stranger = detail::Positions::occupancy(position).occupied().find(
      [&](Cell cell) { return !knows_piece(*position.on(cell)); });
  if (stranger != detail::kNowhere) {
    return unknown(*position.on(stranger), " on " + movement_->name(stranger));
  }
  for (const Side side : {Side::first, Side::second}) {
    if (!movement_->definition().drops) break;
    for (const Holding& held : position.hand(side)) {
      if (!knows_piece(held.piece)) return unknown(held.piece, " in hand");
    }
  }
  if (const auto royals = detail::check_royals(*movement_, position); !royals) return fail(royals);
  return detail::rights::of(*movement_, position);
}

Result<Rights> BoardGame::judge_move(const Position& position, Rights rights,
                                     std::span<const Step> steps) const {
  if (!movement_->fits(position)) return detail::foreign_board(*movement_);
  if (steps.empty()) return detail::fail(Code::illegal_move, "this game has no pass");
  detail::Judge judge(*movement_, position, rights, steps);
  if (const auto objection = judge.objection()) {
    return detail::fail(Code::illegal_move, judge.words(objection));
  }
  return detail::rights::after(*movement_, rights, steps);
}

}  // namespace pmn
