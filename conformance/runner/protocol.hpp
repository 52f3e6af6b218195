#pragma once

#include <array>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/automata/expected.hpp"
#include "conformance/runner/case.hpp"
#include "conformance/runner/extent.hpp"
#include "conformance/runner/ops.hpp"

namespace pmn::conform {

using Seconds = std::chrono::duration<double>;

constexpr std::size_t kMaxReplyBytes = std::size_t{1} << 20U;

/// Every failure keeps its error's text, and a library may put a whole backtrace there.
constexpr std::size_t kKeptErrorText = 400;

/// The first `bytes` of a text, and dots if there was more.
inline std::string abridged(std::string_view text, std::size_t bytes = 2048) {
  return std::string(text.substr(0, bytes)).append(text.size() > bytes ? "..." : "");
}

/// What an engine has announced, by name: a pairing, a feature, or a text for a case's `$name`.
using Facts = std::map<std::string, std::string, std::less<>>;

struct Hello {
  bool is_engine = false;
  std::string name;
  std::string version;
  /// For each of `kOperations`, whether the adapter listed it.
  std::array<bool, kOperations.size()> offers{};
  Facts facts;
  /// The Rule Systems for the ops of a game.
  std::set<std::string, std::less<>> rules;
  /// For each of `kNotations`, unless it is an engine's.
  std::map<std::string_view, Extent> limits;
  /// What it said that has no effect, in printable ASCII.
  std::vector<std::string> warnings;
};

inline std::string_view name_of(const Hello& hello) {
  if (!hello.name.empty()) return hello.name;
  return hello.is_engine ? "engine" : "adapter";
}

inline bool offers(const Hello& hello, std::string_view notation, std::string_view op) {
  const std::size_t index = index_of({notation, op});
  return index < kOperations.size() && hello.offers[index];
}

/// Whether it offers some op of the notation, or if a setting is given some op with that setting.
inline bool offers_any(const Hello& hello, std::string_view notation,
                       std::optional<Setting> setting = std::nullopt) {
  for (std::size_t index = 0; index < kOperations.size(); ++index) {
    const Operation& each = kOperations[index];
    if (hello.offers[index] && each.notation == notation &&
        (!setting || kOps[each.row].setting == setting)) {
      return true;
    }
  }
  return false;
}

/// Whether it offers `format` for the notation, and not `format-strict`.
inline bool formats_on_trust(const Hello& hello, std::string_view notation) {
  return offers(hello, notation, "format") && !offers(hello, notation, kFormatStrict);
}

struct Reply {
  bool ok = false;
  /// Canonical JSON text, or empty if the reply has none.
  std::string value;
  std::string error;
  /// The library threw what it should not have.
  bool crash = false;
  /// How long we waited for it.
  Seconds time{};
  /// What an engine did that is odd, but not known to be forbidden, and on what input.
  std::map<std::string, std::string> doubts{};
};

/// Why a line is no reply.
struct Breach {
  /// The name for a cause.
  std::string_view name;
  std::string what;
};

constexpr std::string_view kHelloRequest = "{\"id\":0,\"op\":\"hello\",\"protocol\":1}\n";

/// The line that asks for one check of a case.
std::string request(std::uint64_t id, const Case& test, const Check& check);

/// Reads the line that should answer `kHelloRequest`. Any bytes are safe.
Expected<Hello> read_hello(std::string_view line);

/// Reads the line that should answer request `id`. Any bytes are safe.
tl::expected<Reply, Breach> read_reply(std::string_view line, std::uint64_t id);

}  // namespace pmn::conform
