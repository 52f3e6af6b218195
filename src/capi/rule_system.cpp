#include <algorithm>

#include <pmn/board_game.hpp>
#include <pmn/notations.hpp>

#include "src/capi/boundary.hpp"

using namespace pmn;
using namespace pmn::capi;

struct pmn_rule_system {
  OwnRules value;
};

pmn_code pmn_rules_find(const char* name, size_t length, pmn_rules* rules) {
  if (name == nullptr || rules == nullptr) return PMN_ERROR_NULL_POINTER;
  const std::span<const std::string_view> names = rules_names();
  const auto found = std::find(names.begin(), names.end(), std::string_view(name, length));
  if (found == names.end()) return PMN_ERROR_OUT_OF_RANGE;
  *rules = static_cast<pmn_rules>(found - names.begin()) + 1;
  return PMN_OK;
}

// Each name and each text is a view of a whole string literal, which ends with a NUL.

const char* pmn_rules_name(pmn_rules rules) {
  const std::size_t index = static_cast<std::size_t>(rules) - 1;
  return index < rules_names().size() ? rules_names()[index].data() : nullptr;
}

const char* pmn_rules_text(pmn_rules rules) {
  const char* const name = pmn_rules_name(rules);
  return name != nullptr ? rules_text(name).data() : nullptr;
}

pmn_code pmn_rule_system_parse(const char* toml, size_t length, pmn_rule_system** system,
                               pmn_error* error) {
  return make(system, {toml}, error, [&] {
    return BoardGame::parse({toml, length}).map([](const BoardGame& game) -> OwnRules {
      return std::make_shared<BoardGame>(game);
    });
  });
}

pmn_code pmn_rule_system_position(const pmn_rule_system* system, const char* feen, size_t length,
                                  pmn_position** position, pmn_error* error) {
  const pmn_code code = make(position, {system, feen}, error, [&]() -> Result<Position> {
    if (length == 0) return system->value->start();
    const Result<Position> parsed = Position::parse({feen, length});
    if (!parsed) return tl::unexpected(parsed.error());
    return *parsed;
  });
  if (code == PMN_OK) (*position)->own_rules = system->value;
  return code;
}

pmn_code pmn_rule_system_game(const pmn_rule_system* system, const char* position, size_t length,
                              pmn_game** game, pmn_error* error) {
  const pmn_code code = make(game, {system, position}, error, [&]() -> Result<Game> {
    if (length == 0) return Game(*system->value);
    const Result<Game> begun = notations::read_game({position, length}, *system->value);
    if (!begun) return tl::unexpected(begun.error());
    return *begun;
  });
  if (code == PMN_OK) (*game)->own_rules = system->value;
  return code;
}

void pmn_rule_system_free(pmn_rule_system* system) { delete system; }
