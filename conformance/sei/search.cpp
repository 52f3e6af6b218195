#include "conformance/sei/search.hpp"

#include <algorithm>
#include <cctype>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <utility>

#include <nlohmann/json.hpp>

#include <pmn/apply.hpp>

#include "conformance/runner/board.hpp"
#include "conformance/runner/json.hpp"

namespace pmn::conform::sei {
namespace {

using nlohmann::json;

std::string_view text_in(const json& move) {
  return move.is_string() ? std::string_view(move.get_ref<const std::string&>()) : "";
}

/// Reads PMN, less the two spellings that SEI takes for no move at all.
tl::expected<Move, Refusal> read_move(std::string_view text) {
  const auto refuse = [](std::string message, const char* rule) {
    return tl::unexpected(Refusal{kInvalid, {}, std::move(message), rule});
  };
  const Result<Move> move = parse(text);
  if (!move) return refuse("not PMN: " + move.error().message, "not-pmn");
  if (move->form() == Form::drop_quiet && !move->piece()) {
    return refuse("a drop must name its piece", "unnamed-drop");
  }
  if (move->source() && move->source() == move->destination()) {
    return refuse("a move must leave its square", "same-square");
  }
  return *move;
}

/// How `move` differs from `meant`, a legal move of the same piece to the same square.
std::string misspelling(const Game& game, const Move& move, const Move& meant) {
  const auto suffix = [](std::optional<Piece> given, std::optional<Piece> due) {
    if (!due) return std::string("needless");
    return std::string(given ? "wrong" : "missing");
  };
  if (move.form() != meant.form()) return "wrong-operator-for-" + std::string(kind_of(game, meant));
  if (move.actor() != meant.actor()) return suffix(move.actor(), meant.actor()) + "-actor-suffix";
  return suffix(move.captured(), meant.captured()) + "-capture-suffix";
}

bool exposes_royal(const Game& game, const Move& move) {
  Position after = game.position();
  if (!apply(after, move, sanki())) return false;
  const Board board = board_of(after);
  return std::any_of(board.pieces.begin(), board.pieces.end(), [&](std::optional<Piece> piece) {
    return piece && piece->terminal() && piece->side() != after.turn() &&
           piece->state() == State::diminished;
  });
}

/// Why a move that is not among the legal ones is not.
Refusal refusal_of(const Game& game, const Move& move) {
  std::optional<Move> meant;
  for (const Move& legal : game.legal_moves()) {
    if (legal.source() == move.source() && legal.destination() == move.destination() &&
        legal.piece() == move.piece() && (!meant || legal.actor() == move.actor())) {
      meant = legal;
    }
  }
  if (meant) {
    return {
        kIllegal, {}, "the move is written " + to_string(*meant), misspelling(game, move, *meant)};
  }
  if (!move.source() && move.form() != Form::drop_quiet) {
    return {kIllegal, {}, "no move of Sanki has this form", "foreign-form"};
  }
  const Result<void> played = Game(game).play(move);
  const bool is_plain = move.form() == Form::move_quiet || move.form() == Form::move_capture;
  std::string rule = "illegal-" + std::string(is_plain ? "move" : kind_of(game, move));
  if (exposes_royal(game, move)) rule = "royal-left-attacked";
  return {kIllegal, {}, played ? "no legal move is written so" : played.error().message, rule};
}

/// The first text of `moves` or `roots` that is no move.
std::optional<Refusal> check_syntax(const json& request) {
  for (const std::string key : {"moves", "roots"}) {
    for (std::size_t index = 0; const json& text : member(request, key)) {
      if (auto move = read_move(text_in(text)); !move) {
        move.error().path = '/' + key + '/' + std::to_string(index);
        return move.error();
      }
      ++index;
    }
  }
  return std::nullopt;
}

tl::expected<Game, Refusal> start_game(const json& request) {
  const auto refuse = [](std::string_view code, std::string message, const char* rule) {
    return tl::unexpected(Refusal{code, "/position", std::move(message), rule});
  };
  const Result<Position> position = Position::parse(text_of(request, "position"));
  if (!position && position.error().code != Code::limit_exceeded) {
    return refuse(kInvalid, "not FEEN: " + position.error().message, "not-feen");
  }
  if (auto refusal = check_syntax(request)) return tl::unexpected(std::move(*refusal));
  if (text_of(request, "rules") != kRules) {
    return tl::unexpected(
        Refusal{kUnsupported, "/rules", "the only rules are " + quote(kRules), "other-rules"});
  }
  if (!position) return refuse(kIllegal, position.error().message, "bad-position");
  if (std::count(kPairings.begin(), kPairings.end(), pairing_of(*position)) == 0) {
    return refuse(kUnsupported, "the styles of Sanki are W, J and C", "foreign-style");
  }
  const Game plain(sanki(), *position);
  if (const Result<void> status = plain.status(); !status) {
    return refuse(kIllegal, status.error().message, "bad-position");
  }
  const auto counter = [&](std::string_view key) {
    const json& value = member(member(request, "counters"), key);
    return value.is_number_integer() && value > 0 ? value.get<std::uint64_t>() : 0;
  };
  return Game(sanki(), *position, plain.rights(),
              {.plies = std::max<std::uint64_t>(counter("ply"), 1) - 1,
               .since_reset = counter("halfmove")});
}

std::optional<Refusal> play_in_turn(Game& game, const json& text, const std::string& path,
                                    const MoveObserver& observe) {
  if (const auto ending = game.ending()) {
    const std::string kind(to_string(ending->kind));
    return Refusal{kIllegal, path, "the game has ended: " + kind, "move-after-" + kind};
  }
  std::optional<Refusal> refusal = play_exactly(game, text_in(text));
  if (refusal) {
    refusal->path = path;
  } else if (observe) {
    const Move move = game.moves().back();
    std::ignore = game.undo();
    observe(game, move, path);
    std::ignore = game.play(move);
  }
  return refusal;
}

}  // namespace

std::string pairing_of(const Position& position) {
  return {position.style(Side::first),
          static_cast<char>(std::toupper(position.style(Side::second)))};
}

tl::expected<Search, Refusal> replay(const json& request, const MoveObserver& observe) {
  auto game = start_game(request);
  if (!game) return tl::unexpected(std::move(game.error()));
  for (std::size_t index = 0; const json& move : member(request, "moves")) {
    if (auto refusal = play_in_turn(*game, move, "/moves/" + std::to_string(index++), observe)) {
      return tl::unexpected(std::move(*refusal));
    }
  }
  std::vector<Move> choices;
  for (const json& root : member(request, "roots")) {
    const std::string path = "/roots/" + std::to_string(choices.size());
    if (auto refusal = play_in_turn(*game, root, path, observe)) {
      return tl::unexpected(std::move(*refusal));
    }
    choices.push_back(game->moves().back());
    std::ignore = game->undo();
  }
  std::sort(choices.begin(), choices.end());
  if (choices.empty() && !game->ending()) choices = game->legal_moves();
  return Search{std::move(*game), std::move(choices)};
}

std::optional<Refusal> play_exactly(Game& game, std::string_view text) {
  const auto move = read_move(text);
  if (!move) return move.error();
  if (game.play(*move)) {
    // A Game tolerates a suffix for a marker, which SEI does not.
    if (game.moves().back() == *move) return std::nullopt;
    std::ignore = game.undo();
  }
  return refusal_of(game, *move);
}

std::string_view kind_of(const Game& game, const Move& move) {
  if (!move.source()) return "drop";
  if (move.form() == Form::move_quiet) return "quiet-move";
  if (move.form() == Form::move_capture) return "capture";
  const std::optional<Piece> actor = game.position().at(*move.source());
  return actor && actor->terminal() ? "castling" : "en-passant";
}

std::optional<Ending::Kind> near_ending(const Game& game) {
  using enum Ending::Kind;
  const Board board = board_of(game.position());
  const auto vacant = std::count(board.pieces.begin(), board.pieces.end(), std::nullopt);
  if (game.repetitions() > 1) return repetition;
  if (game.counters().plies >= 598) return movecap;
  if (game.counters().since_reset >= 98) return movelimit;
  if (game.in_check()) return checkmate;
  return std::ssize(board.pieces) - vacant <= 4 ? std::optional(insufficient) : std::nullopt;
}

}  // namespace pmn::conform::sei
