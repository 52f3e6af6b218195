// The mechanics, as the Umpire knows them.

#include "fuzz/inputs/umpire.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "fuzz/inputs/model.hpp"

namespace pmn::fuzz {
namespace {

constexpr std::size_t index_of(Side side) { return side == Side::first ? 0 : 1; }

std::string square_name(const Indices& square) {
  return write_cell({square.begin(), square.end()});
}

std::string suffix_of(char mark, Piece before, Piece after) {
  return before == after ? "" : mark + write_piece(after);
}

Piece renamed(Piece piece, char name, State state) {
  return Piece::from_parts({name, piece.side(), state, piece.terminal()}).value();
}

std::optional<Side> winner_by(std::string_view outcome, Side side) {
  if (outcome == "draw") return std::nullopt;
  return outcome == "win" ? side : opponent(side);
}

}  // namespace

Umpire::Umpire(const RulesSheet& rules, const Position& position)
    : rules_(&rules), turn_(position.turn()) {
  for (Cell cell = 0; position.square(cell); ++cell) board_.push_back(position.on(cell));
  const std::string start = rules.text("start");
  for (const Side side : {Side::first, Side::second}) {
    for (const auto& [piece, held] : position.hand(side)) hands_[index_of(side)][piece] = held;
    for (std::size_t mark = 0; (mark = start.find('^', mark + 1)) != std::string::npos;) {
      began_with_royal_[index_of(side)] |= (start[mark - 1] < 'a') == (side == Side::first);
    }
    if (rules.is_on("castling")) suggest_castlings(side);
  }
  for (int to = 0; to < cells(); ++to) {
    for (int from = 0; from < cells() && has(to, opponent(turn_)); ++from) {
      if (!at(from) && !at((from + to) / 2)) note_passing(*at(to), from, to);
    }
  }
}

bool Umpire::is_sure() const {
  return std::all_of(passings_.begin(), passings_.end(),
                     [&](const auto& passing) { return passings_.count(passing.first) == 1; });
}

bool Umpire::shows(const Position& position) const {
  for (int cell = 0; cell < cells(); ++cell) {
    Man man = position.on(static_cast<Cell>(cell));
    if (man && man->state() == State::diminished) man = man->with(State::normal);
    if (man != at(cell)) return false;
  }
  return position.turn() == turn_ && observe(position).hands == hands_;
}

bool Umpire::is_guarded(Piece piece) const {
  return piece.terminal() && rules_->text("check") != "none";
}

bool Umpire::castles(Piece piece) const {
  const auto& pieces = rules_->pieces;
  const auto is_royal = [](const auto& named) { return named.second.is_royal; };
  return std::any_of(pieces.begin(), pieces.end(), is_royal) ? piece.terminal()
                                                             : piece.name() == 'K';
}

/// Negative if any file will do.
int Umpire::king_from() const {
  const std::string file = rules_->text("king_from");
  if (file == "any") return -1;
  return file.empty() ? rules_->shape[0] / 2 : file[0] - 'a';
}

void Umpire::suggest_castlings(Side side) {
  const int last = rules_->shape[0] - 1;
  for (int king = 0; king <= last; ++king) {
    const int cell = home(side, king);
    if (!has(cell, side) || !castles(*at(cell)) || (king_from() >= 0 && king != king_from())) {
      continue;
    }
    for (const int corner : {0, last}) {
      for (int file = corner; file != king; file += corner == 0 ? 1 : -1) {
        const bool is_rook = has(home(side, file), side) && at(home(side, file))->name() == 'R';
        if (is_rook) castlings_.insert(home(side, file));
        if (is_rook || king_from() >= 0) break;
      }
    }
  }
}

void Umpire::note_passing(Piece piece, int from, int to) {
  const PieceSheet& keys = sheet(piece);
  const int passed = (from + to) / 2;
  const bool is_two_in_line = apart(from, to, false) == 2 &&
                              add(square(from), square(to)) == add(square(passed), square(passed));
  if (!is_two_in_line ||
      (keys.has_region("en_passant") && !is_in(keys, "en_passant", piece.side(), passed))) {
    return;
  }
  if (std::any_of(keys.atoms.begin(), keys.atoms.end(), [&](const Atom& atom) {
        return atom.has('i') && count_leaps(atom, piece, from, to) != 0;
      })) {
    passings_.emplace(passed, to);
  }
}

Piece Umpire::captive(Piece piece) const {
  for (const auto& [name, keys] : rules_->pieces) {
    if (keys.is_on("reverts") && piece.state() == State::enhanced &&
        keys.text("promotions").find(piece.name()) != std::string::npos) {
      piece = renamed(piece, name[0], State::normal);
    }
  }
  if (!rules_->is_on("drops") || piece.terminal()) return piece;
  // Where a king may take its rook to castle, a rook that its own side takes stays as it is.
  if (piece.side() == turn_ && piece.name() == 'R' && king_from() < 0) return piece;
  return piece.with(State::normal).with(opponent(piece.side()));
}

/// Returns the suffix that the capture has.
std::string Umpire::take(int cell) {
  const Piece piece = *std::exchange(at(cell), std::nullopt);
  ++hands_[index_of(turn_)][captive(piece)];
  return suffix_of('/', piece, captive(piece));
}

/// The captures that follow an arrival on a cell.
void Umpire::take_around(int cell, bool has_captured, std::vector<std::string>& suffixes) {
  const std::string manner = rules_->text("capture");
  const bool blasts = manner == "blast" && has_captured;
  std::vector<int> doomed;
  if (blasts) doomed.push_back(cell);
  for (int near = 0; near < cells(); ++near) {
    if (!at(near) || apart(cell, near, !blasts) != 1) continue;
    if (blasts && !sheet(*at(near)).is_on("blast_proof")) doomed.push_back(near);
    if (at(near)->side() == turn_) continue;
    const int beyond = cell_of(add(add(square(near), square(near)), square(cell), -1));
    const bool is_hostile = beyond >= 0 && !at(beyond) && is_in(*rules_, "hostile", turn_, beyond);
    if (manner == "custodian" && (has(beyond, turn_) || is_hostile)) doomed.push_back(near);
    if (manner != "surrounding" || has_liberty(near)) continue;
    const auto group = group_of(near);
    doomed.insert(doomed.end(), group.begin(), group.end());
  }
  for (const int victim : doomed) {
    if (at(victim) && (blasts || !is_guarded(*at(victim)))) suffixes.push_back(take(victim));
  }
}

std::vector<Piece> Umpire::promotions(Piece piece) const {
  const PieceSheet& keys = sheet(piece);
  if (piece.state() == State::enhanced &&
      !rules_->pieces.contains(std::string{'+', piece.name()})) {
    return {};
  }
  std::vector<Piece> pieces;
  for (const char choice : keys.text("promotions")) {
    if (choice == '+' || choice == '-') {
      pieces.push_back(piece.with(choice == '+' ? State::enhanced : State::normal));
    } else {
      pieces.push_back(
          renamed(piece, choice, keys.is_on("reverts") ? State::enhanced : State::normal));
    }
  }
  return pieces;
}

bool Umpire::is_in_zone(Piece piece, int cell) const {
  for (const Keys* const owner :
       {static_cast<const Keys*>(&sheet(piece)), static_cast<const Keys*>(rules_)}) {
    if (owner->has_region("promotion_zone")) {
      return is_in(*owner, "promotion_zone", piece.side(), cell);
    }
  }
  return ranks() - rank_of(cell, piece.side()) <= std::max(rules_->number("promotion_zone"), 1);
}

/// What a piece may end as after a movement, or after a drop, which comes from no cell.
std::vector<Piece> Umpire::outcomes(Piece piece, int from, int to) const {
  std::vector<Piece> pieces = promotions(piece);
  const std::string mode = sheet(piece).text("promote", "may");
  bool may = false;
  bool must = false;
  if (pieces.empty()) return {piece};
  if (mode == "may" && !sheet(piece).has_region("promotion_zone") &&
      !rules_->has_region("promotion_zone") && rules_->text("promotion_zone").empty()) {
    must = is_in_zone(piece, to);
  } else if (from >= 0 && mode != "standing" && mode != "stepping") {
    may = is_in_zone(piece, from) || is_in_zone(piece, to);
    must = mode == "always" || (mode == "must" && may) || is_stuck(piece, to);
  }
  may = may ||
        (from < 0 && rules_->is_on("drop_either_face") && sheet(piece).text("promotions") == "+");
  if (!may && !must) pieces.clear();
  if (!must) pieces.push_back(piece);
  return pieces;
}

bool Umpire::has_room_for(Piece piece) const {
  const int most = sheet(piece).number("at_most");
  return most == 0 || count(piece) < most;
}

bool Umpire::may_drop(Piece piece, Piece face, int to) const {
  const Piece judged = rules_->is_on("drop_either_face") ? face : piece;
  const PieceSheet& keys = sheet(judged);
  const Keys& owner = keys.has_region("drop_zone") ? static_cast<const Keys&>(keys) : *rules_;
  const bool is_in_place = owner.has_region("drop_zone") ? is_in(owner, "drop_zone", turn_, to)
                                                         : !keys.is_royal && !is_stuck(judged, to);
  for (int cell = 0; cell < cells() && sheet(face).is_on("pawn"); ++cell) {
    if (at(cell) == face && square(cell)[0] == square(to)[0]) return false;
  }
  return is_in_place && may_stand(judged, to) && (!at(to) || rules_->is_on("drop_captures"));
}

Umpire::Try Umpire::begin_try(std::string text) const {
  Try attempt{std::move(text), *this};
  attempt.after.passings_.clear();
  attempt.after.ko_ = -1;
  attempt.after.passes_ = 0;
  return attempt;
}

/// A movement or a drop, with all that it captures. `victim` is taken en passant, if it is a cell.
Umpire::Try Umpire::land(Piece piece, Piece after, int from, int to, int victim) const {
  Try attempt = begin_try("");
  Umpire& next = attempt.after;
  std::vector<std::string> suffixes;
  if (at(to) || victim >= 0) suffixes.push_back(next.take(at(to) ? to : victim));
  if (from >= 0) next.at(from).reset();
  std::map<Piece, std::size_t>& hand = next.hands_[index_of(turn_)];
  if (from < 0 && --hand[piece] == 0) hand.erase(piece);
  next.at(to) = after;
  next.take_around(to, !suffixes.empty(), suffixes);
  if (from >= 0 && after == piece) next.note_passing(piece, from, to);
  if (!next.at(to)) next.passings_.clear();

  const std::string sign = suffixes.empty() ? "-" : "~";
  attempt.text = from < 0 ? write_piece(piece) + (at(to) ? "." : "*")
                          : square_name(square(from)) + (at(to) ? "+" : sign);
  attempt.text += square_name(square(to)) + suffix_of('=', piece, after);
  if (!suffixes.empty() && (from >= 0 || at(to))) attempt.text += suffixes.front();
  attempt.drops = from < 0;
  attempt.captures = !suffixes.empty();
  attempt.is_legal = !at(to) || (at(to)->side() != turn_ && !is_guarded(*at(to)));
  if (rules_->text("capture") == "surrounding") {
    judge_liberties(attempt, to, suffixes.size() == 1 && !at(to));
  }
  return attempt;
}

void Umpire::judge_liberties(Try& attempt, int to, bool takes_one) const {
  Umpire& next = attempt.after;
  attempt.is_legal = attempt.is_legal && next.has_liberty(to) && !(takes_one && to == ko_);
  std::vector<int> liberties;
  for (int near = 0; near < cells(); ++near) {
    if (apart(to, near, true) == 1 && !next.has(near, opponent(turn_))) liberties.push_back(near);
  }
  if (takes_one && liberties.size() == 1 && has(liberties[0], opponent(turn_))) {
    next.ko_ = liberties[0];
  }
}

void Umpire::add_movements(int from, std::vector<Try>& tries) const {
  const Piece piece = *at(from);
  const bool shoots = rules_->text("capture") == "distance";
  for (int to = 0; to < cells(); ++to) {
    const std::vector<Atom>& atoms = sheet(piece).atoms;
    if (has(to, turn_) || std::none_of(atoms.begin(), atoms.end(), [&](const Atom& atom) {
          return count_leaps(atom, piece, from, to) != 0;
        })) {
      continue;
    }
    const bool passes =
        !shoots && !at(to) && passings_.contains(to) && reaches(piece, from, to, kPassing);
    const bool goes = passes || (at(to) ? !shoots && reaches(piece, from, to, kCapture)
                                        : reaches(piece, from, to, kQuiet));
    for (const Piece after : outcomes(piece, from, to)) {
      Try& attempt = tries.emplace_back(
          land(piece, after, from, to, passes ? passings_.find(to)->second : -1));
      attempt.is_legal = attempt.is_legal && goes && (after == piece || has_room_for(after));
    }
  }
}

void Umpire::add_promotions_apart(int from, std::vector<Try>& tries) const {
  const Piece piece = *at(from);
  const bool steps = sheet(piece).text("promote") == "stepping";
  if (!steps && sheet(piece).text("promote") != "standing") return;
  for (const Piece after : promotions(piece)) {
    for (int to = 0; to < cells(); ++to) {
      if (to != from && (at(to) || !reaches(after, from, to, kQuiet))) continue;
      Try attempt = to == from ? begin_try(square_name(square(to)) + '=' + write_piece(after))
                               : land(piece, after, from, to, -1);
      Umpire& next = attempt.after;
      next.at(to) = after;
      next.passings_.clear();
      bool threatens = next.is_in_check(opponent(turn_));
      for (int cell = 0; cell < cells(); ++cell) {
        threatens = threatens ||
                    (next.has(cell, opponent(turn_)) && next.reaches(after, to, cell, kCapture));
      }
      attempt.is_legal = attempt.is_legal && has_room_for(after) &&
                         (is_in_zone(piece, from) || (steps && count(piece) == 1)) &&
                         (steps ? !threatens : to == from);
      tries.push_back(std::move(attempt));
    }
  }
}

void Umpire::add_shots(std::vector<Try>& tries) const {
  for (int target = 0; target < cells(); ++target) {
    if (!has(target, opponent(turn_))) continue;
    Try& attempt = tries.emplace_back(begin_try('+' + square_name(square(target))));
    attempt.text += attempt.after.take(target);
    attempt.captures = true;
    bool is_hit = false;
    for (int from = 0; from < cells() && rules_->text("capture") == "distance"; ++from) {
      if (!has(from, turn_)) continue;
      is_hit = is_hit || reaches(*at(from), from, target, kCapture);
      for (const auto& [passed, victim] : passings_) {
        is_hit = is_hit ||
                 (victim == target && !at(passed) && reaches(*at(from), from, passed, kPassing));
      }
    }
    attempt.is_legal = is_hit && !is_guarded(*at(target));
  }
}

bool Umpire::is_way_safe(int king, int end) const {
  const bool blasts = rules_->text("capture") == "blast";
  Umpire board = *this;
  if (blasts) board.at(king).reset();
  for (int cell = std::min(king, end); cell <= std::max(king, end); ++cell) {
    if ((!blasts || cell != end || cell == king) && board.is_attacked(cell, turn_)) return false;
  }
  return true;
}

void Umpire::add_castling(int rook, std::vector<Try>& tries) const {
  const int king = king_from() < 0 ? royal(turn_) : home(turn_, king_from());
  const std::size_t wing = rook > king ? 1 : 0;
  const std::string usual{'c', static_cast<char>('a' + rules_->shape[0] - 2)};
  const int end = home(turn_, rules_->text("king_to", usual)[wing] - 'a');
  const std::string rook_files = rules_->text("rook_to");
  const int beside = wing == 0 ? end + 1 : end - 1;
  const int rook_end = rook_files.empty() ? beside : home(turn_, rook_files[wing] - 'a');
  const bool takes_rook =
      king_from() < 0 || std::abs(end - king) < 2 || end == rook || rook_end == rook;
  Try& attempt = tries.emplace_back(begin_try(square_name(square(king)) + (takes_rook ? '+' : '~') +
                                              square_name(square(takes_rook ? rook : end))));
  Umpire& next = attempt.after;
  next.at(king).reset();
  next.at(rook).reset();
  const auto [low, high] = std::minmax({king, rook, end, rook_end});
  for (int cell = low; cell <= high; ++cell) attempt.is_legal = attempt.is_legal && !next.at(cell);
  attempt.is_legal = attempt.is_legal && (!at(king)->terminal() || is_way_safe(king, end));
  next.at(end) = at(king);
  next.at(rook_end) = at(rook);
  std::erase_if(next.castlings_, [&](int cell) { return has(cell, turn_); });
}

void Umpire::add_drops(Piece piece, std::vector<Try>& tries) const {
  for (int to = 0; to < cells(); ++to) {
    if (has(to, turn_)) continue;
    for (const Piece face : outcomes(piece, -1, to)) {
      Try& attempt = tries.emplace_back(land(piece, face, -1, to, -1));
      attempt.is_legal = attempt.is_legal && may_drop(piece, face, to);
      attempt.is_pawn_drop = sheet(face).is_on("pawn");
    }
  }
}

/// Judges what a move brings about, and passes the turn.
void Umpire::conclude(Try& attempt, bool minds_mate) const {
  Umpire& next = attempt.after;
  const Side enemy = opponent(turn_);
  const auto is_lost = [&](Side side) { return royal(side) >= 0 && next.royal(side) < 0; };
  const bool has_check = rules_->text("check") != "none";
  const bool gives_check = next.is_in_check(enemy);
  if ((has_check && is_lost(turn_)) || (!is_lost(enemy) && next.is_in_check(turn_)) ||
      (gives_check && rules_->text("check") == "forbidden")) {
    attempt.is_legal = false;
  }
  std::erase_if(next.castlings_, [&](int rook) {
    const Side side = at(rook)->side();
    const int king = king_from() < 0 ? royal(side) : home(side, king_from());
    return next.at(rook) != at(rook) || next.at(king) != at(king);
  });
  next.checks_[index_of(turn_)] += gives_check ? 1 : 0;
  next.turn_ = enemy;
  if (!attempt.is_legal || !attempt.is_pawn_drop || !gives_check || !minds_mate) return;
  const std::vector<Try> replies = next.unforced_tries(false);
  attempt.is_legal = std::any_of(replies.begin(), replies.end(), std::mem_fn(&Try::is_legal));
}

std::vector<Umpire::Try> Umpire::unforced_tries(bool minds_mate) const {
  std::vector<Try> tries{begin_try("...")};
  tries[0].is_legal = rules_->is_on("pass");
  tries[0].after.passes_ = passes_ + 1;
  for (int from = 0; from < cells(); ++from) {
    if (!has(from, turn_)) continue;
    add_movements(from, tries);
    add_promotions_apart(from, tries);
    if (castlings_.contains(from)) add_castling(from, tries);
  }
  add_shots(tries);
  for (const auto& [piece, held] : hands_[index_of(turn_)]) {
    if (piece.side() == turn_ && (rules_->is_on("drops") || rules_->is_on("reserves"))) {
      add_drops(piece, tries);
    }
  }
  for (Try& attempt : tries) conclude(attempt, minds_mate);
  return tries;
}

std::vector<Umpire::Try> Umpire::tries() const {
  std::vector<Try> tries = unforced_tries(true);
  const auto keep_if_any = [&](bool Try::*duty) {
    const auto meets = [&](const Try& attempt) { return attempt.is_legal && attempt.*duty; };
    if (std::none_of(tries.begin(), tries.end(), meets)) return;
    for (Try& attempt : tries) attempt.is_legal = meets(attempt);
  };
  if (rules_->is_on("must_drop")) keep_if_any(&Try::drops);
  if (rules_->is_on("must_capture")) keep_if_any(&Try::captures);
  const bool is_over = sudden_ending().has_value();
  for (Try& attempt : tries) attempt.is_legal = attempt.is_legal && !is_over;
  return tries;
}

std::optional<Ending> Umpire::extinction() const {
  const bool drops = rules_->is_on("drops") || rules_->is_on("reserves");
  const bool can_lose_royal = rules_->text("check") == "none" || rules_->text("capture") == "blast";
  for (const Side side : {opponent(turn_), turn_}) {
    std::vector<Piece> own;
    for (int cell = 0; cell < cells(); ++cell) {
      if (has(cell, side)) own.push_back(*at(cell));
    }
    for (const auto& [piece, held] : hands_[index_of(side)]) {
      if (drops && piece.side() == side) own.push_back(piece);
    }
    if (can_lose_royal && began_with_royal_[index_of(side)] &&
        std::none_of(own.begin(), own.end(), std::mem_fn(&Piece::terminal))) {
      return Ending{Ending::Kind::extinction, opponent(side)};
    }
    const std::string outcome = rules_->text("no_pieces");
    if (own.empty() && !outcome.empty()) {
      return Ending{Ending::Kind::extinction, winner_by(outcome, side)};
    }
  }
  return std::nullopt;
}

bool Umpire::is_at_goal(Side side) const {
  for (int cell = 0; cell < cells(); ++cell) {
    if (has(cell, side) && is_in(sheet(*at(cell)), "goal", side, cell)) return true;
  }
  return false;
}

std::optional<Ending> Umpire::sudden_ending() const {
  if (const std::optional<Ending> ending = extinction()) return ending;
  const Side waiting = opponent(turn_);
  const bool has_reply = rules_->is_on("goal_reply");
  if (has_reply && is_at_goal(waiting) && is_at_goal(turn_)) {
    return Ending{Ending::Kind::goal, std::nullopt};
  }
  bool can_reply = false;
  if (has_reply && turn_ == Side::second && is_at_goal(waiting)) {
    for (const Try& reply : unforced_tries(true)) {
      can_reply = can_reply || (reply.is_legal && reply.after.is_at_goal(turn_));
    }
  }
  for (const Side side : {waiting, turn_}) {
    if (is_at_goal(side) && !can_reply) return Ending{Ending::Kind::goal, side};
  }
  for (const Side side : {waiting, turn_}) {
    const int enough = rules_->number("checks");
    if (enough != 0 && checks_[index_of(side)] >= enough) return Ending{Ending::Kind::checks, side};
  }
  if (passes_ == 2 && rules_->is_on("two_passes")) {
    return Ending{Ending::Kind::passes, std::nullopt};
  }
  return std::nullopt;
}

std::optional<Ending> Umpire::ending(bool has_legal_move) const {
  if (has_legal_move) return std::nullopt;
  if (const std::optional<Ending> ending = sudden_ending()) return ending;
  if (is_in_check()) return Ending{Ending::Kind::checkmate, opponent(turn_)};
  return Ending{Ending::Kind::stalemate, winner_by(rules_->text("stalemate", "draw"), turn_)};
}

}  // namespace pmn::fuzz
