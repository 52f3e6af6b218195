#pragma once

#include <string_view>

#include <pmn/pmn.hpp>
#include <pmn/records.hpp>

#include "src/web/host.hpp"

// The library's values as package/types.d.ts has them.
namespace pmn::web {

/// How an Action names the Active Player's Hand.
inline constexpr std::string_view kHandName = "*";

Result<Position> position_argument();

/// What the argument `rules` defines as a file. It lasts until the next call of the package.
const Result<BoardGame>& rules_of_file();

/// That argument as a name, or else as a file, which JavaScript has had checked.
Rules rules_argument();

Result<records::Options> options_argument();

void describe(Value object, const Move& move);
void describe(Value object, const Action& action);
void describe(Value object, const records::Span& span);
void describe(Value array, const std::vector<records::Tag>& tags);

inline std::string_view side_name(Side side) { return side == Side::first ? "first" : "second"; }

/// What package/game.js needs to resume a game.
void describe_snapshot(Value object, const Game& game);

void set_legal_moves(Value result, const Game& game);
void set_ending(Value result, const Game& game);

/// Sets `ok`, and then either the error or whatever `fill` makes of the value.
template <typename T>
void answer(const Result<T>& outcome, auto fill) {
  const Value result;
  result.truth("ok", outcome.has_value());
  if (outcome) return fill(result, *outcome);
  const Error& error = outcome.error();
  result.text("code", to_string(error.code));
  result.number("offset", error.offset);
  result.text("message", error.message);
  if (!error.fix.empty()) result.text("fix", error.fix);
}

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
