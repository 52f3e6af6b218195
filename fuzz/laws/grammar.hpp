#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include <pmn/error.hpp>
#include <pmn/move.hpp>

/// The automata of grammar/NAME.ebnf as oracles.
namespace pmn::laws {

template <typename T>
const Error* error_of(const Result<T>& result) {
  return result ? nullptr : &result.error();
}

/// The length of the longest sentence that `text` begins with, or zero.
std::size_t longest_sentence(std::string_view grammar, std::string_view production,
                             std::string_view text);

bool derives(std::string_view grammar, std::string_view production, std::string_view text);

/// The length of the longest prefix that a sentence begins with, unless `text` is a sentence.
std::optional<std::size_t> stop_offset(std::string_view grammar, std::string_view production,
                                       std::string_view text);

/// Holds a parser's error, or its lack, to the automaton. Says whether `text` is a sentence within
/// the limit, which only a constraint on top of the grammar can then refuse.
bool agrees(std::string_view grammar, std::string_view text, const Error* error,
            std::size_t limit = kMaxMoveBytes, Code code = Code::syntax);

/// For a parser that accepts every sentence.
void agrees_exactly(std::string_view grammar, std::string_view text, const Error* error,
                    std::size_t limit = kMaxMoveBytes);

}  // namespace pmn::laws
