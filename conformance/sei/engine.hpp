#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "conformance/automata/random.hpp"
#include "conformance/sei/messages.hpp"

namespace pmn::conform::sei {

/// An engine that plays a random legal move. It answers at once, so it needs no thread.
class Engine {
 public:
  /// The lines of the events that one line of input calls for. Any bytes are safe.
  std::string answer(std::string_view line);

  /// Whether it has written a fatal error, after which it must be asked nothing more.
  bool has_failed() const { return failed_; }

 private:
  Expected<nlohmann::json> read_in_turn(std::string_view line);
  std::string perform(const nlohmann::json& request);
  std::string search(const nlohmann::json& request);
  void reseed();

  std::optional<std::uint64_t> last_id_;
  bool greeted_ = false;
  bool failed_ = false;
  /// The `done` of an infinite search, which waits for the next request.
  std::string withheld_;
  /// Zero stands for one from the clock.
  std::uint64_t seed_ = 0;
  std::optional<Random> random_;
};

}  // namespace pmn::conform::sei
