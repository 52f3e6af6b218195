#include "conformance/sei/host.hpp"

#include <algorithm>
#include <utility>

#include "conformance/runner/json.hpp"
#include "conformance/sei/variation.hpp"

namespace pmn::conform::sei {
namespace {

using nlohmann::json;

/// More lines than this while we wait for an answer are a flood, and fewer are a hang.
constexpr std::uint64_t kLinesOfAFlood = 100;

}  // namespace

void Host::send(const std::string& line) {
  engine_.send(line + '\n');
  // An engine that overlooks a broken envelope is to be blamed for that, and not for its answer.
  json request = parse_json(line).value_or(json());
  if (!member(request, "id").is_number_unsigned()) return;
  const auto id = member(request, "id").get<std::uint64_t>();
  last_id_ = std::max(last_id_, id);
  OpenRequest& open = open_[id] = {std::move(request)};
  if (text_of(open.request, "op") != "search") return;
  if (auto search = replay(open.request)) open.search = std::move(*search);
}

OrFault<json> Host::listen(Seconds wait) {
  const Clock::time_point deadline = after(wait);
  for (lines_skipped_ = 0;; ++lines_skipped_) {
    // Lines that never stop coming must not put the deadline off.
    if (lines_skipped_ > kLinesOfAFlood && Clock::now() > deadline) return json();
    const std::optional<std::string_view> line = engine_.read_line(deadline, kMaxLineBytes);
    if (!line) return json();
    if (line->size() > kMaxLineBytes) return breach("floods", "a line of over 4 MiB");
    if (is_blank(*line)) continue;
    Expected<json> event = read_event(*line);
    if (!event) {
      return breach("malformed-event", quote(abridged(*line, 120)) + ", but " + event.error());
    }
    const OrFault<bool> is_terminal = take(*event);
    if (!is_terminal) return tl::unexpected(is_terminal.error());
    if (*is_terminal) return std::move(*event);
  }
}

OrFault<json> Host::next_event(std::string_view awaited) {
  OrFault<json> event = listen(timeout_);
  if (!event || !event->is_null()) return event;
  const bool closed = engine_.output_ended();
  const bool unfinished = !engine_.unread().empty();
  if (const auto ending = engine_.wait(after(closed ? kGrace : Seconds::zero()));
      ending || closed) {
    return breach(awaited.empty() ? "exits" : awaited,
                  "no answer: the engine " + ending.value_or("closed its output"));
  }
  std::string words = "no answer " + within(timeout_);
  std::string_view rule = awaited.empty() ? "hangs" : awaited;
  if (lines_skipped_ > kLinesOfAFlood) {
    words += ", only a flood of other lines";
    rule = "floods";
  } else if (unfinished) {
    words += ", only an unfinished line";
  } else {
    words += kIfOnlySlow;
  }
  tl::unexpected<Fault> fault = breach(rule, words);
  fault.value().timed_out = true;
  return fault;
}

OrFault<bool> Host::await_exit(std::string_view awaited, bool input_ends) {
  if (input_ends) engine_.close_input();
  const Clock::time_point deadline = after(timeout_);
  for (OrFault<json> event; !(event = listen(deadline - Clock::now())) || !event->is_null();) {
    if (!event) return tl::unexpected(event.error());
    if (!input_ends || !event->contains("re")) {
      return breach(awaited, abridged(readable(*event), kKeptErrorText));
    }
  }
  if (!engine_.wait(deadline)) return breach(awaited, "an engine that went on running");
  return engine_.exited_well();
}

void Host::doubt(std::string what, const json& request) {
  // This holds the history of the longest game.
  constexpr std::size_t kKeptRequest = 8192;
  doubts_.try_emplace(std::move(what), abridged(readable(request), kKeptRequest));
}

OrFault<bool> Host::take(const json& event) {
  const std::string_view kind = text_of(event, "ev");
  if (kind != "info" && kind != "done" && kind != "error") return false;
  if (!event.contains("re")) return true;
  const auto blame = [&](std::string_view rule, const char* why) {
    return breach(rule, abridged(readable(event), kKeptErrorText) + ", " + why);
  };
  const auto found = open_.find(member(event, "re").get<std::uint64_t>());
  if (found == open_.end()) return blame("unasked-event", "but no such request is open");
  OpenRequest& open = found->second;
  const std::string_view op = text_of(open.request, "op");
  if (kind == "info" && op == "ping") return blame("info-for-ping", "but a ping has no info");
  if (op == "search" && kind == "done" && !event.contains("best")) {
    return blame("done-without-best", R"(which lacks "best")");
  }
  const std::string_view code = text_of(event, "code");
  if (kind == "error" && open.had_info &&
      (code == kInvalid || code == kUnsupported || code == kIllegal)) {
    return blame("info-before-refusal", "after an info for the same search");
  }
  const auto is_search = [](const auto& each) { return each.second.search.has_value(); };
  if (op == "cancel" && std::any_of(open_.begin(), found, is_search)) {
    return blame("cancel", "but the search that it cancels has had no answer");
  }
  if (kind != "error" && open.search && !misplay_) judge_search(open, event);
  open.had_info = true;
  if (kind != "info") open_.erase(found);
  return kind != "info";
}

void Host::judge_search(const OpenRequest& open, const json& event) {
  const bool is_done = text_of(event, "ev") == "done";
  const json& variations = member(event, "variations");
  if (is_done) misplay_ = judge_best(*open.search, event);
  for (const json& variation : variations) {
    if (!misplay_) misplay_ = judge_variation(*open.search, variation, event);
  }
  const auto is_over = [&](std::string_view limit) {
    const json& cap = member(member(open.request, "limits"), limit);
    return cap.is_number() && member(event, limit) > cap;
  };
  if (!misplay_ && is_over("depth")) {
    misplay_ = misplay_of(kBreaksProtocol, "depth-over-limit", event, "no more depth than asked");
  }
  if (!is_done) return;
  if (is_over("nodes")) doubt("it searched more nodes than its limit", open.request);
  if (variations.empty()) return;
  const json& first = member(variations.front(), "pv");
  if (!first.empty() && first.front() != member(event, "best")) {
    doubt(R"(its first variation does not begin with "best")", open.request);
  }
}

}  // namespace pmn::conform::sei
