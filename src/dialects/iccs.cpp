#include <algorithm>

#include "grammar/signature.hpp"
#include "src/dialects/dialect.hpp"
#include "src/dialects/engine.hpp"
#include "src/notation/match.hpp"
#include "src/notation/message.hpp"

namespace pmn::detail {
namespace {

/// Refuses the two notations that name no squares. The Chinese one may be in any encoding.
Result<void> refuse_other_notations(std::string_view text) {
  const bool is_wxf = matches<grammar::signature::wxf>(text);
  if (!is_wxf &&
      std::all_of(text.begin(), text.end(), [](char byte) { return (byte & 0x80) == 0; })) {
    return {};
  }
  const bool is_wide_wxf = text.starts_with("\xEF\xBC") || text.starts_with("\xA3");
  return fail(
      Code::unsupported_variant,
      std::string("these moves are in ") + (is_wxf || is_wide_wxf ? "WXF" : "Chinese") +
          " notation, which is not read; save the game with ICCS coordinates, such as H2-E2");
}

/// The moves of a xiangqi PGN.
class IccsDialect final : public GameDialect {
 public:
  constexpr IccsDialect() noexcept
      : GameDialect({.name = "iccs", .example = "H2-E2", .implied_rules = xiangqi}) {}

  Result<void> validate(std::string_view text, Warnings& warnings) const override {
    return refuse_other_notations(text).and_then(
        [&] { return ucci_dialect().validate(text, warnings); });
  }

 private:
  Result<Move> read_move(const GameState& state, std::string_view text) const override {
    return refuse_other_notations(text).and_then(
        [&] { return read_engine_move(kUcci, *state.position(), text, xiangqi()); });
  }

  Result<std::string> write_move(const GameState& state, const Move& move) const override {
    return write_engine_move(kUcci, *state.position(), move, xiangqi());
  }
};

}  // namespace

const Dialect& iccs_dialect() {
  static constexpr IccsDialect kDialect;
  return kDialect;
}

}  // namespace pmn::detail
