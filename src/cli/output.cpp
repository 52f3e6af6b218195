#include "src/cli/output.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>

#include <pmn/records.hpp>

#include "src/cli/streams.hpp"

namespace pmn::cli {
namespace {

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

std::string printable(std::string_view text) { return records::escaped(text); }

bool wants_colour(int descriptor) {
  return is_terminal(descriptor) && environment("NO_COLOR").empty() &&
         environment("TERM") != "dumb";
}

}  // namespace pmn::cli
