// The one generator of moves. Most are legal at a glance, and it leaves the others to legality.cpp.

#include "src/rules/generator.hpp"

#include <algorithm>
#include <array>

#include "src/rules/effects.hpp"
#include "src/rules/endings.hpp"
#include "src/rules/promotion.hpp"

namespace pmn::detail {
namespace {

class Generator {
 public:
  // NOLINTNEXTLINE(clang-analyzer-optin.cplusplus.UninitializedObject): the board has no more cells
  Generator(TrialBoard& board, Rights rights, bool judges, Mating mating, std::vector<Step>& moves)
      : board_(board),
        book_(board.book()),
        side_(board.turn()),
        rights_(rights),
        judges_(judges),
        mating_(mating),
        moves_(moves) {
    board.keep_hands();
    std::fill_n(cares_.value.begin(), book_.cells(), 0);
    const Manner manner = book_.manner();
    if (manner == Manner::custodian || manner == Manner::surrounding ||
        book_.definition().check == BoardGame::Check::forbidden) {
      every_move_ = kUnsure;
    }
    if (manner == Manner::blast || manner == Manner::distance) every_capture_ = kUnsure;
    if (book_.facts().guards_royals) watch_royals();
  }

  void add_all() {
    board_.find(side_, [&](Cell from) {
      add_movements(from);
      return false;
    });
    if (rights::kPassed.of(rights_) != 0) add_passings();
    if (rights::rooks(side_).of(rights_) != 0) add_castlings();
    for (std::size_t index = 0; index < board_.hand(side_).size(); ++index) {
      // Judging a move can lengthen the Hand.
      const Holding held = board_.hand(side_)[index];
      if (held.count != 0) add_drops(held.piece);
    }
    if (book_.definition().pass) judge(kPass);
  }

  /// Those of the royal alone, which most often has an answer to a check.
  void add_royal_movements() {
    if (board_.royal(side_) != kNowhere) add_movements(board_.royal(side_));
  }

 private:
  /// Why a move that touches a cell cannot be taken for legal at a glance, as bits.
  enum Care : unsigned {
    kLeaving = 1U << 0U,   ///< A piece that leaves it may expose its royal.
    kArriving = 1U << 1U,  ///< So may one that arrives, as a hurdle. Or it has the enemy's royal.
    kChecking = 1U << 2U,  ///< It has the piece that gives check, or lies on its way.
    kShot = 1U << 3U,      ///< Its piece's capture from a distance has been tried.
    kUnsure = 1U << 4U,    ///< Of a move: nothing about it can be told at a glance.
    kPromotes = 1U << 5U,  ///< Of a move: it may end in a promotion, and is no less safe for that.
  };

  /// A piece whose movements are being added.
  struct Mover {
    Cell from;
    Piece piece;
    const Kind& kind;
    unsigned doubts;     ///< Not zero if none of them is plain.
    unsigned odd_zones;  ///< Those in which its arrival is not.
  };

  void watch_royals() {
    const Side enemy = opponent(side_);
    if (board_.royal(enemy) != kNowhere) care(board_.royal(enemy)) |= kArriving;
    const Cell royal = board_.royal(side_);
    if (royal == kNowhere) return;
    board_.find(enemy, book_.threats(royal, enemy), [&](Cell from) {
      const Way way =
          board_.could_threaten(from, royal) ? board_.way(from, royal, Use::threat) : Way{};
      if (way.steps != 0) watch_way(from, way);
      return false;
    });
  }

  void watch_way(Cell from, Way way) {
    int blockers = 0;
    Cell blocker = kNowhere;
    board_.find_on_way(from, way, [&](Cell cell) {
      if (board_.vacant(cell)) return false;
      blocker = cell;
      return ++blockers > 2;
    });
    const bool hops = board_.kind(from).rays[way.ray].hops;
    if (blockers > (hops ? 2 : 1)) return;
    if (!hops && blockers == 1) {
      care(blocker) |= kLeaving;
      return;
    }
    const bool checks = board_.is_open(from, way) && board_.checker(side_) != kNowhere;
    is_in_check_ = is_in_check_ || checks;
    every_move_ |= checks ? kChecking : 0U;
    care(from) |= checks ? kChecking : 0U;
    board_.find_on_way(from, way, [&](Cell cell) {
      care(cell) |= (blockers == 0 ? kArriving : kLeaving | kArriving) | (checks ? kChecking : 0U);
      return false;
    });
  }

  void add_movements(Cell from) {
    const Kind& kind = board_.kind(from);
    if (kind.given == nullptr) return;
    Mover mover{from, board_[from], kind, every_move_ | (care(from) & kLeaving),
                kBarred | kImplying};
    if (kind.royal && book_.facts().guards_royals) mover.doubts |= kUnsure;
    if (!kind.promotions.empty()) {
      mover.odd_zones |= kPromoting | kDead;
      if (kind.given->promote != BoardGame::Promotion::may ||
          (kind.zones[from] & kPromoting) != 0) {
        mover.doubts |= kPromotes;
      }
      if (promotes_apart(kind)) add_promotions_apart(mover);
    }
    each_target(kind, from, [&](Cell to, bool captures) {
      if ((mover.doubts | (kind.zones[to] & mover.odd_zones) | (care(to) & kArriving) |
           (captures ? every_capture_ : 0U)) == 0) {
        moves_.push_back({from, to, mover.piece, mover.piece});
      } else {
        add_odd_movement(mover, to);
      }
    });
  }

  /// Gives `visit` each cell that a kind's rays lead to, and whether an enemy stands there.
  void each_target(const Kind& kind, Cell from, const auto& visit) const {
    const Reach* reach = kind.reaches.data() + from * kind.rays.size();
    for (const Ray& ray : kind.rays) {
      const int quiet = reach->quiet;
      const int capture = reach++->capture;
      int last = std::max(quiet, capture);
      int step = 1;
      Cell to = from + static_cast<Cell>(ray.step);
      const auto advance = [&] {
        ++step;
        to += static_cast<Cell>(ray.step);
      };
      if (last == 0 || (!ray.legs.empty() && is_lamed(ray, from))) continue;
      if (ray.hops) {
        while (step < last && board_.vacant(to)) advance();
        if (ray.past_hurdle != 0) last = std::min(last, step + ray.past_hurdle);
        advance();
      }
      for (; step <= last && board_.vacant(to); advance()) {
        if (step <= quiet) visit(to, false);
      }
      if (step <= std::min(capture, last) && board_[to].side() != side_) visit(to, true);
    }
  }

  bool is_lamed(const Ray& ray, Cell from) const noexcept {
    return std::any_of(ray.legs.begin(), ray.legs.end(),
                       [&](int leg) { return !board_.vacant(from + static_cast<Cell>(leg)); });
  }

  void add_odd_movement(const Mover& mover, Cell to) {
    const unsigned zones = mover.kind.zones[to];
    if ((zones & kBarred) != 0) return;
    const bool captures = !board_.vacant(to);
    if (captures && book_.manner() == Manner::distance) return add_shot(to);
    const Step step{mover.from, to, mover.piece, mover.piece};
    if ((zones & kImplying) != 0 &&
        (castling_of(board_.scene(), step) || passing_victim(board_.scene(), step) != kNowhere)) {
      return;
    }
    const unsigned doubts = mover.doubts | (captures ? every_capture_ : 0U);
    const bool may_answer = ((care(mover.from) | care(to)) & kChecking) != 0;
    if (is_in_check_ && !may_answer && (doubts & kUnsure) == 0 && judges_) return;
    if (captures && board_.kind(to).royal && book_.facts().guards_royals && judges_) return;
    const bool is_safe = (doubts & ~unsigned{kPromotes}) == 0 && (care(to) & kArriving) == 0;
    each_outcome(mover.kind, step, [&](const Step& outcome) {
      if (outcome.after != outcome.before && judges_ && object_to_number(board_, outcome)) return;
      if (is_safe) return moves_.push_back(outcome);
      judge_effect(outcome);
    });
  }

  /// Gives `visit` a movement or a drop with each piece that it may end as.
  void each_outcome(const Kind& kind, const Step& step, const auto& visit) const {
    const unsigned from = step.from == kHand ? 0 : kind.zones[step.from];
    const auto [may, must] = promotion(book_, kind, step, from, kind.zones[step.to]);
    if (!must) visit(step);
    if (!may || (promotes_apart(kind) && step.from != kHand)) return;
    for (const char choice : kind.promotions) {
      visit(Step{step.from, step.to, step.before, promoted(kind, step.before, choice)});
    }
  }

  void add_promotions_apart(const Mover& mover) {
    for (const char choice : mover.kind.promotions) {
      const Piece after = promoted(mover.kind, mover.piece, choice);
      judge({mover.from, mover.from, mover.piece, after});
      if (mover.kind.given->promote != BoardGame::Promotion::stepping) continue;
      each_target(book_.kind(after), mover.from, [&](Cell to, bool captures) {
        if (!captures) judge({mover.from, to, mover.piece, after});
      });
    }
  }

  void add_shot(Cell target) {
    if ((care(target) & kShot) != 0) return;
    care(target) |= kShot;
    judge(capture_of(board_.scene(), target));
  }

  void add_passings() {
    const Cell passed = rights::kPassed.of(rights_) - 1;
    const auto has_taker = [&](Cell cell) {
      return board_.find(side_, cell, Use::en_passant, [](Cell) { return true; }) != kNowhere;
    };
    if (passed < book_.cells() && !has_taker(passed)) return;
    for (const Passing& passing : rightful_passings(board_, rights_)) {
      if (!board_.vacant(passing.passed)) continue;
      board_.find(side_, passing.passed, Use::en_passant, [&](Cell from) {
        const Step step{from, passing.passed, board_[from], board_[from]};
        if (book_.manner() == Manner::distance) {
          add_shot(passing.victim);
        } else if (passing_victim(board_.scene(), step) != kNowhere) {
          each_outcome(board_.kind(from), step, [&](const Step& outcome) { judge(outcome); });
        }
        return false;
      });
    }
  }

  void add_castlings() {
    for (const Wing wing : kWings) {
      const std::optional<Castling> castling = rightful_castling(board_, rights_, side_, wing);
      if (!castling || castling->wing() != wing ||
          castling_obstacle(board_, *castling) != kNowhere) {
        continue;
      }
      each_outcome(board_.kind(castling->king), castling_step(board_.scene(), *castling),
                   [&](const Step& outcome) { judge(outcome); });
    }
  }

  void add_drops(Piece piece) {
    const Kind& kind = book_.kind(piece);
    if (kind.given == nullptr) return;
    const BoardGame::Dropping& dropping = book_.definition().dropping;
    const bool is_unsure = (every_move_ & kUnsure) != 0 || kind.royal || dropping.drop_captures;
    const bool is_odd =
        is_unsure || is_in_check_ || kind.given->pawn || !judges_ || dropping.drop_either_face;
    const unsigned odd_zones = kind.promotes_on_arrival ? kNoDrop | kPromoting : kNoDrop;
    for (Cell to = 0; to < book_.cells(); ++to) {
      if (!board_.vacant(to) && (!dropping.drop_captures || board_[to].side() == side_)) continue;
      const Step step{kHand, to, piece, piece};
      if (!is_odd && (kind.zones[to] & odd_zones) == 0 && (care(to) & kArriving) == 0) {
        moves_.push_back(step);
      } else if ((kind.zones[to] & odd_zones) == (kNoDrop | kPromoting)) {
        judge(step);
      } else if (!is_in_check_ || is_unsure || !judges_ || (care(to) & kChecking) != 0) {
        each_outcome(kind, step, [&](const Step& outcome) { judge(outcome); });
      }
    }
  }

  void judge(const Step& actor) {
    if (!judges_ || !object_to_move(board_, rights_, actor)) judge_effect(actor);
  }

  /// For a move that its piece can make.
  void judge_effect(const Step& actor) {
    if (!judges_) return moves_.push_back(actor);
    Steps steps;
    add_steps(board_, actor, steps);
    const bool is_legal = !make_and_object(board_, rights_, steps.all(), mating_);
    board_.unmake(steps.all());
    if (is_legal) moves_.push_back(actor);
  }

  std::uint16_t& care(Cell cell) noexcept { return cares_.value[cell]; }

  TrialBoard& board_;
  const Rulebook& book_;
  const Side side_;
  const Rights rights_;
  const bool judges_;
  const Mating mating_;
  std::vector<Step>& moves_;
  unsigned every_move_ = 0;
  unsigned every_capture_ = 0;
  bool is_in_check_ = false;
  Unset<std::array<std::uint16_t, kMaxRulesSquares>> cares_;
};

Duty duty_met(const TrialBoard& board, const Step& actor) {
  Steps steps;
  add_steps(board, actor, steps);
  return duty_met(board, steps.all());
}

// The recursion is as deep as the caller asks.
std::uint64_t count_from(TrialBoard& board, Rights rights, unsigned depth,
                         std::vector<Step>& moves) {
  const std::size_t first = moves.size();
  add_legal_moves(board, rights, moves);
  const std::size_t end = moves.size();
  std::uint64_t count = depth == 1 ? end - first : 0;
  for (std::size_t index = first; depth > 1 && index < end; ++index) {
    Steps steps;
    add_steps(board, moves[index], steps);
    board.make(steps.all());
    const Rights next = rights_after(board, rights, steps.all());
    board.pass_turn();
    count += count_from(board, next, depth - 1, moves);
    board.pass_turn();
    board.unmake(steps.all());
  }
  moves.resize(first, kPass);
  return count;
}

}  // namespace

Duty duty_met(const TrialBoard& board, std::span<const Step> steps) noexcept {
  const bool drops = !steps.empty() && actor_of(steps).from == kHand;
  return highest_duty(board.book()) &
         ((drops ? kMustDrop : 0) | (takes_enemy(steps, board.turn()) ? kMustCapture : 0));
}

Duty add_legal_moves(TrialBoard& board, Rights rights, std::vector<Step>& moves) {
  if (board.book().facts().has_sudden_ending && sudden_ending(board, rights)) return {};
  const std::size_t first = moves.size();
  add_unforced_moves(board, rights, Mating::judged, moves);
  Duty due = 0;
  if (highest_duty(board.book()) == due) return due;
  std::size_t kept = first;
  for (std::size_t index = first; index < moves.size(); ++index) {
    const Duty met = duty_met(board, moves[index]);
    if (met > due) kept = first;
    due = std::max(due, met);
    if (met == due) moves[kept++] = moves[index];
  }
  moves.resize(kept, kPass);
  return due;
}

bool has_legal_move(TrialBoard& board, Rights rights) {
  if (board.book().facts().has_sudden_ending && sudden_ending(board, rights)) return false;
  std::vector<Step> moves;
  moves.reserve(8);
  Generator generator(board, rights, true, Mating::judged, moves);
  generator.add_royal_movements();
  if (moves.empty()) generator.add_all();
  return !moves.empty();
}

void add_unforced_moves(TrialBoard& board, Rights rights, Mating mating, std::vector<Step>& moves) {
  Generator(board, rights, true, mating, moves).add_all();
}

void add_candidate_moves(TrialBoard& board, Rights rights, std::vector<Step>& moves) {
  Generator(board, rights, false, Mating::unjudged, moves).add_all();
}

std::uint64_t count_sequences(const Rulebook& book, const Position& position, Rights rights,
                              unsigned depth) {
  TrialBoard board(book, position);
  std::vector<Step> moves;
  return depth == 0 ? 1 : count_from(board, rights, depth, moves);
}

}  // namespace pmn::detail
