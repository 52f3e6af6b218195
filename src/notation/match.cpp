#include "src/notation/match.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <string>
#include <utility>

#include "src/notation/message.hpp"

namespace pmn::detail {
namespace {

constexpr std::size_t kMaxWhat = 32;

/// A message on the stack: appending its words to a string would double the cost of an error.
class Sentence {
 public:
  /// Has room for every character. It is no member, so that the others can live in registers.
  using Buffer = std::array<char, 128 * sizeof ", '\\x00'" + 4 * kMaxWhat>;

  explicit Sentence(Buffer& buffer) noexcept : begin_(buffer.data()), end_(begin_) {}

  Sentence& operator<<(std::string_view words) noexcept {
    std::memcpy(end_, words.data(), words.size());
    end_ += words.size();
    return *this;
  }
  Sentence& operator<<(char c) noexcept { return *this << std::string_view(&c, 1); }

  /// Adds one character in quotes.
  void add_quoted(std::string_view character) {
    const char c = character.front();
    if (c >= ' ' && c <= '~') {
      const char mark = c == '\'' ? '"' : '\'';
      *this << mark << c << mark;
    } else {
      *this << quote(character);
    }
  }

  /// Goes on to the next item of a list, which is `a, b or c`.
  Sentence& next(bool is_last) noexcept {
    if (std::exchange(listing_, true)) return is_last ? *this << " or " : *this << ", ";
    return *this;
  }

  std::string_view view() const noexcept {
    return {begin_, static_cast<std::size_t>(end_ - begin_)};
  }

 private:
  char* begin_;
  char* end_;
  bool listing_ = false;
};

constexpr std::uint64_t bits(unsigned begin, unsigned count) noexcept {
  return ((std::uint64_t{1} << count) - 1) << begin;
}

/// Lists the characters that are expected, and leaves the list open if the text may end instead.
void list(const Frontier& frontier, Sentence& sentence) {
  std::uint64_t low = frontier.expected.words[0];
  std::uint64_t high = frontier.expected.words[1];
  const auto next = [&]() -> Sentence& {
    return sentence.next(!frontier.may_end && (low | high) == 0);
  };
  // Each run of five or more between two characters of one kind, as `a letter a-z`.
  const auto ranges = [&](std::uint64_t& word, unsigned first, unsigned last,
                          std::string_view kind) {
    const std::uint64_t in = word & bits(first % 64, last - first + 1);
    std::uint64_t starts = in & (in >> 1U) & (in >> 2U) & (in >> 3U) & (in >> 4U);
    for (; starts != 0; starts &= word) {
      const auto begin = static_cast<unsigned>(std::countr_zero(starts));
      const auto count = static_cast<unsigned>(std::countr_one(in >> begin));
      const unsigned lowest = first / 64 * 64 + begin;
      word &= ~bits(begin, count);
      next() << kind << static_cast<char>(lowest) << '-' << static_cast<char>(lowest + count - 1);
    }
  };
  const auto singles = [&](std::uint64_t& word, int first) {
    while (word != 0) {
      const auto c = static_cast<char>(first + std::countr_zero(word));
      word &= word - 1;
      next().add_quoted({&c, 1});
    }
  };
  ranges(low, '0', '9', "a digit ");
  ranges(high, 'A', 'Z', "a letter ");
  ranges(high, 'a', 'z', "a letter ");
  singles(low, 0);
  singles(high, 64);
}

}  // namespace

Error describe(const Frontier& frontier, std::string_view text, std::string_view what, Code code,
               std::size_t room) {
  what = what.substr(0, kMaxWhat);
  Sentence::Buffer buffer;
  Sentence sentence(buffer);
  sentence << "expected ";
  list(frontier, sentence);
  if (frontier.may_end) sentence.next(true) << "the end of the " << what;

  const std::string_view rest = text.substr(frontier.offset);
  const std::string_view found = rest.substr(0, std::max<std::size_t>(utf8_length(rest), 1));
  sentence << ", found ";
  if (found.empty()) {
    sentence << "the end of the " << what;
  } else {
    sentence.add_quoted(found);
  }
  Error error{code, {}, frontier.offset, found.size()};
  error.message.reserve(sentence.view().size() + room);
  error.message += sentence.view();
  return error;
}

}  // namespace pmn::detail
