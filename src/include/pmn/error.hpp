#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include <tl/expected.hpp>

#include <pmn/detail/api.hpp>

namespace pmn {

/// Why input was refused. The numbers are stable, and the C interface shares them.
enum class Code {
  syntax = 1,            ///< Not in the grammar.
  limit_exceeded,        ///< Past a documented limit.
  encoding,              ///< Not text.
  bad_position,          ///< Not a valid position.
  no_such_square,        ///< A square is off the board.
  source_empty,          ///< No piece stands where the Actor should.
  nothing_to_capture,    ///< No piece stands where the captured one should.
  not_in_hand,           ///< The Active Player's Hand lacks the dropped piece.
  ambiguous_drop,        ///< A drop names no piece, and the Hand holds several kinds.
  no_op_mutation,        ///< A Mutation changes nothing.
  destination_occupied,  ///< An Action lands on a piece.
  missing_mutation,      ///< The Rule System demands a Mutation.
  wrong_mutation,        ///< The Rule System does not allow this Mutation.
  wrong_operator,        ///< `~` is absent or unearned.
  not_representable,     ///< The target notation cannot say this.
  same_square,           ///< Source and destination are one square.
  rules_needed,          ///< Only a Rule System knows the effect.
  null_piece,            ///< A tuple move uses the idiom that breaks its own schema.
  illegal_move,          ///< Well written, but against the rules of the game.
  marker_suffix,         ///< A suffix spells out a marker's change, which needs none.
  unsupported_variant,   ///< A game that the rules do not cover, such as a variant of them.
  nothing_to_undo,       ///< A Game remembers no earlier position.
  assumed,               ///< A file can be read in two ways, and one was taken.
};

/// The name that diagnostics print, such as `no-op-mutation`.
PMN_API std::string_view to_string(Code code) noexcept;

/// What is wrong with some input, and where.
struct Error {
  Code code = Code::syntax;
  std::string message{};   ///< For people. Control bytes of the input appear escaped.
  std::size_t offset = 0;  ///< In bytes. For `syntax`, the longest prefix that could go on.
  std::size_t length = 0;  ///< Bytes at fault from `offset`; zero where something is absent.
  std::string fix{};       ///< The intended move, where that is clear; otherwise empty.
};

/// A value, or the reason why there is none. Bad input never throws.
template <typename T>
using Result = tl::expected<T, Error>;

}  // namespace pmn
