#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>

#include <tao/pegtl.hpp>

#include <pmn/error.hpp>

namespace pmn::detail {

/// Lazy tracking and a pointer for a source leave nothing to do for a byte but to step over it.
using Input = tao::pegtl::memory_input<tao::pegtl::tracking_mode::lazy, tao::pegtl::eol::lf_crlf,
                                       const char*>;

/// Whether all of `text` matches `Rule`.
template <typename Rule, template <typename...> class Action = tao::pegtl::nothing,
          typename... States>
bool matches(std::string_view text, States&... states) {
  Input input(text, "");
  return tao::pegtl::parse<tao::pegtl::seq<Rule, tao::pegtl::eof>, Action>(input, states...);
}

/// How many bytes at the start of `text` match `Rule`.
template <typename Rule>
std::size_t prefix_length(std::string_view text) noexcept {
  Input input(text, "");
  return tao::pegtl::parse<Rule>(input) ? input.byte() : 0;
}

/// A set of ASCII characters.
struct Characters {
  std::array<std::uint64_t, 2> words{};

  constexpr bool empty() const noexcept { return (words[0] | words[1]) == 0; }

  template <typename Terminal>
  static constexpr Characters of() noexcept {
    Characters set;
    for (unsigned c = 0; c < 128; ++c) {
      if (Terminal::test(static_cast<char>(c))) set.words[c / 64] |= std::uint64_t{1} << (c % 64);
    }
    return set;
  }
};

/// The furthest offset at which a terminal failed, and what would have matched there. No grammar
/// of ours looks ahead, so all that precedes it is the start of some sentence.
struct Frontier {
  std::size_t offset = 0;
  Characters expected{};
  bool may_end = false;

  void note(std::size_t at, Characters characters, bool end) noexcept {
    if (at < offset) return;
    // Member by member: g++ would copy a whole Frontier through the stack, which stalls.
    const bool same = at == offset;
    expected.words[0] = characters.words[0] | (same ? expected.words[0] : 0);
    expected.words[1] = characters.words[1] | (same ? expected.words[1] : 0);
    may_end = end || (same && may_end);
    offset = at;
  }
};

template <typename Rule>
struct TrackFrontier : tao::pegtl::normal<Rule> {
  static void failure(const Input& input, Frontier& frontier) noexcept {
    if constexpr (std::is_same_v<Rule, tao::pegtl::eof>) {
      frontier.note(input.byte(), {}, true);
    } else if constexpr (requires { Rule::test(' '); }) {
      constexpr Characters kAccepted = Characters::of<Rule>();
      frontier.note(input.byte(), kAccepted, false);
    }
  }
};

/// The second pass, for a text that does not match `Rule`.
template <typename Rule>
Frontier find_frontier(std::string_view text) {
  Input input(text, "");
  Frontier frontier;
  tao::pegtl::parse<tao::pegtl::seq<Rule, tao::pegtl::eof>, tao::pegtl::nothing, TrackFrontier>(
      input, frontier);
  return frontier;
}

/// Says what was expected and found in a `what`, such as "move". The message has `room` for that
/// many more bytes.
Error describe(const Frontier& frontier, std::string_view text, std::string_view what, Code code,
               std::size_t room = 0);

template <typename Rule>
Error mismatch(std::string_view text, std::string_view what, Code code = Code::syntax) {
  return describe(find_frontier<Rule>(text), text, what, code);
}

}  // namespace pmn::detail
