#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <pmn/game.hpp>

#include "conformance/sei/messages.hpp"

/// What Sanki's rules make of a search. Our engine answers by it, and others are judged by it.
namespace pmn::conform::sei {

/// The first player's style, then the second's.
constexpr std::array<std::string_view, 9> kPairings{"WW", "WJ", "WC", "JW", "JJ",
                                                    "JC", "CW", "CJ", "CC"};

std::string pairing_of(const Position& position);

struct Search {
  /// After the request's moves.
  Game game;
  /// What `best` may be, in byte order. None if the game is over.
  std::vector<Move> choices;
};

/// Is shown each move and each root that was found right, before it is played.
using MoveObserver = std::function<void(const Game&, const Move&, const std::string& path)>;

/// Plays a search's `moves` from its `position`, and judges its `roots`. Any JSON is safe.
tl::expected<Search, Refusal> replay(const nlohmann::json& request,
                                     const MoveObserver& observe = {});

/// Plays a legal move in its canonical spelling, or says why the text is none. It does not ask
/// whether the game is over.
std::optional<Refusal> play_exactly(Game& game, std::string_view text);

/// One word for a legal move: `castling`, `en-passant`, `drop`, `capture` or `quiet-move`.
std::string_view kind_of(const Game& game, const Move& move);

/// The ending for which a game that goes on could be mistaken, if there is one.
std::optional<Ending::Kind> near_ending(const Game& game);

}  // namespace pmn::conform::sei
