#include "conformance/automata/grammars.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "conformance/automata/ebnf.hpp"

namespace pmn::conform {
namespace {

constexpr std::size_t kMaxDepth = 64;
constexpr std::size_t kMaxSteps = 16'384;

Expected<std::string_view> text_of(std::string_view name, std::span<const EmbeddedFile> files) {
  const std::string path = std::string(name) + ".ebnf";
  for (const EmbeddedFile& file : files) {
    if (file.path == path) return file.text;
  }
  return fail(std::string(name) + " is not defined");
}

/// Replaces every name by its production, which in postfix order takes no brackets.
class Expander {
 public:
  explicit Expander(std::span<const EmbeddedFile> others) : others_(others) {}

  Expected<std::vector<Step>> expand(const Grammar& grammar, const std::string& start) {
    std::vector<Step> steps;
    Expected<void> entered = enter(grammar, start);
    while (entered && !stack_.empty()) {
      Frame& top = stack_.back();
      if (top.next == top.production->steps.size()) {
        stack_.pop_back();
      } else if (const Step& step = top.production->steps[top.next++];
                 step.kind == Step::Kind::name) {
        entered = enter(*top.grammar, step.text);
      } else {
        steps.push_back(step);
      }
      if (steps.size() > kMaxSteps) return fail("the grammar is too large");
    }
    if (!entered) return fail(entered.error());
    return steps;
  }

 private:
  struct Frame {
    const Grammar* grammar;
    const Production* production;
    std::size_t next;
  };

  Expected<void> enter(const Grammar& grammar, const std::string& name) {
    for (const Production& production : grammar) {
      if (production.name == name) return push(grammar, production);
    }
    const std::string file = name.substr(0, name.find('.'));
    Grammar& other = loaded_[file];
    if (other.empty()) {
      const auto text = text_of(file, others_);
      if (!text) return fail(text.error());
      auto read = read_ebnf(*text);
      if (!read) return fail(file + ".ebnf:" + read.error());
      other = std::move(*read);
    }
    for (const Production& production : other) {
      if (name == file || name == file + '.' + production.name) return push(other, production);
    }
    return fail(name + " is not defined");
  }

  Expected<void> push(const Grammar& grammar, const Production& production) {
    const auto same = [&](const Frame& frame) { return frame.production == &production; };
    if (std::any_of(stack_.begin(), stack_.end(), same)) {
      return fail(production.name + " is recursive");
    }
    if (stack_.size() == kMaxDepth) return fail("productions nest too deeply");
    stack_.push_back({&grammar, &production, 0});
    return {};
  }

  std::span<const EmbeddedFile> others_;
  std::map<std::string, Grammar> loaded_;
  std::vector<Frame> stack_;
};

}  // namespace

Expected<Automaton> compile(std::string_view ebnf, std::string_view production,
                            std::span<const EmbeddedFile> others) {
  const auto grammar = read_ebnf(ebnf);
  if (!grammar) return fail(grammar.error());
  const std::string start(production.empty() ? grammar->front().name : production);
  const auto steps = Expander(others).expand(*grammar, start);
  if (!steps) return fail(steps.error());
  return Automaton::from_steps(*steps);
}

Expected<Automaton> automaton_of(std::string_view name, std::string_view production) {
  const auto text = text_of(name, embedded_grammars());
  if (!text) return fail(text.error());
  return compile(*text, production);
}

}  // namespace pmn::conform
