#include "src/cli/output_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <optional>
#include <random>
#include <utility>

#include "conformance/runner/files.hpp"
#include "src/cli/output.hpp"
#include "src/cli/streams.hpp"

namespace pmn::cli {
namespace {

namespace fs = std::filesystem;

/// A signal handler can reach nothing but a global.
std::atomic<const char*> open_draft_name = nullptr;
std::atomic<int> open_draft_descriptor = -1;

void remove_draft_and_die(int number) {
  if (const char* const name = open_draft_name) {
    ::close(open_draft_descriptor);  // Windows removes no file that is open.
    ::unlink(name);
  }
  std::signal(number, SIG_DFL);
  std::raise(number);
}

/// A signal that we were told to ignore, as by nohup, stays ignored.
void remove_draft_on_signals() {
  const auto handle = [](int number) {
    if (std::signal(number, remove_draft_and_die) == SIG_IGN) std::signal(number, SIG_IGN);
  };
  handle(SIGINT);
  handle(SIGTERM);
#ifdef SIGHUP
  handle(SIGHUP);
#endif
}

/// The descriptor of ours that a name such as /dev/fd/1 stands for.
std::optional<int> descriptor_named(const fs::path& path) {
  std::error_code absent;
  if (!fs::equivalent(path.parent_path(), "/dev/fd", absent)) return std::nullopt;
  const std::string digits = conform::name_of_path(path.filename());
  int descriptor = -1;
  std::from_chars(digits.data(), digits.data() + digits.size(), descriptor);
  return descriptor;
}

}  // namespace

OutputFile::OutputFile(std::string name)
    : name_(std::move(name)), target_(conform::as_path(name_)) {
  std::error_code cause;
  const fs::file_status old = fs::status(target_, cause);
  if (cause == std::errc::too_many_symbolic_link_levels) refuse(cause);
  // A link stays a link, also where it leads to no file yet.
  while (!descriptor_named(target_) && fs::is_symlink(target_, cause)) {
    target_ = target_.parent_path() / fs::read_symlink(target_);
  }
  if (const std::optional<int> own = descriptor_named(target_)) {
    descriptor_ = ::dup(*own);
  } else if (fs::is_regular_file(old)) {
    // A file that may not be written is not replaced either.
    check(::access(name_.c_str(), W_OK) == 0);
    descriptor_ = open_draft(true);
  } else {
    descriptor_ = fs::exists(old) ? ::open(name_.c_str(), O_WRONLY) : open_draft(false);
  }
  check(descriptor_ >= 0);
}

int OutputFile::open_draft(bool is_private) {
  const std::string own_name = ".pmn-" + std::to_string(std::random_device()()) + ".tmp";
  draft_ = conform::name_of_path(target_.parent_path() / own_name);
  remove_draft_on_signals();
  open_draft_name = draft_.c_str();
  const int descriptor =
      ::open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL, is_private ? 0600 : 0666);
  open_draft_descriptor = descriptor;
  if (descriptor < 0) open_draft_name = nullptr;
  return descriptor;
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (open_draft_name != nullptr) ::unlink(draft_.c_str());
  open_draft_name = nullptr;
}

void OutputFile::write(std::string_view text) const { check(write_all(descriptor_, text)); }

void OutputFile::commit() {
  if (replaces()) {
    copy_access(name_, descriptor_);
    check(sync_data(descriptor_));
  }
  check(::close(std::exchange(descriptor_, -1)) == 0);
  if (!replaces()) return;
  std::error_code cause;
  fs::rename(conform::as_path(draft_), target_, cause);
  if (cause) refuse(cause);
  open_draft_name = nullptr;
}

void OutputFile::check(bool succeeded) const {
  if (!succeeded) refuse({errno, std::generic_category()});
}

void OutputFile::refuse(std::error_code cause) const {
  throw Failure("cannot write " + printable(name_) + ": " + cause.message());
}

bool is_same_file(const std::string& input, const std::string& output) {
  const fs::path path = conform::as_path(output);
  std::error_code absent;
  return fs::is_regular_file(path, absent) &&
         fs::equivalent(conform::as_path(input == "-" ? "/dev/stdin" : input), path, absent);
}

}  // namespace pmn::cli
