#include <pmn/san.hpp>
#include <pmn/uci.hpp>
#include <pmn/usi.hpp>

#include "grammar/san.hpp"
#include "grammar/uci.hpp"
#include "grammar/usi.hpp"
#include "src/dialects/engine.hpp"
#include "src/notation/match.hpp"
#include "src/records/spelling/dialect.hpp"

namespace pmn::records {
namespace {

struct UciNotation {
  static constexpr Format kFormat = Format::uci;
  static constexpr std::string_view kKeyword = "fen ";
  static constexpr auto kMatches = detail::matches<grammar::uci::uci>;
  static constexpr auto kParse = detail::parse_uci;
  static constexpr auto kPlay = detail::play_uci;

  static Result<Move> read(const Course& course, std::string_view text) {
    return uci::read_move(*course.position(), text, *course.rules());
  }
  static Result<std::string> write(const Course& course, const Move& move) {
    return uci::write_move(*course.position(), move, *course.rules());
  }
};

struct UsiNotation {
  static constexpr Format kFormat = Format::usi;
  static constexpr std::string_view kKeyword = "sfen ";
  static constexpr auto kMatches = detail::matches<grammar::usi::usi>;
  static constexpr auto kParse = detail::parse_usi;
  static constexpr auto kPlay = [](Game& game, std::string_view text, Move& move) {
    const Result<Move> meant = usi::to_pmn(game.position(), text);
    if (meant) move = *meant;
    return meant && game.play(move);
  };

  static Result<Move> read(const Course& course, std::string_view text) {
    return usi::to_pmn(*course.position(), text);
  }
  static Result<std::string> write(const Course& course, const Move& move) {
    return usi::from_pmn(*course.position(), move);
  }
};

/// SAN has no meaning without legality. So once a game is no longer judged, as after a null move,
/// each position is taken as it stands.
struct SanNotation {
  static constexpr Format kFormat = Format::pgn;
  static constexpr std::string_view kKeyword = "fen ";
  static constexpr auto kMatches = detail::matches<grammar::san::san>;
  static constexpr auto kParse = detail::validate_san;
  static constexpr auto kPlay = detail::play_san;

  static Result<Move> read(const Course& course, std::string_view text) {
    if (course.game()) return san::to_pmn(*course.game(), text);
    return san::to_pmn(Game(*course.rules(), *course.position()), text);
  }
  static Result<std::string> write(const Course& course, const Move& move) {
    if (course.game()) return san::from_pmn(*course.game(), move);
    return san::from_pmn(Game(*course.rules(), *course.position()), move);
  }
};

/// A notation of one game, whose rules are therefore always there.
template <typename Notation>
class GameDialect final : public Dialect {
 public:
  Format format() const override { return Notation::kFormat; }

  Result<void> validate(std::string_view text, Remarks& /*remarks*/) const override {
    const auto move = Notation::kParse(text);
    return move ? Result<void>() : fail(move);
  }

  bool may_accept(std::string_view text) const override { return Notation::kMatches(text); }

  bool play(Game& game, std::string_view text, Move& move) const override {
    return Notation::kPlay(game, text, move);
  }

  Result<void> read(const Course& course, std::string_view text, Meaning& meaning,
                    Remarks& /*remarks*/) const override {
    const Result<Move> move = Notation::read(course, text);
    if (!move) return fail(move);
    meaning.move = *move;
    return {};
  }

  Result<std::string> write(const Course& course, const Meaning& meaning) const override {
    if (!meaning.pmn()) return tl::unexpected(*meaning.steps->unsaid);
    auto text = Notation::write(course, meaning.move);
    if (!text) text.error().code = Code::not_representable;
    return text;
  }

  Result<Start> read_position(std::string_view text, Rules rules) const override {
    constexpr std::string_view kKeyword = Notation::kKeyword;
    if (!text.starts_with(kKeyword)) {
      return fail(Code::bad_position,
                  "expected startpos, or " + std::string(kKeyword) + "and a position");
    }
    auto start = start_at_fen(text.substr(kKeyword.size()), rules);
    if (start) return *start;
    start.error().offset += kKeyword.size();
    return fail(start);
  }
};

}  // namespace

const Dialect& uci_dialect() {
  static constexpr GameDialect<UciNotation> kDialect;
  return kDialect;
}

const Dialect& usi_dialect() {
  static constexpr GameDialect<UsiNotation> kDialect;
  return kDialect;
}

const Dialect& san_dialect() {
  static constexpr GameDialect<SanNotation> kDialect;
  return kDialect;
}

}  // namespace pmn::records
