#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "src/documents/document.hpp"

namespace pmn::records {

using namespace detail;

struct PcnPly;

struct PcnLine {
  std::vector<PcnPly> plies;
  const Value* comment = nullptr;
};

struct PcnPly {
  const Value* self = nullptr;
  const Value* move = nullptr;  ///< Null if it is in another notation.
  const Value* comment = nullptr;
  std::optional<std::uint64_t> elapsed_ms{};
  std::vector<unsigned> annotations{};
  std::vector<PcnLine> variations{};  ///< They follow this ply, and so replace the next.
};

/// The keys of a PCN document that a Record has a place for, each found to be of its type.
struct PcnMatch {
  const Value* feen = nullptr;
  Rules rules{};                     ///< Those that both sides name as their variant.
  const Value* own_rules = nullptr;  ///< The name of other rules than chess, as we write it.
  bool added_markers = false;        ///< Whether we wrote the markers of a start that had none.
  std::vector<Tag> tags{};
  PcnLine main{};
  std::vector<PcnLine> first_variations{};  ///< They replace the first ply.
  const Value* result = nullptr;
  std::uint64_t other_keys = 0;
};

/// An error's offset is that of the value at fault.
Result<PcnMatch> read_match(const Value& document);

/// The error for a valid ply or setup that has no PMN or FEEN.
Error cannot_be_followed(std::string_view what, const Value& value);

}  // namespace pmn::records
