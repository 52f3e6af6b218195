#include "conformance/runner/process.hpp"

#ifndef _WIN32  // Windows has without_posix.cpp instead.

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <system_error>

// NOLINTNEXTLINE(readability-redundant-declaration): no header of macOS declares it.
extern char** environ;

namespace pmn::conform {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t kKeptErrorBytes = 2048;
constexpr std::array kFatalSignals{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

/// A signal handler can reach nothing but a global.
std::atomic<pid_t> live_group{0};

void kill_group(pid_t leader) {
  kill(-leader, SIGKILL);
  // It may have moved to another group.
  kill(leader, SIGKILL);
  live_group = 0;
  while (waitpid(leader, nullptr, 0) < 0 && errno == EINTR) {
  }
}

void on_fatal_signal(int number) {
  if (const pid_t leader = live_group; leader != 0) kill_group(leader);
  std::signal(number, SIG_DFL);
  std::raise(number);
}

/// Returns the signals that now kill the child's group. One that we were told to ignore, as by
/// nohup, stays ignored.
sigset_t handle_signals() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);
  sigset_t handled;
  sigemptyset(&handled);
  for (const int number : kFatalSignals) {
    if (std::signal(number, on_fatal_signal) == SIG_IGN) std::signal(number, SIG_IGN);
    sigaddset(&handled, number);
  }
  return handled;
}

/// Both ends are closed on exec and lie above the standard streams, even if one of ours is closed.
bool open_pipe(Descriptor& reader, Descriptor& writer) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) return false;
  reader.reset(fcntl(ends[0], F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
  writer.reset(fcntl(ends[1], F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
  for (const int end : ends) close(end);
  return reader.is_open() && writer.is_open();
}

/// Returns 0 or an error number.
int spawn(pid_t& pid, std::vector<std::string>& command, Environment environment,
          const std::array<Descriptor, 3>& streams) {
  std::vector<char*> arguments(command.size() + 1);
  std::transform(command.begin(), command.end(), arguments.begin(),
                 [](std::string& word) { return word.data(); });

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  int target = STDIN_FILENO;
  for (const Descriptor& stream : streams) {
    posix_spawn_file_actions_adddup2(&actions, stream.get(), target++);
  }

  // No signal may come between the child's birth and our note of it.
  const sigset_t handled = handle_signals();
  sigset_t mask;
  sigprocmask(SIG_BLOCK, &handled, &mask);
  // We ignore these, and the child would inherit that.
  sigset_t restored;
  sigemptyset(&restored);
  sigaddset(&restored, SIGPIPE);
  sigaddset(&restored, SIGXFSZ);

  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &mask);
  posix_spawnattr_setsigdefault(&attributes, &restored);
  posix_spawnattr_setflags(&attributes,
                           POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

  char* no_variable = nullptr;
  const int error = posix_spawnp(&pid, arguments.front(), &actions, &attributes, arguments.data(),
                                 environment == Environment::ours ? environ : &no_variable);
  if (error != 0) pid = 0;
  live_group = pid;
  sigprocmask(SIG_SETMASK, &mask, nullptr);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

bool worth_retrying() { return errno == EINTR || errno == EAGAIN; }

void read_some(Descriptor& from, std::string& into) {
  std::array<char, std::size_t{64} * 1024> block;
  const ssize_t count = read(from.get(), block.data(), block.size());
  if (count > 0) {
    into.append(block.data(), static_cast<std::size_t>(count));
  } else if (count == 0 || !worth_retrying()) {
    from.reset();
  }
}

void write_some(Descriptor& to, std::string& bytes) {
  const ssize_t count = write(to.get(), bytes.data(), bytes.size());
  if (count >= 0) {
    bytes.erase(0, static_cast<std::size_t>(count));
  } else if (!worth_retrying()) {
    to.reset();
  }
}

}  // namespace

void Descriptor::reset(int fd) {
  if (is_open()) close(fd_);
  fd_ = fd;
}

Expected<std::unique_ptr<Process>> Process::start(std::vector<std::string> command,
                                                  Environment environment) {
  std::unique_ptr<Process> process(new Process);
  std::array<Descriptor, 3> theirs;
  const bool piped = open_pipe(theirs[0], process->input_) &&
                     open_pipe(process->output_, theirs[1]) &&
                     open_pipe(process->error_, theirs[2]) &&
                     fcntl(process->input_.get(), F_SETFL, O_NONBLOCK) == 0;
  if (const int error = piped ? spawn(process->pid_, command, environment, theirs) : errno;
      error != 0) {
    return fail("cannot start " + command.front() + ": " + std::generic_category().message(error));
  }
  return process;
}

Process::~Process() {
  if (pid_ != 0) kill_group(pid_);
}

bool Process::has_read_its_input() const {
  int waiting = 0;
  return ioctl(input_.get(), FIONREAD, &waiting) != 0 || waiting == 0;
}

void Process::pump(Clock::time_point deadline) {
  std::array<pollfd, 3> pipes{{{unsent_.empty() ? -1 : input_.get(), POLLOUT, 0},
                               {output_.get(), POLLIN, 0},
                               {error_.get(), POLLIN, 0}}};
  const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
  const auto wait = static_cast<int>(std::clamp(left, 0ms, 1000ms).count());
  if (poll(pipes.data(), pipes.size(), wait) <= 0) return;
  if (pipes[0].revents != 0) write_some(input_, unsent_);
  if (pipes[1].revents != 0) read_some(output_, received_);
  if (pipes[2].revents != 0) read_some(error_, errors_);
  if (errors_.size() > kKeptErrorBytes) errors_.erase(0, errors_.size() - kKeptErrorBytes);
}

std::optional<std::string_view> Process::read_line(Clock::time_point deadline,
                                                   std::size_t max_bytes) {
  std::size_t end = unread().find('\n');
  for (bool late = false; end == std::string_view::npos && unread().size() <= max_bytes;) {
    if (late || output_ended()) return std::nullopt;
    // One more look after the deadline, in case it is we who were held up.
    late = Clock::now() >= deadline;
    received_.erase(0, std::exchange(consumed_, 0));
    const std::size_t searched = received_.size();
    pump(deadline);
    end = received_.find('\n', searched);
  }
  const std::string_view line = unread().substr(0, end);
  consumed_ = std::min(consumed_ + line.size() + 1, received_.size());
  return line;
}

std::optional<std::string> Process::wait(Clock::time_point deadline) {
  // The child is left unreaped, so that its id still names our group when we kill that.
  siginfo_t info{};
  while (waitid(P_PID, static_cast<id_t>(pid_), &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
         info.si_pid == 0) {
    if (Clock::now() >= deadline) return std::nullopt;
    received_.clear();
    consumed_ = 0;
    pump(Clock::now() + 1ms);
  }
  exited_well_ = info.si_code == CLD_EXITED && info.si_status == 0;
  if (info.si_code == CLD_EXITED) return "exited with status " + std::to_string(info.si_status);
  return "died of signal " + std::to_string(info.si_status) + " (" + strsignal(info.si_status) +
         ")";
}

std::string Process::take_errors() {
  pump(Clock::now());
  return std::exchange(errors_, {});
}

}  // namespace pmn::conform

#endif
