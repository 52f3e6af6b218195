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
Rules rules_argument();
Result<records::Options> options_argument();

void describe(Value object, const Move& move);
void describe(Value object, const Action& action);
void describe(Value object, const records::Span& span);
void describe(Value array, const std::vector<records::Tag>& tags);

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
