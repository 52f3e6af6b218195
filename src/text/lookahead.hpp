#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include <tao/pegtl.hpp>

namespace pmn::detail {

/// What lies ahead of a scanner, as an input of PEGTL. A place in it is an offset, since the
/// scanner's window may move. It reads only as far as a rule looks, so a pipe is not waited for.
template <typename Window>
class Lookahead {
 public:
  using eol_t = tao::pegtl::eol::lf;
  using iterator_t = std::size_t;

  /// What a rule has matched.
  class action_t {
   public:
    action_t(std::size_t begin, const Lookahead& input) noexcept
        : text_(input.text_.data() + begin, input.offset_ - begin) {}

    std::string_view string_view() const noexcept { return text_; }

   private:
    std::string_view text_;
  };

  Lookahead(Window& window, std::size_t offset, std::size_t limit) noexcept
      : window_(window), offset_(offset), limit_(limit), text_(window.waiting_text(limit)) {}

  bool empty() { return offset_ >= text_.size() && !read_more(); }
  std::uint8_t peek_uint8() const noexcept { return static_cast<std::uint8_t>(text_[offset_]); }
  char peek_char() const noexcept { return text_[offset_]; }

  void bump(std::size_t count = 1) noexcept { offset_ += count; }
  void bump_in_this_line(std::size_t count = 1) noexcept { offset_ += count; }

  std::size_t& iterator() noexcept { return offset_; }

  template <tao::pegtl::rewind_mode Mode>
  auto mark() noexcept {
    return tao::pegtl::internal::marker<std::size_t, Mode>(offset_);
  }

 private:
  bool read_more() {
    if (offset_ >= limit_) return false;
    const bool has_more = window_.at(offset_) != Window::kEnd;
    text_ = window_.waiting_text(limit_);
    return has_more;
  }

  Window& window_;
  std::size_t offset_;
  std::size_t limit_;
  std::string_view text_;
};

}  // namespace pmn::detail
