#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <utility>

namespace pmn::python {

/// Runs a function that can pause at any depth of calls, which lets a generator pull from a reader
/// that pushes. The function has a thread for its stack, but it and its owner never run at once.
class Lockstep {
 public:
  explicit Lockstep(std::function<void()> body) : body_(std::move(body)) {}
  Lockstep(const Lockstep&) = delete;
  Lockstep& operator=(const Lockstep&) = delete;

  /// A function that has paused is unwound.
  ~Lockstep();

  /// For the owner: runs the function until it pauses or returns. What it throws is thrown here.
  void resume();

  /// For the function: waits for the next `resume`.
  void pause();

 private:
  enum class Turn { owner, body, stop, finished };
  struct Stopped {};

  void run();

  std::function<void()> body_;
  std::mutex mutex_;
  std::condition_variable changed_;
  Turn turn_ = Turn::owner;
  std::exception_ptr thrown_;
  std::thread thread_;
};

}  // namespace pmn::python
