// The built-in games, which are the files of games/.

#include "src/rules/built_in.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "src/rules/rulebook.hpp"
#include "src/text/text.hpp"

namespace pmn {
namespace {

struct GameFile {
  std::string_view name;
  std::string_view text;
};

constexpr auto kFiles = std::to_array<GameFile>({
#include "games.inc"
});

enum Number : std::size_t { kChess, kShogi, kXiangqi, kSanki };

const BoardGame* make_game(std::size_t number) {
  const BoardGame game = BoardGame::parse(kFiles[number].text).value();
  return number == kSanki ? detail::make_sanki(game) : new BoardGame(game);
}

/// None is ever destroyed, since a thread may still be reading a file while the program exits.
template <std::size_t Index>
const RuleSystem& built_in() {
  static const BoardGame* const kGame = make_game(Index);
  return *kGame;
}

constexpr auto kGames = []<std::size_t... Index>(std::index_sequence<Index...>) {
  return std::array{built_in<Index>...};
}
(std::make_index_sequence<kFiles.size()>());

/// The count of the games if there is none of that name.
std::size_t place_of(std::string_view name) noexcept {
  const std::span<const std::string_view> names = rules_names();
  return static_cast<std::size_t>(std::find(names.begin(), names.end(), name) - names.begin());
}

std::string folded(std::string_view name) {
  std::string kept = detail::lower_case(name);
  std::erase_if(kept, [](char byte) { return byte == ' ' || byte == '-' || byte == '_'; });
  return kept;
}

std::span<const std::string> variants_of(const RuleSystem& rules) noexcept {
  const BoardGame* const game = detail::Games::board_game(rules);
  if (game == nullptr) return {};
  return detail::Games::book(*game).definition().variant;
}

}  // namespace

const RuleSystem& chess() { return built_in<kChess>(); }
const RuleSystem& shogi() { return built_in<kShogi>(); }
const RuleSystem& xiangqi() { return built_in<kXiangqi>(); }
const RuleSystem& sanki() { return built_in<kSanki>(); }

std::span<const std::string_view> rules_names() noexcept {
  static constexpr auto kNames = [] {
    std::array<std::string_view, kFiles.size()> names;
    std::transform(kFiles.begin(), kFiles.end(), names.begin(),
                   [](const GameFile& file) { return file.name; });
    return names;
  }();
  return kNames;
}

Rules find_rules(std::string_view name) {
  const std::size_t number = place_of(name);
  return number < kGames.size() ? kGames[number]() : Rules();
}

std::string_view rules_text(std::string_view name) noexcept {
  const std::size_t number = place_of(name);
  return number < kFiles.size() ? kFiles[number].text : "";
}

bool detail::is_built_in(Rules rules) { return rules && find_rules(rules->rules_name()) == rules; }

bool detail::is_known_by_sight(Rules rules) {
  return rules && place_of(rules->rules_name()) <= kSanki && is_built_in(rules);
}

std::string detail::title_of(const RuleSystem& rules) {
  const std::span<const std::string> variants = variants_of(rules);
  return variants.empty() ? std::string(rules.rules_name()) : variants.front();
}

bool detail::goes_by(const RuleSystem& rules, std::string_view name) {
  const std::string wanted = folded(name);
  const std::span<const std::string> variants = variants_of(rules);
  return folded(rules.rules_name()) == wanted ||
         std::any_of(variants.begin(), variants.end(),
                     [&](const std::string& variant) { return folded(variant) == wanted; });
}

Rules detail::find_variant(std::string_view name) {
  if (const Rules named = find_rules(folded(name))) return named;
  const BoardGame* const game =
      find_built_in([&](const BoardGame& one) { return goes_by(one, name); });
  return game != nullptr ? *game : Rules();
}

}  // namespace pmn
