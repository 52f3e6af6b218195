#pragma once

#include <optional>
#include <string>
#include <vector>

#include <pmn/records.hpp>

#include "src/cli/game_files.hpp"
#include "src/cli/output.hpp"

/// Each command is a function of its options, in the file of its name.
namespace pmn::cli {

struct ParseOptions {
  records::Format from = records::Format::pmn;
  bool json = false;
  std::vector<std::string> moves;
};

struct CheckOptions {
  GameOptions games;
  bool json = false;
  bool strict = false;
};

struct ReplayOptions {
  GameOptions games;
  bool each = false;
  bool board = false;
  bool json = false;
};

struct ConvertOptions {
  GameOptions games;
  records::Format to = records::Format::pmn;
  bool keep = false;
  bool bare = false;
  std::string output = "-";
};

/// From chess's start, counting that deep would take weeks.
inline constexpr unsigned kMaxDepth = 10;

struct MovesOptions {
  GameOptions games;
  std::optional<unsigned> depth;
};

struct RulesOptions {
  std::optional<std::string> name;
};

Exit run_parse(const ParseOptions& options, Output& output);
Exit run_check(const CheckOptions& options, Output& output);
Exit run_replay(const ReplayOptions& options, Output& output);
Exit run_convert(const ConvertOptions& options, Output& output);
Exit run_moves(const MovesOptions& options, Output& output);
Exit run_rules(const RulesOptions& options, Output& output);

}  // namespace pmn::cli
