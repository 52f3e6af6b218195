#include <pmn/uci.hpp>
#include <pmn/usi.hpp>

#include "src/dialects/dialect.hpp"
#include "src/dialects/engine.hpp"
#include "src/notation/message.hpp"

namespace pmn::detail {
namespace {

struct Uci {
  static constexpr std::string_view kName = "uci";
  static constexpr std::string_view kKeyword = "fen ";
  static constexpr auto kRules = chess;
  static constexpr auto kParse = parse_uci;
  static constexpr auto kToPmn = uci::to_pmn;
  static constexpr auto kFromPmn = uci::from_pmn;
  static constexpr auto kParsePosition = uci::parse_fen;

  static Result<std::string> print(const Position& position, const std::optional<Move>& next) {
    return fen_before(Game(chess(), position), next);
  }
};

struct Usi {
  static constexpr std::string_view kName = "usi";
  static constexpr std::string_view kKeyword = "sfen ";
  static constexpr auto kRules = shogi;
  static constexpr auto kParse = parse_usi;
  static constexpr auto kToPmn = usi::to_pmn;
  static constexpr auto kFromPmn = usi::from_pmn;
  static constexpr auto kParsePosition = usi::parse_sfen;

  static Result<std::string> print(const Position& position, const std::optional<Move>& /*next*/) {
    return usi::to_sfen(position);
  }
};

template <typename Protocol>
class Engine final : public Dialect {
 public:
  std::string_view name() const override { return Protocol::kName; }
  Framing framing() const override { return Framing::engine; }
  Rules implied_rules() const override { return Protocol::kRules(); }

  Result<void> validate(std::string_view text, Remarks& /*remarks*/) const override {
    return Protocol::kParse(text).map([](const EngineMove&) {});
  }

  Result<Ply> read(const Position& position, std::string_view text, Rules /*rules*/,
                   Remarks& /*remarks*/) const override {
    return Protocol::kToPmn(position, text).map([](const Move& move) { return Ply(move); });
  }

  Result<std::string> write(const Position& position, const Ply& ply, Rules rules) const override {
    return as_move(position, ply, rules).and_then([&](const Move& move) {
      return Protocol::kFromPmn(position, move);
    });
  }

  Result<Position> read_position(std::string_view text) const override {
    if (!text.starts_with(Protocol::kKeyword)) {
      return fail(Code::bad_position,
                  "expected startpos, or " + std::string(Protocol::kKeyword) + "and a position");
    }
    auto position = Protocol::kParsePosition(text.substr(Protocol::kKeyword.size()));
    if (!position) position.error().offset += Protocol::kKeyword.size();
    return position;
  }

  Result<std::string> write_position(const Position& position,
                                     const std::optional<Move>& next) const override {
    if (position == Protocol::kRules().start()) return "startpos";
    return Protocol::print(position, next).map([](const std::string& text) {
      return std::string(Protocol::kKeyword) + text;
    });
  }
};

}  // namespace

const Dialect& uci_dialect() {
  static constexpr Engine<Uci> kDialect;
  return kDialect;
}

const Dialect& usi_dialect() {
  static constexpr Engine<Usi> kDialect;
  return kDialect;
}

}  // namespace pmn::detail
