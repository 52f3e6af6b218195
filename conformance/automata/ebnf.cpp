#include "conformance/automata/ebnf.hpp"

#include <algorithm>
#include <charconv>
#include <cstddef>

#include <tao/pegtl.hpp>

namespace pmn::conform {
namespace {

namespace peg = tao::pegtl;

constexpr std::size_t kMaxBytes = std::size_t{64} * 1024;
constexpr int kMaxBrackets = 32;

// No rule backtracks over an action, so the actions can write the steps as they go.
// clang-format off
struct choice;

struct comment_end : peg::until<peg::string<'*', ')'>> {};
struct gap         : peg::star<peg::sor<peg::space, peg::if_must<peg::string<'(', '*'>, comment_end>>> {};
struct name        : peg::seq<peg::alpha, peg::star<peg::sor<peg::alnum, peg::one<'-'>>>> {};
struct character   : peg::ranges<' ', '!', '#', '~'> {};
struct quoted_byte : peg::seq<peg::one<'"'>, character, peg::one<'"'>> {};
struct hex_byte    : peg::seq<peg::string<'#', 'x'>, peg::xdigit, peg::xdigit> {};
struct range       : peg::sor<peg::seq<quoted_byte, peg::two<'.'>, quoted_byte>, peg::seq<hex_byte, peg::opt<peg::two<'.'>, hex_byte>>> {};
struct terminal    : peg::seq<peg::one<'"'>, peg::plus<peg::sor<character, peg::utf8::range<0xA1, 0x10FFFF>>>, peg::one<'"'>> {};
struct reference   : peg::seq<name, peg::opt<peg::one<'.'>, name>> {};

template <char Bracket> struct open  : peg::one<Bracket> {};
template <char Bracket> struct close : peg::one<Bracket> {};
template <char Left, char Right> struct bracketed : peg::if_must<open<Left>, gap, choice, close<Right>> {};

struct option      : bracketed<'[', ']'> {};
struct repetition  : bracketed<'{', '}'> {};
struct factor      : peg::seq<peg::sor<reference, range, terminal, option, repetition, bracketed<'(', ')'>>, gap> {};
struct next_factor : factor {};
struct sequence    : peg::seq<peg::must<factor>, peg::star<next_factor>> {};
struct alternative : peg::seq<peg::one<'|'>, gap, sequence> {};
struct choice      : peg::seq<sequence, peg::star<alternative>> {};
struct defined     : name {};
struct production  : peg::must<defined, gap, peg::one<'='>, gap, choice, peg::one<';'>, gap> {};
struct file        : peg::seq<gap, production, peg::until<peg::eof, production>> {};

template <typename Rule> constexpr const char* kWanted = "valid EBNF";
template <> constexpr const char* kWanted<comment_end>   = "the end of the comment";
template <> constexpr const char* kWanted<defined>       = "the name of a production";
template <> constexpr const char* kWanted<factor>        = "a name, a terminal or an opening bracket";
template <> constexpr const char* kWanted<peg::one<'='>> = "'='";
template <> constexpr const char* kWanted<peg::one<';'>> = "';'";
template <> constexpr const char* kWanted<close<']'>>    = "']'";
template <> constexpr const char* kWanted<close<'}'>>    = "'}'";
template <> constexpr const char* kWanted<close<')'>>    = "')'";
// clang-format on

struct Reader {
  Grammar grammar;
  int depth = 0;
};

void emit(Reader& reader, Step::Kind kind, std::string text = {}) {
  reader.grammar.back().steps.push_back({kind, std::move(text)});
}

template <typename Rule>
struct Control : peg::normal<Rule> {
  template <typename Input>
  [[noreturn]] static void raise(const Input& in, Reader& /*reader*/) {
    throw peg::parse_error(std::string("expected ") + kWanted<Rule>, in);
  }
};

template <Step::Kind Kind>
struct Emit {
  static void apply0(Reader& reader) { emit(reader, Kind); }
};

// clang-format off
template <typename Rule> struct Build : peg::nothing<Rule> {};
template <> struct Build<next_factor> : Emit<Step::Kind::sequence> {};
template <> struct Build<alternative> : Emit<Step::Kind::choice> {};
template <> struct Build<option>      : Emit<Step::Kind::option> {};
template <> struct Build<repetition>  : Emit<Step::Kind::repetition> {};
// clang-format on

template <>
struct Build<defined> {
  static void apply(const auto& in, Reader& reader) {
    const auto same = [&](const Production& other) { return other.name == in.string_view(); };
    if (std::any_of(reader.grammar.begin(), reader.grammar.end(), same)) {
      throw peg::parse_error(in.string() + " is defined twice", in);
    }
    reader.grammar.push_back({in.string(), {}});
  }
};

template <>
struct Build<reference> {
  static void apply(const auto& in, Reader& reader) { emit(reader, Step::Kind::name, in.string()); }
};

template <>
struct Build<range> {
  static void apply(const auto& in, Reader& reader) {
    auto first = in.peek_uint8(1);
    auto last = in.peek_uint8(in.size() - 2);
    if (in.peek_char() == '#') {
      std::from_chars(in.begin() + 2, in.begin() + 4, first, 16);
      std::from_chars(in.end() - 2, in.end(), last, 16);
    }
    if (first > last) throw peg::parse_error("this range is empty", in);
    emit(reader, Step::Kind::range, {static_cast<char>(first), static_cast<char>(last)});
  }
};

template <>
struct Build<terminal> {
  static void apply(const auto& in, Reader& reader) {
    for (std::size_t i = 1; i + 1 < in.size(); ++i) {
      emit(reader, Step::Kind::range, std::string(2, in.peek_char(i)));
      if (i > 1) emit(reader, Step::Kind::sequence);
    }
  }
};

template <char Bracket>
struct Build<open<Bracket>> {
  static void apply(const auto& in, Reader& reader) {
    if (++reader.depth > kMaxBrackets) throw peg::parse_error("brackets nest too deeply", in);
  }
};

template <char Bracket>
struct Build<close<Bracket>> {
  static void apply0(Reader& reader) { --reader.depth; }
};

}  // namespace

Expected<Grammar> read_ebnf(std::string_view text) {
  if (text.size() > kMaxBytes) return fail("the grammar is over 64 KiB");
  Reader reader;
  try {
    peg::parse<file, Build, Control>(peg::memory_input(text.data(), text.size(), ""), reader);
  } catch (const peg::parse_error& error) {
    const peg::position& where = error.positions().front();
    return fail(std::to_string(where.line) + ":" + std::to_string(where.column) + ": " +
                std::string(error.message()));
  }
  return std::move(reader.grammar);
}

}  // namespace pmn::conform
