#pragma once

#include <concepts>
#include <cstddef>
#include <type_traits>

#include "grammar/common.hpp"
#include "src/text/scanner.hpp"

/// Runs a grammar over a file, with a lexer's functions as its actions. Once an alternative `A` of
/// a `whole` or a `touching` has matched to its end, the lexer's `on(Is<A>, token)` is called, and
/// may return false to have the next one tried. `note(Is<A>, token)` hears of each match of any
/// production, even inside an alternative that then fails. A lexer has only those that it needs.
namespace pmn::records {

template <typename Production>
using Is = std::type_identity<Production>;

namespace dispatching {

template <typename Handler>
struct Target {
  Handler& handler;
  detail::Location start;
  std::size_t offset;

  detail::Token token_of(const auto& match) const noexcept {
    const std::string_view before = match.before.substr(offset);
    return {match.text, before.empty() ? start : detail::location_after(start, before)};
  }
};

template <typename Rule>
struct Action : tao::pegtl::maybe_nothing {
  static auto apply(const auto& match, auto& target)
      -> decltype(target.handler.note(Is<Rule>(), detail::Token())) {
    return target.handler.note(Is<Rule>(), target.token_of(match));
  }
};

template <typename Alternative, std::derived_from<grammar::eof> End>
struct Action<grammar::seq<Alternative, End>> : tao::pegtl::maybe_nothing {
  static auto apply(const auto& match, auto& target)
      -> decltype(target.handler.on(Is<Alternative>(), detail::Token())) {
    return target.handler.on(Is<Alternative>(), target.token_of(match));
  }
};

template <typename Root, typename Handler>
bool run(detail::Lookahead<detail::Scanner> input, detail::Location start, Handler& handler) {
  Target<Handler> target{handler, start, input.iterator()};
  return tao::pegtl::parse<Root, Action>(input, target);
}

}  // namespace dispatching

/// For the token that lies `offset` ahead, within `limit` bytes. The scanner does not move,
/// and the token is placed as if it lay just ahead.
template <typename Root>
bool dispatch_ahead(detail::Scanner& scanner, std::size_t limit, auto& handler,
                    std::size_t offset = 0) {
  return dispatching::run<Root>({scanner, offset, limit}, scanner.location(), handler);
}

/// For a word that has been cut out.
template <typename Root>
bool dispatch(detail::Scanner& scanner, const detail::Token& word, auto& handler) {
  return dispatching::run<Root>({scanner, word.text}, word.location, handler);
}

}  // namespace pmn::records
