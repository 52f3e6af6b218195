#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

#include <pmn/position.hpp>

#include "src/records/decoder.hpp"

namespace pmn::detail {

/// Both count from one, and columns count characters.
struct Location {
  std::uint64_t line = 1;
  std::uint64_t column = 1;
};

struct Token {
  std::string_view text;
  Location location;
  std::string_view line{};  ///< What to show around a text that is not in the scanner's buffer.
};

/// Cuts a file into words in constant memory. It knows white space, line ends and comments.
class Scanner {
 public:
  /// A longer word is cut to one byte more than this, which is past every limit.
  static constexpr std::size_t kMaxWord = kMaxFeenBytes;

  /// How much of a line is kept on either side of a word, for diagnostics to show.
  static constexpr std::size_t kContext = 160;

  enum class Gap : std::uint8_t { none, space, newline, end };

  explicit Scanner(Source source);

  const Decoder& decoder() const noexcept { return decoder_; }

  /// Goes to the next word, and says whether there is one.
  bool skip_gaps() {
    // The usual gap is one byte. The zeros after the data send its end the slow way.
    if (*at_ == '\n' && is_plain(at_[1])) {
      ++at_;
      begin_line();
      return true;
    }
    return skip_any_gaps();
  }

  /// Goes to the next word, and says whether there is one on this line.
  bool skip_blanks();

  /// Consumes one space, line end or comment, if one comes next.
  Gap take_gap();

  /// The word that starts here. Its text lasts until the scanner next moves.
  Token take_word() {
    const Location start = location();
    const char* stop = skip_plain(at_);
    if ((*stop != '\n' && *stop != ' ') || stop - at_ > std::ptrdiff_t{kMaxWord}) {
      return {take_any_word(), start};
    }
    const char* const begin = at_;
    at_ = stop;
    return {{begin, static_cast<std::size_t>(stop - begin)}, start};
  }

  /// Passes over the words that `test` accepts for as long as the usual gaps follow them, and
  /// returns how many there were. `test` must refuse an empty word.
  std::uint64_t skip_words_while(const auto& test) {
    for (std::uint64_t count = 0;; ++count) {
      const char* const stop = skip_plain(at_);
      const char* const gap = *stop == '\r' && stop[1] == '\n' ? stop + 1 : stop;
      if ((*gap != '\n' && *gap != ' ') || !test(std::string_view(at_, stop))) return count;
      at_ = gap + 1;
      if (*gap == '\n') begin_line();
    }
  }

  /// The words left on this line up to `until`, with single spaces, and no longer than a word.
  std::string take_words(std::string_view until = {});

  /// The next character, or nothing at the end of a line. Its text lasts as a word's does.
  std::string_view take_character();

  void skip_line();

  /// The next byte, where there is no gap.
  char peek() const noexcept { return *at_; }

  Location location() const noexcept { return {line_, offset() - line_start_ + 1}; }

  /// How many bytes of UTF-8 lie behind.
  std::uint64_t offset() const noexcept {
    return dropped_ + static_cast<std::uint64_t>(at_ - buffer_.data());
  }

  /// The word just taken, with as much of its line as is kept. Any other text is returned as is.
  std::string_view line_around(std::string_view word);

 private:
  /// Whether a byte is ASCII that neither ends a word nor needs a closer look.
  static bool is_plain(char byte) noexcept { return static_cast<signed char>(byte) > '#'; }

  /// The first byte that is not plain, found eight at a time.
  static const char* skip_plain(const char* at) noexcept {
    if constexpr (std::endian::native == std::endian::little) {
      constexpr std::uint64_t kEach = 0x0101'0101'0101'0101;
      for (std::uint64_t bytes = 0;; at += sizeof bytes) {
        std::memcpy(&bytes, at, sizeof bytes);
        const std::uint64_t stops = ((bytes - kEach * ('#' + 1)) | bytes) & (kEach * 0x80);
        if (stops != 0) return at + std::countr_zero(stops) / 8;
      }
    }
    while (is_plain(*at)) ++at;
    return at;
  }

  /// What comes next, and its length in bytes; for `none`, that of one character.
  struct Next {
    Gap gap;
    std::size_t length;
  };

  Next look();
  void step(std::size_t length) noexcept;
  bool skip_any_gaps();
  std::string_view take_any_word();
  bool extend_word();
  void finish_cut_word();
  bool await(std::size_t bytes);
  bool append(std::size_t room);

  void begin_line() noexcept {
    ++line_;
    line_start_ = offset();
  }

  Decoder decoder_;
  std::string buffer_;
  const char* at_;
  char* end_;
  std::size_t word_size_ = 0;  // Of the word being read, which a refill must keep.
  bool word_was_cut_ = false;
  std::uint64_t dropped_ = 0;
  std::uint64_t line_ = 1;
  std::uint64_t line_start_ = 0;  // Moved on for each extra byte of a character.
};

}  // namespace pmn::detail
