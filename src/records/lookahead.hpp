#pragma once

#include <cstddef>
#include <cstdint>

#include <tao/pegtl.hpp>

namespace pmn::records {

/// What lies ahead of a scanner, as an input of PEGTL. A place in it is an offset, since the
/// scanner's window may move. It reads only as far as a rule looks, so a pipe is not waited for.
template <typename Window>
class Lookahead {
 public:
  using eol_t = tao::pegtl::eol::lf;
  using iterator_t = std::size_t;

  Lookahead(Window& window, std::size_t offset, std::size_t limit) noexcept
      : window_(window), offset_(offset), limit_(limit) {}

  bool empty() const { return offset_ >= limit_ || window_.at(offset_) == Window::kEnd; }
  std::uint8_t peek_uint8() const { return static_cast<std::uint8_t>(window_.at(offset_)); }
  char peek_char() const { return static_cast<char>(window_.at(offset_)); }

  void bump(std::size_t count = 1) noexcept { offset_ += count; }
  void bump_in_this_line(std::size_t count = 1) noexcept { offset_ += count; }

  std::size_t& iterator() noexcept { return offset_; }

  template <tao::pegtl::rewind_mode Mode>
  auto mark() noexcept {
    return tao::pegtl::internal::marker<std::size_t, Mode>(offset_);
  }

 private:
  Window& window_;
  std::size_t offset_;
  std::size_t limit_;
};

}  // namespace pmn::records
