#include <pmn/san.hpp>

#include <algorithm>
#include <utility>
#include <vector>

#include <pmn/apply.hpp>

#include "grammar/san.hpp"
#include "src/dialects/dialect.hpp"
#include "src/dialects/engine.hpp"
#include "src/notation/match.hpp"
#include "src/notation/message.hpp"
#include "src/position/compose.hpp"
#include "src/position/explain.hpp"
#include "src/rules/trial_board.hpp"

namespace pmn {
namespace detail {
namespace {

/// The parts of a move in SAN.
struct San {
  std::string_view castling{};
  std::string_view piece{};
  std::string_view route{};
  std::string_view promotion{};

  bool is_pass() const noexcept { return castling.empty() && route.empty(); }
};

// clang-format off
template <typename Rule> struct KeepSan : tao::pegtl::nothing<Rule> {};
template <> struct KeepSan<grammar::san::castling>  : Keep<&San::castling> {};
template <> struct KeepSan<grammar::san::piece>     : Keep<&San::piece> {};
template <> struct KeepSan<grammar::san::route>     : Keep<&San::route> {};
template <> struct KeepSan<grammar::san::promotion> : Keep<&San::promotion> {};
// clang-format on

bool split_san(std::string_view text, San& san) {
  if (text.starts_with('P')) san.piece = text.substr(0, 1);
  return matches<grammar::san::san, KeepSan>(text, san);
}

tl::unexpected<Error> not_san(std::string_view text) {
  if (text.size() > kMaxMoveBytes) return too_long("a move", kMaxMoveBytes);
  return tl::unexpected(mismatch<grammar::san::san>(text, "move"));
}

/// The rights after a legal move.
Result<Rights> trial(const Game& game, const Move& move) {
  Plan plan(game.position());
  if (!plan.add(move, game.rules())) return tl::unexpected(explain(plan, move, game.rules()));
  return game.rules().judge_move(game.position(), game.rights(), plan.steps());
}

/// Finds the moves that some SAN could stand for, before check and rights are judged.
class Readings {
 public:
  Readings(const Position& position, const BoardGame& rules) noexcept
      : position_(position), movement_(Games::movement(rules)), board_(movement_, position) {}

  /// Gives `take` the source and the destination of each.
  void each(const San& san, const auto& take) const {
    const Side side = position_.turn();
    const Cell home = movement_.cell(kRoyalFile, 0, side);
    if (!san.castling.empty()) {
      const Cell to = san.castling.size() == 3 ? home + 2 : home - 2;
      if (castles(home, to)) take(home, to);
      return;
    }
    std::string_view hint = san.route.substr(0, san.route.size() - 2);
    const Cell to = locate_short(position_, hint.data() + hint.size());
    const Use use = board_.arrival(to);
    if (use == Use::capture && board_[to].side() == side) return;
    const bool takes = hint.ends_with('x');
    if (takes || hint.ends_with('-')) hint.remove_suffix(1);

    // A whole square names any piece, but only a pawn is promoted. A bare `e5` is never a capture.
    const bool any = san.piece.empty() && hint.size() == 2 && san.promotion.empty();
    const char name = san.piece.empty() ? 'P' : san.piece[0];
    if (name == 'P' && hint.empty() && !takes) hint = san.route.substr(san.route.size() - 2, 1);
    const Cells origins = any ? movement_.origins(to, side) : movement_.origins(to, side, name);
    Cells named;  // Sifted without a branch. The board has 64 squares.
    (origins & board_.of(side)).each([&](Cell from) {
      const bool is_named = any || Access::piece(Positions::board(position_)[from]).name() == name;
      named.words[0] |= std::uint64_t{is_named} << from;
    });
    named.each([&](Cell from) {
      if (!suits(hint, from)) return;
      if (board_.reaches(from, to, use) ||
          (board_.reaches(from, to, Use::en_passant) && implies(from, to))) {
        take(from, to);
      }
    });
    if ((any || name == 'K') && hint == movement_.name(home) && castles(home, to)) {
      take(home, to);
    }
  }

  Move spell(Cell from, Cell to, const San& san) const {
    const Piece piece = Access::piece(Positions::board(position_)[from]);
    return compose(
        form_of(movement_, position_, from, to), movement_.name(from), movement_.name(to),
        {from, to, piece, san.promotion.empty() ? piece : promoted(piece, san.promotion[0])});
  }

 private:
  bool implies(Cell from, Cell to) const noexcept {
    return form_of(movement_, position_, from, to) == Form::move_special;
  }
  bool castles(Cell from, Cell to) const noexcept {
    return board_[from].name() == 'K' && board_[from].side() == position_.turn() &&
           implies(from, to);
  }

  bool suits(std::string_view hint, Cell from) const noexcept {
    const std::string& square = movement_.name(from);
    return hint.size() == 2 ? hint == square
                            : hint.empty() || hint[0] == square[0] || hint[0] == square[1];
  }

  const Position& position_;
  const Movement& movement_;
  const TrialBoard board_;
};

Result<const BoardGame*> rules_for_san(const Game& game) {
  if (const auto status = game.status(); !status) return fail(status);
  return as_chess(game.rules(), game.position(), "SAN");
}

/// As little of the source square as tells a piece's move from those of its fellows.
std::string disambiguation(const Game& game, const Readings& readings, const Move& move,
                           char name) {
  const std::string_view source = source_text(move);
  bool rival = false;
  bool on_file = false;
  bool on_rank = false;
  readings.each({.piece = {&name, 1}, .route = target_text(move)}, [&](Cell from, Cell to) {
    const Move other = readings.spell(from, to, {});
    if (source_text(other) == source || !trial(game, other)) return;
    rival = true;
    on_file = on_file || source_text(other)[0] == source[0];
    on_rank = on_rank || source_text(other)[1] == source[1];
  });
  if (!rival) return {};
  if (!on_file) return {source[0]};
  return std::string(on_rank ? source : source.substr(1));
}

/// A legal move, without its mark of check.
std::string plain_san(const Game& game, const BoardGame& rules, const Move& move) {
  const char name = game.position().at(*move.source())->name();
  const std::string_view target = target_text(move);
  if (name == 'K' && move.form() == Form::move_special) return target[0] == 'g' ? "O-O" : "O-O-O";
  const bool takes = move.form() != Form::move_quiet;
  std::string text;
  if (name != 'P') {
    text = name + disambiguation(game, Readings(game.position(), rules), move, name);
  } else if (takes) {
    text = source_text(move)[0];
  }
  text.append(takes ? "x" : "").append(target);
  if (move.actor() && move.actor()->name() != name) text += {'=', move.actor()->name()};
  return text;
}

std::string listed(const Game& game, const BoardGame& rules, const std::vector<Move>& moves) {
  std::vector<std::string> names;
  names.reserve(moves.size());
  for (const Move& move : moves) names.push_back(plain_san(game, rules, move));
  return either(names);
}

/// Why a castling cannot even be spelled: what PMN says of it, if the king and the rook are there.
Error castling_refusal(const Game& game, const San& san) {
  const Side side = game.position().turn();
  const std::string rank = side == Side::first ? "1" : "8";
  const bool kingside = san.castling.size() == 3;
  for (const auto& [name, file] : {std::pair{'K', 'e'}, std::pair{'R', kingside ? 'h' : 'a'}}) {
    const std::optional<Piece> piece = game.position().at(*Square::parse(file + rank));
    if (piece && piece->name() == name && piece->side() == side) continue;
    return {Code::illegal_move, player_name(side) + " has no " + name + " on " + file + rank};
  }
  return trial(game, *parse('e' + rank + (kingside ? "~g" : "~c") + rank)).error();
}

/// Why `san` is no legal move, and what that kind of piece can do.
tl::unexpected<Error> no_reading(const Game& game, const BoardGame& rules, const San& san,
                                 std::string_view text, const std::optional<Error>& refusal) {
  char name = san.castling.empty() ? 'P' : 'K';
  if (!san.piece.empty()) name = san.piece[0];
  std::vector<Move> others = game.legal_moves();
  std::erase_if(
      others, [&](const Move& move) { return game.position().at(*move.source())->name() != name; });
  const std::string reason =
      refusal ? ": " + refusal->message : " for " + player_name(game.position().turn());
  const std::string advice =
      others.empty() ? " has no legal move" : " can play " + listed(game, rules, others);
  return fail(Code::illegal_move, quote(text) + " is not legal" + reason + "; " + name + advice, 0,
              text.size());
}

/// SAN has no meaning without legality. So once a game is no longer judged, as after a null move,
/// each position is taken as it stands.
class SanDialect final : public GameDialect {
 public:
  constexpr SanDialect() noexcept
      : GameDialect({.name = "pgn", .example = "Nf3", .implied_rules = chess}) {}

  bool serves(Rules rules) const override { return rules == chess() || rules == sanki(); }
  bool accepts(std::string_view text) const override { return matches<grammar::san::san>(text); }

  Result<void> validate(std::string_view text, Warnings& /*warnings*/) const override {
    return accepts(text) ? Result<void>() : not_san(text);
  }

  /// A move that only one piece could make is judged once, when it is played. That takes a
  /// third off the benchmark's row "pmn convert, a million moves of PGN".
  Result<void> read(const GameState& state, std::string_view text, ResolvedMove& resolved,
                    Warnings& warnings) const override {
    const BoardGame* const rules = if_chess(*state.rules(), *state.position());
    San san;
    if (state.game() && rules && split_san(text, san) && !san.is_pass()) {
      const Readings readings(*state.position(), *rules);
      int count = 0;
      std::pair<Cell, Cell> last;
      readings.each(san, [&](Cell from, Cell to) {
        last = {from, to};
        ++count;
      });
      if (count == 1) {
        resolved.move = readings.spell(last.first, last.second, san);
        return {};
      }
    }
    return GameDialect::read(state, text, resolved, warnings);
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
  detail::San san;
  if (!detail::split_san(text, san)) return detail::not_san(text);
  const auto rules = detail::rules_for_san(game);
  if (!rules) return fail(rules);
  if (san.is_pass()) return Move();
  std::vector<Move> legal;
  std::optional<Error> refusal;
  const detail::Readings readings(game.position(), **rules);
  readings.each(san, [&](Cell from, Cell to) {
    const Move move = readings.spell(from, to, san);
    const Result<Rights> judged = detail::trial(game, move);
    if (judged) return legal.push_back(move);
    refusal = judged.error();
  });
  if (legal.size() == 1) return legal.front();
  if (legal.empty() && !refusal && !san.castling.empty()) {
    refusal = detail::castling_refusal(game, san);
  }
  if (legal.empty()) return detail::no_reading(game, **rules, san, text, refusal);
  return fail(
      Code::illegal_move,
      detail::quote(text) + " is ambiguous: it may be " + detail::listed(game, **rules, legal), 0,
      text.size());
}

Result<std::string> from_pmn(const Game& game, const Move& move) {
  const auto rules = detail::rules_for_san(game);
  if (!rules) return fail(Code::not_representable, rules.error().message);
  if (move.form() == Form::pass_move) return "--";
  const Result<Rights> rights = detail::trial(game, move);
  if (!rights && rights.error().code != Code::illegal_move) return fail(rights);
  if (!rights) {
    return fail(Code::not_representable, "SAN has only legal moves, and " + rights.error().message);
  }
  if (const Piece piece = *game.position().at(*move.source());
      std::string_view("KQRBNP").find(piece.name()) == std::string_view::npos) {
    return fail(Code::not_representable, "SAN has no letter for " + to_string(piece));
  }
  std::string text = detail::plain_san(game, **rules, move);
  Position next = game.position();
  if (const auto played = apply(next, move, **rules); !played) return fail(played);
  const detail::TrialBoard board(detail::Games::movement(**rules), next);
  if (board.attacker(board.royal(next.turn()), next.turn()) == detail::kNowhere) return text;
  return text + (Game(**rules, next, *rights).legal_moves().empty() ? '#' : '+');
}

}  // namespace san
}  // namespace pmn
