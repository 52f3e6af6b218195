#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include <nlohmann/json.hpp>

#include "conformance/runner/session.hpp"
#include "conformance/sei/search.hpp"

namespace pmn::conform::sei {

template <typename T>
using OrFault = tl::expected<T, Fault>;

/// A breach of the protocol, under the name of the rule that is broken.
inline tl::unexpected<Fault> breach(std::string_view rule, std::string what) {
  return tl::unexpected(Fault{.what = std::move(what), .traits = {std::string(rule)}});
}

/// The host's side of a conversation. It holds each event to the rules that no case need state:
/// it is well formed, it answers an open request, and its moves are legal and well spelt.
class Host {
 public:
  Host(Process& engine, Seconds timeout) : engine_(engine), timeout_(timeout) {}

  void send(const std::string& line);

  /// The next `done` or `error`. If none comes, the rule `awaited` is broken, when one is named.
  OrFault<nlohmann::json> next_event(std::string_view awaited);

  /// The same if one comes within `wait`, and otherwise null.
  OrFault<nlohmann::json> listen(Seconds wait);

  /// Waits for the engine to end, and says whether its status was 0. If `input_ends`, its input is
  /// closed first, and it may still end its open requests.
  OrFault<bool> await_exit(std::string_view awaited, bool input_ends);

  /// The highest that was sent.
  std::uint64_t last_id() const { return last_id_; }

  /// The first wrong move or ending so far. The conversation can go on after one.
  const std::optional<Fault>& misplay() const { return misplay_; }

  /// Notes what was odd in the answer to a request, but is not known to be forbidden.
  void doubt(std::string what, const nlohmann::json& request);
  std::map<std::string, std::string>& doubts() { return doubts_; }

 private:
  struct OpenRequest {
    nlohmann::json request;
    /// What the rules make of it, if it is a search that they allow.
    std::optional<Search> search{};
    bool had_info = false;
  };

  /// Returns whether the event is a `done` or an `error`.
  OrFault<bool> take(const nlohmann::json& event);
  void judge_search(const OpenRequest& open, const nlohmann::json& event);

  Process& engine_;
  Seconds timeout_;
  std::map<std::uint64_t, OpenRequest> open_;
  std::uint64_t last_id_ = 0;
  /// Those that the last call of `listen` passed over.
  std::uint64_t lines_skipped_ = 0;
  std::optional<Fault> misplay_;
  std::map<std::string, std::string> doubts_;
};

}  // namespace pmn::conform::sei
