#include "src/text/scanner.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "grammar/space.hpp"
#include "src/notation/match.hpp"

namespace pmn::detail {
namespace {

/// The window starts small, for the many files that are, and doubles up to kWindow.
constexpr std::size_t kFirstWindow = 2048;
constexpr std::size_t kWindow = 65'536;
constexpr std::size_t kPadding = 16;
constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

bool ends_line(char byte) { return byte == '\n' || byte == '\r'; }

}  // namespace

Scanner::Scanner(records::Source source, std::string_view encoding)
    : decoder_(std::move(source), encoding),
      buffer_(kFirstWindow, '\0'),
      at_(buffer_.data()),
      end_(buffer_.data()) {
  if (ahead(3).text == kByteOrderMark) {
    std::fill_n(buffer_.data(), 3, '\n');  // So that no diagnostic shows it.
    at_ += 3;
    line_start_ = 3;
  }
}

Scanner::Next Scanner::look(std::size_t offset) {
  const int byte = at(offset);
  if (byte == kEnd) return {Gap::end, 0};
  if (byte >= ' ' && byte <= '~') return {byte == ' ' ? Gap::space : Gap::none, 1};
  if (byte == '\n') return {Gap::newline, 1};
  if (byte == '\r') return {Gap::newline, at(offset + 1) == '\n' ? 2U : 1U};
  if (byte > 0x7F) await(offset + 4);
  const std::string_view rest(at_ + offset, waiting() - offset);
  const std::size_t length = space_length(rest);
  if (length == 0) return {Gap::none, character_length(rest)};
  return {prefix_length<grammar::space::wide_line_end>(rest) != 0 ? Gap::newline : Gap::space,
          length};
}

void Scanner::step(std::size_t length) noexcept {
  at_ += length;
  line_start_ += length - 1;
}

Scanner::Gap Scanner::take_gap() {
  finish_cut_word();
  const Next next = look();
  if (next.gap == Gap::space || next.gap == Gap::newline) step(next.length);
  if (next.gap == Gap::newline) begin_line();
  return next.gap;
}

bool Scanner::skip_any_gaps() {
  for (;;) {
    const Gap gap = take_gap();
    if (gap == Gap::none || gap == Gap::end) return gap == Gap::none;
  }
}

bool Scanner::skip_any_blanks() {
  finish_cut_word();
  while (look().gap == Gap::space) take_gap();
  return look().gap == Gap::none;
}

bool Scanner::has(std::size_t offset, std::string_view text) {
  return std::all_of(text.begin(), text.end(),
                     [&](char byte) { return at(offset++) == static_cast<unsigned char>(byte); });
}

std::size_t Scanner::past_space(std::size_t offset, std::size_t limit) {
  while (offset < limit) {
    const Next next = look(offset);
    if (next.gap == Gap::none || next.gap == Gap::end) break;
    offset += next.length;
  }
  return offset;
}

Token Scanner::ahead(std::size_t size) {
  await(size);
  return {{at_, std::min(size, waiting())}, location()};
}

Token Scanner::line_ahead(std::size_t limit) {
  std::size_t size = 0;
  while (size < limit && at(size) != kEnd && !ends_line(at_[size])) ++size;
  return {{at_, size}, location()};
}

void Scanner::advance(std::size_t size) noexcept {
  const Location there = location_after(location(), {at_, size});
  at_ += size;
  line_ = there.line;
  line_start_ = offset() + 1 - there.column;
}

void Scanner::skip_line() {
  word_was_cut_ = false;
  while (await(1)) {
    at_ = std::find_if(at_, static_cast<const char*>(end_), ends_line);
    if (at_ != end_) return;
  }
}

Token Scanner::skip_line(const Token& token) {
  skipped_ = keep(token);
  skip_line();
  return skipped_.view();
}

Token Scanner::take_any_word(const WordBytes& inside) {
  std::size_t size = 0;
  for (Next next = look(); next.gap == Gap::none && size <= kMaxWord; next = look(size)) {
    const auto byte = static_cast<unsigned char>(at_[size]);
    if (size != 0 && byte > ' ' && byte <= '~' && !inside[byte]) break;
    size += next.length;
  }
  if (at(size) == '#') await(size + kAfterWord);
  const Token word{{at_, std::min(size, kMaxWord + 1)}, location()};
  advance(size);
  word_was_cut_ = size > kMaxWord && look().gap == Gap::none;
  return word;
}

/// Left until the word has been reported, since it may be very long.
void Scanner::finish_cut_word() {
  if (!std::exchange(word_was_cut_, false)) return;
  for (Next next = look(); next.gap == Gap::none; next = look()) {
    step(next.length);
    at_ = skip_plain(at_);
  }
}

bool Scanner::starts_line(const Token& token) {
  const std::string_view line = line_around(token);
  std::string_view before =
      line.substr(0, static_cast<std::size_t>(token.text.data() - line.data()));
  return next_word(before).empty();
}

std::string_view Scanner::line_around(const Token& token) {
  if (!token.line.empty()) return token.line;
  const char* const buffer = buffer_.data();
  const char* const start = token.text.data();
  if (std::less<>()(start, buffer) || std::less<>()(end_, start)) return token.text;
  const char* begin = start;
  while (begin != buffer && start - begin < std::ptrdiff_t{kContext} && !ends_line(begin[-1])) {
    --begin;
  }
  const char* const stop = start + token.text.size();
  const char* end = stop;
  while (end - stop < std::ptrdiff_t{kContext} && (end != end_ || append(0)) && !ends_line(*end)) {
    ++end;
  }
  return {begin, static_cast<std::size_t>(end - begin)};
}

std::string_view Scanner::opening() {
  std::array<char, 4096> block{};
  for (std::size_t size = 1; size != 0 && opening_.size() < kOpeningBytes;) {
    size = decoder_.read({block.data(), std::min(block.size(), kOpeningBytes - opening_.size())});
    opening_.append(block.data(), size);
  }
  return opening_;
}

/// Reads until `bytes` lie ahead.
bool Scanner::await(std::size_t bytes) {
  while (waiting() < bytes) {
    if (room() < 2 * kSpare) slide();
    if (!append(kSpare)) return false;
  }
  return true;
}

/// Drops all that lies behind but the context.
void Scanner::slide() {
  const auto passed = static_cast<std::size_t>(at_ - buffer_.data());
  const std::size_t behind = std::min(passed, kContext);
  const std::size_t kept = behind + waiting();
  dropped_ += passed - behind;
  std::memmove(buffer_.data(), at_ - behind, kept + kPadding);
  if (buffer_.size() < std::max(kWindow, 2 * kept)) buffer_.resize(2 * buffer_.size());
  at_ = buffer_.data() + behind;
  end_ = buffer_.data() + kept;
}

/// Reads once more without moving anything.
bool Scanner::append(std::size_t spare) {
  const std::size_t left = room() - kPadding;
  const std::size_t wanted = spare == 0 ? std::min(left, kContext) : left - spare;
  const std::size_t size = wanted == 0 ? 0 : read({end_, wanted});
  end_ += size;
  std::fill_n(end_, kPadding, '\0');
  return size != 0;
}

/// What `opening` has read ahead comes first.
std::size_t Scanner::read(std::span<char> buffer) {
  const std::uint64_t before = offset() + waiting();
  if (before < opening_.size()) {
    return opening_.copy(buffer.data(), buffer.size(), static_cast<std::size_t>(before));
  }
  const std::size_t size = decoder_.read(buffer);
  opening_.append(buffer.data(), std::min(size, kOpeningBytes - opening_.size()));
  return size;
}

}  // namespace pmn::detail
