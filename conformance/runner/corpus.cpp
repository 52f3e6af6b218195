#include "conformance/runner/corpus.hpp"

#include <algorithm>
#include <filesystem>
#include <future>
#include <iterator>
#include <set>
#include <span>
#include <string_view>
#include <utility>

#include <nlohmann/json.hpp>

#include "conformance/automata/embedded.hpp"
#include "conformance/runner/causes/traits.hpp"
#include "conformance/runner/files.hpp"
#include "conformance/runner/json.hpp"
#include "conformance/runner/protocol.hpp"

namespace pmn::conform {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;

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
    const std::string_view notation = text_of(file, "notation");
    const std::string_view topic = text_of(file, "topic");
    if (!has_op(notation, "validate") && notation != kSei) {
      return fail("unknown notation " + quote(notation));
    }
    if (!is_id(topic)) return fail("\"topic\" must be a word of printable ASCII");
    if (!member(file, "cases").is_array()) return fail("\"cases\" must be an array");

    int number = 0;
    for (const json& entry : member(file, "cases")) {
      ++number;
      auto test = read_case(entry, notation, topic);
      if (test && !ids_.insert(test->id).second) test = fail("another case has this id");
      if (!test) {
        return fail("case " + std::to_string(number) + ", " + quote(text_of(entry, "id")) + ": " +
                    test.error());
      }
      add_traits(entry, *test);
      cases_.push_back(std::move(*test));
    }
    return {};
  }

  std::vector<Case> cases_;
  std::set<std::string> ids_;
};

}  // namespace

Expected<std::set<std::string>> corpus_files(const std::string& folder) {
  std::set<std::string> paths;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(as_path(folder), error);
       !error && entry != end(entry); entry.increment(error)) {
    // Editors and macOS leave hidden files beside the real ones.
    if (name_of_path(entry->path().filename()).starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (entry->path().extension() == ".json" &&
               entry->path().stem().extension() != ".schema") {
      paths.insert(name_of_path(entry->path()));
    }
  }
  if (error) return fail("cannot read " + folder + ": " + error.message());
  if (paths.empty()) return fail("no .json file in " + folder);
  return paths;
}

Expected<std::vector<Case>> built_in_corpus(const NotationFilter& is_wanted) {
  std::vector<EmbeddedFile> files;
  std::copy_if(embedded_corpus().begin(), embedded_corpus().end(), std::back_inserter(files),
               [&](const EmbeddedFile& file) {
                 return is_wanted(file.path.substr(0, file.path.find('/')));
               });
  const auto load = [](std::span<const EmbeddedFile> part) -> Expected<std::vector<Case>> {
    Loader loader;
    for (const auto& [path, text] : part) {
      if (const auto added = loader.add(path, text); !added) return fail(added.error());
    }
    return loader.take();
  };
  // Reading is half of a plain run, and the adapter is idle meanwhile.
  auto later = std::async(load, std::span(files).subspan(files.size() / 2));
  return load(std::span(files).first(files.size() / 2)).and_then([&](std::vector<Case> cases) {
    return later.get().map([&](std::vector<Case> more) {
      std::move(more.begin(), more.end(), std::back_inserter(cases));
      return std::move(cases);
    });
  });
}

Expected<std::vector<Case>> read_corpus(const std::string& folder) {
  const auto paths = corpus_files(folder);
  if (!paths) return fail(paths.error());
  Loader loader;
  for (const std::string& path : *paths) {
    const auto text = read_text(path);
    if (!text) return fail(text.error());
    if (const auto added = loader.add(path, *text); !added) return fail(added.error());
  }
  return loader.take();
}

}  // namespace pmn::conform
