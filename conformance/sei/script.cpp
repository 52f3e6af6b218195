#include "conformance/sei/script.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

#include "conformance/runner/json.hpp"
#include "conformance/sei/cases.hpp"
#include "conformance/sei/host.hpp"

namespace pmn::conform::sei {
namespace {

using nlohmann::json;
using Milliseconds = std::chrono::duration<double, std::milli>;

/// After so many milliseconds without an answer to a ping, Sashité's host drops an engine.
constexpr int kPatience = 1000;

/// In a pattern, true is any value but null, false is absence, and a list is any of its elements.
bool fits(const json& wanted, const json& event, const std::string& key) {
  const json& value = member(event, key);
  if (wanted.is_boolean()) return wanted == true ? !value.is_null() : !event.contains(key);
  if (!event.contains(key)) return false;
  return wanted.is_array() ? std::count(wanted.begin(), wanted.end(), value) > 0 : wanted == value;
}

/// The first key by which an event departs from a pattern, or an empty one.
std::string departure(const json& pattern, const json& event) {
  for (const char* const key : {"re", "ev"}) {
    if (pattern.contains(key) && !fits(pattern[key], event, key)) return key;
  }
  for (const auto& item : pattern.items()) {
    if (!fits(item.value(), event, item.key())) return item.key();
  }
  return {};
}

std::string in_words(const json& pattern) {
  json exact = json::object();
  std::string rest;
  for (const auto& item : pattern.items()) {
    const json& wanted = item.value();
    if (wanted.is_boolean()) {
      rest.append(wanted == true ? ", with some " : ", without ").append(quote(item.key()));
    } else if (wanted.is_array()) {
      rest.append(", with ").append(quote(item.key())).append(" among ").append(readable(wanted));
    } else {
      exact[item.key()] = wanted;
    }
  }
  return readable(exact) + rest;
}

class Script {
 public:
  Script(Process& engine, Seconds timeout, Facts facts, const Question& question)
      : host_(engine, timeout),
        facts_(std::move(facts)),
        test_(*question.test),
        is_search_(question.check->op == "search"),
        rule_(test_.broken_rules.empty() ? test_.topic : test_.broken_rules.front()) {}

  std::uint64_t last_id() const { return host_.last_id(); }

  Answer run(const json& steps) {
    OrFault<void> result;
    for (auto step = steps.begin(); result && step != steps.end(); ++step) result = perform(*step);
    const bool goes_on = result || result.error().symptom != kBreaksProtocol;
    if (goes_on && !has_ended_) {
      if (const auto pinged = ping(); result && !pinged) result = pinged;
    }
    if (!result) return tl::unexpected(result.error());
    if (host_.misplay()) return tl::unexpected(*host_.misplay());
    Reply reply;
    reply.ok = test_.verdict != Verdict::reject;
    reply.value = facts_["best"];
    reply.doubts = std::move(host_.doubts());
    return reply;
  }

 private:
  OrFault<void> perform(const json& step) {
    if (step.contains("greet")) {
      send({{"id", 1}, {"op", "hello"}, {"versions", json::array({1})}});
      return expect({{"must", {{"re", 1}, {"ev", "done"}, {"version", 1}}}}, "hello");
    }
    if (step.contains("send")) send(step["send"]);
    if (step.contains("exit")) return expect_exit(step["exit"] == 0);
    if (step.contains("pause") && early_.is_null()) {
      return host_.listen(Milliseconds(step["pause"].get<double>())).map([&](json event) {
        early_ = std::move(event);
      });
    }
    return step.contains("must") || step.contains("should") ? expect(step, rule_) : OrFault<void>();
  }

  void send(const json& message) {
    request_ =
        with_facts(message.is_string() ? message.get<std::string>() : readable(message), facts_);
    host_.send(request_);
    sent_ = Clock::now();
  }

  /// An engine that goes wrong after its answer is then blamed for this case, and not the next.
  OrFault<void> ping() {
    const std::uint64_t id = host_.last_id() + 1;
    send({{"id", id}, {"op", "ping"}});
    return expect({{"must", {{"re", id}, {"ev", "done"}}}},
                  is_search_ ? "ping-after-search" : rule_);
  }

  json pattern_of(const json& step, std::string_view key) const {
    const json pattern =
        parse_json(with_facts(readable(member(step, key)), facts_)).value_or(json());
    return pattern.is_object() ? pattern : json::object();
  }

  /// The next `done` or `error`, or the one after it if that fits the pattern `skipped`.
  OrFault<json> next_event(const json& skipped, std::string_view awaited) {
    OrFault<json> event =
        early_.is_null() ? host_.next_event(awaited) : OrFault<json>(std::exchange(early_, {}));
    const bool is_skipped = event && !skipped.empty() && departure(skipped, *event).empty();
    return is_skipped ? host_.next_event(awaited) : event;
  }

  void doubt(std::string what) {
    host_.doubt(std::move(what), parse_json(request_).value_or(request_));
  }

  OrFault<void> expect(const json& step, std::string_view rule) {
    json must = pattern_of(step, "must");
    const bool names_silence = !is_search_ || rule != rule_;
    OrFault<json> event = next_event(pattern_of(step, "skip"), names_silence ? rule : "");
    if (!event) {
      if (event.error().due.empty()) event.error().due = in_words(must);
      return tl::unexpected(event.error());
    }
    if (must.contains("path") && text_of(*event, "ev") == "error" && !event->contains("path")) {
      must.erase("path");
      doubt(R"(its refusal has no "path")");
    }
    if (const std::string key = departure(must, *event); !key.empty()) {
      return tl::unexpected(fault_of(must, *event, key, rule));
    }
    note_doubts(step, *event);
    if (event->contains("best")) facts_["best"] = text_of(*event, "best");
    // A step that requires nothing is for an event that may be left out.
    if (!step.contains("must") && !departure(pattern_of(step, "should"), *event).empty()) {
      early_ = std::move(*event);
    }
    return {};
  }

  void note_doubts(const json& step, const json& event) {
    const json should = pattern_of(step, "should");
    if (const std::string key = departure(should, event); !key.empty()) {
      doubt(quote(key) + " should be " + readable(should[key]) + ", and is " +
            abridged(readable(member(event, key)), 80));
    }
    // The time that an engine takes to start is not held against its first answer.
    const int limit = step.value("within", kPatience);
    if (std::exchange(has_started_, true) && Clock::now() - sent_ > Milliseconds(limit)) {
      doubt(lateness(limit));
    }
  }

  Fault fault_of(const json& must, const json& event, std::string_view key,
                 std::string_view rule) const {
    if (key == "best" && host_.misplay()) return *host_.misplay();
    Fault fault{.what = abridged(readable(event), kKeptErrorText),
                .traits = {std::string(rule)},
                .due = in_words(must)};
    if (!is_search_ || rule != rule_) return fault;
    if (key == "re") {
      fault.traits = {"fatal-error"};
    } else if (key == "ev" && text_of(event, "ev") == "done") {
      fault.symptom = kAccepts;
    } else if (key == "ev") {
      fault.symptom = kRejects;
      if (test_.broken_rules.empty()) {
        fault.traits =
            traits_of_search(parse_json(request_).value_or(json()), text_of(event, "path"));
      }
    } else if (key == "code" || key == "path") {
      fault.symptom = "wrong-refusal";
      const std::string code(text_of(must, "code"));
      fault.traits = {key == "code" && is_id(code) ? "not-" + code : std::string(key)};
    }
    return fault;
  }

  OrFault<void> expect_exit(bool well) {
    has_ended_ = true;
    const std::string_view rule = well ? "exit-at-end-of-input" : "exit-after-fatal-error";
    OrFault<bool> exited = host_.await_exit(rule, /*input_ends=*/well);
    if (exited && *exited == well) return {};
    Fault fault = exited
                      ? breach(rule, well ? "an exit that failed" : "an exit with status 0").value()
                      : exited.error();
    fault.due = well ? "an exit with status 0" : "an exit with a status other than 0";
    return tl::unexpected(std::move(fault));
  }

  Host host_;
  Facts facts_;
  const Case& test_;
  bool is_search_;
  /// What the case is about.
  std::string rule_;
  /// The last line that was sent, and when.
  std::string request_;
  Clock::time_point sent_;
  /// An event that has come before its step.
  json early_;
  bool has_started_ = is_search_;
  bool has_ended_ = false;
};

}  // namespace

std::string lateness(int milliseconds) {
  return "its answer took over " + std::to_string(milliseconds) + " ms";
}

Answer run_search(Process& engine, Seconds timeout, const Facts& facts, const Question& question,
                  std::uint64_t& next_id) {
  const auto& [test, check] = question;
  json step = check->expected.empty() ? json::object() : json::parse(check->expected);
  step["send"] = request_for(json::parse(test->position), json::parse(check->input));
  step["send"]["id"] = step["must"]["re"] = next_id;
  if (test->verdict != Verdict::either) {
    step["must"]["ev"] = test->verdict == Verdict::accept ? "done" : "error";
  }
  Script script(engine, timeout, facts, question);
  Answer answer = script.run(json::array({step}));
  next_id = script.last_id() + 1;
  return answer;
}

Answer run_exchange(Process& engine, Seconds timeout, const Facts& facts,
                    const Question& question) {
  return Script(engine, timeout, facts, question).run(json::parse(question.check->input));
}

}  // namespace pmn::conform::sei
