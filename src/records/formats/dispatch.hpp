#pragma once

#include <concepts>
#include <cstddef>
#include <string_view>
#include <type_traits>

#include "grammar/common.hpp"
#include "src/notation/match.hpp"
#include "src/text/first_bytes.hpp"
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
  const char* word = nullptr;  ///< Null for a token that lies ahead, which has no parts to note.

  detail::Token token_of(std::string_view text) const noexcept {
    const auto before = word == nullptr ? 0 : static_cast<std::size_t>(text.data() - word);
    const auto [line, column] = before == 0 ? start : detail::location_after(start, {word, before});
    return {{text.data(), text.size()}, {line, column}};
  }

  template <typename Production>
  [[gnu::noinline]] auto on(std::string_view text) const {
    return handler.on(Is<Production>(), token_of(text));
  }
};

template <typename Rule>
struct Action : tao::pegtl::maybe_nothing {
  static auto apply(const auto& match, auto& target)
      -> decltype(target.handler.note(Is<Rule>(), detail::Token())) {
    return target.handler.note(Is<Rule>(), target.token_of(match.string_view()));
  }
};

template <typename Alternative, std::derived_from<grammar::eof> End>
struct Action<grammar::seq<Alternative, End>> : tao::pegtl::maybe_nothing {
  static auto apply(const auto& match, auto& target)
      -> decltype(target.handler.on(Is<Alternative>(), detail::Token())) {
    return target.template on<Alternative>(match.string_view());
  }
};

/// What is `touching` is looked for only ahead, and what is `whole` only in a word.
template <typename Rule>
struct Control : detail::Pruning<Rule> {};

template <typename Alternative, std::derived_from<grammar::eof> End>
struct Control<grammar::seq<Alternative, End>> : detail::Pruning<grammar::seq<Alternative, End>> {
  template <tao::pegtl::apply_mode Apply, tao::pegtl::rewind_mode Rewind,
            template <typename...> class Actions, template <typename...> class Controls,
            typename Input>
  static bool match(Input& input, auto& target) {
    if constexpr (std::is_same_v<End, grammar::eof> == std::is_same_v<Input, detail::Input>) {
      return tao::pegtl::match<grammar::seq<Alternative, End>, Apply, Rewind, Actions, Controls>(
          input, target);
    } else {
      return false;
    }
  }
};

template <>
struct Control<grammar::edge> : detail::Pruning<grammar::edge> {
  template <tao::pegtl::apply_mode, tao::pegtl::rewind_mode, template <typename...> class,
            template <typename...> class>
  static bool match(auto& /*input*/, auto& /*target*/) {
    return true;
  }
};

}  // namespace dispatching

// Inlining the whole grammar, and none of its handlers, saves a tenth on the benchmark's PGN.

/// For the token that lies `offset` ahead, within `limit` bytes. The scanner does not move, and the
/// token is placed as if it lay just ahead.
template <typename Root, typename Handler>
[[gnu::flatten]] bool dispatch_ahead(detail::Scanner& scanner, std::size_t limit, Handler& handler,
                                     std::size_t offset = 0) {
  detail::Lookahead input(scanner, offset, limit);
  dispatching::Target<Handler> target{handler, scanner.location()};
  return tao::pegtl::parse<Root, dispatching::Action, dispatching::Control>(input, target);
}

/// For a word that has been cut out.
template <typename Root, typename Handler>
[[gnu::flatten]] bool dispatch(const detail::Token& word, Handler& handler) {
  detail::Input input(word.text, "");
  dispatching::Target<Handler> target{handler, word.location, word.text.data()};
  return tao::pegtl::parse<Root, dispatching::Action, dispatching::Control>(input, target);
}

}  // namespace pmn::records
