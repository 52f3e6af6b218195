#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/automata/expected.hpp"
#include "conformance/runner/case.hpp"
#include "conformance/runner/extent.hpp"

namespace pmn::conform {

constexpr std::size_t kMaxReplyBytes = std::size_t{1} << 20U;

struct Operation {
  std::string_view notation;
  std::string_view op;

  bool operator==(const Operation&) const = default;
};

/// Everything that version 1 of the protocol can ask.
constexpr std::array<Operation, 16> kOperations{{
    {"pmn", "validate"},
    {"pmn", "parse"},
    {"pmn", "format"},
    {"pmn", "actions"},
    {"pmn", "apply"},
    {"pmn", "encode"},
    {"cell", "validate"},
    {"epin", "validate"},
    {"feen", "validate"},
    {"pan", "validate"},
    {"pan", "parse"},
    {"pan", "format"},
    {"flat", "validate"},
    {"flat", "apply"},
    {"tuple", "validate"},
    {"tuple", "apply"},
}};

/// The index in `kOperations`, or their number if the protocol has no such op.
std::size_t index_of(const Operation& operation);

inline bool has_op(std::string_view notation, std::string_view op) {
  return index_of({notation, op}) < kOperations.size();
}

struct Hello {
  std::string name;
  std::string version;
  /// For each of `kOperations`, whether the adapter listed it.
  std::array<bool, kOperations.size()> offers{};
  /// What it listed that the protocol does not have, as `NOTATION OP`.
  std::vector<std::string> unknown;
  Extent limits{std::numeric_limits<std::uint64_t>::max(),
                std::numeric_limits<std::uint64_t>::max()};
};

struct Reply {
  bool ok = false;
  /// Canonical JSON text, or empty if the reply has none.
  std::string value;
  std::string error;
};

constexpr std::string_view kHelloRequest = "{\"id\":0,\"op\":\"hello\",\"protocol\":1}\n";

/// The line that asks for one check of a case.
std::string request(std::uint64_t id, const Case& test, const Check& check);

/// Reads the line that should answer `kHelloRequest`. Any bytes are safe.
Expected<Hello> read_hello(std::string_view line);

/// Reads the line that should answer request `id`. Any bytes are safe.
Expected<Reply> read_reply(std::string_view line, std::uint64_t id);

}  // namespace pmn::conform
