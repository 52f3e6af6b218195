#pragma once

#include <optional>
#include <string>

#include <pmn/board_game.hpp>

namespace pmn::cli {

/// What `--rules` names: nothing, a built-in game, or a file, whose game this then owns.
class RulesOption {
 public:
  /// Throws a Failure if it is none of those, or if the file has a fault.
  explicit RulesOption(const std::string& value);
  RulesOption(const RulesOption&) = delete;

  Rules rules() const noexcept { return from_file_ ? Rules(*from_file_) : built_in_; }

  /// For a name that no built-in game has.
  static std::string no_such_game(const std::string& name);

 private:
  Rules built_in_;
  std::optional<BoardGame> from_file_;
};

}  // namespace pmn::cli
