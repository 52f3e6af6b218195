#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <utility>

#include <nlohmann/json.hpp>

#include "conformance/automata/sampler.hpp"
#include "conformance/runner/generators/boards.hpp"
#include "conformance/runner/generators/oracle.hpp"
#include "conformance/runner/json.hpp"
#include "conformance/runner/ops.hpp"
#include "conformance/runner/values.hpp"

namespace pmn::conform {
namespace {

using nlohmann::json;

/// Where an index gains a digit or a letter, or outgrows a type.
constexpr std::array<std::uint64_t, 11> kThresholds{
    9, 26, 26, 99, 256, 256, 702, 702, 18'278, 1ULL << 32U, (1ULL << 53U) - 1};

std::uint64_t random_index(Random& random) {
  if (random.one_in(4)) {
    const std::uint64_t threshold = random.pick(kThresholds);
    return threshold + 1 - random.below(4);
  }
  if (random.one_in(12)) {
    const std::uint64_t bits = random.bits();
    return bits >> random.below(56);
  }
  return random.one_in(4) ? 0 : random.below(random.one_in(6) ? 800 : 26);
}

Square random_square(Random& random) {
  std::vector<std::uint64_t> indices(random.one_in(5) ? 4 + random.below(10)
                                                      : random.pick({1U, 2U, 2U, 2U, 3U, 3U}));
  std::generate(indices.begin(), indices.end(), [&] { return random_index(random); });
  std::string text = to_string(Square::from_indices(indices).value());
  if (random.one_in(24)) {
    const std::size_t at = random.below(text.size());
    text.insert(at, 2 + random.below(24), text[at]);
  }
  return Square::parse(text).value();
}

/// Any of PMN's forms, so for PAN a disputed one now and then.
Move random_move(Random& random) {
  const auto maybe_piece = [&] {
    return random.one_in(2) ? std::optional(random_piece(random)) : std::nullopt;
  };
  Move::Parts parts{.form = static_cast<Form>(1 + random.below(7))};
  const auto is = [&](auto... forms) { return ((parts.form == forms) || ...); };
  using enum Form;
  (is(static_capture, in_place_mutation) ? parts.square : parts.destination) =
      random_square(random);
  if (is(move_quiet, move_capture, move_special)) {
    parts.source = random.one_in(30) ? parts.destination : random_square(random);
  }
  if (is(drop_quiet, drop_capture)) parts.piece = maybe_piece();
  if (is(in_place_mutation)) parts.piece = random_piece(random);
  if (parts.destination) parts.actor = maybe_piece();
  if (!is(move_quiet, drop_quiet, in_place_mutation)) parts.captured = maybe_piece();
  return Move::from_parts(parts).value();
}

std::string move_text(std::string_view notation, Random& random) {
  const std::string move = to_string(random_move(random));
  return notation == "pan" && !random.one_in(8) ? move.substr(0, move.find('/')) : move;
}

/// Breaks one rule of the Hands that no grammar can state, or comes close to it.
void spoil_hands(Board& board, Random& random) {
  std::vector<Holding>& hand = board.hands[random.below(2)];
  if (hand.size() > 1 && !random.one_in(3)) {
    const std::size_t at = random.below(hand.size() - 1);
    if (random.one_in(5)) hand[at].piece = hand[at + 1].piece;
    return std::swap(hand[at], hand[at + 1]);
  }
  auto room =
      static_cast<std::size_t>(std::count(board.pieces.begin(), board.pieces.end(), std::nullopt));
  for (const std::vector<Holding>& each : board.hands) {
    for (const Holding& holding : each) room -= holding.count;
  }
  hand.push_back({random_piece(random), room + random.pick({0U, 1U, 1U, 2U})});
  sort_hand(hand);
}

/// The labels of flat and tuple moves: any text, or CELL squares with pieces such as `P` or `C:P`.
enum class Labels { any, epin, with_style };

/// A label that even a library with a narrow idea of them takes.
std::string plain_label(Random& random, bool of_a_piece, Labels labels) {
  if (!of_a_piece) {
    return {static_cast<char>('a' + random.below(8)), static_cast<char>('1' + random.below(8))};
  }
  const Piece piece = random_piece(random);
  std::string text =
      to_string(Piece::from_parts({piece.name(), piece.side(), piece.state()}).value());
  if (labels == Labels::epin) return text;
  return (piece.side() == Side::first ? "C:" : "c:") + text;
}

json random_label(Random& random, bool of_a_piece, Labels labels) {
  if (labels != Labels::any) return plain_label(random, of_a_piece, labels);
  if (random.one_in(6)) {
    return random.pick({"*", "**", " *", " ", "0", "null", "WhiteKing", "a\"\\", "a\n", "[1,2]",
                        "\u5175", "\U0001fa60"});
  }
  return of_a_piece ? to_string(random_piece(random)) : to_string(random_square(random));
}

/// A flat or a tuple move.
json random_steps(Random& random, bool flat, Labels labels) {
  json move = json::array();
  for (std::size_t steps = 1 + random.below(random.one_in(8) ? 12 : 3); steps > 0; --steps) {
    json& step = flat ? move : move.emplace_back();
    const json hand = flat ? json("*") : json();
    step.push_back(random.one_in(5) ? hand : random_label(random, false, labels));
    step.push_back(flat && random.one_in(5) ? hand : random_label(random, false, labels));
    step.push_back(random_label(random, true, labels));
    if (!flat) step.push_back(random.one_in(3) ? random_label(random, true, labels) : json());
  }
  return move;
}

void spoil_steps(json& move, Random& random) {
  json& list =
      move.front().is_array() && !random.one_in(5) ? move[random.below(move.size())] : move;
  const std::size_t at = random.below(list.size());
  const json stray = random.pick<json>({json(), json(), "", "*", "a1", 0, 1, false, true,
                                        json::array(), json::object(), json::array({list[at]})});
  switch (random.below(4)) {
    case 0:
      return list.erase(at);
    case 1:
      return list.push_back(stray);
    default:
      list[at] = stray;
  }
}

class Texts {
 public:
  explicit Texts(const Source& source)
      : notation_(source.notation),
        random_(source.seed),
        sampler_(grammar_of(is_json() ? "pmn" : notation_), random_.bits()) {}

  Subject operator()() {
    const bool miss = std::exchange(miss_next_, !miss_next_);
    if (notation_ == "feen") return {notation_, "text", position(miss)};
    if (is_json()) return {notation_, "text", steps(miss)};
    return {notation_, "text", miss ? sampler_.slip(sentence()) : sentence()};
  }

 private:
  bool is_json() const { return notation_ == "flat" || notation_ == "tuple"; }

  std::string sentence() {
    const bool is_move = notation_ == "pmn" || notation_ == "pan";
    if ((!is_move && notation_ != "cell") || random_.one_in(3)) return sampler_.sentence();
    return is_move ? move_text(notation_, random_) : to_string(random_square(random_));
  }

  std::string position(bool miss) {
    Board board = random_board(random_);
    if (!miss) return feen_of(board);
    if (random_.one_in(4)) {
      spoil_hands(board, random_);
      return feen_of(board);
    }
    // Each field gets its share of slips, however long the board is.
    const std::string feen = feen_of(board);
    const std::size_t from = random_.pick({std::size_t{0}, feen.find(' '), feen.rfind(' ')});
    const std::size_t length = feen.find(' ', from + 1) - from;
    return std::string(feen).replace(from, length, sampler_.slip(feen.substr(from, length)));
  }

  std::string steps(bool miss) {
    // Most have labels that a narrow library takes, so that it is tested on more than those.
    const bool flat = notation_ == "flat";
    const Labels plain = flat ? Labels::with_style : Labels::epin;
    json move = random_steps(random_, flat, random_.one_in(5) ? Labels::any : plain);
    if (miss && random_.one_in(4)) return sampler_.slip(canonical(move));
    if (miss) spoil_steps(move, random_);
    return random_.one_in(4) ? move.dump(random_.pick({-1, 0, 1})) : canonical(move);
  }

  std::string_view notation_;
  Random random_;
  Sampler sampler_;
  bool miss_next_ = false;
};

}  // namespace

/// Valid texts and near misses, in turn.
Stream texts(const Source& source) { return Texts(source); }

/// PMN or PAN moves that can exist, by their text.
Stream possible_moves(const Source& source) {
  return [notation = source.notation, random = Random(source.seed)]() mutable {
    return Subject{notation, "format", move_text(notation, random)};
  };
}

/// PMN or PAN moves with a part lost, added or spoilt.
Stream broken_moves(const Source& source) {
  return [notation = source.notation, random = Random(source.seed),
          sampler = Sampler(grammar_of(source.notation), ~source.seed)]() mutable {
    json move = value_of(random_move(random));
    const json other = value_of(random_move(random));
    const char* const key =
        random.pick({"form", "source", "destination", "square", "piece", "actor", "captured"});
    if (move.contains(key) && key != std::string_view("form") && !random.one_in(3)) {
      move[key] = sampler.slip(move[key]);
    } else {
      move[key] = member(other, key);
    }
    return Subject{notation, kFormatStrict, canonical(move)};
  };
}

}  // namespace pmn::conform
