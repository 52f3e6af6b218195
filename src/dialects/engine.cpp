// An engine's move, on any flat board.

#include "src/dialects/engine.hpp"

#include <algorithm>
#include <span>

#include <pmn/apply.hpp>

#include "src/notation/message.hpp"
#include "src/position/compose.hpp"
#include "src/position/mend.hpp"
#include "src/position/shortcut.hpp"
#include "src/rules/geometry.hpp"
#include "src/rules/movement.hpp"

namespace pmn::detail {
namespace {

using Shape = std::span<const std::size_t>;

/// A move whose squares are cells of the board. Both are kHand for a pass.
struct LocatedMove {
  Cell from = kHand;
  Cell to = kHand;
  char dropped = 0;
  char promotion = 0;  ///< A capital letter, or `+`.
};

/// Empty past the last letter, so that the move does not read back.
std::string coordinate(Axis axis, std::size_t index, std::size_t size) {
  const std::size_t place = axis.backwards ? size - 1 - index : index;
  if (axis.first != 'a') return std::to_string(place + static_cast<std::size_t>(axis.first - '0'));
  return place < 26 ? std::string{static_cast<char>('a' + place)} : "";
}

std::optional<std::size_t> index_on(Axis axis, std::string_view token, std::size_t size) noexcept {
  const std::uint64_t place =
      axis.first == 'a' ? static_cast<std::uint64_t>(plain_piece(token.front()).name() - 'A')
                        : read_counter(token) - static_cast<std::uint64_t>(axis.first - '0');
  if (place >= size) return std::nullopt;
  const auto index = static_cast<std::size_t>(place);
  return axis.backwards ? size - 1 - index : index;
}

bool has_promotion(const BoardGame& game, char promotion) {
  const std::vector<BoardGame::Kind>& kinds = Games::movement(game).definition().pieces;
  return std::any_of(kinds.begin(), kinds.end(), [&](const BoardGame::Kind& kind) {
    return kind.promotions.find(promotion) != std::string::npos;
  });
}

/// Holds the tokens to what the game and its board have.
Result<LocatedMove> locate_tokens(const EngineNotation& notation, std::string_view text,
                                  const MoveTokens& tokens, const BoardGame& game, Shape shape) {
  const auto refuse = [&](std::string_view token, std::string message) {
    return fail(Code::syntax, std::move(message),
                static_cast<std::size_t>(token.data() - text.data()), token.size());
  };
  LocatedMove move;
  if (!tokens.dropped.empty()) {
    move.dropped = tokens.dropped.front();
    const Kind& kind = Games::movement(game).kind(plain_piece(move.dropped));
    if (!has_drops(game)) return refuse(tokens.dropped, "this game has no drops");
    if (kind.given == nullptr || kind.royal) {
      return refuse(tokens.dropped, "this game has no " + quote(tokens.dropped) + " to drop");
    }
  }
  std::array<std::size_t, 2> point{};
  for (std::size_t at = 0; at < tokens.count; ++at) {
    const Axis axis = notation.axes[at % 2];
    const std::size_t size = shape[at % 2];
    const std::optional<std::size_t> index = index_on(axis, tokens.coordinates[at], size);
    if (!index) {
      const Axis forwards{axis.first, false};
      return refuse(tokens.coordinates[at],
                    (at % 2 == 0 ? "expected a file from " : "expected a rank from ") +
                        coordinate(forwards, 0, size) + " to " +
                        coordinate(forwards, size - 1, size) + ", found " +
                        quote(tokens.coordinates[at]));
    }
    point[at % 2] = *index;
    if (at % 2 == 0) continue;
    move.from = move.to;
    move.to = static_cast<Cell>(point[0] + point[1] * shape[0]);
  }
  if (tokens.promotion.empty()) return move;
  move.promotion = tokens.promotion == "+" ? '+' : plain_piece(tokens.promotion.front()).name();
  if (has_promotion(game, move.promotion)) return move;
  return refuse(tokens.promotion, "this game has no promotion " + quote(tokens.promotion));
}

Result<const BoardGame*> served_by(const EngineNotation& notation, const RuleSystem& rules,
                                   const Position& position) {
  auto game = served_game(rules, position, notation.name);
  if (!game || notation.only_ranks == 0 || position.shape()[1] == notation.only_ranks) return game;
  return fail(Code::not_representable, std::string(notation.name) + " serves only a board of " +
                                           std::to_string(notation.only_ranks) + " ranks");
}

Result<LocatedMove> locate_move(const EngineNotation& notation, const Position& position,
                                std::string_view text, const RuleSystem& rules) {
  if (text.size() > kMaxMoveBytes) return too_long("a move", kMaxMoveBytes);
  MoveTokens tokens;
  if (!notation.match(text, tokens)) return tl::unexpected(notation.mismatch(text));
  const auto game = served_by(notation, rules, position);
  if (!game) return fail(game);
  return locate_tokens(notation, text, tokens, **game, position.shape());
}

/// Some programs castle by moving the royal onto its rook.
Cell aim_castling(const Movement& movement, const Position& position, const Step& step) {
  if (!movement.kind(step.before).royal || !movement.definition().castling) return step.to;
  const PlayersView board(position, step.before.side());
  const Point from = board.point(step.from);
  const Point to = board.point(step.to);
  const bool castles = from.file == kRoyalFile && from.rank == 0 && to.rank == 0 &&
                       (to.file == 0 || to.file == 7) && board.holds(to, 'R', step.before.side());
  return castles ? board.cell({to.file == 0 ? kRoyalFile - 2 : kRoyalFile + 2, 0}) : step.to;
}

/// The Actor's step. Its pieces are kNoPiece if the source is empty.
Step step_of(const LocatedMove& move, const Position& position, const Movement& movement) {
  if (move.from == kHand) {
    const Piece dropped = plain_piece(move.dropped).with(position.turn());
    return {kHand, move.to, dropped, dropped};
  }
  const Piece piece = position.on(move.from).value_or(kNoPiece);
  Step step{move.from, move.to, piece, piece};
  if (piece == kNoPiece) return step;
  step.to = aim_castling(movement, position, step);
  if (move.promotion != 0) step.after = promoted(piece, move.promotion);
  return step;
}

/// The `/` suffix that the rules demand of a step, or kNoPiece.
Piece captured_suffix(const BoardGame& game, const Position& position, const Step& step) {
  const std::optional<Piece> target = step.from == kHand ? std::nullopt : position.on(step.to);
  const Piece held = target ? held_as(game, position, *target) : kNoPiece;
  return held == target ? kNoPiece : held;
}

/// An engine's move says nothing of whose piece moves or is taken, since that goes without saying.
Result<void> check_sides(const Position& position, Cell from, Cell to) {
  const std::optional<Piece> piece = position.on(from);
  const std::optional<Piece> target = position.on(to);
  if (piece && piece->side() != position.turn()) {
    return fail(Code::illegal_move, "it is " + player_name(position.turn()) + "'s turn, and the " +
                                        to_string(*piece) + " on " + cell_name(position, from) +
                                        " is not theirs");
  }
  if (!piece || !target || from == to || target->side() != piece->side()) return {};
  return fail(Code::illegal_move, "the " + to_string(*piece) + " on " + cell_name(position, from) +
                                      " may not take the " + to_string(*target) + " on " +
                                      cell_name(position, to) + ", which is of its own side");
}

/// The position tells the operator, and the rules the rest. An error's fix is still in PMN.
Result<Move> interpret(const EngineNotation& notation, const Position& position,
                       std::string_view text, const RuleSystem& rules) {
  const Result<LocatedMove> located = locate_move(notation, position, text, rules);
  if (!located) return fail(located);
  if (located->to == kHand) return Move();
  const BoardGame& game = *Games::board_game(rules);
  const Step step = step_of(*located, position, Games::movement(game));
  if (const auto sides = check_sides(position, step.from, step.to); !sides) return fail(sides);
  Form form = position.on(step.to) ? Form::move_capture : Form::move_quiet;
  if (step.from == kHand) form = Form::drop_quiet;
  const Movement& movement = Games::movement(game);
  const auto name = [&](Cell cell) {
    return cell != kHand && movement.fits(position) ? movement.name(cell)
                                                    : cell_name(position, cell);
  };
  const std::string from = name(step.from);
  const std::string to = name(step.to);
  const Move plain = compose(form, from, to, step, captured_suffix(game, position, step));
  if (Shortcut().add(position, plain, rules) != Routine::no) return plain;
  auto move = complete(position, plain, rules,
                       [](const Fault& fault) { return fault.code == Code::wrong_operator; });
  if (!move && move.error().code != Code::bad_position) {
    move.error().message.insert(0, "read as " + to_string(compose(form, from, to, step)) + ": ");
    move.error().offset = move.error().length = 0;
  }
  return move;
}

/// How the notation would write a move, whether or not that means the same.
std::string spell(const EngineNotation& notation, const Position& position, const Move& move,
                  const BoardGame& game) {
  const auto square = [&](std::string_view name) {
    const Cell cell = locate(position, name);
    if (cell == kOffBoard) return std::string();
    const Shape shape = position.shape();
    return coordinate(notation.axes[0], cell % shape[0], shape[0]) +
           coordinate(notation.axes[1], cell / shape[0], shape[1]);
  };
  if (move.form() == Form::pass_move) return "0000";
  if (move.form() == Form::drop_quiet) {
    const std::vector<Holding> hand =
        move.piece() ? std::vector<Holding>{{*move.piece(), 1}} : position.hand(position.turn());
    if (hand.empty()) return "";
    return std::string{hand.front().piece.name(), notation.drop} + square(target_text(move));
  }
  if (!is_movement(move.form())) return "";
  std::string text = square(source_text(move)) + square(target_text(move));
  if (!move.actor()) return text;
  if (position.at(*move.source()).value_or(kNoPiece).name() != move.actor()->name()) {
    return text + letter_of(move.actor()->with(Side::second));
  }
  // Where `+` is a marker, the suffix says nothing that an engine needs.
  const bool marks = Games::movement(game).definition().markers != BoardGame::Markers::none;
  return marks ? text : text + '+';
}

}  // namespace

std::uint64_t read_counter(std::string_view digits) noexcept {
  constexpr std::uint64_t kMost = 1'000'000'000'000'000;
  std::uint64_t count = 0;
  for (const char digit : digits) {
    count = std::min(10 * count + static_cast<std::uint64_t>(digit - '0'), kMost);
  }
  return count;
}

Result<const BoardGame*> served_game(const RuleSystem& rules, const Position& position,
                                     std::string_view name) {
  const BoardGame* const game = Games::board_game(rules);
  if (game == nullptr || position.shape().size() != 2) {
    return fail(Code::not_representable,
                std::string(name) + " serves only a game of pieces on a flat board");
  }
  const Movement& movement = Games::movement(*game);
  if (movement.flaw()) return fail(game->admits(position));
  const Position& start = movement.definition().start;
  const auto is_usual = [&](Side side) { return position.style(side) == start.style(side); };
  if (movement.definition().styles.empty() || (is_usual(Side::first) && is_usual(Side::second))) {
    return game;
  }
  return fail(Code::not_representable,
              std::string(name) + " has no styles, so it serves this game only as " +
                  std::string{start.style(Side::first), '/', start.style(Side::second)});
}

bool has_drops(Rules rules) {
  const BoardGame* const game = rules ? Games::board_game(*rules) : nullptr;
  if (game == nullptr) return false;
  const BoardGame::Definition& definition = Games::movement(*game).definition();
  const Side capturer = definition.start.turn();
  return definition.drops &&
         game->captive(definition.start, plain_piece('P').with(opponent(capturer))).side() ==
             capturer;
}

Result<EngineMove> parse_engine_move(const EngineNotation& notation, std::string_view text,
                                     const RuleSystem& rules) {
  const Position start = rules.start();
  return locate_move(notation, start, text, rules).map([&](const LocatedMove& move) {
    if (move.to == kHand) return EngineMove{};
    Action actor{start.square(move.from), start.square(move.to)};
    if (move.dropped != 0) actor.piece = plain_piece(move.dropped);
    if (move.promotion != 0 && move.promotion != '+') actor.becomes = plain_piece(move.promotion);
    return EngineMove{actor, move.promotion != 0};
  });
}

Result<Move> read_engine_move(const EngineNotation& notation, const Position& position,
                              std::string_view text, const RuleSystem& rules) {
  Result<Move> move = interpret(notation, position, text, rules);
  if (move) return move;
  Error& error = move.error();
  if (const Result<Move> meant = parse(error.fix)) {
    const std::string fix = spell(notation, position, *meant, *Games::board_game(rules));
    error.fix = interpret(notation, position, fix, rules) ? fix : "";
  }
  error.message += look_alike_advice(notation, position, text, rules);
  return move;
}

std::string look_alike_advice(const EngineNotation& notation, const Position& position,
                              std::string_view text, const RuleSystem& rules) {
  const EngineNotation* const other = notation.look_alike;
  if (other == nullptr) return "";
  const Result<Move> move = interpret(*other, position, text, rules);
  if (!move || !served_by(notation, rules, position) || !Game(rules, position).play(*move)) {
    return "";
  }
  return "; it is a legal move in " + std::string(other->name) + ", whose ranks count from " +
         other->axes[1].first;
}

bool serves_game(const EngineNotation& notation, const RuleSystem& rules) {
  return served_by(notation, rules, rules.start()).has_value();
}

Result<std::string> write_engine_move(const EngineNotation& notation, const Position& position,
                                      const Move& move, const RuleSystem& rules) {
  const auto game = served_by(notation, rules, position);
  if (!game) return fail(game);
  std::string text = spell(notation, position, move, **game);
  const Result<Move> read_back = interpret(notation, position, text, rules);
  if (read_back && *read_back == move) return text;
  const auto effect = actions(position, move, rules);
  if (!effect) return fail(effect);
  if (read_back && actions(position, *read_back, rules).value_or(Actions()) == *effect) return text;
  const bool illegal = !read_back && read_back.error().code == Code::illegal_move;
  return fail(Code::not_representable, std::string(notation.name) + " cannot say " +
                                           quote(move.text()) +
                                           (illegal ? ": " + read_back.error().message : ""));
}

const BoardGame* if_chess(const RuleSystem& rules, const Position& position) noexcept {
  const bool both_chess = position.style(Side::first) == 'W' && position.style(Side::second) == 'w';
  const bool serves = &rules == &chess() || (both_chess && &rules == &sanki());
  return serves ? Games::board_game(rules) : nullptr;
}

Result<const BoardGame*> as_chess(const RuleSystem& rules, const Position& position,
                                  std::string_view name) {
  if (const BoardGame* const game = if_chess(rules, position)) return game;
  return fail(Code::not_representable,
              std::string(name) + " serves only chess, and Sanki where both sides play it (W/w)");
}

}  // namespace pmn::detail
