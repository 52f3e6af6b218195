#include "conformance/runner/corpus.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <set>
#include <string_view>
#include <utility>

#include <nlohmann/json.hpp>

#include "conformance/automata/embedded.hpp"
#include "conformance/runner/files.hpp"
#include "conformance/runner/json.hpp"
#include "conformance/runner/protocol.hpp"

namespace pmn::conform {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;

std::string text_of(const json& object, std::string_view key) {
  const json& value = member(object, key);
  return value.is_string() ? value.get<std::string>() : std::string();
}

Expected<void> check_keys(const json& entry) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 12> kKeys{{
      {"id", "string"},
      {"section", "string"},
      {"verdict", "string"},
      {"note", "string"},
      {"position", "string"},
      {"input", "string"},
      {"move", "object"},
      {"actions", "array"},
      {"result", "string"},
      {"canonical", "string"},
      {"code", "string"},
      {"offset", "number"},
  }};
  if (!entry.is_object()) return fail("not an object");
  for (const auto& item : entry.items()) {
    const auto* const known = std::find_if(
        kKeys.begin(), kKeys.end(), [&](const auto& key) { return key.first == item.key(); });
    if (known == kKeys.end()) return fail("unknown key " + quote(item.key()));
    if (!item.value().is_null() && item.value().type_name() != known->second) {
      return fail(quote(item.key()) + " must be a JSON " + std::string(known->second));
    }
  }
  return {};
}

/// One check for each op of the notation that the case has a request for.
std::vector<Check> checks_of(const json& entry, std::string_view notation) {
  const auto has = [&](std::string_view key) { return !member(entry, key).is_null(); };
  std::vector<Check> checks;
  const auto feed = [&](const char* op, std::string_view sent, std::string_view expected) {
    if (!has(sent) || !has_op(notation, op)) return;
    checks.push_back({op, canonical(member(entry, sent)),
                      has(expected) ? canonical(member(entry, expected)) : ""});
  };
  if (has("position")) {
    feed("apply", "input", "result");
    if (has("canonical") || !has("input")) feed("encode", "actions", "canonical");
  } else {
    feed("validate", "input", {});
    feed("parse", "input", "move");
    feed("format", "move", "input");
    feed("actions", "input", "actions");
  }
  return checks;
}

Expected<Case> read_case(const json& entry, Case test) {
  if (const auto checked = check_keys(entry); !checked) return fail(checked.error());
  test.id = text_of(entry, "id");
  if (!is_id(test.id)) return fail("\"id\" must be printable ASCII, without a space or #");
  const auto* const verdict =
      std::find(kVerdictNames.begin(), kVerdictNames.end(), text_of(entry, "verdict"));
  if (verdict == kVerdictNames.end()) return fail("\"verdict\" must be accept, reject or either");
  test.verdict = static_cast<Verdict>(verdict - kVerdictNames.begin());
  test.section = text_of(entry, "section");
  test.note = text_of(entry, "note");
  if (member(entry, "position").is_null()) {
    test.extent = extent_of(test.notation, text_of(entry, "input"));
  } else {
    test.position = quote(text_of(entry, "position"));
    test.extent = extent_of("feen", text_of(entry, "position"));
  }
  test.checks = checks_of(entry, test.notation);
  if (test.checks.empty()) return fail("it has no input for any op of " + test.notation);
  return test;
}

class Loader {
 public:
  Expected<void> add(std::string_view path, std::string_view text) {
    const auto added = parse_json(text).and_then([&](const json& file) { return add(file); });
    if (!added) return fail(std::string(path) + ": " + added.error());
    return {};
  }

  std::vector<Case> take() { return std::move(cases_); }

 private:
  Expected<void> add(const json& file) {
    if (member(file, "format") != 1) return fail("not a corpus file with \"format\": 1");
    Case common;
    common.notation = text_of(file, "notation");
    common.topic = text_of(file, "topic");
    if (!has_op(common.notation, "validate")) {
      return fail("unknown notation " + quote(common.notation));
    }
    if (!is_id(common.topic)) return fail("\"topic\" must be a word of printable ASCII");
    if (!member(file, "cases").is_array()) return fail("\"cases\" must be an array");

    int number = 0;
    for (const json& entry : member(file, "cases")) {
      ++number;
      auto test = read_case(entry, common);
      if (test && !ids_.insert(test->id).second) test = fail("another case has this id");
      if (!test) {
        return fail("case " + std::to_string(number) + ", " + quote(text_of(entry, "id")) + ": " +
                    test.error());
      }
      cases_.push_back(std::move(*test));
    }
    return {};
  }

  std::vector<Case> cases_;
  std::set<std::string> ids_;
};

Expected<std::set<std::string>> json_files(const std::string& folder) {
  std::set<std::string> paths;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(folder, error); !error && entry != end(entry);
       entry.increment(error)) {
    // Editors and macOS leave hidden files beside the real ones.
    if (entry->path().filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (entry->path().extension() == ".json") {
      paths.insert(entry->path().string());
    }
  }
  if (error) return fail("cannot read " + folder + ": " + error.message());
  if (paths.empty()) return fail("no .json file in " + folder);
  return paths;
}

}  // namespace

Expected<std::vector<Case>> built_in_corpus() {
  Loader loader;
  for (const auto& [path, text] : embedded_corpus()) {
    if (const auto added = loader.add(path, text); !added) return fail(added.error());
  }
  return loader.take();
}

Expected<std::vector<Case>> read_corpus(const std::string& folder) {
  const auto paths = json_files(folder);
  if (!paths) return fail(paths.error());
  Loader loader;
  for (const std::string& path : *paths) {
    const auto text = read_text(path);
    if (!text) return fail(text.error());
    if (const auto added = loader.add(path, *text); !added) return fail(added.error());
  }
  return loader.take();
}

Expected<void> export_corpus(const std::string& folder) {
  for (const auto& [path, text] : embedded_corpus()) {
    if (auto written = write_file(fs::path(folder) / path, text); !written) return written;
  }
  return {};
}

}  // namespace pmn::conform
