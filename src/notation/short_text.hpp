#pragma once

#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "src/notation/access.hpp"

namespace pmn::detail {

/// Writes a piece's one to four bytes, and returns their end.
constexpr char* write_piece(char* out, Piece piece) noexcept {
  if (piece.state() != State::normal) *out++ = piece.state() == State::enhanced ? '+' : '-';
  *out++ = letter_of(piece);
  if (piece.terminal()) *out++ = '^';
  if (piece.derived()) *out++ = '\'';
  return out;
}

/// Writes a number's digits, and returns their end.
inline char* write_number(char* out, std::uint64_t number) noexcept {
  if (number >= 10) return std::to_chars(out, out + 20, number).ptr;
  *out = static_cast<char>('0' + number);
  return out + 1;
}

/// One word, such as a move on a flat board, put together in a fraction of a string's time.
class ShortText {
 public:
  void add(char byte) noexcept { bytes_[size_++] = byte; }
  void add(std::string_view text) noexcept {
    std::size_t size = size_;  // A store of a byte could be to any member, but not to this.
    for (const char byte : text) bytes_[size++] = byte;
    size_ = size;
  }
  void add_number(std::uint64_t number) noexcept {
    size_ = static_cast<std::size_t>(write_number(&bytes_[size_], number) - bytes_.data());
  }

  void clear() noexcept { size_ = 0; }

  bool empty() const noexcept { return size_ == 0; }
  std::string_view view() const noexcept { return {bytes_.data(), size_}; }

 private:
  // No square of a flat board has more than nine bytes, and no number more than twenty.
  std::array<char, 48> bytes_{};
  std::size_t size_ = 0;
};

}  // namespace pmn::detail
