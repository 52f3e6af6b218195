// How often a game's position has stood.

#include "src/rules/repetitions.hpp"

#include <mutex>
#include <utility>

#include "src/rules/grid.hpp"

namespace pmn::detail {

void Repetitions::add(std::string key, Side turn, bool is_in_check) {
  Ply ply{&*seen_.try_emplace(std::move(key)).first, {}};
  if (!plies_.empty()) ply.last_free = plies_.back().last_free;
  if (!is_in_check) ply.last_free[seat(turn)] = plies_.size();
  plies_.push_back(ply);
  Seen& seen = ply.entry->second;
  if (seen.times++ == 0) seen.first = plies_.size() - 1;
}

void Repetitions::truncate(std::size_t size) noexcept {
  for (; plies_.size() > size; plies_.pop_back()) {
    Entry& entry = *plies_.back().entry;
    if (--entry.second.times == 0) seen_.erase(seen_.find(entry.first));
  }
}

Recurrence Repetitions::last() const noexcept {
  const auto& [entry, last_free] = plies_.back();
  const Seen& seen = entry->second;
  return {seen.times, {last_free[0] <= seen.first, last_free[1] <= seen.first}};
}

Recurrence Access::Histories::recurrence(const Game& game) {
  const RuleSystem& rules = game.rules();
  const std::scoped_lock lock(game.memo_.mutex);
  std::shared_ptr<Repetitions>& known = game.memo_.repetitions;
  if (!known) known = std::make_shared<Repetitions>();

  struct Unknown {
    std::string key;
    Side turn;
    bool is_in_check;
  };
  std::vector<Unknown> latest_first;
  Position position = game.position();
  for (std::size_t index = game.history_.size() + 1; index-- > known->size();) {
    const bool is_present = index == game.history_.size();
    if (!is_present) game.take_back(position, index);
    std::optional<std::string> key =
        rules.repetition_key(position, is_present ? game.rights() : game.history_[index].rights);
    if (!key) return compare_all(game);
    latest_first.push_back({*std::move(key), position.turn(), rules.judge_check(position)});
  }
  for (; !latest_first.empty(); latest_first.pop_back()) {
    Unknown& next = latest_first.back();
    known->add(std::move(next.key), next.turn, next.is_in_check);
  }
  return known->last();
}

Recurrence Access::Histories::compare_all(const Game& game) {
  const RuleSystem& rules = game.rules();
  Recurrence found;
  std::array always_in_check{true, true};
  Position earlier = game.position();
  for (std::size_t index = game.history_.size(); index-- > 0;) {
    bool& so_far = always_in_check[seat(earlier.turn())];
    so_far = so_far && rules.judge_check(earlier);
    game.take_back(earlier, index);
    if (rules.repeats_position(earlier, game.history_[index].rights, game.position(),
                               game.rights())) {
      found = {found.times + 1, always_in_check};
    }
  }
  return found;
}

}  // namespace pmn::detail
