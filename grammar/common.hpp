#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/uint8.hpp>

namespace pmn::grammar {

using tao::pegtl::eof;
using tao::pegtl::one;
using tao::pegtl::opt;
using tao::pegtl::plus;
using tao::pegtl::range;
using tao::pegtl::seq;
using tao::pegtl::sor;
using tao::pegtl::star;

/// A terminal string, matched byte by byte so that an error can point inside it.
template <char... Bytes>
using literal = seq<one<Bytes>...>;

/// Any of these bytes, and any in these ranges, which the EBNF writes as `#x22` and `#x80..#xFF`.
template <std::uint8_t... Bytes>
using byte = tao::pegtl::uint8::one<Bytes...>;
template <std::uint8_t... Bounds>
struct bytes : tao::pegtl::uint8::ranges<Bounds...> {
  /// By a table, since a branch for each range would often be mispredicted.
  static bool match(auto& input) {
    static constexpr auto kHas = [] {
      std::array<bool, 256> has{};
      for (std::size_t at = 0; at < has.size(); ++at) {
        has[at] = bytes::test(static_cast<std::uint8_t>(at));
      }
      return has;
    }();
    if (input.empty() || !kHas[input.peek_uint8()]) return false;
    input.bump();
    return true;
  }
};

/// A string literal as a template's argument.
template <std::size_t Size>
struct Text {
  // NOLINTBEGIN(modernize-avoid-c-arrays, misc-non-private-member-variables-in-classes)
  char letters[Size]{};

  constexpr Text(const char (&given)[Size]) {
    for (std::size_t at = 0; at < Size; ++at) letters[at] = given[at];
  }
  // NOLINTEND(modernize-avoid-c-arrays, misc-non-private-member-variables-in-classes)
};

template <Text Given, std::size_t... At>
literal<Given.letters[At]...> spell_out(std::index_sequence<At...>);

/// A `literal` of these words, or of any one of several.
template <Text Given>
using text = decltype(spell_out<Given>(std::make_index_sequence<sizeof Given.letters - 1>()));
template <Text... Given>
using any_of = sor<text<Given>...>;

/// The first alternative that matches the whole input. A plain ordered choice would commit to
/// the static capture `+d` in the drop `+d*e4`.
template <typename... Alternatives>
using whole = sor<seq<Alternatives, eof>...>;

/// The end of a token that the next one may touch. Alone, a token ends with its text. In a file,
/// a lexer's dispatch lets it end wherever it stops.
struct edge : eof {};

/// As `whole`, for tokens that need nothing after them to set them apart.
template <typename... Alternatives>
using touching = sor<seq<Alternatives, edge>...>;

}  // namespace pmn::grammar
