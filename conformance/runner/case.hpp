#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <nlohmann/json_fwd.hpp>

#include "conformance/automata/expected.hpp"
#include "conformance/runner/extent.hpp"

namespace pmn::conform {

enum class Verdict { accept, reject, either };

constexpr std::array<std::string_view, 3> kVerdictNames{"accept", "reject", "either"};

// The symptoms that more than one file names. The others say which part of a value is wrong.
constexpr std::string_view kAccepts = "accepts";
constexpr std::string_view kRejects = "rejects";
constexpr std::string_view kPlaysOn = "plays-on";
constexpr std::string_view kStopsEarly = "stops-early";
constexpr std::string_view kCrashes = "crashes";
constexpr std::string_view kBreaksProtocol = "breaks-protocol";

/// The op that must refuse a value that cannot exist. `format` gets only those that can.
constexpr std::string_view kFormatStrict = "format-strict";

/// What a case asks of one op. Values are canonical JSON text.
struct Check {
  std::string op;
  /// Empty for `moves`.
  std::string input;
  /// Empty when the verdict is all that counts.
  std::string expected;
};

struct Case {
  std::string id;
  std::string notation;
  std::string topic;
  std::string section;
  std::string note;
  Verdict verdict = Verdict::accept;
  /// Whether it is built to exhaust a careless library.
  bool stress = false;
  /// Whether it is `either` because the published revisions of its notation disagree on it.
  bool disputed = false;
  /// Whether its engine is started with an empty environment.
  bool bare = false;
  /// The name of a Rule System, or empty.
  std::string rules;
  /// JSON text, or empty.
  std::string position;
  Extent extent;
  Extent extent_of_position;
  /// The size by which failures are compared.
  std::uint64_t size = 0;
  std::vector<Check> checks;
  /// The facts that an engine's hello must give for the case to be asked.
  std::vector<std::string> needs;
  /// Whether its move has a component that its form does not. A library may ignore that.
  bool has_spare_component = false;
  /// For the text of a valid move, its form. It is one of the traits.
  std::string form;
  /// The facts that a fault could turn on, sorted: `index-over-255`, `no-op-mutation`.
  std::vector<std::string> traits;
  /// Those of them that name the rule that a rejected input breaks, the most exact first.
  std::vector<std::string> broken_rules;
};

/// Whether a released suite failed what this case now lets pass, so that a list of known failures
/// may have it although nothing is wrong.
inline bool is_relaxed(const Case& test) { return test.disputed || test.has_spare_component; }

/// Reads one element of the `cases` of a corpus file.
Expected<Case> read_case(const nlohmann::json& entry, std::string_view notation,
                         std::string_view topic);

/// Whether `text` can be a case's id: printable ASCII without a space or a `#`, so that a list of
/// known failures can hold it.
constexpr bool is_id(std::string_view text) {
  for (const char byte : text) {
    if (byte <= ' ' || byte > '~' || byte == '#') return false;
  }
  return !text.empty();
}

}  // namespace pmn::conform
