#include <pmn/san.hpp>

#include <algorithm>
#include <utility>
#include <vector>

#include "src/dialects/dialect.hpp"
#include "src/dialects/engine.hpp"
#include "src/dialects/letters.hpp"
#include "src/dialects/san_text.hpp"
#include "src/notation/message.hpp"
#include "src/notation/short_text.hpp"
#include "src/position/mend.hpp"
#include "src/rules/effects.hpp"
#include "src/rules/promotion.hpp"
#include "src/rules/spelling.hpp"
#include "src/rules/trial.hpp"

namespace pmn {
namespace detail {
namespace {

constexpr std::uint8_t kPawn = san_code('P', false);
constexpr int kLastFile = 'z' - 'a';

std::string letters_of(std::uint8_t code) {
  return std::string(code > 0x7F ? "+" : "") + static_cast<char>(code & 0x7F);
}

/// A move that has been judged.
struct Judged {
  Move move;
  Step actor;
};

Result<Judged> trial(const Game& game, const Move& move) {
  Step actor = kPass;
  const Result<void> legal = with_legal_plan(game, move, [&](const auto& plan, Rights /*rights*/) {
    actor = actor_of(plan.steps());
    return done();
  });
  if (!legal) return fail(legal);
  return Judged{move, actor};
}

/// The moves that SAN could stand for in one position of a game, and the SAN of each.
class Readings {
 public:
  Readings(const Game& game, const BoardGame& rules)
      : game_(game), rules_(rules), book_(Games::book(rules)), board_(book_, game.position()) {}

  /// Gives `take` the step that says each move, before check and rights are judged. With
  /// `is_judged_later`, so is the way of the only piece that could be meant.
  void each(const San& san, const auto& take, bool is_judged_later = false) const {
    if (san.type == San::Type::movement) return each_movement(san, take, is_judged_later);
    if (san.type == San::Type::drop) return each_drop(san, take);
    const std::optional<Step> step = castling_on(san.wing);
    if (step && castling_of(board_.scene(), *step)) take(*step);
  }

  void in_pmn(Move& move, const Step& step) const {
    spell(move, rules_, game_.position(), board_, step);
  }

  /// A derived class may add to the Actions that the book implies.
  Result<Judged> judged(const Step& step) const {
    Move move;
    in_pmn(move, step);
    const bool is_final = Games::whole_book(rules_) != nullptr;
    return trial(game_, is_final ? move : mend(game_.position(), move, rules_, is_implied));
  }

  /// Adds a legal move without its mark of check, or nothing if SAN cannot say it.
  void in_san(ShortText& text, const Step& step) const {
    if (step.to == kHand || book_.point(step.to)[0] > kLastFile) return;
    if (step.from == kHand) return text.add(board_.vacant(step.to) ? drop_in_san(step) : "");
    const bool is_taken = step.from != step.to && !board_.vacant(step.to);
    const bool is_odd = may_imply(book_, step, is_taken);
    if (const auto castling = is_odd ? castling_of(board_.scene(), step) : std::nullopt) {
      return text.add(castling->wing() == kKingside ? "O-O" : "O-O-O");
    }
    if (book_.point(step.from)[0] > kLastFile) return;
    const Kind& kind = board_.kind(step.from);
    const bool takes = is_taken || (is_odd && step.from != step.to &&
                                    passing_victim(board_.scene(), step) != kNowhere);
    if (kind.san > 0x7F && !kind.is_letterless) text.add('+');
    if (!kind.is_letterless) text.add(static_cast<char>(kind.san & 0x7F));
    text.add(disambiguation(step, takes));
    if (takes) text.add('x');
    text.add(book_.name(step.to));
    const Kind& after = book_.kind(step.after);
    if (after.given != kind.given) text.add('=' + letters_of(after.san));
  }

  std::string listed(const std::vector<Step>& steps) const {
    std::vector<std::string> names;
    for (const Step& step : steps) {
      ShortText name;
      in_san(name, step);
      if (!name.empty()) names.emplace_back(name.view());
    }
    return either(names);
  }

  /// Why a castling cannot even be spelled.
  std::string lack_of_castling(Wing wing) const {
    if (!book_.definition().castling) return "this game has no castling";
    if (const std::optional<Step> step = castling_on(wing); step && !board_.vacant(step->to)) {
      return book_.name(step->to) + " is occupied by " + to_string(board_[step->to]);
    }
    const std::string player = player_name(board_.turn());
    if (book_.castling().king_from == kNowhere) {
      return player + " has no king and rook to castle so";
    }
    const Cell king = book_.home(board_.turn()) + book_.castling().king_from;
    if (!board_.kind(king).castles || board_[king].side() != board_.turn()) {
      return player + " has no K on " + book_.name(king);
    }
    const Cell corner = wing == kKingside ? book_.files() - 1 : 0;
    return player + " has no R on " + book_.name(book_.home(board_.turn()) + corner);
  }

 private:
  /// With the rook that has the right, or else with the one that might have had it.
  std::optional<Step> castling_on(Wing wing) const {
    const Side side = board_.turn();
    std::optional<Castling> castling = rightful_castling(board_, game_.rights(), side, wing);
    if (!castling) castling = outermost_castling(board_, side, wing, [](Cell) { return true; });
    return castling ? std::optional(castling_step(board_.scene(), *castling)) : std::nullopt;
  }

  /// The piece on `except` is left out.
  void each_movement(const San& san, const auto& take, bool is_judged_later,
                     Cell except = kNowhere) const {
    const Side side = board_.turn();
    // A whole square names any piece, but only a pawn is promoted.
    const bool is_whole = san.file >= 0 && san.rank >= 0;
    const bool is_any = san.piece == 0 && is_whole && san.promotion == 0;
    const std::uint8_t code = san.piece == 0 ? kPawn : san.piece;
    const auto is_named = [&](Cell from) {
      const Point& source = book_.point(from);
      return all_of(any_of(is_any, is_called(board_.kind(from), code)),
                    any_of(san.file < 0, san.file == source[0]),
                    any_of(san.rank < 0, san.rank == source[1]));
    };
    const auto consider = [&](Cell from) {
      if (from != except && is_named(from)) each_outcome(san, from, take);
      return false;
    };
    if (is_whole || san.promotion != 0) {
      board_.find(side, consider);
      return;
    }
    if (!book_.has_san(code)) return;
    // They are counted and summed, since no processor could predict which one fits.
    Cell count = 0;
    Cell sum = 0;
    const Word* const origins = book_.origins(san.to, side, code);
    const unsigned uses = uses_of(san, code == kPawn && book_.kind(plain_piece('P')).is_letterless);
    const bool has_hint = any_of(san.file >= 0, san.rank >= 0);
    board_.find(side, origins, [&](Cell from) {
      Cell fits = std::min(book_.uses(board_[from], from, san.to) & uses, 1U);
      fits &= static_cast<Cell>(has_hint ? is_named(from) : is_called(board_.kind(from), code));
      fits &= static_cast<Cell>(from != except);
      count += fits;
      sum += fits * from;
      return false;
    });
    if (count == 1 && is_judged_later) return take(Step{sum, san.to, board_[sum], board_[sum]});
    if (count != 0) board_.find(side, origins, consider);
  }

  /// A bit for each Use that a movement may be of. A bare `e5` is never a capture.
  unsigned uses_of(const San& san, bool is_letterless) const noexcept {
    const bool is_vacant = board_.vacant(san.to);
    const bool may_take = any_of(!is_letterless, san.takes, san.file >= 0, san.rank >= 0);
    const bool has_enemy = all_of(!is_vacant, board_[san.to].side() != board_.turn());
    return (is_vacant ? bit_of(Use::quiet) : 0) |
           (all_of(may_take, is_vacant) ? bit_of(Use::en_passant) : 0) |
           (all_of(may_take, has_enemy) ? bit_of(Use::capture) : 0);
  }

  void each_outcome(const San& san, Cell from, const auto& take) const {
    const Kind& kind = board_.kind(from);
    Step step{from, san.to, board_[from], board_[from]};
    if (san.promotion == 0) {
      if (can_go(san, step)) take(step);
      return;
    }
    for (const char choice : kind.promotions) {
      step.after = promoted(kind, step.before, choice);
      const bool is_meant =
          san.promotion == San::kAny || is_called(book_.kind(step.after), san.promotion);
      if (is_meant && (promotes_apart(kind) ? is_near(step) : can_go(san, step))) take(step);
    }
  }

  bool can_go(const San& san, const Step& step) const noexcept {
    const Kind& kind = board_.kind(step.from);
    if (kind.castles && san.file >= 0 && san.rank >= 0 && castling_of(board_.scene(), step)) {
      return true;
    }
    const unsigned uses = uses_of(san, kind.is_letterless);
    const auto goes = [&](Use use) {
      return (uses & bit_of(use)) != 0 && board_.reaches(step.from, step.to, use);
    };
    return goes(board_.arrival(step.to)) ||
           (goes(Use::en_passant) && passing_victim(board_.scene(), step) != kNowhere);
  }

  /// Whether a promotion that is a move of its own could end there.
  bool is_near(const Step& step) const noexcept {
    return step.from == step.to ||
           (board_.vacant(step.to) &&
            book_.way(book_.kind(step.after), Use::quiet, step.from, step.to).steps != 0);
  }

  void each_drop(const San& san, const auto& take) const {
    const std::uint8_t code = san.piece == 0 ? kPawn : san.piece;
    for (const auto& [piece, count] : game_.position().hand(board_.turn())) {
      if (piece.side() != board_.turn() || !board_.vacant(san.to)) continue;
      const Kind& kind = book_.kind(piece);
      if (is_called(kind, code)) take(Step{kHand, san.to, piece, piece});
      const Piece turned = piece.with(State::enhanced);
      if (book_.definition().dropping.drop_either_face && kind.promotions == "+" &&
          is_called(book_.kind(turned), code)) {
        take(Step{kHand, san.to, piece, turned});
      }
    }
  }

  /// Where two pieces in hand have faces of one letter, the face goes by its name.
  std::string drop_in_san(const Step& step) const {
    for (const std::uint8_t code :
         {book_.kind(step.after).san, san_code(step.after.name(), true)}) {
      int count = 0;
      bool is_found = false;
      each_drop({.piece = code, .to = step.to}, [&](const Step& other) {
        ++count;
        is_found = is_found || (other.before == step.before && other.after == step.after);
      });
      if (is_found && count == 1) return letters_of(code) + '@' + book_.name(step.to);
    }
    return "";
  }

  /// As little of the source square as tells a piece's move from those of its fellows.
  std::string_view disambiguation(const Step& step, bool takes) const {
    const Kind& kind = board_.kind(step.from);
    const bool promotes = book_.kind(step.after).given != kind.given;
    const Point& source = book_.point(step.from);
    bool has_rival = kind.is_letterless && takes;
    std::array<bool, 2> shares{};
    const San alike{.piece = kind.san,
                    .promotion = promotes ? San::kAny : std::uint8_t{0},
                    .takes = true,
                    .to = step.to};
    const auto compare = [&](const Step& other) {
      if (!judged(other)) return;
      has_rival = true;
      for (const std::size_t axis : {0U, 1U}) {
        shares[axis] = shares[axis] || book_.point(other.from)[axis] == source[axis];
      }
    };
    each_movement(alike, compare, /*is_judged_later=*/false, step.from);
    const std::string_view square = book_.name(step.from);
    if (promotes && promotes_apart(kind) && step.from != step.to) return square;
    if (!has_rival) return "";
    // The file x would be read as the sign of a capture.
    if (!shares[0] && square[0] != 'x') return square.substr(0, 1);
    return shares[1] || kind.is_letterless ? square : square.substr(1);
  }

  const Game& game_;
  const BoardGame& rules_;
  const Rulebook& book_;
  const TrialBoard board_;
};

Result<const BoardGame*> rules_for_san(const Game& game) {
  if (const auto status = game.status(); !status) return fail(status);
  return served_game(game.rules(), game.position(), "SAN");
}

/// What a kind of piece can do on the board, for a message.
std::string moves_of(const Game& game, const Readings& readings, const Rulebook& book,
                     const San& san) {
  std::uint8_t code = san.piece == 0 ? kPawn : san.piece;
  if (san.type == San::Type::castling) code = san_code('K', false);
  std::vector<Step> steps;
  bool can_shoot = false;
  for (const Move& move : game.legal_moves()) {
    const Step step = trial(game, move).value().actor;
    can_shoot = can_shoot || move.form() == Form::static_capture;
    if (step.from != kHand && step.to != kHand && is_called(book.kind(step.before), code)) {
      steps.push_back(step);
    }
  }
  if (san.type == San::Type::drop || can_shoot) return "";
  return "; " + letters_of(code) +
         (steps.empty() ? " has no legal move" : " can play " + readings.listed(steps));
}

/// False unless only one piece could be meant. Such a move is judged once, when it is played, which
/// takes a third off the benchmark's row "pmn convert, a million moves of PGN". The hints take
/// off another fifth: without `hot`, g++ takes so deep a path for a rare one.
[[gnu::flatten, gnu::hot]] bool read_only_move(const Game& game, std::string_view text,
                                               Move& move) {
  if (plain_book(game.rules()) == nullptr) return false;
  const BoardGame& rules = *Games::board_game(game.rules());
  San san;
  if (!split_san(text, rules, san) || san.type == San::Type::pass) return false;
  const Readings readings(game, rules);
  int count = 0;
  Step last = kPass;
  const auto take = [&](const Step& step) {
    last = step;
    ++count;
  };
  readings.each(san, take, /*is_judged_later=*/true);
  if (count == 1) readings.in_pmn(move, last);
  return count == 1;
}

/// Adds a legal move, given its steps and the rights after it, or nothing if SAN cannot say it.
void write_legal_move(const Game& game, const Move& move, std::span<const Step> steps,
                      Rights rights, ShortText& text) {
  const BoardGame& rules = *Games::board_game(game.rules());
  Readings(game, rules).in_san(text, actor_of(steps));
  // Fairy-Stockfish marks no check in a game with blasts.
  if (text.empty() || Games::book(rules).manner() == Manner::blast) return;
  const Danger danger = danger_after(game, move, steps, rights);
  if (danger != Danger::none) text.add(danger == Danger::mate ? '#' : '+');
}

/// SAN has no meaning without legality. So once a game is no longer judged, as after a null move,
/// each position is taken as it stands.
class SanDialect final : public GameDialect {
 public:
  constexpr SanDialect() noexcept
      : GameDialect({.name = "pgn", .example = "Nf3", .implied_rules = chess}) {}

  bool serves(Rules rules) const override {
    return rules && served_game(*rules, rules->start(), "SAN");
  }

  /// As a move of chess, since on any board too many words are SAN.
  bool accepts(std::string_view text) const override {
    San san;
    return split_san(text, *Games::board_game(chess()), san);
  }

  Result<void> validate(std::string_view text, Warnings& warnings) const override {
    return validate_under({}, text, warnings);
  }

  Result<void> validate_under(Rules rules, std::string_view text,
                              Warnings& /*warnings*/) const override {
    const BoardGame& game = *Games::board_game(serves(rules) ? *rules : chess());
    San san;
    return split_san(text, game, san) ? Result<void>() : not_san(text, game);
  }

  Result<void> read(const GameState& state, std::string_view text, ResolvedMove& resolved,
                    Warnings& warnings) const override {
    if (state.game() && read_only_move(*state.game(), text, resolved.move)) return done();
    return GameDialect::read(state, text, resolved, warnings);
  }

  void write_routine(const Game& game, const ResolvedMove& resolved,
                     ShortText& text) const override {
    if (plain_book(game.rules()) == nullptr) return;
    write_legal_move(game, resolved.move, resolved.routine.steps(), resolved.routine.rights(),
                     text);
  }

  Result<void> confirm(const GameState& state, std::string_view text) const override {
    return read_move(state, text).map([](const Move&) {});
  }

 private:
  Result<Move> read_move(const GameState& state, std::string_view text) const override {
    if (state.game()) return san::to_pmn(*state.game(), text);
    return san::to_pmn(Game(*state.rules(), *state.position()), text);
  }

  Result<std::string> write_move(const GameState& state, const Move& move) const override {
    if (state.game()) return san::from_pmn(*state.game(), move);
    return san::from_pmn(Game(*state.rules(), *state.position()), move);
  }
};

}  // namespace

const Dialect& san_dialect() {
  static constexpr SanDialect kDialect;
  return kDialect;
}

}  // namespace detail

namespace san {

using detail::fail;

Result<Move> to_pmn(const Game& game, std::string_view text) {
  if (Move only; game.status() && detail::read_only_move(game, text, only)) {
    if (detail::trial(game, only)) return only;
  }
  const auto rules = detail::rules_for_san(game);
  if (!detail::is_san(text)) return detail::not_san(text, *detail::Games::board_game(chess()));
  if (!rules) return fail(rules);
  detail::San san;
  if (!detail::split_san(text, **rules, san)) return detail::not_san(text, **rules);
  if (san.type == detail::San::Type::pass) return Move();
  const detail::Readings readings(game, **rules);
  std::vector<Step> legal;
  Move found;
  std::string reason = " for " + detail::player_name(game.position().turn());
  if (san.type == detail::San::Type::castling) reason = ": " + readings.lack_of_castling(san.wing);
  readings.each(san, [&](const Step& step) {
    const Result<detail::Judged> judged = readings.judged(step);
    if (judged) {
      legal.push_back(step);
      found = judged->move;
    } else {
      reason = ": " + judged.error().message;
    }
  });
  if (legal.size() == 1) return found;
  const std::string message =
      legal.empty()
          ? " is not legal" + reason + moves_of(game, readings, detail::Games::book(**rules), san)
          : " is ambiguous: it may be " + readings.listed(legal);
  return fail(Code::illegal_move, detail::quote(text) + message, 0, text.size());
}

Result<std::string> from_pmn(const Game& game, const Move& move) {
  const auto rules = detail::rules_for_san(game);
  if (!rules) return fail(Code::not_representable, rules.error().message);
  if (move.form() == Form::pass_move) return "--";
  detail::ShortText text;
  const auto spell = [&](const auto& plan, Rights rights) {
    detail::write_legal_move(game, move, plan.steps(), rights, text);
    return detail::done();
  };
  const Result<void> legal = detail::with_legal_plan(game, move, spell);
  if (!legal && legal.error().code != Code::illegal_move) return fail(legal);
  if (!legal) {
    return fail(Code::not_representable, "SAN has only legal moves, and " + legal.error().message);
  }
  if (text.empty()) {
    return fail(Code::not_representable, "SAN cannot say " + detail::quote(move.text()));
  }
  return std::string(text.view());
}

}  // namespace san
}  // namespace pmn
