#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <string_view>

#include "src/text/decoder.hpp"
#include "src/text/lookahead.hpp"
#include "src/text/text.hpp"
#include "src/text/token.hpp"

namespace pmn::detail {

/// For each byte, whether it is ASCII that goes on with a word.
using WordBytes = std::array<bool, 256>;

/// The bytes that a grammar's terminal matches.
template <typename Terminal>
inline constexpr WordBytes kBytesOf = [] {
  WordBytes bytes{};
  for (std::uint8_t byte = '!'; byte <= '~'; ++byte) bytes[byte] = Terminal::test(byte);
  return bytes;
}();

/// Reads a file through a window, which grows only as far as a lexer looks ahead. It knows white
/// space and line ends. Its views last until it next moves or looks ahead.
class Scanner {
 public:
  /// A longer word is cut to one byte more than this, which is past every limit.
  static constexpr std::size_t kMaxWord = kMaxFeenBytes;

  /// How much of a line is kept on either side of a word, for diagnostics to show.
  static constexpr std::size_t kContext = 160;

  /// How much of a file's start is kept, to tell its format by.
  static constexpr std::size_t kOpeningBytes = 65'536;

  static constexpr int kEnd = -1;

  explicit Scanner(records::Source source, std::string_view encoding = {});

  const Decoder& decoder() const noexcept { return decoder_; }

  /// Goes to the next word, and says whether there is one.
  bool skip_gaps() {
    // The usual gap is one byte. The zeros after the data send its end the slow way.
    if ((*at_ != ' ' && *at_ != '\n') || !is_graphic(at_[1])) return skip_any_gaps();
    if (*at_++ == '\n') begin_line();
    return true;
  }

  /// Goes to the next word, and says whether there is one on this line.
  bool skip_blanks() {
    if (*at_ != ' ' || !is_graphic(at_[1])) return skip_any_blanks();
    ++at_;
    return true;
  }

  /// The next byte, where there is no gap.
  char peek() const noexcept { return *at_; }

  /// The byte that was passed last.
  char behind() const noexcept { return at_ == buffer_.data() ? '\n' : at_[-1]; }

  /// The byte that lies `offset` ahead, or kEnd.
  int at(std::size_t offset) {
    return offset < waiting() || await(offset + 1) ? static_cast<unsigned char>(at_[offset]) : kEnd;
  }

  /// Where `Rule` ends if it matches from `offset` on, within the first `limit` bytes; else zero.
  template <typename Rule>
  std::size_t match(std::size_t offset = 0, std::size_t limit = kMaxWord) {
    Lookahead<Scanner> input(*this, offset, limit);
    return tao::pegtl::parse<Rule>(input) ? input.iterator() : 0;
  }

  /// Whether this text lies `offset` ahead.
  bool has(std::size_t offset, std::string_view text);

  /// The first offset from `offset` on that is not white space, or `limit`.
  std::size_t past_space(std::size_t offset, std::size_t limit = kMaxWord);

  /// The next `size` bytes, or as many as there are.
  Token ahead(std::size_t size);

  /// The next character, all of it.
  Token character_ahead() { return ahead(character_length(ahead(4).text)); }

  /// At most `size` of the bytes ahead that have been read already.
  std::string_view waiting_text(std::size_t size) const noexcept {
    return {at_, std::min(size, waiting())};
  }

  /// The rest of this line, or its first `limit` bytes.
  Token line_ahead(std::size_t limit = kMaxWord);

  /// Moves over bytes that have been looked at.
  void advance(std::size_t size) noexcept;

  /// The word that starts here, which has a character at least.
  Token take_word(const WordBytes& inside) {
    const char* stop = at_;
    while (inside[static_cast<unsigned char>(*stop)]) ++stop;
    const auto size = static_cast<std::size_t>(stop - at_);
    if ((*stop != ' ' && *stop != '\n') || size > kMaxWord) return take_any_word(inside);
    const Token word{{at_, size}, location()};
    at_ = stop;
    return word;
  }

  /// What follows the word just taken, if that is a `#`. Unlike `ahead`, it leaves the word valid.
  std::string_view after_word() const noexcept {
    return {at_, *at_ == '#' ? std::min(waiting(), kAfterWord) : 0};
  }

  /// Passes over the words that `test` accepts for as long as the usual gaps follow them, and
  /// returns how many there were. `test` must refuse an empty word.
  std::uint64_t skip_words_while(const auto& test) {
    for (std::uint64_t count = 0;; ++count) {
      const char* const stop = skip_plain(at_);
      const char* const gap = *stop == '\r' && stop[1] == '\n' ? stop + 1 : stop;
      if ((*gap != '\n' && *gap != ' ') ||
          !test(std::string_view(at_, static_cast<std::size_t>(stop - at_)))) {
        return count;
      }
      at_ = gap + 1;
      if (*gap == '\n') begin_line();
    }
  }

  /// Goes to the end of this line.
  void skip_line();

  /// Likewise, and gives a copy of `token` that lasts until this is next called.
  Token skip_line(const Token& token);

  /// Leaves room in the window for `line_around`, which may move nothing.
  void make_room() {
    if (room() < kSpare) slide();
  }

  /// The file's first bytes. Like `line_around`, it leaves every token valid.
  std::string_view opening();

  Location location() const noexcept { return {line_, offset() - line_start_ + 1}; }

  /// How many bytes of UTF-8 lie behind.
  std::uint64_t offset() const noexcept {
    return dropped_ + static_cast<std::uint64_t>(at_ - buffer_.data());
  }

  /// The token with as much of its line as is kept. Unlike `ahead`, it leaves the token valid.
  std::string_view line_around(const Token& token);

  /// A copy of the token and of its line, which outlasts the window.
  KeptToken keep(const Token& token) { return {token, line_around(token)}; }

  /// Whether nothing but white space stands before the token on its line.
  bool starts_line(const Token& token);

 private:
  enum class Gap : std::uint8_t { none, space, newline, end };

  static constexpr std::size_t kAfterWord = 8;
  static constexpr std::size_t kSpare = 2 * kContext;

  static bool is_graphic(char byte) noexcept { return static_cast<signed char>(byte) > ' '; }

  /// The first byte that is not ASCII above `#`, found eight at a time.
  static const char* skip_plain(const char* at) noexcept {
    if constexpr (std::endian::native == std::endian::little) {
      constexpr std::uint64_t kEach = 0x0101'0101'0101'0101;
      for (std::uint64_t bytes = 0;; at += sizeof bytes) {
        std::memcpy(&bytes, at, sizeof bytes);
        const std::uint64_t stops = ((bytes - kEach * ('#' + 1)) | bytes) & (kEach * 0x80);
        if (stops != 0) return at + std::countr_zero(stops) / 8;
      }
    }
    while (static_cast<signed char>(*at) > '#') ++at;
    return at;
  }

  /// What lies at some offset, and its length in bytes; for `none`, that of one character.
  struct Next {
    Gap gap;
    std::size_t length;
  };

  std::size_t waiting() const noexcept { return static_cast<std::size_t>(end_ - at_); }
  std::size_t room() const noexcept {
    return static_cast<std::size_t>(buffer_.data() + buffer_.size() - end_);
  }
  Next look(std::size_t offset = 0);
  Gap take_gap();
  void step(std::size_t length) noexcept;
  bool skip_any_gaps();
  bool skip_any_blanks();
  Token take_any_word(const WordBytes& inside);
  void finish_cut_word();
  bool await(std::size_t bytes);
  void slide();
  bool append(std::size_t spare);
  std::size_t read(std::span<char> buffer);

  void begin_line() noexcept {
    ++line_;
    line_start_ = offset();
  }

  Decoder decoder_;
  std::string opening_;
  std::string buffer_;
  const char* at_;
  char* end_;
  KeptToken skipped_;
  bool word_was_cut_ = false;
  std::uint64_t dropped_ = 0;
  std::uint64_t line_ = 1;
  std::uint64_t line_start_ = 0;  // Moved on for each extra byte of a character.
};

}  // namespace pmn::detail
