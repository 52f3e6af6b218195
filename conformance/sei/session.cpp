#include "conformance/sei/session.hpp"

#include <algorithm>
#include <cstddef>

#include <nlohmann/json.hpp>

#include "conformance/runner/generators/playing.hpp"
#include "conformance/runner/json.hpp"
#include "conformance/sei/script.hpp"
#include "conformance/sei/search.hpp"

namespace pmn::conform::sei {
namespace {

using nlohmann::json;

std::optional<std::int64_t> integer_in(const json& object, std::string_view key) {
  const json& value = member(object, key);
  const bool is_safe = value.is_number_integer() && value > -kMaxInteger && value < kMaxInteger;
  return is_safe ? std::optional(value.get<std::int64_t>()) : std::nullopt;
}

void learn_pairings(const json& rules, Facts& facts) {
  const json& listed = member(rules, "pairings");
  for (const std::string_view pairing : kPairings) {
    const bool plays =
        !listed.is_array() || std::count(listed.begin(), listed.end(), json(pairing)) > 0;
    facts.try_emplace(plays ? "start" : "unannounced", to_string(sanki_start(pairing)));
    if (plays) facts.try_emplace(std::string(pairing));
  }
}

/// What a case may need or use of an engine that greeted with `done`.
Facts facts_of(const json& done) {
  Facts facts{{"best", ""}, {"bad_byte", "\xff"}, {"padding", ""}};
  const auto learn = [&](const char* name, std::optional<std::int64_t> value, int more = 0) {
    if (value) facts.try_emplace(name, std::to_string(*value + more));
  };
  if (const json& rules = member(member(done, "rules"), kRules); !rules.is_null()) {
    learn_pairings(rules, facts);
  }
  const json& features = member(done, "features");
  for (const std::string name : {"roots", "lines", "strength"}) {
    facts.try_emplace(features.contains(name) ? name : "no-" + name);
  }
  learn("most_lines", integer_in(member(features, "lines"), "max"));
  learn("too_many_lines", integer_in(member(features, "lines"), "max"), 1);
  learn("highest_elo", integer_in(member(features, "strength"), "max"));
  learn("too_high_elo", integer_in(member(features, "strength"), "max"), 1);
  for (const auto& option : member(done, "options").items()) {
    const std::string& name = option.key();
    const auto most = integer_in(option.value(), "max");
    if (text_of(option.value(), "type") != "int" || !most) continue;
    if (name == "seed") learn("highest_seed", most);
    // Other names would need escapes, of one kind in JSON and of another in a path.
    if (is_id(name) && name.find_first_of("\"\\/~$") == std::string::npos) {
      facts.try_emplace("option", name);
      learn("too_high", most, 1);
    }
  }
  return facts;
}

/// The `done` or the `error` for request `id`. Other lines are left for the cases to find.
Expected<json> await_answer(Process& engine, Seconds timeout, std::uint64_t id) {
  const Clock::time_point deadline = after(timeout);
  std::string first;
  do {
    const std::optional<std::string_view> line = engine.read_line(deadline, kMaxLineBytes);
    if (!line) break;
    const json event = parse_json(*line).value_or(json());
    const std::string_view kind = text_of(event, "ev");
    if (member(event, "re") == id && (kind == "done" || kind == "error")) return event;
    if (first.empty()) first = "; its first line was " + quote(abridged(*line, 120));
  } while (Clock::now() < deadline);
  const auto ending = engine.wait(after(engine.output_ended() ? kGrace : Seconds::zero()));
  return fail((ending ? "no answer: the engine " + *ending : "no answer in time") + first);
}

}  // namespace

tl::expected<Hello, Fault> EngineSession::greet() {
  process()->send("{\"id\":1,\"op\":\"hello\",\"versions\":[1]}\n");
  const Expected<json> done = await_answer(*process(), timeout(), 1);
  if (!done) return tl::unexpected(abandon(done.error()));
  if (member(*done, "version") != 1) {
    return tl::unexpected(
        abandon(R"(an answer without "version":1: )" + abridged(readable(*done), kKeptErrorText)));
  }
  Hello hello;
  hello.is_engine = true;
  hello.name = text_of(member(*done, "engine"), "name");
  hello.version = text_of(member(*done, "engine"), "version");
  for (std::size_t i = 0; i < kOperations.size(); ++i) {
    hello.offers[i] = kOperations[i].notation == kSei;
  }
  facts_ = hello.facts = facts_of(*done);
  if (!facts_.contains("start")) {
    hello.warnings.push_back("the engine announces no pairing of " + quote(kRules) +
                             ", so no search is tested");
  }

  next_id_ = 3;
  const auto most = integer_in(member(member(*done, "options"), "seed"), "max");
  if (!facts_.contains("highest_seed") || *most < 1) return hello;
  // Sashité's engines take 0 to mean the clock.
  const std::uint64_t seed = 1 + (seed_ - 1) % static_cast<std::uint64_t>(*most);
  process()->send(print_json({{"id", 2}, {"op", "configure"}, {"options", {{"seed", seed}}}}) +
                  '\n');
  const Expected<json> configured = await_answer(*process(), timeout(), 2);
  if (!configured) {
    return tl::unexpected(abandon("its answer, but configure got " + configured.error()));
  }
  return hello;
}

std::vector<std::optional<Answer>> EngineSession::ask(std::span<const Question> questions) {
  std::vector<std::optional<Answer>> answers;
  for (const Question& question : questions) {
    const Clock::time_point start = Clock::now();
    std::optional<Answer>& given = answers.emplace_back(answer(question));
    if (given) (*given ? (*given)->time : given->error().time) = Clock::now() - start;
  }
  return answers;
}

std::optional<Answer> EngineSession::answer(const Question& question) {
  const bool is_search = question.check->op == "search";
  if (is_search ? !ensure_running() : gave_up().has_value()) return std::nullopt;
  if (const auto launched = is_search ? tl::expected<void, Fault>() : launch(); !launched) {
    return Answer(tl::unexpected(launched.error()));
  }
  Answer given = is_search ? run_search(*process(), timeout(), facts_, question, next_id_)
                           : run_exchange(*process(), timeout(), facts_, question);
  // Only waiting is costly enough to give up for.
  if (given || !given.error().timed_out) note_progress();
  const bool is_broken = !given && given.error().symptom == kBreaksProtocol;
  if (is_broken || !is_search) {
    std::string errors = abandon({}).errors;
    if (is_broken) given.error().errors = std::move(errors);
  }
  return given;
}

}  // namespace pmn::conform::sei
