#include "src/cli/streams.hpp"

#ifndef _WIN32  // Windows has windows/streams.cpp instead.

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

namespace pmn::cli {

void prepare_streams() {
  // A closed pipe or a full quota is then an error to report, not a silent death.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

bool is_terminal(int descriptor) { return ::isatty(descriptor) == 1; }

std::ptrdiff_t read_some(int descriptor, std::span<char> buffer) {
  while (true) {
    const ssize_t count = ::read(descriptor, buffer.data(), buffer.size());
    if (count >= 0 || errno != EINTR) return count;
  }
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

bool sync_data(int descriptor) { return ::fsync(descriptor) == 0 || errno == EINVAL; }

void copy_access(const std::string& from, int descriptor) {
  struct stat old {};
  if (::stat(from.c_str(), &old) != 0) return;
  // Another group must not get what the old one was allowed.
  if (::fchown(descriptor, old.st_uid, old.st_gid) != 0 &&
      ::fchown(descriptor, static_cast<uid_t>(-1), old.st_gid) != 0) {
    old.st_mode &= ~mode_t{S_IRWXG} | (old.st_mode & S_IRWXO) << 3U;
  }
  ::fchmod(descriptor, old.st_mode);
}

}  // namespace pmn::cli

#endif
