// Sanki's stored moves, `[source, destination, actor]`. Nothing in one marks a capture or a forced
// promotion, so it stands for the legal move that would be stored so.

#include "grammar/triple.hpp"

#include <algorithm>
#include <array>

#include "src/dialects/dialect.hpp"
#include "src/dialects/json_move.hpp"
#include "src/notation/match.hpp"
#include "src/notation/message.hpp"

namespace pmn::detail {
namespace {

constexpr std::size_t kMaxTripleBytes = 256;
constexpr std::size_t kMaxActorLetters = 16;

struct ActorName {
  char style;
  char piece;
  std::string_view name;
};

/// What chess and xiongqi promote to, and what ōgi drops.
// clang-format off
constexpr std::array<ActorName, 13> kActorNames{{
    {'W', 'Q', "queen"}, {'W', 'R', "rook"}, {'W', 'B', "bishop"}, {'W', 'N', "knight"},
    {'C', 'E', "empress"}, {'C', 'R', "chariot"}, {'C', 'B', "bear"}, {'C', 'N', "knight"},
    {'J', 'F', "fu"}, {'J', 'R', "rook"}, {'J', 'B', "bishop"}, {'J', 'N', "knight"},
    {'J', 'I', "princess"}}};
// clang-format on

std::string triple_text(const Labels& labels) {
  std::string text = "[";
  for (const auto& label : labels) append_label(text, label);
  return text + ']';
}

Result<Labels> parse_triple(std::string_view text) {
  if (text.size() > kMaxTripleBytes) return too_long("a triple", kMaxTripleBytes);
  Result<Labels> labels = parse_labels(text);
  if (!labels) return labels;
  if (!matches<grammar::triple::triple>(triple_text(*labels)) ||
      labels->back().value_or("").size() > kMaxActorLetters) {
    return fail(Code::syntax,
                "a triple has a square from a1 to h8 or null, another square, and a piece's name "
                "or null, as in [\"e2\",\"e4\",null]");
  }
  if ((*labels)[0] == (*labels)[1]) return fail(Code::syntax, "a triple's squares must differ");
  return labels;
}

/// A legal move as it is stored. Ōgi's promotions are forced, and so name no Actor.
Labels triple_of(const Position& position, const Move& move) {
  const char style = static_cast<char>(position.style(position.turn()) & ~32);
  const std::optional<Piece> named = style == 'J' ? move.piece() : move.actor();
  Labels labels{std::nullopt, to_string(*move.destination()), std::nullopt};
  if (move.source()) labels[0] = to_string(*move.source());
  for (const ActorName& actor : kActorNames) {
    if (named && actor.style == style && actor.piece == named->name()) labels[2] = actor.name;
  }
  return labels;
}

class TripleDialect final : public Dialect {
 public:
  constexpr TripleDialect() noexcept
      : Dialect({.name = "triple", .json_depth = 1, .implied_rules = sanki}) {}

  Result<void> validate(std::string_view text, Warnings& /*warnings*/) const override {
    return parse_triple(text).map([](const Labels&) {});
  }

  Result<void> read(const GameState& state, std::string_view text, ResolvedMove& resolved,
                    Warnings& /*warnings*/) const override {
    const Result<Labels> given = parse_triple(text);
    if (!given) return fail(given);
    const Game game = state.game() ? *state.game() : Game(sanki(), *state.position());
    if (Result<void> status = game.status(); !status) return status;
    std::vector<std::string> others;
    for (const Move& move : game.legal_moves()) {
      const Labels stored = triple_of(game.position(), move);
      resolved.move = move;
      if (stored == *given) return {};
      if (std::equal(stored.begin(), stored.end() - 1, given->begin())) {
        others.push_back(triple_text(stored));
      }
    }
    return fail(Code::illegal_move, triple_text(*given) + " is not legal" +
                                        (others.empty() ? "" : "; it may be " + either(others)));
  }

  Result<std::string> write(const GameState& state, const ResolvedMove& resolved) const override {
    if (!resolved.pmn()) return tl::unexpected(*resolved.steps->unsaid);
    Game game = state.game() ? *state.game() : Game(sanki(), *state.position());
    if (const Result<void> played = game.play(resolved.move); !played) {
      return fail(Code::not_representable,
                  "a triple is always a legal move, and " + played.error().message);
    }
    return triple_text(triple_of(*state.position(), game.moves().back()));
  }
};

}  // namespace

const Dialect& triple_dialect() {
  static constexpr TripleDialect kDialect;
  return kDialect;
}

}  // namespace pmn::detail
