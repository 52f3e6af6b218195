#include "fuzz/inputs/promises.hpp"

#include <sstream>

#include "fuzz/inputs/game.hpp"

namespace pmn::fuzz {
namespace {

constexpr std::string_view kPromises =
#include "promises.inc"
    ;

Promise with_options(std::string_view heading) {
  Promise promise;
  std::istringstream words{std::string(heading)};
  std::string word;
  words >> word;
  promise.options.format = records::find_format(word);
  promise.is_of_rules = word == "rules";
  promise.options.detect = word == "auto";
  while (words >> word) {
    if (const Rules rules = find_rules(word)) promise.options.rules = rules;
    if (word == "to" && words >> word) promise.target = records::find_format(word).value();
    if (word.starts_with('.')) promise.options.file_name = "games" + word;
    promise.keep = promise.keep || word == "keep";
    promise.options.bare = promise.options.bare || word == "bare";
    promise.options.legality = promise.options.legality && word != "unjudged";
    promise.options.need_positions = promise.options.need_positions || word == "followed";
  }
  return promise;
}

void add_line(Promise& promise, std::string_view line) {
  const char mark = line == "<" || line.find(' ') == 1 ? line[0] : ' ';
  const std::string rest(line.substr(std::min<std::size_t>(line.size(), 2)));
  if (mark == '>' || mark == '<') {
    promise.outcome += rest + '\n';
    promise.shows_output = mark == '<';
  } else if (mark == '-') {
    promise.outcome += rest;
  } else if (mark == '!') {
    promise.told.push_back({rest.substr(0, rest.find(':')), rest.substr(rest.find(':') + 2)});
  } else if (mark == '=' || mark == '?') {
    (mark == '=' ? promise.told.back().fix : promise.told.back().option) = rest;
  } else if (line.ends_with("␃")) {
    promise.text += line.substr(0, line.rfind("␃"));
  } else {
    promise.text.append(line) += '\n';
  }
}

}  // namespace

const std::vector<Promise>& promises() {
  static const std::vector<Promise> all = [] {
    std::vector<Promise> read;
    for (std::string_view rest = kPromises; !rest.empty();) {
      const std::string_view line = take_line(rest);
      if (line.starts_with("== ")) {
        read.push_back(with_options(line.substr(3)));
      } else if (!read.empty() && !line.starts_with("==")) {
        add_line(read.back(), line);
      }
    }
    return read;
  }();
  return all;
}

}  // namespace pmn::fuzz
