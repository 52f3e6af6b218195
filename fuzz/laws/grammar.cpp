#include "fuzz/laws/grammar.hpp"

#include <bitset>
#include <map>

#include "conformance/automata/grammars.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

const conform::Automaton& automaton(std::string_view grammar, std::string_view production = {}) {
  static std::map<std::pair<std::string_view, std::string_view>, conform::Automaton> compiled;
  auto found = compiled.find({grammar, production});
  if (found != compiled.end()) return found->second;
  return compiled
      .try_emplace({grammar, production}, conform::automaton_of(grammar, production).value())
      .first->second;
}

/// The ASCII characters, and after them the end of the text.
using Followers = std::bitset<129>;
constexpr std::size_t kEnd = 128;

bool take(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

/// Takes one item of a message's list: `a digit 1-9`, `'='` or `the end of the move`.
bool take_item(std::string_view& words, Followers& listed) {
  const auto at = [&](std::size_t index) { return static_cast<std::size_t>(words.at(index)); };
  if (take(words, "the end of the ")) {
    listed.set(kEnd);
    words.remove_prefix(std::min(words.find_first_of(",;"), words.size()));
    return true;
  }
  if (take(words, "a digit ") || take(words, "a letter ")) {
    for (std::size_t character = at(0); character <= at(2); ++character) listed.set(character);
  } else if (words.size() >= 3 && words[0] == words[2] &&
             words[0] == (words[1] == '\'' ? '"' : '\'')) {
    listed.set(at(1));
  } else {
    return false;
  }
  words.remove_prefix(3);
  return true;
}

void require_explained(const conform::Automaton& language, std::string_view text,
                       const Error& error) {
  std::string_view words = error.message;
  require(take(words, "expected "), "an error says what it expected", text, error.message);
  auto state = conform::Automaton::kStart;
  for (const char byte : text.substr(0, error.offset)) state = language.next(state, byte);
  Followers possible;
  possible[kEnd] = language.accepting(state);
  for (std::size_t character = 0; character < kEnd; ++character) {
    possible[character] =
        language.next(state, static_cast<char>(character)) != conform::Automaton::kDead;
  }
  Followers listed;
  while (take_item(words, listed) && !words.starts_with(", found ") &&
         (take(words, " or ") || take(words, ", "))) {
  }
  require(listed == possible && take(words, ", found "),
          "an error lists what the automaton would take", text, error.message);

  std::string_view rest = text.substr(error.offset);
  const std::size_t first = rest.empty() ? kEnd : static_cast<unsigned char>(rest.front());
  Followers found;
  if (rest.empty() || (first >= ' ' && first <= '~')) {
    require(take_item(words, found) && found[first], "an error shows what it found", text,
            error.message);
  }
  if (!rest.empty() && !take_character(rest)) rest.remove_prefix(1);
  require(error.offset + error.length + rest.size() == text.size(),
          "a syntax error points at one character", text, error.length);
}

}  // namespace

std::size_t longest_sentence(std::string_view grammar, std::string_view production,
                             std::string_view text) {
  const conform::Automaton& language = automaton(grammar, production);
  std::size_t longest = 0;
  auto state = conform::Automaton::kStart;
  for (std::size_t size = 0; size < text.size() && state != conform::Automaton::kDead;) {
    state = language.next(state, text[size++]);
    if (language.accepting(state)) longest = size;
  }
  return longest;
}

bool derives(std::string_view grammar, std::string_view production, std::string_view text) {
  return automaton(grammar, production).accepts(text);
}

std::optional<std::size_t> stop_offset(std::string_view grammar, std::string_view production,
                                       std::string_view text) {
  return automaton(grammar, production).error_offset(text);
}

bool agrees(std::string_view grammar, std::string_view text, const Error* error, std::size_t limit,
            Code code) {
  if (error) require_sound(*error, text);
  if (text.size() > limit) {
    require(error != nullptr && error->code == Code::limit_exceeded, "text past the limit says so",
            grammar);
    return false;
  }
  const auto offset = automaton(grammar).error_offset(text);
  if (!offset) return true;
  require(error != nullptr && error->code == code && error->offset == *offset,
          "the parser refuses where the automaton stops", grammar, text, *offset);
  require_explained(automaton(grammar), text, *error);
  return false;
}

void agrees_exactly(std::string_view grammar, std::string_view text, const Error* error,
                    std::size_t limit) {
  if (agrees(grammar, text, error, limit)) {
    require(error == nullptr, "the parser accepts what the automaton does", grammar, text);
  }
}

}  // namespace pmn::laws
