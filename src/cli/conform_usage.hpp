#pragma once

#include <charconv>
#include <cstdint>
#include <string>
#include <vector>

#include <CLI/CLI.hpp>

#include "src/cli/conform.hpp"

namespace pmn::cli {

/// The command lines of the conformance suite. A header, so that CLI11 is compiled once.
class ConformanceUsage {
 public:
  /// `add_command` takes a name, a purpose, examples and an action, and returns the new command.
  void declare(const auto& add_command, const std::vector<std::string>& operands, Output& output) {
    conform_.plan.command = operands;
    add_conform_options(
        add_command("conform", "Test another implementation, through the adapter named after --",
                    "  pmn conform -- python3 adapter.py\n"
                    "  pmn conform --sei --generate 1000 -- ./engine\n"
                    "  pmn conform --filter 'cell/*' --exhaustive --junit out.xml -- ./adapter",
                    [this, &output] { return run_conform(conform_, output); }));
    CLI::App& report = add_command("report", "Make a matrix of the --json results of pmn conform",
                                   "  pmn report ruby.jsonl go.jsonl > summary.md\n"
                                   "  pmn report --html *.jsonl > report.html",
                                   [this, &output] { return run_report(report_, output); });
    report.add_flag("--html", report_.html, "Write a page instead of Markdown");
    report.add_option("RESULTS", report_.files, "Files of results; - is standard input");
    report.parse_complete_callback([this, &operands] {
      report_.files.insert(report_.files.end(), operands.begin(), operands.end());
    });
    add_command("adapter", "Answer the adapter protocol on standard input and output",
                "  pmn conform -- pmn adapter\n"
                "  pmn conform --sei -- pmn adapter --sei",
                [this, &output] { return as_engine_ ? run_engine(output) : run_adapter(output); })
        .add_flag("--sei", as_engine_, "Be an SEI engine that plays random moves");
  }

 private:
  static CLI::Option* add_path(CLI::App& command, const char* flag, const char* kind,
                               std::string& path, const char* purpose) {
    const auto named = [](const std::string& text) { return text.empty() ? "no name given" : ""; };
    return command.add_option(flag, path, purpose)->type_name(kind)->check(named);
  }

  /// CLI11 would take `-1` for a huge number, and `010` for eight.
  static CLI::Option* add_number(CLI::App& command, const char* flag, std::uint64_t& number,
                                 const char* purpose) {
    const auto read = [flag, &number](const std::string& text) {
      const char* const last = text.data() + text.size();
      const auto [end, error] = std::from_chars(text.data(), last, number);
      if (end != last || error != std::errc()) {
        throw CLI::ValidationError(flag, "not a whole number");
      }
    };
    return command.add_option_function<std::string>(flag, read, purpose);
  }

  void add_conform_options(CLI::App& command) {
    conform::Plan& plan = conform_.plan;
    command.add_flag("--sei", plan.is_engine, "The command is an SEI engine, not an adapter");
    CLI::Option* const filter =
        command.add_option("--filter", plan.filters, "Run the cases whose id matches; repeatable")
            ->type_name("GLOB")
            ->allow_extra_args(false);
    add_path(command, "--known-failures", "FILE", conform_.known_failures,
             "The ids or globs of what is expected to fail");
    add_path(command, "--write-known-failures", "FILE", conform_.write_known_failures,
             "Write the ids of what failed");
    add_number(command, "--generate", plan.generate, "Add N random inputs of each kind")
        ->type_name("N");
    add_number(command, "--seed", plan.seed, "Their seed (default: 1)")->type_name("S");
    command.add_flag("--exhaustive", plan.exhaustive, "Add the W-method's inputs for each grammar");
    command.add_flag("--stress", plan.stress, "Add the cases that can exhaust a careless library");
    command.add_flag("--strict", plan.strict, "Fail if there is a warning");
    command.add_option("--timeout", plan.timeout_seconds, "The wait for each reply (default: 5)")
        ->type_name("SECONDS");
    CLI::Option* const corpus = add_path(command, "--corpus", "DIR", conform_.corpus,
                                         "Use this corpus instead of the built-in one");
    command.add_flag("--verbose", conform_.verbose, "List every failure, not one for each cause");
    command.add_flag("--json", conform_.json, "Write JSON Lines");
    add_path(command, "--junit", "FILE", conform_.junit, "Write JUnit XML too");
    CLI::Option* const list = command.add_flag("--list", conform_.list, "Print the corpus's ids");
    add_path(command, "--export", "DIR", conform_.export_to, "Write out the built-in corpus")
        ->excludes(filter, corpus, list);
  }

  ConformOptions conform_;
  ReportOptions report_;
  bool as_engine_ = false;
};

}  // namespace pmn::cli
