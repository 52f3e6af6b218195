#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include <pmn/game.hpp>

#include "conformance/automata/random.hpp"
#include "conformance/runner/generators/subject.hpp"

/// Random play, for the generators of cases under rules.
namespace pmn::conform {

/// For a pairing such as `WJ`.
Position sanki_start(std::string_view pairing);

/// Under Sanki it has any pairing, and under chess it may have markers.
Position random_start(std::string_view rules, Random& random);

/// Takes some pieces off a start position and moves others to the middle ranks, since a game from
/// the start is slow to reach castling, promotion and drops. Of the pieces that begin in a Hand,
/// some are taken away and some are dropped.
Position thinned(const Position& start, std::string_view rules, Random& random);

/// Whether it is a pawn, a fu or a soldier.
bool is_soldier(Piece piece);

/// How many pieces are in that player's Hand.
std::size_t held_by(const Position& position, Side side);

bool has_capturing_form(const Move& move);

/// Whether a legal move captures, by its form or by the implicit Actions of a drop.
bool is_capture(const Game& game, const Move& move);

/// The legal moves. On a wide board a drop seldom meets anything, so if some drops there are beside
/// an enemy, the others are left out.
std::vector<Move> moves_to_try(const Game& game);

/// Of so many draws from `legal`, the move that uses most of the notation, or is likely to.
Move lively_move(const Game& game, const std::vector<Move>& legal, std::size_t draws,
                 Random& random);

/// A legal move with its operator or one suffix chosen anew. A pass has neither, and becomes a
/// Mutation that changes nothing.
Move misspelled(const Game& game, const Move& move, Random& random);

// These two give a subject with rules its `position`, its `last_move` and what is `played`.

/// A few lively moves.
void play_a_while(Subject& subject, const Position& start, Random& random);

/// A game that is steered towards some ending, and stops at it or one ply short of it.
void play_to_an_end(Subject& subject, const Position& start, Random& random);

/// The game at the position that is sent, knowing nothing of what came before. Nothing if the
/// subject has been shrunk to one that cannot be played.
std::optional<Game> game_before(const Subject& subject);

/// That game after what is `played`. Nothing too if it ends before the last of those moves.
std::optional<Game> game_after(const Subject& subject);

/// The same game, sent from after the first `count` of what is `played`, which is at least one.
std::optional<Subject> advanced(Subject subject, std::size_t count);

}  // namespace pmn::conform
