#include <pmn/pan.hpp>

#include "src/notation/access.hpp"
#include "src/notation/slips.hpp"
#include "src/records/spelling/dialect.hpp"

namespace pmn::records {
namespace {

/// Whether an accepted move may have another spelling that is the canonical one.
bool may_be_respelled(const Move& move) {
  const detail::Layout& layout = detail::Access::layout(move);
  return layout.actor != 0 || layout.captured != 0 || detail::has_same_squares(move) ||
         (detail::is_drop(move.form()) && layout.piece == 0);
}

/// The canonical spelling of `move`, or `move` itself if it is refused.
Move respelled(const Course& course, const Move& move, Remarks& remarks) {
  const Position& position = *course.position();
  if (detail::has_same_squares(move) || (detail::is_drop(move.form()) && !move.piece())) {
    if (!actions(position, move, course.rules())) return move;
    if (const auto remark = warning(move)) remarks.add(Severity::warning, *remark);
    return encode(position, actions(move), course.rules()).value_or(move);
  }
  const auto remark = course.rules() ? warning(position, move, course.rules()) : std::nullopt;
  if (!remark) return move;
  remarks.add(Severity::warning, *remark);
  return parse(remark->fix).value_or(move);
}

/// A position settles what a slip of syntax leaves open, and shows whether its fix is accepted.
[[gnu::cold]] tl::unexpected<Error> settle(Error error, const Course& course,
                                           std::string_view text) {
  const Position& position = *course.position();
  const detail::Slip slip = error.code == Code::syntax ? detail::find_slip(text) : detail::Slip();
  const auto guess = slip.castling ? pan::to_pmn(position, *pan::parse(slip.guess), course.rules())
                                   : parse(slip.guess);
  error.fix.clear();
  if (guess) {
    Unheard unheard;
    const auto effect = actions(position, *guess, course.rules());
    error.fix = effect ? to_string(respelled(course, *guess, unheard)) : effect.error().fix;
  }
  return tl::unexpected(std::move(error));
}

class PmnDialect final : public Dialect {
 public:
  Format format() const override { return Format::pmn; }

  Result<void> validate(std::string_view text, Remarks& remarks) const override {
    const auto move = parse(text);
    if (!move) return fail(move);
    if (detail::has_same_squares(*move)) remarks.add(Severity::warning, *warning(*move));
    return {};
  }

  bool may_accept(std::string_view text) const override { return is_valid(text); }
  bool is_clean(std::string_view text) const override { return detail::is_clean_move(text); }

  bool play(Game& game, std::string_view text, Move& move) const override {
    const auto read = parse(text);
    if (!read || may_be_respelled(*read) || !game.play(*read)) return false;
    move = *read;
    return true;
  }

  Result<void> read(const Course& course, std::string_view text, Meaning& meaning,
                    Remarks& remarks) const override {
    const auto move = parse(text);
    if (!move) return settle(move.error(), course, text);
    meaning.move = *move;
    if (may_be_respelled(*move)) meaning.move = respelled(course, *move, remarks);
    return {};
  }

  Result<std::string> write(const Course& /*course*/, const Meaning& meaning) const override {
    if (!meaning.pmn()) return tl::unexpected(*meaning.steps->unsaid);
    return to_string(meaning.move);
  }

  Result<Move> read_alone(std::string_view text) const override { return parse(text); }

  Result<std::string> write_alone(const Move& move) const override { return to_string(move); }
};

class PanDialect final : public Dialect {
 public:
  Format format() const override { return Format::pan; }

  Result<void> validate(std::string_view text, Remarks& /*remarks*/) const override {
    return pan::parse(text).map([](const pan::Move&) {});
  }

  bool may_accept(std::string_view text) const override {
    return text.starts_with("0-0") || is_valid(text);
  }

  Result<void> read(const Course& course, std::string_view text, Meaning& meaning,
                    Remarks& /*remarks*/) const override {
    const auto meant = pan::parse(text).and_then([&](const pan::Move& move) {
      return pan::to_pmn(*course.position(), move, course.rules());
    });
    if (!meant) return fail(meant);
    Unheard unheard;
    meaning.move = may_be_respelled(*meant) ? respelled(course, *meant, unheard) : *meant;
    return {};
  }

  Result<std::string> write(const Course& course, const Meaning& meaning) const override {
    if (!meaning.pmn()) return tl::unexpected(*meaning.steps->unsaid);
    auto written = pan::from_pmn(*course.position(), meaning.move, course.rules());
    if (written) return pan::to_string(*written);
    if (!course.rules() && meaning.move.captured()) {
      written.error().message += "; give one with --rules";
    }
    return fail(written);
  }

  Result<Move> read_alone(std::string_view text) const override {
    const auto move = pan::parse(text);
    if (!move) return fail(move);
    if (!move->castling()) return parse(text);
    return fail(Code::rules_needed, "only a Rule System knows what castling does");
  }

  Result<std::string> write_alone(const Move& move) const override {
    if (move.form() == Form::move_special || move.captured()) {
      return fail(Code::rules_needed, "PAN leaves what ~ and / say to a Rule System");
    }
    if (!detail::has_same_squares(move)) return to_string(move);
    return fail(Code::not_representable, "PAN cannot move a piece to its own square");
  }
};

}  // namespace

const Dialect& pmn_dialect() {
  static constexpr PmnDialect kDialect;
  return kDialect;
}

const Dialect& pan_dialect() {
  static constexpr PanDialect kDialect;
  return kDialect;
}

}  // namespace pmn::records
