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

/// For a last game that lacks its result, as one in a broken download does.
Error cut_short();

/// Only the last position counts, since players may play on past a draw.
std::optional<Error> check_ending(std::string_view outcome, const std::optional<Ending>& ending);

}  // namespace pmn::records
