#include "src/cli/game_files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "src/cli/flags.hpp"
#include "src/cli/output_file.hpp"
#include "src/cli/streams.hpp"

namespace pmn::cli {
namespace {

/// A file open for reading, or standard input for `-`. After an error it reads as ended.
class InputFile {
 public:
  explicit InputFile(const std::string& path)
      : owned_(path != "-"),
        descriptor_(owned_ ? ::open(path.c_str(), O_RDONLY) : STDIN_FILENO),
        error_(descriptor_ < 0 ? errno : 0) {}
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile() {
    if (owned_ && descriptor_ >= 0) ::close(descriptor_);
  }

  /// As errno, or zero.
  int error() const noexcept { return error_; }

  /// Zero unless it is a regular file.
  std::uint64_t size() const {
    struct stat status {};
    const bool regular = ::fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode);
    return regular ? static_cast<std::uint64_t>(status.st_size) : 0;
  }

  bool is_terminal() const { return cli::is_terminal(descriptor_); }

  bool is_folder() const {
    struct stat status {};
    return ::fstat(descriptor_, &status) == 0 && S_ISDIR(status.st_mode);
  }

  /// Whether standard output goes to this same file, so that reading it might never end.
  bool is_output() const {
    struct stat own {};
    struct stat output {};
    return size() != 0 && ::fstat(descriptor_, &own) == 0 && ::fstat(STDOUT_FILENO, &output) == 0 &&
           own.st_ino != 0 && own.st_ino == output.st_ino && own.st_dev == output.st_dev;
  }

  std::size_t read(std::span<char> buffer) {
    const std::ptrdiff_t size = error_ == 0 ? read_some(descriptor_, buffer) : 0;
    if (size < 0) error_ = errno;
    return size < 0 ? 0 : static_cast<std::size_t>(size);
  }

 private:
  bool owned_;
  int descriptor_;
  int error_;
};

Position read_position_option(const std::string& text, Rules rules) {
  const Result<Position> position = records::parse_start(text, rules);
  if (position) return *position;
  const Error& error = position.error();
  throw Failure("--position is not a FEEN that can be read: at byte " +
                std::to_string(error.offset) + ", " + error.message + " [" +
                std::string(to_string(error.code)) + ']');
}

}  // namespace

GameFiles::GameFiles(const GameOptions& options, Output& output)
    : paths_(options.files.empty() ? std::vector<std::string>{"-"} : options.files),
      rules_(options.rules),
      options_{.format = options.from,
               .rules = rules_.rules(),
               .legality = !options.no_legality,
               .detect = options.detect,
               .encoding = options.encoding},
      output_(output) {
  if (options.position) options_.start = read_position_option(*options.position, options_.rules);
}

void GameFiles::read(const Read& read) {
  for (const std::string& path : paths_) {
    options_.file_name = path;
    const auto tried = read({}, options_);
    if (tried) continue;
    const bool of_position = tried.error().code == Code::bad_position;
    throw Failure(of_position ? "--position: " + tried.error().message + " [bad-position]"
                              : tried.error().message);
  }
  for (const std::string& path : paths_) {
    options_.file_name = path == "-" ? "<stdin>" : path;
    if (const int error = read_file(path, read); error != 0) {
      clear_progress();
      output_.flush();
      write_error("pmn: cannot read " + printable(name()) + ": " +
                  std::generic_category().message(error) + '\n');
      unreadable_ = true;
    }
  }
  clear_progress();
}

int GameFiles::read_file(const std::string& path, const Read& read) {
  InputFile file(path);
  if (file.is_output()) {
    throw Failure(printable(name()) + " is both read and written; to replace it, use convert -o");
  }
  const std::uint64_t size = file.size();
  const bool watched = is_terminal(STDERR_FILENO) && !file.is_terminal();
  const bool shares_screen = is_terminal(STDOUT_FILENO);
  std::uint64_t done = 0;
  const auto fill = [&](std::span<char> buffer) {
    // Reading may wait, so whoever is downstream first gets all that there is.
    if (shares_screen && !output_.empty()) clear_progress();
    output_.flush();
    if (watched) show_progress(done, size);
    const std::size_t bytes = file.read(buffer);
    done += bytes;
    return bytes;
  };
  // A file that cannot be read is not an empty one.
  if (file.error() != 0 || file.is_folder()) return file.error() != 0 ? file.error() : EISDIR;
  const records::Tally tally = read({fill, size}, options_).value();
  tally_ = {tally_.games + tally.games, tally_.moves + tally.moves, tally_.errors + tally.errors,
            tally_.warnings + tally.warnings, tally_.syntax_only + tally.syntax_only};
  return file.error();
}

bool GameFiles::include(const std::string& path) const {
  return std::any_of(paths_.begin(), paths_.end(),
                     [&](const std::string& input) { return is_same_file(input, path); });
}

void GameFiles::complain(const records::Diagnostic& diagnostic) {
  clear_progress();
  output_.flush();
  write_error(render(with_flag(diagnostic, name()), name(), wants_colour(STDERR_FILENO)));
}

void GameFiles::warn_of_unwritten() const {
  const auto is_pan = [&](const std::string& path) {
    return (options_.format ? options_.format : records::format_of_file(path)) ==
           records::Format::pan;
  };
  if (options_.rules || std::none_of(paths_.begin(), paths_.end(), is_pan)) return;
  write_error(
      "pmn: warning: PAN leaves en passant and forced mutations to the rules, so without --rules "
      "its moves are taken as written [rules-needed]\n");
}

Exit GameFiles::status() const noexcept {
  if (unreadable_) return kCannotRun;
  return tally_.errors == 0 ? kAllWell : kBadInput;
}

void GameFiles::show_progress(std::uint64_t done, std::uint64_t size) {
  const auto now = std::chrono::steady_clock::now();
  if (now - last_shown_ < std::chrono::milliseconds(500)) return;
  last_shown_ = now;
  progress_shown_ = true;
  const std::string share = size == 0 ? "" : " (" + std::to_string(done * 100 / size) + "%)";
  // The cursor goes back to the margin, so any other output overwrites this.
  write_error("\x1B[K" + std::to_string(done >> 20U) + " MiB" + share + '\r');
}

void GameFiles::clear_progress() {
  if (progress_shown_) write_error("\x1B[K");
  progress_shown_ = false;
}

}  // namespace pmn::cli
