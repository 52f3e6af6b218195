// What a definition must be, before any table is made of it.

#include <algorithm>
#include <utility>

#include "src/notation/message.hpp"
#include "src/rules/rights.hpp"
#include "src/rules/rulebook.hpp"

namespace pmn::detail {
namespace {

constexpr std::size_t kMaxKinds = 52;
constexpr std::string_view kCapitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

bool are_capitals(std::string_view text) noexcept {
  return text.find_first_not_of(kCapitals) == std::string_view::npos;
}

bool is_sound(const Gait& gait) {
  const Point& lengths = Games::lengths(gait);
  const auto is_within = [](int length) { return length > -1024 && length < 1024; };
  return std::all_of(lengths.begin(), lengths.end(), is_within) && lengths != Point{} &&
         Games::range(gait) >= 0;
}

/// Any board may have a flat gait, which on a line goes along it.
bool suits(const Gait& gait, std::size_t dimensions) {
  const std::span<const int> lengths = Games::lengths(gait);
  const auto unused = lengths.subspan(std::max<std::size_t>(dimensions, 2));
  return std::all_of(unused.begin(), unused.end(), [](int length) { return length == 0; });
}

std::optional<Flaw> flaw_of(const BoardGame::Kind& given, const BoardGame::Definition& game) {
  const auto flaw = [&](std::string key, std::string message) {
    return Flaw{given.name, std::move(key), std::move(message)};
  };
  if (!Piece::parse(given.name)) return flaw("", quote(given.name) + " is not the name of a piece");
  if (given.promotions.find_first_not_of("+-" + std::string(kCapitals)) != std::string::npos) {
    return flaw("", "the promotions of " + given.name + " must be capital letters, + or -");
  }
  for (const Gait& gait : given.gaits) {
    if (!is_sound(gait)) {
      return flaw("", "each gait of " + given.name + " must lead to another square");
    }
    if (!suits(gait, game.start.shape().size())) {
      return flaw("", "a gait of " + given.name + " has more dimensions than the board");
    }
  }
  for (const auto& [key, letter] : {std::pair("san", &given.san), std::pair("fen", &given.fen)}) {
    if (letter->size() > 1 || !are_capitals(*letter)) return flaw(key, "expected a capital letter");
  }
  if (given.reverts && (game.markers != Markers::none || !are_capitals(given.promotions))) {
    return flaw("reverts",
                "a piece that reverts must promote to letters, in a game without markers");
  }
  return std::nullopt;
}

}  // namespace

std::optional<Flaw> flaw_of(const BoardGame::Definition& definition) {
  if (Positions::board(definition.start).size() > kMaxRulesSquares) {
    return Flaw{"", "start", "the board may have at most 1,024 squares", Code::limit_exceeded};
  }
  if (definition.pieces.size() > kMaxKinds) {
    return Flaw{"", "pieces", "there may be at most 52 kinds of piece", Code::limit_exceeded};
  }
  if (!are_capitals(definition.styles)) return Flaw{"", "styles", "styles must be capital letters"};
  if (!are_capitals(definition.dropping.hand_order)) {
    return Flaw{"", "hand_order", "the order must be of capital letters"};
  }
  if (definition.endings.checks > static_cast<int>(rights::kChecks[0].most())) {
    return Flaw{"", "checks", "at most 63 checks are counted", Code::limit_exceeded};
  }
  if (definition.endings.two_passes && !definition.pass) {
    return Flaw{"", "two_passes", "two passes cannot end a game that has no pass"};
  }
  for (const BoardGame::Kind& given : definition.pieces) {
    if (auto flaw = flaw_of(given, definition)) return flaw;
  }
  return std::nullopt;
}

}  // namespace pmn::detail
