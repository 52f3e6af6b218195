#include "src/dialects/placement.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include <pmn/apply.hpp>

#include "src/notation/message.hpp"
#include "src/rules/rights.hpp"

namespace pmn::detail {
namespace {

/// The letters of pieces that engines name otherwise than a game's rules do.
struct Renaming {
  std::string_view ours;
  std::string_view theirs;
};

Renaming renaming_of(const BoardGame& game) {
  return &game == &xiangqi() ? Renaming{"GEHgeh", "KBNkbn"} : Renaming{};
}

char renamed(char letter, std::string_view from, std::string_view to) noexcept {
  const std::size_t at = from.find(letter);
  return at == std::string_view::npos ? letter : to[at];
}

bool is_count(std::string_view run) noexcept { return run.front() >= '0' && run.front() <= '9'; }

/// Some programs write eight empty squares as `44`, which cannot be one number on their board.
std::uint64_t squares_of(std::string_view run, std::size_t files) noexcept {
  if (!is_count(run)) return 1;
  const std::uint64_t number = read_counter(run);
  if (number <= files || run.find('0') != std::string_view::npos) return number;
  std::uint64_t sum = 0;
  for (const char digit : run) sum += static_cast<std::uint64_t>(digit - '0');
  return sum;
}

std::uint64_t width_of(const std::vector<std::string_view>& rank, std::size_t files) noexcept {
  std::uint64_t width = 0;
  for (const std::string_view run : rank) width += squares_of(run, files);
  return width;
}

Result<void> check_shape(const PositionTokens& tokens, const Movement& movement) {
  const std::size_t ranks = tokens.ranks.size() - 1;
  const auto wrong = std::find_if(tokens.ranks.begin(), tokens.ranks.end(), [&](const auto& rank) {
    return width_of(rank, movement.files()) != movement.files();
  });
  if (ranks == movement.ranks() && wrong->empty()) return {};
  std::string message = "the board must have " + std::to_string(movement.ranks()) + " ranks of " +
                        std::to_string(movement.files()) + " squares";
  if (ranks == movement.ranks()) {
    return tl::unexpected(tokens.fault(
        wrong->front(),
        message + ", and this rank has " + std::to_string(width_of(*wrong, movement.files()))));
  }
  const std::uint64_t files = width_of(tokens.ranks.front(), 26);
  message += ", not " + std::to_string(ranks) + " of " + std::to_string(files) + ", which needs ";
  std::string needed = "other rules";
  for (const std::string_view name : rules_names()) {
    const Position start = find_rules(name)->start();
    if (start.shape()[0] != files || start.shape()[1] != ranks) continue;
    needed = "rules such as " + std::string(name);
    break;
  }
  return fail(Code::bad_position, message + needed);
}

/// The piece that a token names, with `^` if it is a royal.
Result<Piece> piece_of(const PositionTokens& tokens, std::string_view token,
                       const BoardGame& game) {
  const Movement& movement = Games::movement(game);
  const Renaming renaming = renaming_of(game);
  const char letter = renamed(token.back(), renaming.theirs, renaming.ours);
  const State state = token.front() == '+' ? State::enhanced : State::normal;
  const Kind& kind = movement.kind(plain_piece(letter).with(state));
  const bool marks = movement.definition().markers != BoardGame::Markers::none;
  if (kind.given != nullptr && !(marks && state == State::enhanced)) {
    return Access::piece(letter, state, kind.royal, false);
  }
  return tl::unexpected(tokens.fault(token, "this game has no piece " + quote(token)));
}

Result<std::string> feen_board(const PositionTokens& tokens, const BoardGame& game) {
  std::string board;
  for (const std::vector<std::string_view>& rank : tokens.ranks) {
    if (!board.empty() && !rank.empty()) board += '/';
    for (const std::string_view run : rank) {
      if (is_count(run)) {
        board += std::to_string(squares_of(run, Games::movement(game).files()));
        continue;
      }
      const Result<Piece> piece = piece_of(tokens, run, game);
      if (!piece) return fail(piece);
      board += to_string(*piece);
    }
  }
  return board;
}

Result<std::string> feen_hands(const PositionTokens& tokens, const BoardGame& game) {
  if (!tokens.hands.empty() && tokens.hands != "-" && !has_drops(game)) {
    return tl::unexpected(tokens.fault(
        tokens.hands, "these are hands, as in crazyhouse or shogi, and this game has no drops"));
  }
  std::map<Piece, std::uint64_t> held;
  for (const std::string_view item : tokens.hand_items) {
    const Result<Piece> piece = piece_of(tokens, item.substr(item.size() - 1), game);
    if (!piece) return fail(piece);
    if (piece->terminal()) return tl::unexpected(tokens.fault(item, "a royal is never in hand"));
    const std::uint64_t count =
        item.size() == 1 ? 1 : read_counter(item.substr(0, item.size() - 1));
    held[*piece] = std::min<std::uint64_t>(held[*piece] + count, kMaxSquares);
  }
  std::array<std::vector<Holding>, 2> hands;
  for (const auto& [piece, count] : held) {
    hands[static_cast<std::size_t>(piece.side())].push_back(
        {piece, static_cast<std::size_t>(count)});
  }
  for (std::vector<Holding>& hand : hands) std::sort(hand.begin(), hand.end(), listed_before);
  return hand_text(hands[0]) + '/' + hand_text(hands[1]);
}

/// Marks what has not moved, and what can be taken en passant.
Result<Position> with_markers(const BoardGame& rules, const Position& unmarked, Rights granted) {
  const Movement& movement = Games::movement(rules);
  Position position = unmarked;
  Positions::occupancy(unmarked).occupied().each([&](Cell cell) {
    const Piece piece = *unmarked.on(cell);
    const Cell rank = movement.rank(cell, piece.side());
    const Cell file = movement.file(cell);
    const bool castles = rank == 0 && (file == 0 || file == 7) &&
                         (granted & rights::castling(piece.side(), file)) != 0;
    const bool unmoved = rank == 1 && movement.kind(piece).steps_two;
    if (castles || unmoved) Positions::put(position, cell, piece.with(State::enhanced));
  });
  // A pass brings the markers of rooks and royals up to date.
  if (const auto passed = apply(position, Move(), rules); !passed) return fail(passed);
  Positions::pass_turn(position);
  const Side waiting = opponent(unmarked.turn());
  for (Cell file = 0; file < movement.files(); ++file) {
    if ((granted & rights::en_passant(file)) == 0) continue;
    const Cell victim = movement.cell(file, 3, waiting);
    if (TrialBoard(movement, unmarked)
            .can_be_taken_en_passant(victim, movement.cell(file, 2, waiting))) {
      Positions::put(position, victim, unmarked.on(victim)->with(State::diminished));
    }
  }
  return position;
}

Result<std::vector<Holding>> droppable(const BoardGame& game, const Position& position,
                                       std::string_view name, std::string_view order) {
  std::vector<Holding> hands;
  if (!has_drops(game)) return hands;
  for (const Side side : {Side::first, Side::second}) {
    for (const Holding& held : position.hand(side)) {
      const Kind& kind = Games::movement(game).kind(held.piece);
      if (kind.given == nullptr || kind.royal ||
          held.piece != plain_piece(held.piece.name()).with(side)) {
        return fail(Code::not_representable, std::string(name) + " cannot put " +
                                                 to_string(held.piece) + " in that player's hand");
      }
      hands.push_back(held);
    }
  }
  const auto place = [&](Piece piece) {
    return std::tuple(piece.side(), order.find(piece.name()), piece.name());
  };
  std::sort(hands.begin(), hands.end(),
            [&](const Holding& a, const Holding& b) { return place(a.piece) < place(b.piece); });
  return hands;
}

}  // namespace

Error PositionTokens::fault(std::string_view token, std::string message) const {
  return {Code::bad_position, std::move(message),
          static_cast<std::size_t>(token.data() - text.data()), token.size()};
}

Error PositionTokens::assumption(std::string_view token, std::string message) const {
  Error warning = fault(token, std::move(message));
  warning.code = Code::assumed;
  return warning;
}

Result<Position> read_placement(const PositionTokens& tokens, Side turn, const BoardGame& game) {
  const Movement& movement = Games::movement(game);
  if (const Result<void> shape = check_shape(tokens, movement); !shape) return fail(shape);
  const Result<std::string> board = feen_board(tokens, game);
  if (!board) return fail(board);
  const Result<std::string> hands = feen_hands(tokens, game);
  if (!hands) return fail(hands);
  const Position& start = movement.definition().start;
  const Result<Position> position =
      Position::parse(*board + ' ' + *hands +
                      std::string{' ', start.style(turn), '/', start.style(opponent(turn))});
  if (!position) return fail(position.error().code, position.error().message);
  return *position;
}

Result<Game> begin_game(const BoardGame& rules, const Position& unmarked, Rights granted,
                        Game::Counters counters) {
  if (Games::movement(rules).definition().markers != BoardGame::Markers::status) {
    return Game(rules, unmarked, granted, counters);
  }
  const Result<Position> marked = with_markers(rules, unmarked, granted);
  if (!marked) return fail(marked);
  return Game(rules, *marked, Game(rules, *marked).rights(), counters);
}

std::uint64_t read_move_number(const PositionTokens& tokens, std::vector<Error>& warnings) {
  if (tokens.counters.empty()) return 1;
  if (const std::uint64_t number = read_counter(tokens.counters.back())) return number;
  warnings.push_back(
      tokens.assumption(tokens.counters.back(), "moves count from 1, so 0 is read as 1"));
  return 1;
}

Result<Placement> write_placement(const Game& game, std::string_view name, std::string_view order) {
  const auto served = served_game(game.rules(), game.position(), name);
  if (!served) return fail(served);
  const BoardGame& rules = **served;
  const Movement& movement = Games::movement(rules);
  if (!movement.fits(game.position())) {
    return fail(Code::not_representable,
                "under these rules, " + std::string(name) + " has only a board of " +
                    std::to_string(movement.files()) + " by " + std::to_string(movement.ranks()));
  }
  const bool marks = movement.definition().markers != BoardGame::Markers::none;
  Position unmarked = game.position();
  for (Cell cell = 0; cell < movement.cells(); ++cell) {
    const std::optional<Piece> piece = unmarked.on(cell);
    if (!piece) continue;
    const Piece bare = marks ? piece->with(State::normal) : *piece;
    if (!rules.knows_piece(bare) || bare.derived() || bare.state() == State::diminished) {
      return fail(Code::not_representable, std::string(name) + " has no piece " + to_string(bare));
    }
    Positions::put(unmarked, cell, bare);
  }
  auto hands = droppable(rules, unmarked, name, order);
  if (!hands) return fail(hands);
  std::string board = to_string(unmarked);
  board.erase(board.find(' '));
  std::erase(board, '^');
  const Renaming renaming = renaming_of(rules);
  for (char& letter : board) letter = renamed(letter, renaming.ours, renaming.theirs);
  return Placement{rules, unmarked, std::move(board), *std::move(hands)};
}

Result<std::string> if_markers_read_back(const std::string& text, const Game& game,
                                         decltype(&read_fen) read, std::string_view name) {
  const Movement& movement = Games::movement(*Games::board_game(game.rules()));
  if (movement.definition().markers != BoardGame::Markers::status) return text;
  const Result<EnginePosition> read_back = read(text, game.rules());
  if (!read_back) return fail(Code::not_representable, read_back.error().message);
  for (Cell cell = 0; cell < movement.cells(); ++cell) {
    const std::optional<Piece> piece = game.position().on(cell);
    const std::optional<Piece> again = read_back->game.position().on(cell);
    if (!piece || piece->state() == again->state()) continue;
    return fail(Code::not_representable, std::string(name) + " has no markers, and the " +
                                             to_string(*piece) + " on " + movement.name(cell) +
                                             " would read back as " + to_string(*again));
  }
  return text;
}

}  // namespace pmn::detail
