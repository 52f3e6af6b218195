#include <unistd.h>

#include <chrono>
#include <filesystem>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include <pmn/version.hpp>

#include "conformance/automata/embedded.hpp"
#include "conformance/reports/report.hpp"
#include "conformance/runner/corpus.hpp"
#include "conformance/runner/files.hpp"
#include "conformance/runner/known_failures.hpp"
#include "conformance/runner/run.hpp"
#include "src/cli/conform.hpp"
#include "src/cli/output_file.hpp"
#include "src/cli/streams.hpp"

namespace pmn::cli {
namespace {

using conform::Case;
using conform::Ids;
using conform::Outcome;
using conform::Plan;

void warn(const std::string& text) { write_error("pmn: warning: " + printable(text) + '\n'); }

Ids load_known_failures(const std::string& path) {
  return must(conform::read_known_failures(must(conform::read_text(path)))
                  .map_error([&](const std::string& error) { return path + ":" + error; }));
}

/// A corpus of the user's is read at once, so that its faults are known before anything is run.
conform::CorpusSource corpus_in(const std::string& folder) {
  if (folder.empty()) {
    return [](const auto& is_wanted) { return must(conform::built_in_corpus(is_wanted)); };
  }
  return [cases = must(conform::read_corpus(folder))](const auto& /*is_wanted*/) { return cases; };
}

Outcome run_with_progress(const Plan& plan, const conform::CorpusSource& corpus) {
  const bool terminal = is_terminal(STDERR_FILENO);
  auto shown = conform::Clock::now();
  auto outcome = conform::run(plan, corpus, [&](const conform::Tally& tally) {
    if (!terminal || conform::Clock::now() - shown < std::chrono::milliseconds(500)) return;
    shown = conform::Clock::now();
    write_error("\x1B[K" + std::to_string(tally[conform::Status::passed]) + " passed, " +
                std::to_string(tally[conform::Status::failed]) + " failed\r");
  });
  if (terminal) write_error("\x1B[K");
  if (outcome) return std::move(*outcome);
  std::string reason = conform::explain(outcome.error());
  reason.pop_back();
  throw Failure(reason);
}

/// Makes the file's folder if need be.
void write_file(const std::string& path, std::string_view text) {
  std::error_code left_to_the_file;
  std::filesystem::create_directories(conform::as_path(path).parent_path(), left_to_the_file);
  OutputFile file(path);
  file.write(text);
  file.commit();
}

/// Writes the files that are compiled in, byte for byte, under `folder`.
void export_corpus(const std::string& folder) {
  const std::string prefix = folder + '/';
  std::map<std::string, std::string> beside{{prefix + "VERSION", std::string(version()) + '\n'}};
  for (const auto& [path, text] : conform::embedded_companions()) {
    beside.emplace(prefix + std::string(path.substr(path.rfind('/') + 1)), text);
  }
  // Any project may have files of these names. An earlier export is known by its README's title.
  const auto& [readme, ours] = *beside.find(prefix + "README.md");
  const bool is_earlier_export =
      conform::read_text(readme).value_or("").starts_with(ours.substr(0, ours.find('\n')));
  for (const auto& [path, text] : beside) {
    if (std::error_code unused; !is_earlier_export && exists(conform::as_path(path), unused)) {
      throw Failure(printable(path) + " is not replaced: export to a folder of the corpus's own");
    }
  }
  for (const auto& [path, text] : beside) write_file(path, text);
  for (const auto& [path, text] : conform::embedded_corpus()) {
    write_file(prefix + std::string(path), text);
  }
}

/// Only a list of known failures may be written over what is read, and only over the earlier list.
void protect_inputs(const ConformOptions& options) {
  std::vector<std::string> inputs = options.plan.command;
  if (!options.corpus.empty()) {
    const auto files = must(conform::corpus_files(options.corpus));
    inputs.insert(inputs.end(), files.begin(), files.end());
  }
  const auto protect = [&](const std::string& output) {
    for (const std::string& input : inputs) {
      if (!is_same_file(input, output)) continue;
      throw Failure(printable(output) + " is not replaced, since this run reads it");
    }
  };
  protect(options.write_known_failures);
  inputs.push_back(options.known_failures);
  protect(options.junit);
}

void write_files(const ConformOptions& options, const Outcome& outcome) {
  if (!options.junit.empty()) write_file(options.junit, junit_report(outcome));
  const std::string& list = options.write_known_failures;
  if (list.empty()) return;
  const bool is_revised = is_same_file(options.known_failures, list);
  write_file(list, conform::print_known_failures(outcome.to_list,
                                                 is_revised ? must(conform::read_text(list)) : ""));
}

}  // namespace

Exit run_conform(const ConformOptions& options, Output& output) {
  Plan plan = options.plan;
  if (plan.command.empty() != (options.list || !options.export_to.empty())) {
    throw Failure("conform needs one of --list, --export DIR, and an adapter's command after --");
  }
  if (!(plan.timeout_seconds > 0 && plan.timeout_seconds <= 86'400)) {
    throw Failure("--timeout must be over 0 seconds, and at most a day");
  }
  if (!options.export_to.empty()) {
    export_corpus(options.export_to);
    return kAllWell;
  }
  const conform::CorpusSource corpus = corpus_in(options.corpus);
  if (options.list) {
    for (const Case& test : corpus([](std::string_view /*notation*/) { return true; })) {
      if (plan.is_engine ? chooses(plan, test) : is_filtered_in(plan, test)) {
        output.write(test.id + '\n');
      }
    }
    return kAllWell;
  }

  protect_inputs(options);
  if (!options.known_failures.empty()) {
    plan.known_failures = conform::KnownFailures(load_known_failures(options.known_failures));
  }
  const Outcome outcome = run_with_progress(plan, corpus);
  for (const std::string& warning : outcome.warnings) warn(warning);
  output.write(options.json ? json_report(outcome) : text_report(outcome, options.verbose));
  output.flush();
  write_files(options, outcome);
  if (outcome.total.judged() == 0) {
    if (outcome.held_back > 0) throw Failure("no case ran: those that were chosen need --stress");
    throw Failure(std::string("no case ran: see the filters, and what the ") +
                  (plan.is_engine ? "engine" : "adapter") + "'s hello offers");
  }
  return succeeded(outcome) ? kAllWell : kBadInput;
}

}  // namespace pmn::cli
