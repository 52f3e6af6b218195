#include <pmn/ending.hpp>

#include <array>
#include <cstddef>

namespace pmn {

std::string_view to_string(Ending::Kind kind) noexcept {
  constexpr std::array<std::string_view, 12> kNames{
      "nomove",  "checkmate", "stalemate", "insufficient", "repetition", "movelimit",
      "movecap", "other",     "goal",      "extinction",   "checks",     "passes"};
  const auto index = static_cast<std::size_t>(kind);
  return index < kNames.size() ? kNames[index] : "other";
}

std::string_view result_of(const Ending& ending) noexcept {
  if (!ending.winner) return "1/2-1/2";
  return ending.winner == Side::first ? "1-0" : "0-1";
}

}  // namespace pmn
