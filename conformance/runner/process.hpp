#pragma once

#include <sys/types.h>

#include <chrono>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "conformance/automata/expected.hpp"

namespace pmn::conform {

using Clock = std::chrono::steady_clock;

/// Owns a file descriptor.
class Descriptor {
 public:
  Descriptor() = default;
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { reset(); }

  int get() const { return fd_; }
  bool is_open() const { return fd_ >= 0; }
  void reset(int fd = -1);

 private:
  int fd_ = -1;
};

enum class Environment { ours, empty };

/// A child in a process group of its own, with a pipe on each standard stream. The whole group is
/// killed with this object, or when a signal ends the runner. Only one may exist at a time.
class Process {
 public:
  static Expected<std::unique_ptr<Process>> start(std::vector<std::string> command,
                                                  Environment environment);

  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// Queues input. It is written while we wait for output, so neither side can block the other.
  void send(std::string_view bytes) { unsent_ += bytes; }
  void close_input() { input_.reset(); }

  /// False if the system says that some of what was written is still in the pipe.
  bool has_read_its_input() const;

  /// The next line, or what there is of it once that is over `max_bytes`; valid until the next call
  /// of any function. Nothing at the deadline or the end of output.
  std::optional<std::string_view> read_line(Clock::time_point deadline, std::size_t max_bytes);

  /// Output that no line feed has ended yet.
  std::string_view unread() const { return std::string_view(received_).substr(consumed_); }
  bool output_ended() const { return !output_.is_open(); }

  /// How the child ended, such as "exited with status 1". Nothing if it outlives the deadline.
  std::optional<std::string> wait(Clock::time_point deadline);

  /// Whether `wait` has seen it exit with status 0.
  bool exited_well() const { return exited_well_; }

  /// The end of what it wrote to standard error since the last call.
  std::string take_errors();

 private:
  Process() = default;

  /// Waits until some pipe is ready or the deadline comes, and moves what bytes it can.
  void pump(Clock::time_point deadline);

  pid_t pid_ = 0;
  Descriptor input_;
  Descriptor output_;
  Descriptor error_;
  std::string unsent_;
  std::string received_;
  std::size_t consumed_ = 0;
  std::string errors_;
  bool exited_well_ = false;
};

}  // namespace pmn::conform
