#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace pmn::cli {

/// The exit statuses of every command.
enum Exit : int { kAllWell = 0, kBadInput = 1, kCannotRun = 2 };

/// Wrong usage, or a file that cannot be read or written. The message is ready for a terminal.
class Failure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Standard output, buffered. A closed pipe or a full disk throws a Failure.
class Output {
 public:
  void write(std::string_view text) {
    buffer_ += text;
    if (buffer_.size() >= kCapacity) flush();
  }

  void flush();
  bool empty() const noexcept { return buffer_.empty(); }

 private:
  static constexpr std::size_t kCapacity = 65'536;

  std::string buffer_;
};

/// Writes to standard error, where a failure has nobody to be reported to.
void write_error(std::string_view text);

/// `text` with its control bytes escaped, so that it is safe on a terminal.
std::string printable(std::string_view text);

/// Whether to colour what goes to a file descriptor: it is a terminal, and NO_COLOR is not set.
bool wants_colour(int descriptor);

}  // namespace pmn::cli
