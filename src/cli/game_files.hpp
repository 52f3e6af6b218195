#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "src/cli/output.hpp"
#include "src/records/games.hpp"

namespace pmn::cli {

/// The options that `check`, `replay` and `convert` share.
struct GameOptions {
  std::string from = "pmn";
  std::string rules;
  std::optional<std::string> position;
  std::vector<std::string> files;
};

/// Throws a Failure if the options contradict one another, or the position is not a FEEN.
detail::Setup make_setup(const GameOptions& options, const detail::Dialect* target = nullptr);

/// Feeds a command's files to its listener, and shows progress when that takes long.
class GameFiles {
 public:
  GameFiles(const GameOptions& options, Output& output) : options_(options), output_(output) {}

  /// A file that cannot be read is reported, and does not stop the others.
  void read(detail::Listener& listener);

  /// Prints a diagnostic on standard error, after the results that came before it.
  void complain(const detail::Diagnostic& diagnostic);

  /// Says once what PAN leaves unwritten, if no Rule System is there to supply it.
  static void warn_of_unwritten(const detail::Setup& setup);

  /// The name of the file being read.
  const std::string& name() const noexcept { return name_; }
  const detail::Tally& tally() const noexcept { return tally_; }
  Exit status() const noexcept;

 private:
  void read_file(const std::string& path, detail::Listener& listener);
  void show_progress(std::uint64_t done, std::uint64_t size);
  void clear_progress();

  const GameOptions& options_;
  Output& output_;
  std::string name_;
  detail::Tally tally_;
  bool unreadable_ = false;
  std::chrono::steady_clock::time_point last_shown_ = std::chrono::steady_clock::now();
  bool progress_shown_ = false;
};

}  // namespace pmn::cli
