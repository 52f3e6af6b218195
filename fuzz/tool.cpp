// pmn_targets: the table of targets for the scripts that build them, and a run without an engine.

#include <exception>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <iterator>
#include <span>
#include <vector>

#include "conformance/automata/grammars.hpp"
#include "fuzz/inputs/cover.hpp"
#include "fuzz/inputs/record.hpp"
#include "fuzz/targets.hpp"

namespace pmn::fuzz {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kUsage = R"(Usage: pmn_targets COMMAND
  list                  each target's name, inputs and max_len, and the formats that it reads
  formats               every format, in the order of their numbers
  samples               a few games in every format, laid out as fuzz/samples.txt is
  cover NAME [RULE]     texts that cover a rule of grammar/NAME.ebnf, one on each line in hex
  replay NAME PATH...   runs a target on files, and on all the files in folders
)";

void list_targets() {
  for (const Target& target : targets()) {
    std::cout << target.name << ' ' << target.inputs << ' ' << target.max_len;
    for (const records::Format format : target.formats) std::cout << ' ' << to_string(format);
    std::cout << '\n';
  }
}

void list_samples() {
  for (const records::Format format : records::kFormats) {
    for (const auto& [rules, text] : samples(format)) {
      std::cout << "\n== " << to_string(format) << ' ' << rules << '\n' << text;
    }
  }
}

void list_cover(const conform::Automaton& automaton) {
  std::cout << std::hex << std::setfill('0');
  for (const std::string& text : cover(automaton)) {
    for (const char byte : text) std::cout << std::setw(2) << (byte & 0xFF);
    std::cout << '\n';
  }
}

bool passes(const Target& target, const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  // A vector has no terminator or spare room in which ASan would miss a read past the end.
  const std::string read(std::istreambuf_iterator<char>(file), {});
  const std::vector<char> bytes(read.begin(), read.end());
  try {
    if (!file) throw std::runtime_error("it cannot be read");
    target.run({bytes.data(), bytes.size()});
    return true;
  } catch (const std::exception& error) {
    std::cout << path.string() << ": " << error.what() << '\n';
    return false;
  }
}

int replay(const Target& target, std::span<const std::string_view> paths) {
  std::vector<fs::path> files;
  for (const fs::path path : paths) {
    if (is_directory(path)) {
      files.insert(files.end(), fs::directory_iterator(path), {});
    } else {
      files.push_back(path);
    }
  }
  std::size_t failures = 0;
  for (const fs::path& file : files) failures += passes(target, file) ? 0 : 1;
  std::cout << files.size() << " inputs, " << failures << " failed\n";
  return !files.empty() && failures == 0 ? 0 : 1;
}

int run_tool(std::span<const std::string_view> words) {
  const std::string_view command = words.empty() ? "" : words[0];
  if (command == "replay" && words.size() > 2) {
    if (const Target* target = find_target(words[1])) return replay(*target, words.subspan(2));
  }
  if (command == "list") {
    list_targets();
  } else if (command == "formats") {
    for (const records::Format format : records::kFormats) std::cout << to_string(format) << '\n';
  } else if (command == "samples") {
    list_samples();
  } else if (command == "cover" && words.size() > 1) {
    list_cover(conform::automaton_of(words[1], words.size() > 2 ? words[2] : "").value());
  } else {
    std::cerr << kUsage;
    return 2;
  }
  return 0;
}

}  // namespace
}  // namespace pmn::fuzz

int main(int argc, char** argv) {
  return pmn::fuzz::run_tool(std::vector<std::string_view>(argv + 1, argv + argc));
}
