#pragma once

#include <string>
#include <string_view>

#include <pmn/board_game.hpp>

namespace pmn::detail {

/// Sanki, from what its file says of it.
const BoardGame* make_sanki(const BoardGame& pieces);

/// Whether the rules are built in.
bool is_built_in(Rules rules);

/// Whether they are one of the four that a format, a board or the players' styles can stand for.
/// Any other has to be named.
bool is_known_by_sight(Rules rules);

/// What a record calls the rules: the first of their variants, or else their name.
std::string title_of(const RuleSystem& rules);

/// Whether a name is that of the rules, or one of their variants. Case, spaces, hyphens and
/// underscores do not count.
bool goes_by(const RuleSystem& rules, std::string_view name);

/// The built-in rules that go by a name.
Rules find_variant(std::string_view name);

/// The first built-in game that `accept` takes.
const BoardGame* find_built_in(const auto& accept) {
  for (const std::string_view name : rules_names()) {
    const auto& game = static_cast<const BoardGame&>(*find_rules(name));
    if (accept(game)) return &game;
  }
  return nullptr;
}

}  // namespace pmn::detail
