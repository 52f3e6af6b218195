#include <pmn/move.hpp>

#include <array>

#include "grammar/pmn.hpp"
#include "src/notation/access.hpp"
#include "src/notation/match.hpp"
#include "src/notation/message.hpp"
#include "src/notation/slips.hpp"

namespace pmn {
namespace {

/// The productions of §9.1 with their common parts factored out, so that no square is read twice
/// and no branch depends on which operator stands between two. A mispredicted branch costs as much
/// as all the rest. The tests hold this to pmn.ebnf, as they do grammar/pmn.hpp, which still finds
/// where a text goes wrong.
namespace factored {

using namespace tao::pegtl;
using namespace grammar::pmn;

// clang-format off
struct movement_operator : one<'-', '+', '~'> {};
struct drop_operator     : one<'*', '.'> {};
struct suffixes          : seq<opt<actor_transformation>, opt<capture_transformation>> {};
struct ending            : seq<square, sor<eof, seq<suffixes, eof>>> {};
struct movement          : seq<movement_operator, ending> {};
struct mutation          : seq<one<'='>, piece, eof> {};
struct drop              : seq<opt<piece>, drop_operator, ending> {};
struct any_move          : if_then_else<seq<square, at<one<'-', '+', '~', '='>>>,
                                        sor<movement, mutation>,
                                        sor<drop, grammar::whole<static_capture, pass_move>>> {};
// clang-format on

}  // namespace factored

/// An alternative that fails leaves behind only what the one that succeeds overwrites.
struct Found {
  const char* text;
  detail::Layout& layout;
  detail::Bits last_piece = 0;
};

template <typename Rule>
struct Record : tao::pegtl::nothing<Rule> {};

template <>
struct Record<factored::square> {
  static void apply(const auto& match, Found& found) noexcept {
    found.layout.begin = static_cast<std::uint16_t>(match.begin() - found.text);
    found.layout.end = static_cast<std::uint16_t>(match.end() - found.text);
  }
};

template <>
struct Record<factored::piece> {
  static void apply(const auto& match, Found& found) noexcept {
    found.last_piece = detail::Access::bits(detail::matched_piece(match.string_view()));
  }
};

template <>
struct Record<factored::movement_operator> {
  static constexpr auto kForms = [] {
    std::array<Form, 128> forms{};
    forms['-'] = Form::move_quiet;
    forms['+'] = Form::move_capture;
    forms['~'] = Form::move_special;
    return forms;
  }();
  static void apply(const auto& match, Found& found) noexcept {
    found.layout.form = kForms[match.peek_uint8()];
  }
};

template <>
struct Record<factored::drop_operator> {
  static void apply(const auto& match, Found& found) noexcept {
    found.layout.form = match.peek_char() == '*' ? Form::drop_quiet : Form::drop_capture;
    found.layout.piece = found.last_piece;
  }
};

template <>
struct Record<factored::mutation> {
  static void apply0(Found& found) noexcept {
    found.layout.form = Form::in_place_mutation;
    found.layout.piece = found.last_piece;
  }
};

template <>
struct Record<factored::static_capture> {
  static void apply0(Found& found) noexcept { found.layout.form = Form::static_capture; }
};

template <>
struct Record<factored::pass_move> {
  static void apply0(Found& found) noexcept { found.layout.form = Form::pass_move; }
};

template <>
struct Record<factored::actor_transformation> {
  static void apply0(Found& found) noexcept { found.layout.actor = found.last_piece; }
};

/// The two quiet forms do not take this suffix.
template <>
struct Record<factored::capture_transformation> {
  static bool apply0(Found& found) noexcept {
    found.layout.captured = found.last_piece;
    return found.layout.form != Form::move_quiet && found.layout.form != Form::drop_quiet;
  }
};

bool match_move(std::string_view text, detail::Layout& layout) noexcept {
  detail::Input input(text, "");
  Found found{text.data(), layout};
  return text.size() <= kMaxMoveBytes &&
         tao::pegtl::parse<factored::any_move, Record>(input, found);
}

[[gnu::noinline]] void refuse(std::string_view text, Result<Move>& result) {
  result = text.size() > kMaxMoveBytes ? detail::too_long("a move", kMaxMoveBytes)
                                       : tl::unexpected(detail::syntax_error(text));
}

}  // namespace

// Flattening inlines the whole grammar, and drops the actions whose results go unused.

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
  return match_move(text, layout) && !stays_put(text.data(), layout);
}

}  // namespace pmn
