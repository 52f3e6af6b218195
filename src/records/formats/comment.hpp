#pragma once

#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

#include <pmn/records.hpp>

namespace pmn::records {

/// How many bytes of comments may stand above a game, counting two for the marks around each.
inline constexpr std::size_t kMaxBytesAbove = 2 * kMaxCommentBytes;

struct Comment {
  std::string_view text;
  bool hash = false;   ///< Whether it was written after `#`. The formatter keeps that,
  bool alone = false;  ///< and that it had a line of its own.
};

/// A list of comments, in one string so that a great many short ones take little memory.
class Comments {
 public:
  bool empty() const noexcept { return bytes_.empty(); }

  /// As kMaxBytesAbove counts them.
  std::size_t size_in_file() const noexcept { return size_in_file_; }

  void add(const Comment& comment) {
    const auto label = static_cast<Label>(comment.text.size() << 2U | (comment.hash ? 2U : 0U) |
                                          (comment.alone ? 1U : 0U));
    bytes_.append(sizeof label, '\0');
    std::memcpy(&bytes_[bytes_.size() - sizeof label], &label, sizeof label);
    bytes_ += comment.text;
    size_in_file_ += comment.text.size() + 2;
  }

  void each(const auto& take) const {
    for (std::string_view rest = bytes_; !rest.empty();) {
      Label label = 0;
      std::memcpy(&label, rest.data(), sizeof label);
      take(Comment{rest.substr(sizeof label, label >> 2U), (label & 2U) != 0, (label & 1U) != 0});
      rest.remove_prefix(sizeof label + (label >> 2U));
    }
  }

 private:
  using Label = std::uint32_t;  // Before each text: its size, and two bits for its flags.

  std::string bytes_;
  std::size_t size_in_file_ = 0;
};

}  // namespace pmn::records
