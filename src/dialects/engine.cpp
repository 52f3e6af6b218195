#include "src/dialects/engine.hpp"

#include <algorithm>

#include <pmn/apply.hpp>

#include "src/notation/message.hpp"
#include "src/position/compose.hpp"
#include "src/position/mend.hpp"
#include "src/rules/movement.hpp"

namespace pmn::detail {
namespace {

bool is_unsaid(const Fault& fault) { return fault.code == Code::wrong_operator; }

/// An engine's move says nothing of whose piece moves or is taken, since that goes without saying.
Result<void> check_sides(const Position& position, Cell from, Cell to) {
  const std::optional<Piece> piece = position.on(from);
  const std::optional<Piece> target = position.on(to);
  if (piece && piece->side() != position.turn()) {
    return fail(Code::illegal_move, "it is " + player_name(position.turn()) + "'s turn, and the " +
                                        to_string(*piece) + " on " + cell_name(position, from) +
                                        " is not theirs");
  }
  if (!piece || !target || from == to || target->side() != piece->side()) return done();
  return fail(Code::illegal_move, "the " + to_string(*piece) + " on " + cell_name(position, from) +
                                      " may not take the " + to_string(*target) + " on " +
                                      cell_name(position, to) + ", which is of its own side");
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

Result<Move> from_engine(const Position& position, const Action& actor, const BoardGame& rules) {
  const Step step{cell_of(position, actor.from), cell_of(position, actor.to),
                  actor.piece.value_or(kNoPiece),
                  actor.becomes.value_or(actor.piece.value_or(kNoPiece))};
  if (const auto sides = check_sides(position, step.from, step.to); !sides) return fail(sides);
  const std::optional<Piece> target = actor.from ? position.on(step.to) : std::nullopt;
  Form form = actor.from ? Form::move_quiet : Form::drop_quiet;
  Piece suffix = kNoPiece;
  if (target) {
    form = Form::move_capture;
    if (const Piece held = held_as(rules, position, *target); held != target) suffix = held;
  }
  const std::string_view from = actor.from ? actor.from->text() : "";
  auto move =
      complete(position, compose(form, from, actor.to->text(), step, suffix), rules, is_unsaid);
  if (!move && move.error().code != Code::bad_position) {
    move.error().message = "read as " + to_string(compose(form, from, actor.to->text(), step)) +
                           ": " + move.error().message;
    move.error().offset = move.error().length = 0;
  }
  return move;
}

Result<std::string> if_faithful(const Position& position, const Move& move, std::string text,
                                const RuleSystem& rules, const Result<Move>& read_back,
                                std::string_view name) {
  if (read_back && *read_back == move) return text;
  const auto effect = actions(position, move, rules);
  if (!effect) return fail(effect);
  if (read_back && actions(position, *read_back, rules).value_or(Actions()) == *effect) return text;
  const bool illegal = !read_back && read_back.error().code == Code::illegal_move;
  return fail(Code::not_representable, std::string(name) + " cannot say " + quote(move.text()) +
                                           (illegal ? ": " + read_back.error().message : ""));
}

Result<Position> from_engine_fields(std::string_view placement, std::string_view hands, Side turn,
                                    const RuleSystem& rules) {
  const Position start = rules.start();
  std::string feen;
  std::size_t empty = 0;
  for (const char c : placement) {
    // Each digit is a count of its own, where FEEN would read `44` as one number.
    if (c >= '1' && c <= '9') {
      empty += static_cast<std::size_t>(c - '0');
      continue;
    }
    if (empty != 0) feen += std::to_string(empty);
    empty = 0;
    feen += c;
    if (c == 'K' || c == 'k') feen += '^';
  }
  if (empty != 0) feen += std::to_string(empty);
  feen.append(" ").append(hands) += {' ', start.style(turn), '/', start.style(opponent(turn))};

  auto position = Position::parse(feen);
  if (!position) return fail(position.error().code, position.error().message);
  const auto shape = start.shape();
  if (std::equal(shape.begin(), shape.end(), position->shape().begin(), position->shape().end())) {
    return *position;
  }
  const std::string side = std::to_string(shape[0]);
  return fail(Code::bad_position, "the board must have " + side + " ranks of " + side + " squares");
}

Result<std::string> engine_placement(const Position& position, std::size_t side_length,
                                     bool (*known)(std::string_view), std::string_view name) {
  const auto shape = position.shape();
  if (shape.size() != 2 || shape[0] != side_length || shape[1] != side_length) {
    const std::string side = std::to_string(side_length);
    return fail(Code::not_representable,
                std::string(name) + " has only a flat board of " + side + " by " + side);
  }
  for (const Bits bits : Positions::board(position)) {
    if (bits == 0) continue;
    const std::string piece = to_string(Access::piece(bits));
    if (piece == "K^" || piece == "k^" || known(piece)) continue;
    return fail(Code::not_representable, std::string(name) + " has no piece " + piece);
  }
  std::string placement = to_string(position);
  placement.erase(placement.find(' '));
  std::erase(placement, '^');
  return placement;
}

}  // namespace pmn::detail
