#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "conformance/runner/generators/subject.hpp"

namespace pmn::conform {

/// Random subjects without end, some of which repeat. A seed gives the same on every platform.
using Stream = std::function<Subject()>;

/// Valid texts and near misses, in turn.
Stream texts(std::string_view notation, std::uint64_t seed);

/// For `format`: PMN or PAN moves with a part lost, added or spoilt.
Stream broken_moves(std::string_view notation, std::uint64_t seed);

/// For `apply` or `encode`: moves on random boards, most of which can be played.
Stream moves_on_boards(std::string_view notation, std::string_view op, std::uint64_t seed);

/// For `play` or `moves`: positions of random games, under each of `rules` in turn.
Stream games(const std::vector<std::string_view>& rules, std::string_view op, std::uint64_t seed);

/// The stream of `like`'s notation and kind, or none.
inline Stream stream_of(const Subject& like, const std::vector<std::string_view>& rules,
                        std::uint64_t seed) {
  if (like.kind == "text") return texts(like.notation, seed);
  if (like.kind == "apply" || like.kind == "encode") {
    return moves_on_boards(like.notation, like.kind, seed);
  }
  if (like.kind != "format") return rules.empty() ? nullptr : games(rules, like.kind, seed);
  return like.notation == "pmn" || like.notation == "pan" ? broken_moves(like.notation, seed)
                                                          : nullptr;
}

}  // namespace pmn::conform
