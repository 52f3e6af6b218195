#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include <tao/pegtl.hpp>

/// The bytes that a rule can begin with, worked out from the grammar when it is compiled. With them
/// a token is held against the one or two productions that could have it, and not against dozens.
namespace pmn::detail {

struct FirstBytes {
  static constexpr std::size_t kEnd = 256;  ///< The end of the input counts as one more.

  std::array<std::uint64_t, 5> words{};
  bool may_be_empty = false;  ///< Whether the rule can succeed whatever comes next.

  constexpr bool has(std::size_t byte) const noexcept {
    return (words[byte / 64] >> byte % 64 & 1U) != 0;
  }
  constexpr void add(std::size_t byte) noexcept {
    words[byte / 64] |= std::uint64_t{1} << byte % 64;
  }

  constexpr void add(const FirstBytes& other) noexcept {
    for (std::size_t word = 0; word < words.size(); ++word) words[word] |= other.words[word];
  }
};

template <typename Rule>
constexpr FirstBytes first_bytes_of();

template <typename Rule>
inline constexpr FirstBytes kFirstBytes = first_bytes_of<typename Rule::rule_t>();

template <typename Rule, template <typename...> class Kind>
inline constexpr bool kIsKind = false;
template <template <typename...> class Kind, typename... Parts>
inline constexpr bool kIsKind<Kind<Parts...>, Kind> = true;

template <typename Rule>
constexpr FirstBytes first_bytes_of() {
  namespace kinds = tao::pegtl::internal;
  FirstBytes first;
  if constexpr (requires { Rule::test(' '); }) {
    for (std::size_t byte = 0; byte < FirstBytes::kEnd; ++byte) {
      if (Rule::test(static_cast<typename Rule::data_t>(byte))) first.add(byte);
    }
  } else if constexpr (std::is_same_v<Rule, kinds::eof>) {
    first.add(FirstBytes::kEnd);
  } else {
    constexpr bool kIsChoice = kIsKind<Rule, kinds::sor>;
    constexpr bool kIsOptional = kIsKind<Rule, kinds::opt> || kIsKind<Rule, kinds::star>;
    static_assert(kIsChoice || kIsOptional || kIsKind<Rule, kinds::seq> ||
                  kIsKind<Rule, kinds::plus>);
    first.may_be_empty = !kIsChoice;
    const auto take = [&](const FirstBytes& part) {
      if (!kIsChoice && !first.may_be_empty) return;
      first.add(part);
      first.may_be_empty = part.may_be_empty || (kIsChoice && first.may_be_empty);
    };
    [&]<typename... Parts>(tao::pegtl::type_list<Parts...>) {
      (take(kFirstBytes<Parts>), ...);
    }(typename Rule::subs_t());
    first.may_be_empty = first.may_be_empty || kIsOptional;
  }
  return first;
}

/// A control of PEGTL that does not try a choice which the next byte rules out.
template <typename Rule>
struct Pruning : tao::pegtl::normal<Rule> {
  template <tao::pegtl::apply_mode Apply, tao::pegtl::rewind_mode Rewind,
            template <typename...> class Action, template <typename...> class Control>
  static bool match(auto& input, auto&... states) {
    if constexpr (kIsKind<typename Rule::rule_t, tao::pegtl::internal::sor>) {
      const FirstBytes& first = kFirstBytes<Rule>;
      const std::size_t next = input.empty() ? FirstBytes::kEnd : input.peek_uint8();
      if (!first.may_be_empty && !first.has(next)) return false;
    }
    return tao::pegtl::match<Rule, Apply, Rewind, Action, Control>(input, states...);
  }
};

}  // namespace pmn::detail
