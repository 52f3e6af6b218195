#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace pmn::records {

/// Makes a tree of a game's events. A `Line` has `plies` and a `comment`, and each of its plies has
/// a `comment` and `variations`, which are Lines.
template <typename Line>
class TreeBuilder {
 public:
  Line& line() noexcept { return open_.empty() ? main_ : *open_.back(); }
  auto& last_ply() noexcept { return line().plies.back(); }
  std::size_t depth() const noexcept { return open_.size(); }

  void comment(std::string_view text) {
    std::string& comment = line().plies.empty() ? line().comment : last_ply().comment;
    comment.append(comment.empty() ? "" : "\n").append(text);
  }

  void begin_variation() { open_.push_back(&last_ply().variations.emplace_back()); }
  void end_variation() noexcept { open_.pop_back(); }

  /// Gives the main line away, and starts again.
  Line take() {
    open_.clear();
    return std::exchange(main_, Line());
  }

 private:
  Line main_{};
  std::vector<Line*> open_;
};

}  // namespace pmn::records
