// An engine's move, on any flat board.

#include "src/dialects/engine.hpp"

#include <algorithm>
#include <span>

#include <pmn/apply.hpp>

#include "src/dialects/letters.hpp"
#include "src/notation/message.hpp"
#include "src/notation/short_text.hpp"
#include "src/position/compose.hpp"
#include "src/position/mend.hpp"
#include "src/position/shortcut.hpp"
#include "src/rules/built_in.hpp"
#include "src/rules/promotion.hpp"
#include "src/rules/spelling.hpp"
#include "src/text/text.hpp"

namespace pmn::detail {
namespace {

using Shape = std::span<const std::size_t>;

constexpr std::size_t kLetters = 26;

/// A move whose squares are cells of the board. Both are kHand for a pass.
struct LocatedMove {
  Cell from = kHand;
  Cell to = kHand;
  Piece dropped = kNoPiece;
  char promotion = 0;  ///< A capital letter, `+` or `-`.
};

/// Adds nothing past the last letter, so that the move does not read back.
inline void add_coordinate(ShortText& text, Axis axis, std::size_t index,
                           std::size_t size) noexcept {
  const std::size_t place = axis.backwards ? size - 1 - index : index;
  if (axis.first != 'a') return text.add_number(place + static_cast<std::size_t>(axis.first - '0'));
  if (place < kLetters) text.add(static_cast<char>('a' + place));
}

std::string coordinate(Axis axis, std::size_t index, std::size_t size) {
  ShortText text;
  add_coordinate(text, axis, index, size);
  return std::string(text.view());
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
  const std::span<const Kind> kinds = Games::book(game).kinds();
  return std::any_of(kinds.begin(), kinds.end(), [&](const Kind& kind) {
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
  const Rulebook& book = Games::book(game);
  LocatedMove move;
  if (!tokens.dropped.empty()) {
    const Kind& kind = book.kind(plain_piece(own_letter(book, tokens.dropped.front())));
    move.dropped = kind.piece.with(State::normal);
    if (!has_drops(game)) return refuse(tokens.dropped, "this game has no drops");
    if (!can_be_held(kind)) {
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
  if (!tokens.face.empty()) {
    move.promotion = '+';
    if (book.definition().dropping.drop_either_face) return move;
    return refuse(tokens.face, "this game drops no piece promoted");
  }
  if (tokens.promotion.empty()) return move;
  const char sign = tokens.promotion.front();
  move.promotion = is_letter(sign) ? own_letter(book, plain_piece(sign).name()) : sign;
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

/// Programs castle by moving the king onto its rook, or to where it ends, whichever PMN does.
Cell aim_castling(const Scene& scene, const Step& step) {
  if (!scene.book.kind(step.before).castles) return step.to;
  const Cell home = scene.grid.home(step.before.side());
  const Cell files = scene.book.files();
  if (scene.grid.files() != files || step.from - home >= files) return step.to;
  for (const Wing wing : kWings) {
    const Cell onward = wing == kKingside ? 1 : UINT32_MAX;
    const Cell end = home + scene.book.castling().king_to[wing];
    Cell rook = step.to;
    if (step.to == end && scene[end] == kNoPiece && end + 1 - step.from > 2) {
      for (rook = step.from + onward; rook - home < files && scene[rook] == kNoPiece;) {
        rook += onward;
      }
    }
    if (rook - home >= files || !is_rook_of(step.before.side(), scene[rook])) continue;
    const Step castles = castling_step(scene, {step.from, rook});
    const std::optional<Castling> found = castling_of(scene, castles);
    if (found && found->rook == rook && found->wing() == wing) return castles.to;
  }
  return step.to;
}

/// The Actor's step. Its pieces are kNoPiece if the source is empty.
Step step_of(const LocatedMove& move, const Scene& scene) {
  const Piece piece = move.from == kHand ? move.dropped.with(scene.turn) : scene[move.from];
  Step step{move.from, move.to, piece, piece};
  if (piece == kNoPiece) return step;
  step.to = aim_castling(scene, step);
  if (move.promotion != 0) step.after = promoted(scene.book.kind(piece), piece, move.promotion);
  return step;
}

Form form_of(const Scene& scene, const Step& step) noexcept {
  if (step.from == kHand) return Form::drop_quiet;
  if (step.from == step.to && step.after != step.before &&
      promotes_apart(scene.book.kind(step.before))) {
    return Form::in_place_mutation;
  }
  return scene[step.to] == kNoPiece ? Form::move_quiet : Form::move_capture;
}

/// The `/` suffix that the rules demand of a capture, or kNoPiece.
Piece captured_suffix(const BoardGame& game, const Position& position, Cell cell) {
  const Piece held = held_as(game, position, *position.on(cell));
  return held == position.on(cell) ? kNoPiece : held;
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
  const Rulebook& book = Games::book(game);
  const Scene scene = scene_of(book, position);
  const Step step = step_of(*located, scene);
  if (const auto sides =
          check_sides(position, step.from, castling_of(scene, step) ? kHand : step.to);
      !sides) {
    return fail(sides);
  }
  const Form form = form_of(scene, step);
  const auto name = [&](Cell cell) {
    return cell != kHand && book.fits(position) ? book.name(cell) : cell_name(position, cell);
  };
  const std::string from = name(step.from);
  const std::string to = name(step.to);
  Move plain;
  compose(plain, form, from, to, step,
          form == Form::move_capture ? captured_suffix(game, position, step.to) : kNoPiece);
  if (Shortcut().add(position, plain, rules) != Routine::no) return plain;
  auto move = complete(position, plain, rules, is_implied);
  if (!move && move.error().code != Code::bad_position) {
    compose(plain, form, from, to, step);
    move.error().message.insert(0, "read as " + to_string(plain) + ": ");
    move.error().offset = move.error().length = 0;
  }
  return move;
}

/// How the notation would write a move, whether or not that means the same.
std::string spell(const EngineNotation& notation, const Position& position, const Move& move,
                  const BoardGame& game) {
  const auto square = [&](std::string_view name) {
    const Cell cell = locate(position, name);
    if (cell == kNowhere) return std::string();
    const Shape shape = position.shape();
    return coordinate(notation.axes[0], cell % shape[0], shape[0]) +
           coordinate(notation.axes[1], cell / shape[0], shape[1]);
  };
  const Rulebook& book = Games::book(game);
  if (move.form() == Form::pass_move) return "0000";
  if (move.form() == Form::drop_quiet) {
    const std::vector<Holding> hand =
        move.piece() ? std::vector<Holding>{{*move.piece(), 1}} : position.hand(position.turn());
    if (hand.empty()) return "";
    const bool turns = move.actor() && book.definition().dropping.drop_either_face;
    return (turns ? "+" : "") +
           std::string{engine_letter(book, hand.front().piece), notation.drop} +
           square(target_text(move));
  }
  const bool stays = move.form() == Form::in_place_mutation;
  if (!stays && !is_movement(move.form())) return "";
  const std::string_view source = stays ? target_text(move) : source_text(move);
  const Piece piece = position.on(locate(position, source)).value_or(kNoPiece);
  const std::optional<Piece> after = stays ? move.piece() : move.actor();
  if (stays && !promotes_apart(book.kind(piece))) return "";
  std::string text = square(source) + square(target_text(move));
  if (!after) return text;
  if (piece.name() != after->name()) return text + in_lower_case(engine_letter(book, *after));
  // Where `+` is a marker, the suffix says nothing that an engine needs.
  if (unmarked(book, piece) == unmarked(book, *after)) return text;
  return text + (piece.state() == State::enhanced && after->state() == State::normal ? '-' : '+');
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
  const Rulebook& book = Games::book(*game);
  if (book.flaw()) return fail(game->admits(position));
  const Position& start = book.definition().start;
  if (start.shape().size() != 2) {
    return fail(Code::not_representable, std::string(name) + " serves only a game on a flat board");
  }
  const auto is_usual = [&](Side side) { return position.style(side) == start.style(side); };
  if (book.definition().styles.empty() || (is_usual(Side::first) && is_usual(Side::second))) {
    return game;
  }
  return fail(Code::not_representable,
              std::string(name) + " has no styles, so it serves this game only as " +
                  std::string{start.style(Side::first), '/', start.style(Side::second)});
}

bool has_drops(Rules rules) {
  const BoardGame* const game = rules ? Games::board_game(*rules) : nullptr;
  if (game == nullptr) return false;
  const BoardGame::Definition& definition = Games::book(*game).definition();
  const Side capturer = definition.start.turn();
  const Piece captured = plain_piece('P').with(opponent(capturer));
  const bool is_own = Games::whole_book(*game) != nullptr ||
                      game->captive(definition.start, captured).side() == capturer;
  return definition.dropping.reserves || (definition.drops && is_own);
}

std::string_view kin_with_drops(const RuleSystem& rules) {
  const Position start = rules.start();
  const BoardGame* const kin = find_built_in(
      [&](const BoardGame& game) { return has_drops(game) && game.start() == start; });
  return kin != nullptr ? kin->rules_name() : "";
}

Result<EngineMove> parse_engine_move(const EngineNotation& notation, std::string_view text,
                                     const RuleSystem& rules) {
  const Position start = rules.start();
  return locate_move(notation, start, text, rules).map([&](const LocatedMove& move) {
    if (move.to == kHand) return EngineMove{};
    Action actor{start.square(move.from), start.square(move.to)};
    if (move.dropped != kNoPiece) actor.piece = move.dropped;
    if (is_letter(move.promotion)) actor.becomes = plain_piece(move.promotion);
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

void write_routine_move(const EngineNotation& notation, const Game& game, const Step& actor,
                        ShortText& text) {
  const Rulebook* const book = plain_book(game.rules());
  const Shape shape = game.position().shape();
  if (book == nullptr || actor.from == kHand || std::max(shape[0], shape[1]) > kLetters ||
      (book->kind(actor.before).castles &&
       aim_castling(scene_of(*book, game.position()), actor) != actor.to)) {
    return;
  }
  for (const Cell cell : {actor.from, actor.to}) {
    const Point& point = book->point(cell);
    add_coordinate(text, notation.axes[0], static_cast<std::size_t>(point[0]), shape[0]);
    add_coordinate(text, notation.axes[1], static_cast<std::size_t>(point[1]), shape[1]);
  }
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

}  // namespace pmn::detail
