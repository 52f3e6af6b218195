#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "src/records/games.hpp"

/// Files read as the commands read them.
namespace pmn::laws {

/// As `--from` and `--rules` would give, and the rules of an engine's notation prevail.
detail::Setup setup_for(const detail::Dialect& dialect, Rules rules);

struct Reading {
  std::string diagnostics;  ///< Both as JSON and for people.
  std::string output;       ///< A conversion's text, or a check's last FEEN of each game.
  detail::Tally tally;
};

/// `pmn check`, on a file that arrives in pieces of `chunk` bytes.
Reading check(const detail::Setup& setup, std::string_view file, std::size_t chunk = SIZE_MAX);

/// `pmn convert`.
Reading convert(const detail::Setup& setup, const detail::Dialect& target, std::string_view file);

}  // namespace pmn::laws
