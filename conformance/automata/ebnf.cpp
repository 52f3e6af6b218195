#include "conformance/automata/ebnf.hpp"

#include <algorithm>
#include <charconv>
#include <cstddef>

#include "grammar/ebnf.hpp"

namespace pmn::conform {
namespace {

namespace peg = tao::pegtl;
namespace ebnf = grammar::ebnf;

constexpr std::size_t kMaxBytes = std::size_t{64} * 1024;
constexpr int kMaxBrackets = 32;

/// The steps of an atom.
template <typename Rule>
struct Build : peg::nothing<Rule> {};

template <>
struct Build<ebnf::reference> {
  static void apply(const auto& in, std::vector<Step>& steps) {
    steps.push_back({Step::Kind::name, in.string()});
  }
};

template <>
struct Build<ebnf::byte_range> {
  static void apply(const auto& in, std::vector<Step>& steps) {
    auto first = in.peek_uint8(1);
    auto last = in.peek_uint8(in.size() - 2);
    if (in.peek_char() == '#') {
      std::from_chars(in.begin() + 2, in.begin() + 4, first, 16);
      std::from_chars(in.end() - 2, in.end(), last, 16);
    }
    if (first > last) throw peg::parse_error("this range is empty", in);
    steps.push_back({Step::Kind::range, {static_cast<char>(first), static_cast<char>(last)}});
  }
};

template <>
struct Build<ebnf::terminal> {
  static void apply(const auto& in, std::vector<Step>& steps) {
    for (std::size_t i = 1; i + 1 < in.size(); ++i) {
      steps.push_back({Step::Kind::range, std::string(2, in.peek_char(i))});
      if (i > 1) steps.push_back({Step::Kind::sequence, {}});
    }
  }
};

/// Descends through the brackets, and throws `parse_error` at a fault.
class Reader {
 public:
  explicit Reader(std::string_view text) : in_(text.data(), text.size(), "") {}

  Grammar file() {
    skip_gap();
    do {
      production();
    } while (!in_.empty());
    return std::move(grammar_);
  }

 private:
  [[noreturn]] void expected(const std::string& what) const {
    throw peg::parse_error("expected " + what, in_);
  }

  void skip_gap() {
    peg::parse<ebnf::gap>(in_);
    if (!std::string_view(in_.current(), in_.size()).starts_with("(*")) return;
    in_.bump(in_.size());
    expected("the end of the comment");
  }

  bool take(char mark) {
    if (in_.empty() || in_.peek_char() != mark) return false;
    in_.bump();
    skip_gap();
    return true;
  }

  void require(char mark) {
    if (!take(mark)) expected({'\'', mark, '\''});
  }

  void emit(Step::Kind kind) { grammar_.back().steps.push_back({kind, {}}); }

  void production() {
    const peg::position place = in_.position();
    const char* const start = in_.current();
    if (!peg::parse<ebnf::name>(in_)) expected("the name of a production");
    const std::string name(start, in_.current());
    const auto same = [&](const Production& other) { return other.name == name; };
    if (std::any_of(grammar_.begin(), grammar_.end(), same)) {
      throw peg::parse_error(name + " is defined twice", place);
    }
    grammar_.push_back({name, {}});
    skip_gap();
    require('=');
    choice(0);
    require(';');
  }

  void choice(int depth) {
    sequence(depth);
    while (take('|')) {
      sequence(depth);
      emit(Step::Kind::choice);
    }
  }

  void sequence(int depth) {
    if (!factor(depth)) expected("a name, a terminal or an opening bracket");
    while (factor(depth)) emit(Step::Kind::sequence);
  }

  bool factor(int depth) {
    if (peg::parse<ebnf::atom, Build>(in_, grammar_.back().steps)) {
      skip_gap();  // For a comment that is not closed.
      return true;
    }
    const char bracket = in_.empty() ? '\0' : in_.peek_char();
    const std::size_t kind = std::string_view("([{").find(bracket);
    if (kind == std::string_view::npos) return false;
    if (depth == kMaxBrackets) throw peg::parse_error("brackets nest too deeply", in_);
    require(bracket);
    choice(depth + 1);
    require(")]}"[kind]);
    if (bracket != '(') emit(bracket == '[' ? Step::Kind::option : Step::Kind::repetition);
    return true;
  }

  peg::memory_input<> in_;
  Grammar grammar_;
};

}  // namespace

Expected<Grammar> read_ebnf(std::string_view text) {
  if (text.size() > kMaxBytes) return fail("the grammar is over 64 KiB");
  try {
    return Reader(text).file();
  } catch (const peg::parse_error& error) {
    const peg::position& where = error.positions().front();
    return fail(std::to_string(where.line) + ":" + std::to_string(where.column) + ": " +
                std::string(error.message()));
  }
}

}  // namespace pmn::conform
