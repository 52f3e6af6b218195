#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <pmn/records.hpp>

#include "src/cli/output.hpp"
#include "src/cli/rules_option.hpp"

namespace pmn::cli {

/// The options of the commands that read games.
struct GameOptions {
  std::optional<records::Format> from;
  bool detect = false;
  std::string rules;
  std::optional<std::string> position;
  bool no_legality = false;
  std::string encoding;
  std::vector<std::string> files;
};

/// Feeds a command's files to the library, and shows progress when that takes long.
class GameFiles {
 public:
  using Read = std::function<Result<records::Tally>(records::Source, const records::Options&)>;

  /// Throws a Failure if the position is not a FEEN.
  GameFiles(const GameOptions& options, Output& output);

  records::Options& options() noexcept { return options_; }

  /// Throws a Failure, before any file is read, if the options contradict one another. A file that
  /// cannot be read is reported, and does not stop the others.
  void read(const Read& read);

  /// Prints a diagnostic on standard error, after the results that came before it.
  void complain(const records::Diagnostic& diagnostic);

  /// Says once what PAN leaves unwritten, if no Rule System is there to supply it.
  void warn_of_unwritten() const;

  /// Whether a file is one of those that are read, under whatever name.
  bool include(const std::string& path) const;

  /// The name of the file being read.
  const std::string& name() const noexcept { return options_.file_name; }
  const records::Tally& tally() const noexcept { return tally_; }
  Exit status() const noexcept;

 private:
  int read_file(const std::string& path, const Read& read);
  void show_progress(std::uint64_t done, std::uint64_t size);
  void clear_progress();

  std::vector<std::string> paths_;
  RulesOption rules_;
  records::Options options_;
  Output& output_;
  records::Tally tally_;
  bool unreadable_ = false;
  std::chrono::steady_clock::time_point last_shown_ = std::chrono::steady_clock::now();
  bool progress_shown_ = false;
};

}  // namespace pmn::cli
