#include "src/cli/output.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>

#include "src/notation/message.hpp"

namespace pmn::cli {
namespace {

bool write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor, text.data(), text.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) text.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

std::string_view environment(const char* name) {
  const char* const value = std::getenv(name);
  return value ? value : "";
}

}  // namespace

void Output::flush() {
  const bool written = write_all(STDOUT_FILENO, buffer_);
  const int cause = errno;
  buffer_.clear();
  if (!written) {
    throw Failure("cannot write to standard output: " + std::generic_category().message(cause));
  }
}

void write_error(std::string_view text) { write_all(STDERR_FILENO, text); }

std::string printable(std::string_view text) { return detail::escape(text); }

bool wants_colour(int descriptor) {
  return ::isatty(descriptor) == 1 && environment("NO_COLOR").empty() &&
         environment("TERM") != "dumb";
}

}  // namespace pmn::cli
