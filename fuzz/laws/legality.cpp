#include <algorithm>
#include <functional>

#include <pmn/apply.hpp>

#include "fuzz/inputs/match.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

/// All that can be seen of a Game without playing on.
struct Standing {
  explicit Standing(const Game& game) : position(game.position()), rights(game.rights()) {}

  bool is_that_of(const Game& game) const {
    return game.position() == position && game.rights() == rights;
  }

  Position position;
  Rights rights;
};

void require_as_refereed(const fuzz::Referee& referee, const Position& after,
                         const Position& before, const Move& move) {
  for (const auto& [piece, count] : after.hand(before.turn())) {
    require(referee.held(before.turn(), piece) == count, "a Hand is as the referee has it", before,
            move, after);
  }
  const fuzz::Board& board = referee.board();
  Cell cell = 0;
  for (const fuzz::Point point : board.points()) {
    require(after.on(cell) == board[point], "pieces and markers stand as the referee has them",
            before, move, after, cell);
    ++cell;
  }
}

/// Says whether the turn's move was played.
bool check_try(fuzz::Match& match, const Standing& before) {
  const Game& game = match.game();
  const Move& move = match.move();
  const bool refereed = match.is_refereed();
  const bool legal = refereed && match.verdict(move);
  const auto played = match.play();
  if (refereed && played.has_value() != legal) {
    fail("play accepts what the referee does", before.position, move,
         played ? "accepted" : played.error().message);
  }

  Position applied = before.position;
  const auto written = apply(applied, move, game.rules());
  if (played) {
    require(written && applied == game.position(), "play does what apply does", before.position,
            move);
    if (refereed) require_as_refereed(*match.referee(), applied, before.position, move);
    return true;
  }
  require_sound(played.error(), move.text());
  require(before.is_that_of(game), "a refused move changes nothing", before.position, move);
  const auto status = game.status();
  const Code code = written ? Code::illegal_move : written.error().code;
  require(played.error().code == (status ? code : status.error().code),
          "play refuses as apply does, and else as illegal", before.position, move);
  return false;
}

void check_listed(Game& game, const Standing& before, const Move& move) {
  require(game.play(move).has_value(), "play accepts every legal move", before.position, move);
  require(game.undo() && before.is_that_of(game), "undo restores the game", before.position, move);
  require(encode(before.position, actions(move), game.rules()) == move &&
              !warning(before.position, move, game.rules()),
          "a legal move is canonical", before.position, move);
}

/// Plays each move that the referee's pieces could make, and a capture of each piece by each.
void check_every_attempt(Game& game, const fuzz::Referee& referee, const std::vector<Move>& legal) {
  const Position before = game.position();
  const auto play = [&](const std::string& text) {
    const Move move = parse(text).value();
    const bool played = game.play(move).has_value();
    require(played == std::binary_search(legal.begin(), legal.end(), move),
            "play accepts exactly the legal moves", before, move);
    if (!played) return;
    fuzz::Referee after = referee;
    after.play(referee.find(move).value());
    require_as_refereed(after, game.position(), before, move);
    static_cast<void>(game.undo());
  };
  const fuzz::Board& board = referee.board();
  for (const fuzz::Point from : board.points()) {
    if (!board[from] || board[from]->side() != referee.turn()) continue;
    std::vector<fuzz::Attempt> attempts = referee.movements(from);
    for (const fuzz::Point to : board.points()) {
      if (board[to]) referee.land(from, to, attempts);
    }
    for (const fuzz::Attempt& attempt : attempts) play(referee.spell(attempt));
  }
}

/// A royal is one by its letter, so the same moves are legal without its `^`. Castling aside.
void check_unmarked_royals(const Game& game, std::vector<Move> moves) {
  std::string feen = to_string(game.position());
  std::erase(feen, '^');
  std::vector<Move> unmarked = Game(game.rules(), Position::parse(feen).value()).legal_moves();
  for (std::vector<Move>* list : {&moves, &unmarked}) {
    std::erase_if(*list, [](const Move& move) { return move.form() == Form::move_special; });
  }
  require(moves == unmarked, "a royal is guarded with or without its mark", feen);
}

}  // namespace

void legality(std::string_view script) {
  fuzz::Match match(script);
  Game& game = match.game();
  std::vector<Standing> past;
  past.reserve(16);
  while (match.next()) {
    if (!check_try(match, past.emplace_back(game))) past.pop_back();
  }
  for (; !past.empty(); past.pop_back()) {
    require(game.undo() && past.back().is_that_of(game), "undo restores the game",
            past.back().position, game.position());
  }
  const Standing first(game);
  const auto undone = game.undo();
  require(!undone && undone.error().code == Code::nothing_to_undo && first.is_that_of(game),
          "there is nothing to undo at the start", first.position);
}

void legal_moves(std::string_view script) {
  fuzz::Match match(script);
  Game& game = match.game();
  // The last turn is held back, to be looked for in the list.
  while (match.next() && !match.is_last()) static_cast<void>(match.play());
  const Standing before(game);
  const std::vector<Move> moves = game.legal_moves();
  require(std::adjacent_find(moves.begin(), moves.end(), std::greater_equal<>()) == moves.end(),
          "legal moves come once each, in byte order", before.position);
  if (match.is_refereed()) {
    const std::vector<std::string> expected = match.referee()->legal_moves();
    const auto [listed, found] = std::mismatch(
        moves.begin(), moves.end(), expected.begin(), expected.end(),
        [](const Move& move, const std::string& text) { return move.text() == text; });
    require(listed == moves.end() && found == expected.end(), "the legal moves are the referee's",
            before.position, listed == moves.end() ? "" : listed->text(),
            found == expected.end() ? "" : *found);
    check_every_attempt(game, *match.referee(), moves);
    check_unmarked_royals(game, moves);
  }
  for (const Move& move : moves) check_listed(game, before, move);

  if (!game.play(match.move())) return;
  const Move canonical = required(encode(before.position, actions(match.move()), game.rules()),
                                  "a move's Actions can be encoded", before.position, match.move());
  require(std::binary_search(moves.begin(), moves.end(), canonical),
          "play accepts only legal moves", before.position, match.move());
}

}  // namespace pmn::laws
