#include "conformance/sei/session.hpp"

#include <algorithm>
#include <cstddef>

#include <nlohmann/json.hpp>

#include "conformance/runner/generators/playing.hpp"
#include "conformance/runner/json.hpp"
#include "conformance/sei/game.hpp"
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

/// What Sashité's host would use, and cannot be tested in this engine.
std::vector<std::string> gaps_in(const Facts& facts) {
  if (!facts.contains("start")) {
    return {"the engine announces no pairing of " + quote(kRules) + ", so no search is tested"};
  }
  std::vector<std::string> gaps;
  if (facts.contains("unannounced")) {
    gaps.emplace_back("the engine does not announce every pairing, so some cases are skipped");
  }
  if (!facts.contains("roots")) {
    gaps.emplace_back("the engine does not announce roots, so some cases are skipped");
  }
  return gaps;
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
  if (ending) return fail("no answer: the engine " + *ending + first);
  return fail("no answer " + within(timeout) + kIfOnlySlow + first);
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
  hello.warnings = gaps_in(facts_);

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
    std::optional<Answer>& given =
        answers.emplace_back(question.test->bare ? answer_bare(question) : answer(question));
    if (given) (*given ? (*given)->time : given->error().time) = Clock::now() - start;
  }
  return answers;
}

// SEI is not known to ask this of an engine, so a failure of the bare one alone is only a doubt.
std::optional<Answer> EngineSession::answer_bare(const Question& question) {
  std::optional<Answer> bare = answer(question, Environment::empty);
  if (!bare || *bare) return bare;
  std::optional<Answer> usual = answer(question);
  if (!usual || !*usual) return usual;
  const Fault& fault = bare->error();
  std::string what = "in the empty environment that the host gives it, the case got " + fault.what;
  if (!fault.errors.empty()) what += ", and standard error had " + quote(fault.errors);
  (*usual)->doubts.try_emplace(what, with_facts(question.check->input, facts_));
  return usual;
}

Answer EngineSession::perform(const Question& question) {
  const std::string& op = question.check->op;
  if (op == "exchange") return run_exchange(*process(), timeout(), facts_, question);
  if (op == "search") return run_search(*process(), timeout(), facts_, question, next_id_);
  return run_game(*process(), timeout(), facts_, question, next_id_, seed_);
}

std::optional<Answer> EngineSession::answer(const Question& question, Environment environment) {
  const bool is_search = question.check->op == "search";
  const bool is_exchange = question.check->op == "exchange";
  if (!is_search && process()) abandon({});
  if (is_exchange ? gave_up().has_value() : !ensure_running()) return std::nullopt;
  if (const auto launched = is_exchange ? launch(environment) : tl::expected<void, Fault>();
      !launched) {
    return Answer(tl::unexpected(launched.error()));
  }
  Answer given = perform(question);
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
