#pragma once

#include <optional>
#include <string_view>

#include <pmn/records.hpp>

/// A game's result is held against the rest of its file. Each gives the warning that is due, if
/// any.
namespace pmn::records {

/// A format's words are its own, so one of shogi programs is out of place in another known game.
std::optional<Error> check_result_word(std::string_view word, Rules rules);

/// An `outcome` is taken over the Result tag, unless it is undecided and so empty.
std::optional<Error> check_result_tag(std::string_view outcome, const Tag* tag);

/// Only an ending that leaves no move settles the result. Players may play on past the others.
std::optional<Error> check_last_position(std::string_view outcome, const Game& game);

}  // namespace pmn::records
