#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <string>
#include <string_view>

namespace pmn::detail {

/// A string that holds up to `Capacity` bytes without allocating. It has no move
/// operations, so that a value which has been moved from is still a valid one.
template <std::size_t Capacity>
class Text {
 public:
  explicit Text(std::string_view text) : size_(static_cast<std::uint8_t>(text.size())) {
    static_assert(Capacity >= 8 && Capacity <= UINT8_MAX);
    if (text.size() < 4) {
      copy_short(text);
    } else if (text.size() <= 8) {
      copy_ends(text);
    } else {
      copy_long(text);
    }
  }
  Text(const Text&) noexcept = default;
  Text& operator=(const Text&) noexcept = default;
  ~Text() = default;

  std::string_view view() const noexcept {
    return spilled_ ? std::string_view(*spilled_) : std::string_view(bytes_.data(), size_);
  }

  /// Becomes the bytes that `write` puts at a pointer, and counts. They must not be too many.
  void overwrite(const auto& write) {
    spilled_.reset();
    size_ = static_cast<std::uint8_t>(write(bytes_.data()));
  }

 private:
  // Copies of fixed size, overlapping if need be, cost a fraction of a call to memcpy.
  void copy_short(std::string_view text) noexcept {
    if (text.empty()) return;
    bytes_[0] = text.front();
    bytes_[text.size() / 2] = text[text.size() / 2];
    bytes_[text.size() - 1] = text.back();
  }
  void copy_ends(std::string_view text) noexcept {
    std::memcpy(bytes_.data(), text.data(), 4);
    std::memcpy(&bytes_[text.size() - 4], &text[text.size() - 4], 4);
  }
  void copy_long(std::string_view text) {
    if (text.size() <= Capacity) {
      text.copy(bytes_.data(), text.size());
    } else {
      spilled_ = std::make_shared<const std::string>(text);
    }
  }

  std::shared_ptr<const std::string> spilled_;
  std::array<char, Capacity> bytes_{};
  std::uint8_t size_;
};

}  // namespace pmn::detail
