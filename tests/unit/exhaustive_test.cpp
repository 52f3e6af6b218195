// The W-method's suites against the library, with the automata and §9.2 as two separate oracles.

#include <cstddef>
#include <optional>
#include <regex>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <gtest/gtest.h>

#include <pmn/pmn.hpp>

#include "conformance/automata/grammars.hpp"
#include "conformance/automata/w_method.hpp"

namespace pmn::conform {
namespace {

constexpr const char* kCell = "[a-z]+(?:[1-9][0-9]*[A-Z]+[a-z]+)*(?:[1-9][0-9]*[A-Z]*)?";
constexpr const char* kEpin = R"([+-]?[A-Za-z]\^?'?)";

/// The pattern with `S` for a square, captured, and `P` for a piece.
std::regex expand(std::string_view pattern) {
  std::string expanded;
  for (const char symbol : pattern) {
    if (symbol == 'S' || symbol == 'P') {
      expanded.append(symbol == 'S' ? "(" : "(?:").append(symbol == 'S' ? kCell : kEpin) += ')';
    } else {
      expanded += symbol;
    }
  }
  return std::regex(expanded);
}

template <typename T>
std::optional<std::size_t> syntax_offset(const Result<T>& result) {
  if (result || result.error().code != Code::syntax) return std::nullopt;
  return result.error().offset;
}

template <typename Parse>
void expect_agreement(std::string_view grammar, const std::regex& pattern, Parse parse) {
  const Automaton automaton = automaton_of(grammar).value();
  for (const std::string& text : w_method(automaton)) {
    const auto result = parse(text);
    ASSERT_EQ(syntax_offset(result), automaton.error_offset(text)) << testing::PrintToString(text);
    ASSERT_EQ(result.has_value(), std::regex_match(text, pattern)) << testing::PrintToString(text);
  }
}

TEST(Exhaustive, Squares) { expect_agreement("cell", expand("S"), Square::parse); }

TEST(Exhaustive, Pieces) { expect_agreement("epin", expand("P"), Piece::parse); }

TEST(Exhaustive, MovesAndTheirForms) {
  const std::vector<std::pair<Form, std::regex>> patterns{
      {Form::pass_move, expand(R"(\.{3})")},
      {Form::move_quiet, expand("S-S(=P)?")},
      {Form::move_capture, expand(R"(S\+S(=P)?(/P)?)")},
      {Form::move_special, expand("S~S(=P)?(/P)?")},
      {Form::static_capture, expand(R"(\+S(/P)?)")},
      {Form::drop_quiet, expand(R"(P?\*S(=P)?)")},
      {Form::drop_capture, expand(R"(P?\.S(=P)?(/P)?)")},
      {Form::in_place_mutation, expand("S=P")},
  };
  const Automaton automaton = automaton_of("pmn").value();
  for (const std::string& text : w_method(automaton)) {
    const Result<Move> move = parse(text);
    ASSERT_EQ(syntax_offset(move), automaton.error_offset(text)) << testing::PrintToString(text);
    ASSERT_EQ(is_valid(text), move.has_value()) << testing::PrintToString(text);
    for (const auto& [form, pattern] : patterns) {
      ASSERT_EQ(move && move->form() == form, std::regex_match(text, pattern))
          << to_string(form) << " on " << testing::PrintToString(text);
    }
  }
}

TEST(Exhaustive, PanMoves) {
  const std::regex movement = expand("S[-+]S(=P)?");
  const std::regex other = expand(R"(\.{3}|0-0|0-0-0|\+S|P?[*.]S(=P)?|S=P)");
  const Automaton automaton = automaton_of("pan").value();
  for (const std::string& text : w_method(automaton)) {
    const Result<pan::Move> move = pan::parse(text);
    ASSERT_EQ(syntax_offset(move), automaton.error_offset(text)) << testing::PrintToString(text);
    std::smatch squares;
    const bool valid = std::regex_match(text, squares, movement) ? squares[1] != squares[2]
                                                                 : std::regex_match(text, other);
    ASSERT_EQ(move.has_value(), valid) << testing::PrintToString(text);
  }
}

}  // namespace
}  // namespace pmn::conform
