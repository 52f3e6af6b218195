#include <pmn/uci.hpp>

#include "grammar/ucci.hpp"
#include "grammar/uci.hpp"
#include "src/dialects/engine_dialect.hpp"
#include "src/notation/match.hpp"

namespace pmn {
namespace detail {
namespace {

// clang-format off
template <typename Rule> struct KeepUci             : tao::pegtl::nothing<Rule> {};
template <> struct KeepUci<grammar::uci::file>      : KeepCoordinate {};
template <> struct KeepUci<grammar::uci::rank>      : KeepCoordinate {};
template <> struct KeepUci<grammar::uci::piece>     : Keep<&MoveTokens::dropped> {};
template <> struct KeepUci<grammar::uci::face>      : Keep<&MoveTokens::face> {};
template <> struct KeepUci<grammar::uci::promotion> : Keep<&MoveTokens::promotion> {};
template <> struct KeepUci<grammar::ucci::file>     : KeepCoordinate {};
template <> struct KeepUci<grammar::ucci::rank>     : KeepCoordinate {};
// clang-format on

}  // namespace

constexpr EngineNotation kUci{
    .name = "UCI",
    .match = matches<grammar::uci::uci, KeepUci, MoveTokens>,
    .mismatch = [](std::string_view text) { return mismatch<grammar::uci::uci>(text, "move"); },
    .axes = {{{'a', false}, {'1', false}}},
    .drop = '@',
    .look_alike = &kUcci,
};

constexpr EngineNotation kUcci{
    .name = "UCCI",
    .match = matches<grammar::ucci::ucci, KeepUci, MoveTokens>,
    .mismatch = [](std::string_view text) { return mismatch<grammar::ucci::ucci>(text, "move"); },
    .axes = {{{'a', false}, {'0', false}}},
    .drop = '@',
    .only_ranks = 10,
    .look_alike = &kUci,
};

const Dialect& uci_dialect() {
  static constexpr EngineDialect kDialect(
      kUci, {.name = "uci", .example = "e2e4", .implied_rules = chess, .other_rules = xiangqi});
  return kDialect;
}

const Dialect& ucci_dialect() {
  static constexpr EngineDialect kDialect(
      kUcci, {.name = "ucci", .example = "h2e2", .implied_rules = xiangqi});
  return kDialect;
}

}  // namespace detail

namespace uci {

Result<Move> read_move(const Position& position, std::string_view text, const RuleSystem& rules) {
  return detail::read_engine_move(detail::kUci, position, text, rules);
}

Result<std::string> write_move(const Position& position, const Move& move,
                               const RuleSystem& rules) {
  return detail::write_engine_move(detail::kUci, position, move, rules);
}

Result<Move> to_pmn(const Position& position, std::string_view text) {
  return read_move(position, text, chess());
}

Result<std::string> from_pmn(const Position& position, const Move& move) {
  return write_move(position, move, chess());
}

}  // namespace uci
}  // namespace pmn
