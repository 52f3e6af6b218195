#include "conformance/runner/generators/oracle.hpp"

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <map>
#include <mutex>

#include <nlohmann/json.hpp>

#include "conformance/automata/grammars.hpp"
#include "conformance/runner/causes/traits.hpp"
#include "conformance/runner/json.hpp"

namespace pmn::conform {
namespace {

using nlohmann::json;

bool is_regular_text(const Subject& subject) {
  return subject.kind == "text" &&
         std::count(kRegularNotations.begin(), kRegularNotations.end(), subject.notation) == 1;
}

void append_hex(std::string& text, std::uint64_t number, unsigned digits) {
  while (digits-- > 0) text += "0123456789abcdef"[(number >> (4 * digits)) % 16];
}

/// The same in every run: the bytes of a short input, and otherwise the FNV-1a hash of the request.
std::string id_of(const Subject& subject, const json& entry) {
  std::string id = id_prefix(subject);
  if (is_regular_text(subject)) {
    for (const char byte : subject.input) append_hex(id, static_cast<unsigned char>(byte), 2);
    return subject.input.empty() ? id + "empty" : id;
  }
  std::uint64_t hash = 0xcbf29ce484222325;
  const json& history = member(entry, subject.notation == kSei ? "search" : "played");
  const std::string moves = history.is_null() ? "" : canonical(history);
  for (const std::string_view part : {subject.rules, text_of(entry, "position"),
                                      std::string_view(subject.input), std::string_view(moves)}) {
    for (const char byte : part) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
  }
  append_hex(id, hash, 16);
  return id;
}

std::string_view section_of(const Subject& subject) {
  static const std::map<std::string_view, std::string_view> sections{
      {"pmn", "PMN 9.1"},
      {"pan", "PAN Grammar"},
      {"cell", "CELL Dimensions"},
      {"epin", "EPIN Order"},
      {"pin", "PIN Format"},
      {"sin", "SIN Format"},
      {"feen", "FEEN Fields"},
      {"flat", "Flat Structural Validation"},
      {"tuple", "Tuple Action Format"}};
  const bool own = subject.kind != "text" && !op_of(subject.notation, subject.kind).section.empty();
  return own ? op_of(subject.notation, subject.kind).section : sections.at(subject.notation);
}

bool describe(const Subject& subject, json& entry) {
  const Ruling verdict =
      (subject.kind == "text" ? on_text : op_of(subject.notation, subject.kind).rule)(subject,
                                                                                      entry);
  if (!verdict) return false;
  entry["id"] = id_of(subject, entry);
  entry["section"] = section_of(subject);
  entry["verdict"] = kVerdictNames[static_cast<std::size_t>(*verdict)];
  return true;
}

}  // namespace

const Automaton& grammar_of(std::string_view notation) {
  static std::mutex mutex;
  static std::map<std::string, Automaton, std::less<>> compiled;
  const std::scoped_lock lock(mutex);
  if (!compiled.contains(notation)) compiled.emplace(notation, automaton_of(notation).value());
  return compiled.find(notation)->second;
}

std::optional<Case> case_for(const Subject& subject, bool with_traits) {
  json entry;
  if (!describe(subject, entry)) return std::nullopt;
  Case test = read_case(entry, subject.notation, subject.topic).value();
  if (with_traits) add_traits(entry, test);
  return test;
}

std::string entry_for(const Subject& subject) {
  json entry;
  describe(subject, entry);
  return readable(entry);
}

std::string id_prefix(const Subject& subject) {
  std::string prefix(subject.notation);
  prefix.append("/").append(subject.topic).append("/");
  // Both ops that format have the ids of `format`.
  const std::string_view kind = subject.kind.substr(0, subject.kind.find('-'));
  return prefix.append(is_regular_text(subject) ? "input" : kind).append("-");
}

std::optional<std::string> input_in(std::string_view id, const Subject& like) {
  const std::string prefix = id_prefix(like);
  if (!is_regular_text(like) || !id.starts_with(prefix)) return std::nullopt;
  id.remove_prefix(prefix.size());
  std::string input;
  for (unsigned char byte = 0; id.size() >= 2 && id != "empty"; id.remove_prefix(2)) {
    if (std::from_chars(id.data(), id.data() + 2, byte, 16).ptr != id.data() + 2) break;
    input += static_cast<char>(byte);
  }
  const bool whole = input.empty() ? id == "empty" : id.empty();
  return whole ? std::optional(input) : std::nullopt;
}

}  // namespace pmn::conform
