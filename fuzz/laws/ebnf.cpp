#include "conformance/automata/ebnf.hpp"

#include <cstdint>
#include <map>
#include <vector>

#include "conformance/automata/grammars.hpp"
#include "conformance/automata/sampler.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using conform::Grammar;
using Kind = conform::Step::Kind;

/// What an expression matches in one text: for each offset, a bit for each offset that it can
/// reach.
using Spans = std::vector<std::uint32_t>;
constexpr std::size_t kMaxSample = 31;

Spans then(const Spans& left, const Spans& right) {
  Spans spans(left.size());
  for (std::size_t from = 0; from < left.size(); ++from) {
    for (std::size_t via = from; left[from] >> via != 0 && via < kMaxSample; ++via) {
      if ((left[from] >> via & 1U) != 0) spans[from] |= right[via];
    }
  }
  return spans;
}

Spans either(Spans left, const Spans& right) {
  for (std::size_t from = 0; from < left.size(); ++from) left[from] |= right[from];
  return left;
}

Spans maybe(Spans spans) {
  for (std::size_t from = 0; from < spans.size(); ++from) spans[from] |= 1U << from;
  return spans;
}

Spans repeated(const Spans& once) {
  Spans spans = maybe(once);
  for (std::size_t times = 1; times < spans.size(); times *= 2) spans = then(spans, spans);
  return spans;
}

Spans evaluate(const conform::Production& production, std::string_view text,
               const std::map<std::string, Spans>& known) {
  std::vector<Spans> stack;
  for (const auto& [kind, operand] : production.steps) {
    if (kind == Kind::range) {
      Spans& spans = stack.emplace_back(text.size() + 1);
      for (std::size_t at = 0; at < text.size(); ++at) {
        // Strings compare their bytes as unsigned.
        const std::string_view byte = text.substr(at, 1);
        if (byte >= operand.substr(0, 1) && byte <= operand.substr(1)) spans[at] = 2U << at;
      }
    } else if (kind == Kind::name) {
      stack.push_back(known.contains(operand) ? known.at(operand) : Spans(text.size() + 1));
    } else if (kind == Kind::option || kind == Kind::repetition) {
      stack.back() = kind == Kind::option ? maybe(stack.back()) : repeated(stack.back());
    } else {
      const Spans right = stack.back();
      stack.pop_back();
      stack.back() = kind == Kind::choice ? either(stack.back(), right) : then(stack.back(), right);
    }
  }
  require(stack.size() == 1, "a production is one expression", production.name);
  return stack.back();
}

/// The meaning of a grammar as its least fixed point, with no automaton.
bool is_derived(const Grammar& grammar, std::string_view text) {
  std::map<std::string, Spans> known;
  for (bool grew = true; grew;) {
    grew = false;
    for (const conform::Production& production : grammar) {
      const Spans spans = evaluate(production, text, known);
      grew = grew || spans != known[production.name];
      known[production.name] = spans;
    }
  }
  return (known[grammar.front().name][0] >> text.size() & 1U) != 0;
}

std::string hex_byte(char byte) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  const auto value = static_cast<unsigned char>(byte);
  return {'#', 'x', kDigits[value / 16U], kDigits[value % 16U]};
}

std::string print(const conform::Production& production) {
  std::vector<std::string> stack;
  for (const auto& [kind, operand] : production.steps) {
    if (kind == Kind::range) {
      stack.push_back(hex_byte(operand[0]) + ".." + hex_byte(operand[1]));
    } else if (kind == Kind::name) {
      stack.push_back(operand);
    } else if (kind == Kind::option || kind == Kind::repetition) {
      stack.back() = kind == Kind::option ? '[' + stack.back() + ']' : '{' + stack.back() + '}';
    } else {
      const std::string right = (kind == Kind::choice ? '|' : ' ') + stack.back() + ')';
      stack.pop_back();
      stack.back().insert(0, "(").append(right);
    }
  }
  return production.name + '=' + stack.back() + ';';
}

void check_round_trip(const conform::Production& production) {
  // A step prints as at most one pair of brackets, which may nest 32 deep.
  if (production.steps.size() > 32) return;
  const std::string printed = print(production);
  const auto again = conform::read_ebnf(printed);
  require(again && again->size() == 1 && again->front().steps == production.steps,
          "parse(print(production)) is the production", printed);
}

}  // namespace

bool ebnf_text(std::string_view text) {
  const auto grammar = conform::read_ebnf(text);
  if (!grammar) {
    require(is_printable(grammar.error()), "a message is printable", grammar.error());
    return false;
  }
  for (const conform::Production& production : *grammar) check_round_trip(production);
  return true;
}

bool ebnf_language(std::string_view text) {
  const auto grammar = conform::read_ebnf(text);
  if (!grammar) return false;
  const std::string& name = grammar->front().name;
  const auto respelled = [&](const std::string& expression) {
    return conform::compile(name + "-again = " + expression + ';' + std::string(text), {}, {});
  };
  const auto star = respelled('{' + name + '}');
  if (!star) return false;
  const auto unrolled = respelled('[' + name + '{' + name + "}]");
  require(!unrolled || *star == *unrolled, "one language has one automaton", text);
  return true;
}

bool ebnf_automaton(std::string_view text) {
  const auto automaton = conform::compile(text, {}, {});
  if (!automaton) return false;
  const Grammar grammar = conform::read_ebnf(text).value();
  conform::Sampler sampler(*automaton, text.size());
  for (int round = 0; round < 4; ++round) {
    const std::string sample = round == 0 ? sampler.sentence() : sampler.near_miss();
    require(round != 0 || automaton->accepts(sample), "a sampled sentence is one", text, sample);
    if (sample.size() >= kMaxSample) continue;
    require(automaton->accepts(sample) == is_derived(grammar, sample),
            "the automaton accepts what the grammar derives", text, sample);
  }
  return true;
}

}  // namespace pmn::laws
