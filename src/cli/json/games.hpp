#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <pmn/records.hpp>

namespace pmn::cli {

/// Gathers one game of a file for `pmn replay --json`.
class GameLine {
 public:
  /// With `each`, the line has the position after every move.
  GameLine(std::uint64_t number, records::Header header, const records::State& state, bool each);

  void add(const Move* move, const records::State& state);

  /// The line, with its newline. The state must have a position.
  std::string finish(std::string_view result, const records::State& state) const;

 private:
  std::uint64_t number_;
  records::Header header_;
  std::vector<std::optional<Move>> moves_;
  std::optional<std::vector<std::string>> positions_;
  std::optional<Game> game_;  // The reader's own forgets its moves, and so its repetitions.
};

}  // namespace pmn::cli
