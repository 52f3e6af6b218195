#include "fuzz/inputs/game.hpp"

#include <algorithm>
#include <array>
#include <ostream>

#include <pmn/apply.hpp>

#include "fuzz/inputs/sweep.hpp"
#include "fuzz/inputs/values.hpp"

namespace pmn::fuzz {
namespace {

/// Where castling, en passant and promotion are a move away.
constexpr std::array<std::string_view, 3> kChessStudies{
    "+r3+k^2+r/1P4+p1/8/3-pP3/2p5/8/p2+P3+P/+R3+K^2-R / C/c",
    "r3k^2r/1P4p1/8/3pP3/2pP4/8/p6P/R3K^2R / C/c", "rn2k^1br/P7/8/pP4Pp/Pp4pP/8/7p/R2BK^N1R / c/C"};
constexpr std::array<std::string_view, 3> kSankiStudies{
    "-r3k^2+r/1P4+p1/8/3-pP3/2p5/8/p2+P3+P/-R3K^2+R / W/w",
    "-r3g^2+r/1F4+s1/2T5/3s4/8/2s5/s2+F3+F/-R3K^2+R FR/f J/c",
    "+r3k^2-r/1S4+f1/4S3/3-f4/8/5t2/f6+S/4G^2+R f/2fn C/j"};
constexpr std::string_view kShogiStudy =
    "l3k^3l/1+R4P2/2N3+s2/4p4/4P4/9/2n3b2/1p7/L3K^3L 2PGS/2pn S/s";

/// Draws the parts of a move from what the position offers, with a slip now and then.
class Dealer {
 public:
  Dealer(Model model, Choices& choices) : model_(std::move(model)), choices_(choices) {}

  Move move() {
    Move::Parts parts{
        .form = choices_.among(std::array{
            Form::pass_move, Form::move_quiet, Form::move_quiet, Form::move_quiet,
            Form::move_capture, Form::move_capture, Form::move_special, Form::static_capture,
            Form::drop_quiet, Form::drop_capture, Form::in_place_mutation})};
    const bool drops = parts.form == Form::drop_quiet || parts.form == Form::drop_capture;
    const bool captures = parts.form == Form::move_capture || parts.form == Form::drop_capture;
    if (parts.form == Form::pass_move) return {};
    const Square first = square(parts.form != Form::drop_quiet);
    if (parts.form == Form::in_place_mutation) {
      parts.square = first;
      parts.piece = changed(last_);
    } else if (parts.form == Form::static_capture) {
      parts.square = first;
      parts.captured = suffix(last_);
    } else if (drops) {
      parts.destination = first;
      if (captures) parts.captured = suffix(last_);
      if (!choices_.one_in(4)) parts.piece = held();
      parts.actor = suffix(parts.piece);
    } else {
      parts.source = first;
      parts.actor = suffix(last_);
      parts.destination = choices_.one_in(2) ? near(captures) : square(captures);
      if (parts.form != Form::move_quiet) parts.captured = suffix(last_);
    }
    return Move::from_parts(parts).value();
  }

  /// Each is drawn from the position that those before it leave.
  Actions actions() {
    Actions actions;
    while (actions.size() < 12 && choices_.below(4) != 0) {
      Action action;
      if (!choices_.one_in(5)) action.from = square(true);
      const std::optional<Piece> piece = action.from ? last_ : held();
      if (choices_.one_in(2)) action.piece = piece;
      action.becomes = suffix(piece);
      if (!choices_.one_in(3)) action.to = choices_.one_in(8) ? action.from : square(false);
      actions.push_back(action);
      if (!perform(model_, {action}, NoOp::allowed)) std::swap(model_.styles[0], model_.styles[1]);
    }
    return actions;
  }

 private:
  Square take(std::size_t number) {
    number_ = number;
    last_ = model_.board[number];
    return square_of(model_, number);
  }

  Square square(bool occupied) {
    if (choices_.one_in(64)) return Square::from_indices(any_indices(choices_)).value();
    const bool slip = choices_.one_in(32);
    std::vector<std::size_t> numbers;
    numbers.reserve(model_.board.size());
    for (std::size_t number = 0; number < model_.board.size(); ++number) {
      if (slip || model_.board[number].has_value() == occupied) numbers.push_back(number);
    }
    return take(numbers.empty() ? 0 : choices_.among(numbers));
  }

  /// Two files to the side of the last square, or one step from it.
  Square near(bool occupied) {
    const std::size_t files = model_.shape[0];
    const std::size_t step =
        choices_.among(std::array<std::size_t, 5>{2, files - 1, files + 1, files, 0});
    const std::size_t number = choices_.one_in(2) ? number_ + step : number_ - step;
    const bool fits = number < model_.board.size() && model_.board[number].has_value() == occupied;
    return fits || step == 0 ? take(number) : square(occupied);
  }

  Piece held() {
    const auto& hand = model_.active_hand();
    return hand.empty() || choices_.one_in(16) ? any_piece(choices_) : choices_.among(hand).first;
  }

  Piece changed(std::optional<Piece> piece) {
    if (!piece || choices_.one_in(3)) return any_piece(choices_);
    const auto with = [&](char name, bool terminal, bool derived) {
      return Piece::from_parts({name, piece->side(), piece->state(), terminal, derived}).value();
    };
    // §7.4: any one attribute is a change.
    return choices_.among(
        std::array{piece->with(State::enhanced), piece->with(opponent(piece->side())),
                   with('Q', piece->terminal(), piece->derived()),
                   with(piece->name(), !piece->terminal(), piece->derived()),
                   with(piece->name(), piece->terminal(), !piece->derived()), *piece});
  }

  std::optional<Piece> suffix(std::optional<Piece> piece) {
    return choices_.one_in(4) ? std::optional(changed(piece)) : std::nullopt;
  }

  Model model_;
  Choices& choices_;
  std::size_t number_ = 0;     // Of the last square drawn.
  std::optional<Piece> last_;  // What stands there.
};

Position start_of(std::string_view line, Rules rules) {
  if (const auto written = written_start(line)) return *written;
  Choices choices(line);
  std::size_t kind = rules ? choices.below(5) : 4;
  // Sanki refuses every move on nearly any board.
  if (kind == 4 && rules == sanki() && !choices.one_in(4)) kind = 0;
  if (kind == 4) return Position::parse(write_feen(any_model(choices))).value();
  if (kind != 0 && rules == chess()) return Position::parse(kChessStudies.at(kind - 1)).value();
  if (kind != 0 && rules == sanki()) return Position::parse(kSankiStudies.at(kind - 1)).value();
  if (kind != 0 && rules == shogi()) return Position::parse(kShogiStudy).value();
  return rules->start();
}

Turn turn_of(std::string_view line, const Position& position, Rules rules) {
  Turn turn{rules, position, observe(position), std::string(line), {}, {}};
  if (is_valid(line)) {
    turn.move = parse(line).value();
    turn.actions = direct_effect(turn.move.parts());
    return turn;
  }
  Choices choices(line);
  turn.move = any_move(turn.model, choices);
  // The rules know best which suffixes and operator they want.
  auto effect = actions(position, turn.move, rules);
  if (!effect && !choices.one_in(4)) {
    turn.move = parse(effect.error().fix).value_or(turn.move);
    effect = actions(position, turn.move, rules);
  }
  if (effect && !choices.one_in(2)) {
    turn.actions = *effect;
    if (choices.one_in(2)) turn.actions.assign(effect->rbegin(), effect->rend());
  } else {
    turn.actions = Dealer(turn.model, choices).actions();
  }
  return turn;
}

}  // namespace

Rules rules_of(char letter) {
  static const std::array<Rules, kRulesLetters.size()> all{
      Rules(), find_rules("chess"), find_rules("shogi"), find_rules("xiangqi"), find_rules("sanki"),
      sweep()};
  const std::size_t index = kRulesLetters.find(letter);
  return all[index < all.size() ? index : static_cast<unsigned char>(letter) % all.size()];
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::optional<Position> written_start(std::string_view line) {
  if (std::count(line.begin(), line.end(), ' ') != 2) return std::nullopt;
  const auto written = Position::parse(line);
  if (!written || count_squares(*written) > kMaxModelSquares) return std::nullopt;
  return *written;
}

Move any_move(const Model& model, Choices& choices) { return Dealer(model, choices).move(); }

std::vector<Turn> play(std::string_view script) {
  if (script.empty()) return {};
  const Rules rules = rules_of(script.front());
  script.remove_prefix(1);
  Position position = start_of(take_line(script), rules);
  std::vector<Turn> game;
  const auto lines = static_cast<std::size_t>(std::count(script.begin(), script.end(), '\n'));
  game.reserve(lines + 1);
  while (!script.empty()) {
    game.push_back(turn_of(take_line(script), position, rules));
    static_cast<void>(apply(position, game.back().move, rules));
  }
  return game;
}

std::string joined(const std::vector<Move>& moves) {
  std::string text;
  for (const Move& move : moves) text.append(text.empty() ? "" : " ").append(move.text());
  return text;
}

std::ostream& operator<<(std::ostream& out, const Turn& turn) {
  out << turn.move << " in " << turn.position;
  for (const Action& action : turn.actions) out << "; " << action;
  return out;
}

}  // namespace pmn::fuzz
