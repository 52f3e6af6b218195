#include <pmn/usi.hpp>

#include "grammar/usi.hpp"
#include "src/dialects/engine_dialect.hpp"
#include "src/notation/match.hpp"

namespace pmn {
namespace detail {
namespace {

// clang-format off
template <typename Rule> struct KeepUsi             : tao::pegtl::nothing<Rule> {};
template <> struct KeepUsi<grammar::usi::file>      : KeepCoordinate {};
template <> struct KeepUsi<grammar::usi::rank>      : KeepCoordinate {};
template <> struct KeepUsi<grammar::usi::piece>     : Keep<&MoveTokens::dropped> {};
template <> struct KeepUsi<grammar::usi::face>      : Keep<&MoveTokens::face> {};
template <> struct KeepUsi<grammar::usi::promotion> : Keep<&MoveTokens::promotion> {};
// clang-format on

}  // namespace

constexpr EngineNotation kUsi{
    .name = "USI",
    .match = matches<grammar::usi::usi, KeepUsi, MoveTokens>,
    .mismatch = [](std::string_view text) { return mismatch<grammar::usi::usi>(text, "move"); },
    .axes = {{{'1', true}, {'a', true}}},
    .drop = '*',
};

const Dialect& usi_dialect() {
  static constexpr EngineDialect kDialect(
      kUsi, {.name = "usi", .example = "7g7f", .implied_rules = shogi, .fen_kind = FenKind::sfen});
  return kDialect;
}

}  // namespace detail

namespace usi {

Result<Move> read_move(const Position& position, std::string_view text, const RuleSystem& rules) {
  return detail::read_engine_move(detail::kUsi, position, text, rules);
}

Result<std::string> write_move(const Position& position, const Move& move,
                               const RuleSystem& rules) {
  return detail::write_engine_move(detail::kUsi, position, move, rules);
}

Result<Move> to_pmn(const Position& position, std::string_view text) {
  return read_move(position, text, shogi());
}

Result<std::string> from_pmn(const Position& position, const Move& move) {
  return write_move(position, move, shogi());
}

}  // namespace usi
}  // namespace pmn
