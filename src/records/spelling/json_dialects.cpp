#include <pmn/flat.hpp>
#include <pmn/tuple.hpp>

#include "src/records/spelling/dialect.hpp"

namespace pmn::records {
namespace {

struct FlatNotation {
  static constexpr Format kFormat = Format::flat;
  static constexpr auto kFromActions = flat::from_actions;

  static Result<flat::Move> parse(std::string_view text, Remarks& /*remarks*/) {
    return flat::parse(text);
  }
};

struct TupleNotation {
  static constexpr Format kFormat = Format::tuple;
  static constexpr auto kFromActions = tuple::from_actions;

  static Result<tuple::Move> parse(std::string_view text, Remarks& remarks) {
    auto move = tuple::parse(text);
    if (const auto remark = move ? warning(*move) : std::nullopt) {
      remarks.add(Severity::warning, *remark);
    }
    return move;
  }
};

/// The canonical move that has just these Actions, which can be performed.
Result<Move> move_of_steps(const Position& position, const Actions& steps, Rules rules) {
  auto move = encode(position, steps, rules);
  if (!move) {
    const Code code = move.error().code;
    if (code == Code::not_representable && !rules && steps.front().from && steps.front().to) {
      return fail(Code::rules_needed,
                  "only a Rule System knows whether these Actions are a ~ move");
    }
    const bool mutation = code == Code::missing_mutation || code == Code::wrong_mutation;
    return fail(mutation ? code : Code::not_representable, move.error().message);
  }
  // `encode` takes a direct effect to stand for the whole move, but here nothing is left unsaid.
  if (steps.size() == actions(*move).size() &&
      steps.size() != actions(position, *move, rules)->size()) {
    return fail(Code::not_representable,
                "the rules add Actions to " + to_string(*move) + " that this move does not have");
  }
  return move;
}

template <typename Notation>
class StepsDialect final : public Dialect {
 public:
  Format format() const override { return Notation::kFormat; }

  Result<void> validate(std::string_view text, Remarks& remarks) const override {
    return Notation::parse(text, remarks).map([](const auto&) {});
  }

  bool may_accept(std::string_view text) const override {
    return text.find('[') != std::string_view::npos;
  }

  Result<void> read(const Course& course, std::string_view text, Meaning& meaning,
                    Remarks& remarks) const override {
    const Position& position = *course.position();
    const auto written = Notation::parse(text, remarks);
    if (!written) return fail(written);
    const auto steps = to_actions(position, *written, course.rules());
    if (!steps) return fail(steps);
    meaning.steps = {*steps, position};
    if (const auto played = apply(meaning.steps->after, *written); !played) {
      meaning.steps->refusal = played.error();
    }
    const auto move = move_of_steps(position, *steps, course.rules());
    if (move) {
      meaning.move = *move;
      return {};
    }
    meaning.steps->unsaid = move.error();
    // The rules' demands on Mutations bind these notations too. What PMN cannot say does not.
    const Code code = move.error().code;
    return code == Code::missing_mutation || code == Code::wrong_mutation ? fail(move)
                                                                          : Result<void>();
  }

  Result<std::string> write(const Course& course, const Meaning& meaning) const override {
    const Position& position = *course.position();
    return (meaning.steps ? meaning.steps->actions
                          : actions(position, meaning.move, course.rules()))
        .and_then([&](const Actions& steps) { return Notation::kFromActions(position, steps); })
        .map([](const auto& move) { return to_string(move); });
  }

  std::string reprint(std::string_view text) const override {
    Unheard unheard;
    return to_string(*Notation::parse(text, unheard));
  }
};

}  // namespace

const Dialect& flat_dialect() {
  static constexpr StepsDialect<FlatNotation> kDialect;
  return kDialect;
}

const Dialect& tuple_dialect() {
  static constexpr StepsDialect<TupleNotation> kDialect;
  return kDialect;
}

}  // namespace pmn::records
