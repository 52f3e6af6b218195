#include <pmn/move.hpp>

#include "grammar/pmn.hpp"
#include "src/notation/access.hpp"
#include "src/notation/match.hpp"
#include "src/notation/message.hpp"
#include "src/notation/slips.hpp"

namespace pmn {
namespace {

namespace pegtl = tao::pegtl;
namespace rules = grammar::pmn;

/// What the actions have noted. An alternative that fails may leave notes behind, but only
/// such as the alternative that succeeds overwrites.
struct Found {
  const char* text;
  std::size_t leading_square;  ///< The length of the square that starts the text, or zero.
  detail::Layout& layout;
  detail::Bits last_piece = 0;
};

template <typename Rule>
struct Record : tao::pegtl::nothing<Rule> {};

template <>
struct Record<rules::square> {
  static void apply(const auto& match, Found& found) noexcept {
    found.layout.begin = static_cast<std::uint16_t>(match.begin() - found.text);
    found.layout.end = static_cast<std::uint16_t>(match.end() - found.text);
  }
};

template <>
struct Record<rules::piece> {
  static void apply(const auto& match, Found& found) noexcept {
    found.last_piece = detail::Access::bits(detail::matched_piece(match.string_view()));
    if (match.begin() == found.text) found.layout.piece = found.last_piece;
  }
};

template <>
struct Record<rules::actor_transformation> {
  static void apply0(Found& found) noexcept { found.layout.actor = found.last_piece; }
};

template <>
struct Record<rules::capture_transformation> {
  static void apply0(Found& found) noexcept { found.layout.captured = found.last_piece; }
};

template <Form Matched>
struct RecordForm {
  static void apply0(Found& found) noexcept {
    found.layout.form = Matched;
    if constexpr (Matched == Form::in_place_mutation) found.layout.piece = found.last_piece;
  }
};

// clang-format off
template <> struct Record<rules::pass_move>         : RecordForm<Form::pass_move> {};
template <> struct Record<rules::move_quiet>        : RecordForm<Form::move_quiet> {};
template <> struct Record<rules::move_capture>      : RecordForm<Form::move_capture> {};
template <> struct Record<rules::move_special>      : RecordForm<Form::move_special> {};
template <> struct Record<rules::static_capture>    : RecordForm<Form::static_capture> {};
template <> struct Record<rules::drop_quiet>        : RecordForm<Form::drop_quiet> {};
template <> struct Record<rules::drop_capture>      : RecordForm<Form::drop_capture> {};
template <> struct Record<rules::in_place_mutation> : RecordForm<Form::in_place_mutation> {};
// clang-format on

/// Four of the forms begin with a square. This control gives each of them the result of one match
/// of it, and otherwise runs the grammar as PEGTL normally does. It takes a tenth off the
/// benchmark's row "is_valid, invalid input".
template <typename Rule>
struct Remembering : pegtl::normal<Rule> {};

template <>
struct Remembering<grammar::cell::cell> : pegtl::normal<grammar::cell::cell> {
  template <pegtl::apply_mode A, pegtl::rewind_mode M, template <typename...> class Action,
            template <typename...> class Control>
  static bool match(detail::Input& input, Found& found) {
    if (input.current() != found.text) return normal::match<A, M, Action, Control>(input, found);
    input.bump(found.leading_square);
    return found.leading_square != 0;
  }
  using normal::match;
};

bool match_move(std::string_view text, detail::Layout& layout) noexcept {
  if (text.size() > kMaxMoveBytes) return false;
  detail::Input lead(text, "");
  const bool leads = pegtl::parse<grammar::cell::cell, pegtl::nothing, Remembering>(lead);
  Found found{text.data(), leads ? lead.byte() : 0, layout};
  detail::Input input(text, "");
  return pegtl::parse<rules::pmn, Record, Remembering>(input, found);
}

void refuse(std::string_view text, Result<Move>& result) {
  result = text.size() > kMaxMoveBytes ? detail::too_long("a move", kMaxMoveBytes)
                                       : tl::unexpected(detail::syntax_error(text));
}

}  // namespace

// Flattening inlines the whole grammar, which lets the compiler merge its alternatives. In
// order, these three take a third or more off the benchmark's rows "parse", "is_valid, valid input"
// and "pmn check, 10 million moves".
[[gnu::flatten]] Result<Move> parse(std::string_view text) {
  Result<Move> result(tl::in_place, detail::kKey, text.substr(0, kMaxMoveBytes));
  if (!match_move(text, detail::Access::layout(*result))) refuse(text, result);
  return result;
}

[[gnu::flatten]] bool is_valid(std::string_view text) noexcept {
  detail::Layout layout;
  return match_move(text, layout);
}

[[gnu::flatten]] bool detail::is_clean_move(std::string_view text) noexcept {
  Layout layout;
  return match_move(text, layout) && !has_same_squares(text.data(), layout) &&
         !repeats_dropped_piece(text, layout);
}

}  // namespace pmn
