#include "src/records/scanner.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "src/notation/match.hpp"
#include "src/notation/message.hpp"

namespace pmn::detail {
namespace {

namespace utf8 = tao::pegtl::utf8;

constexpr std::size_t kChunk = 65'536;
constexpr std::size_t kPadding = 16;
constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

/// Unicode's spaces, with the invisible ones that pasting and joining files leave behind.
struct wide_space : utf8::ranges<0xA0, 0xA0, 0x1680, 0x1680, 0x2000, 0x200B, 0x202F, 0x202F, 0x205F,
                                 0x2060, 0x3000, 0x3000, 0xFEFF, 0xFEFF> {};
struct wide_newline : utf8::one<0x85, 0x2028, 0x2029> {};

bool ends_line(char byte) { return byte == '\n' || byte == '\r'; }

}  // namespace

Scanner::Scanner(Source source)
    : decoder_(std::move(source)),
      buffer_(kMaxWord + kChunk + 4 * kContext + kPadding, '\0'),
      at_(buffer_.data()),
      end_(buffer_.data()) {
  if (await(3) && std::string_view(at_, 3) == kByteOrderMark) {
    std::fill_n(buffer_.data(), 3, '\n');  // So that no diagnostic shows it.
    at_ += 3;
    line_start_ = 3;
  }
}

Scanner::Next Scanner::look() {
  if (!await(1)) return {Gap::end, 0};
  switch (*at_) {
    case '\n':
      return {Gap::newline, 1};
    case '\r':
      return {Gap::newline, await(2) && at_[1] == '\n' ? 2U : 1U};
    case ' ':
    case '#':
    case '\t':
    case '\v':
    case '\f':
    case '\x1A':  // DOS ends a file with it.
    case '\xA0':  // The no-break space of the single-byte code pages.
      return {Gap::space, 1};
    default:
      if (static_cast<signed char>(*at_) >= 0) return {Gap::none, 1};
  }
  await(4);
  const std::string_view rest(at_, static_cast<std::size_t>(end_ - at_));
  if (const std::size_t length = prefix_length<wide_space>(rest)) return {Gap::space, length};
  if (const std::size_t length = prefix_length<wide_newline>(rest)) return {Gap::newline, length};
  return {Gap::none, std::max<std::size_t>(utf8_length(rest), 1)};
}

void Scanner::step(std::size_t length) noexcept {
  at_ += length;
  line_start_ += length - 1;
}

Scanner::Gap Scanner::take_gap() {
  finish_cut_word();
  const Next next = look();
  if (next.gap == Gap::space && *at_ == '#') {
    skip_line();
  } else if (next.gap == Gap::space || next.gap == Gap::newline) {
    step(next.length);
    if (next.gap == Gap::newline) begin_line();
  }
  return next.gap;
}

bool Scanner::skip_any_gaps() {
  for (;;) {
    const Gap gap = take_gap();
    if (gap == Gap::none || gap == Gap::end) return gap == Gap::none;
  }
}

bool Scanner::skip_blanks() {
  finish_cut_word();
  while (look().gap == Gap::space) take_gap();
  return look().gap == Gap::none;
}

void Scanner::skip_line() {
  word_was_cut_ = false;
  while (await(1)) {
    at_ = std::find_if(at_, static_cast<const char*>(end_), ends_line);
    if (at_ != end_) return;
  }
}

/// Adds a run of plain bytes or one other character to the word, and says whether it could.
bool Scanner::extend_word() {
  auto length = static_cast<std::size_t>(skip_plain(at_) - at_);
  if (length != 0) {
    at_ += length;
  } else {
    const Next next = look();
    if (next.gap != Gap::none) return false;
    length = next.length;
    step(length);
  }
  word_size_ += length;
  return true;
}

std::string_view Scanner::take_any_word() {
  while (word_size_ <= kMaxWord && extend_word()) {
  }
  const std::size_t size = std::exchange(word_size_, 0);
  word_was_cut_ = size > kMaxWord && *at_ != '\n';
  return {at_ - size, std::min(size, kMaxWord + 1)};
}

/// Left until the word has been reported, since it may be very long.
void Scanner::finish_cut_word() {
  if (!std::exchange(word_was_cut_, false)) return;
  while (extend_word()) word_size_ = 0;
}

std::string Scanner::take_words(std::string_view until) {
  std::string words;
  while (skip_blanks()) {
    const std::string_view word = take_word().text;
    if (word == until) break;
    if (words.size() > kMaxWord) continue;
    if (!words.empty()) words += ' ';
    words += word;
  }
  return words;
}

std::string_view Scanner::take_character() {
  const Next next = look();
  if (next.gap == Gap::end || ends_line(*at_)) return {};
  step(next.length);
  return {at_ - next.length, next.length};
}

std::string_view Scanner::line_around(std::string_view word) {
  const char* const buffer = buffer_.data();
  if (std::less<>()(word.data(), buffer) || std::less<>()(end_, word.data())) return word;
  const char* begin = word.data();
  while (begin != buffer && word.data() - begin < std::ptrdiff_t{kContext} &&
         !ends_line(begin[-1])) {
    --begin;
  }
  const char* const word_end = word.data() + word.size();
  const char* end = word_end;
  while (end - word_end < std::ptrdiff_t{kContext} && (end != end_ || append(kContext)) &&
         !ends_line(*end)) {
    ++end;
  }
  return {begin, static_cast<std::size_t>(end - begin)};
}

/// Reads until `bytes` lie ahead, dropping all behind but the current word and its context.
bool Scanner::await(std::size_t bytes) {
  while (static_cast<std::size_t>(end_ - at_) < bytes) {
    const auto behind = static_cast<std::size_t>(at_ - buffer_.data());
    const std::size_t drop = behind - std::min(behind, word_size_ + kContext);
    if (drop != 0) {
      end_ = std::copy(buffer_.data() + drop, end_, buffer_.data());
      at_ -= drop;
      dropped_ += drop;
    }
    if (!append(kChunk)) return false;
  }
  return true;
}

/// Reads once more without moving anything, so that words stay valid.
bool Scanner::append(std::size_t room) {
  const auto left = static_cast<std::size_t>(buffer_.data() + buffer_.size() - end_) - kPadding;
  const std::size_t size = left < room ? 0 : decoder_.read({end_, room});
  end_ += size;
  std::fill_n(end_, kPadding, '\0');
  return size != 0;
}

}  // namespace pmn::detail
