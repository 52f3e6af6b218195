#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include <pmn/pmn.hpp>
#include <pmn/records.hpp>

#include "src/web/host.hpp"

// The library's values as package/types.d.ts has them.
namespace pmn::web {

/// How an Action names the Active Player's Hand.
inline constexpr std::string_view kHandName = "*";

Result<Position> position_argument();

/// Rules that last for as long as something refers to them, or none.
using SharedRules = std::shared_ptr<const RuleSystem>;

inline Rules rules_in(const SharedRules& shared) { return shared ? Rules(*shared) : Rules(); }

/// What a file defines. The last few are kept, so they last at least until the next call.
Result<SharedRules> rules_of_file(Given file);

/// The rules of a name, or else of a file that JavaScript has had checked.
SharedRules shared_rules(Given given);

inline Rules rules_argument() { return rules_in(shared_rules(Given()["rules"])); }

Result<records::Options> options_argument();

void describe(Value object, const Error& error);
void describe(Value object, const Move& move);
void describe(Value object, const Action& action);
void describe(Value object, const records::Span& span);
void describe(Value array, const std::vector<records::Tag>& tags);

inline std::string_view side_name(Side side) { return side == Side::first ? "first" : "second"; }

/// Sets `moves` to one text, with a space between two.
void set_moves(Value result, const std::vector<Move>& moves);
void set_ending(Value result, const Game& game);

/// An error with a place before its message.
tl::unexpected<Error> within(std::string_view place, Error error);

/// Sets `ok`, and then either the error or whatever `fill` makes of the value.
template <typename T>
void answer(const Result<T>& outcome, auto fill) {
  const Value result;
  result.truth("ok", outcome.has_value());
  if (outcome) return fill(result, *outcome);
  describe(result, outcome.error());
}

/// Answers with the piece on the argument `square`.
void answer_with_piece(const Position& position);

/// Builds the result's Report.
class Findings {
 public:
  /// Only the first `limit` diagnostics are listed, though all are counted.
  explicit Findings(std::size_t limit = SIZE_MAX) : room_(limit) {}

  void add(const records::Diagnostic& diagnostic);

  /// Options that cannot be used are one error, at the start of the file.
  void finish(const Result<records::Tally>& tally);

 private:
  Value diagnostics_ = Value().array("diagnostics");
  std::size_t room_;
};

}  // namespace pmn::web
