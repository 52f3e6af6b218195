#include "conformance/sei/engine.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

#include <nlohmann/json.hpp>

#include <pmn/version.hpp>

#include "conformance/runner/json.hpp"
#include "conformance/sei/search.hpp"

namespace pmn::conform::sei {
namespace {

using nlohmann::json;
using nlohmann::ordered_json;

constexpr int kVersion = 1;

std::string event_line(const json& request, std::string_view kind,
                       const ordered_json& fields = ordered_json::object()) {
  ordered_json event;
  event["re"] = member(request, "id").get<std::uint64_t>();
  event["ev"] = kind;
  event.update(fields);
  return print_json(event) + '\n';
}

std::string refusal_line(const json& request, const Refusal& refusal) {
  return event_line(request, "error",
                    {{"code", refusal.code}, {"path", refusal.path}, {"message", refusal.message}});
}

ordered_json greeting(bool shares_version) {
  ordered_json fields;
  if (shares_version) fields["version"] = kVersion;
  fields["versions"] = ordered_json::array({kVersion});
  fields["engine"] = {
      {"name", "pmn"}, {"version", version()}, {"about", "Plays a random legal move."}};
  fields["rules"][std::string(kRules)] = ordered_json::object();
  fields["features"]["roots"] = ordered_json::object();
  fields["options"]["seed"] = {{"type", "int"},
                               {"default", 0},
                               {"min", 0},
                               {"max", kMaxSeed},
                               {"about", "Decides its moves; 0 takes one from the clock."}};
  return fields;
}

}  // namespace

std::string Engine::answer(std::string_view line) {
  if (line.size() <= kMaxLineBytes && is_blank(line)) return {};
  const Expected<json> request = read_in_turn(line);
  // Anything but a ping ends the open search, even a request that is then refused.
  const bool is_ping = request && text_of(*request, "op") == "ping";
  const std::string ended = is_ping ? "" : std::exchange(withheld_, {});
  if (request) return ended + perform(*request);
  failed_ = true;
  return ended + print_json({{"ev", "error"}, {"code", kInvalid}, {"message", request.error()}}) +
         '\n';
}

Expected<json> Engine::read_in_turn(std::string_view line) {
  Expected<json> request = read_request(line);
  if (!request) return request;
  const auto id = member(*request, "id").get<std::uint64_t>();
  if (last_id_ && id <= *last_id_) return fail("the id must be over " + std::to_string(*last_id_));
  last_id_ = id;
  const std::string_view op = text_of(*request, "op");
  if (op == "hello" && greeted_) return fail("there has been a hello already");
  if (op != "hello" && op != "ping" && !greeted_) return fail("a hello must succeed first");
  return request;
}

std::string Engine::perform(const json& request) {
  if (const auto refusal = check_fields(request)) return refusal_line(request, *refusal);
  const std::string_view op = text_of(request, "op");
  if (op == "search") return search(request);
  if (op == "hello") {
    const json& offered = member(request, "versions");
    greeted_ = std::find(offered.begin(), offered.end(), kVersion) != offered.end();
    return event_line(request, "done", greeting(greeted_));
  }
  if (op == "configure") {
    const json& seed = member(member(request, "options"), "seed");
    seed_ = seed.is_null() ? 0 : seed.get<std::uint64_t>();
    reseed();
  }
  return event_line(request, "done");
}

std::string Engine::search(const json& request) {
  const auto found = replay(request);
  if (!found) return refusal_line(request, found.error());
  if (found->choices.empty()) return event_line(request, "done", {{"best", nullptr}});

  if (!random_ || member(request, "fresh") == true) reseed();
  const std::string best = to_string(random_->pick(found->choices));
  ordered_json variations;
  variations[0]["pv"][0] = best;
  variations[0]["score"]["cp"] = 0;
  const std::string info =
      event_line(request, "info", {{"depth", 1}, {"nodes", 1}, {"variations", variations}});
  withheld_ = event_line(request, "done", {{"best", best}, {"variations", variations}});
  const bool is_infinite = !request.contains("clock") && !request.contains("limits");
  return is_infinite ? info : info + std::exchange(withheld_, {});
}

void Engine::reseed() {
  const auto now = std::chrono::system_clock::now().time_since_epoch().count();
  random_.emplace(seed_ == 0 ? static_cast<std::uint64_t>(now) : seed_);
}

}  // namespace pmn::conform::sei
