#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include <pmn/rules.hpp>

#include "src/position/board.hpp"

namespace pmn::detail {

/// The steps of one move. Only a very long list allocates.
class Steps {
 public:
  // NOLINTNEXTLINE(clang-analyzer-optin.cplusplus.UninitializedObject): steps are written first
  Steps() noexcept {}  // NOLINT(modernize-use-equals-default): `Steps{}` would then clear them

  std::size_t size() const noexcept { return size_; }
  bool is_inline() const noexcept { return size_ <= kInline; }
  std::span<const Step> all() const noexcept {
    return is_inline() ? std::span(first_.value.data(), size_) : std::span(spilled_);
  }
  Step& back() noexcept { return is_inline() ? first_.value[size_ - 1] : spilled_.back(); }

  /// One of the first few, for as long as the list `is_inline`.
  Step& operator[](std::size_t index) noexcept { return first_.value[index]; }

  void push(const Step& step) {
    if (size_ < kInline) {
      first_.value[size_] = step;
    } else {
      spill(step);
    }
    ++size_;
  }

 private:
  static constexpr std::size_t kInline = 16;

  void spill(const Step& step) {
    if (spilled_.empty()) spilled_.assign(first_.value.begin(), first_.value.end());
    spilled_.push_back(step);
  }

  std::size_t size_ = 0;
  Unset<std::array<Step, kInline>> first_;
  std::vector<Step> spilled_;
};

}  // namespace pmn::detail
