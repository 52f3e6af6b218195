#include <pmn/pmn.h>

#include <pmn/ending.hpp>
#include <pmn/error.hpp>
#include <pmn/move.hpp>
#include <pmn/notations.hpp>
#include <pmn/piece.hpp>
#include <pmn/records.hpp>
#include <pmn/version.hpp>

namespace {

using pmn::Code;
using pmn::Ending;
using pmn::Form;
using pmn::Side;
using pmn::notations::MoveNotation;
using pmn::notations::PositionNotation;
using pmn::records::Format;
using pmn::records::Severity;

template <typename Enum>
constexpr bool same(int constant, Enum value) {
  return constant == static_cast<int>(value);
}

// The boundary converts these by a cast.
static_assert(same(PMN_ERROR_SYNTAX, Code::syntax));
static_assert(same(PMN_ERROR_LIMIT_EXCEEDED, Code::limit_exceeded));
static_assert(same(PMN_ERROR_ENCODING, Code::encoding));
static_assert(same(PMN_ERROR_BAD_POSITION, Code::bad_position));
static_assert(same(PMN_ERROR_NO_SUCH_SQUARE, Code::no_such_square));
static_assert(same(PMN_ERROR_SOURCE_EMPTY, Code::source_empty));
static_assert(same(PMN_ERROR_NOTHING_TO_CAPTURE, Code::nothing_to_capture));
static_assert(same(PMN_ERROR_NOT_IN_HAND, Code::not_in_hand));
static_assert(same(PMN_ERROR_AMBIGUOUS_DROP, Code::ambiguous_drop));
static_assert(same(PMN_ERROR_NO_OP_MUTATION, Code::no_op_mutation));
static_assert(same(PMN_ERROR_DESTINATION_OCCUPIED, Code::destination_occupied));
static_assert(same(PMN_ERROR_MISSING_MUTATION, Code::missing_mutation));
static_assert(same(PMN_ERROR_WRONG_MUTATION, Code::wrong_mutation));
static_assert(same(PMN_ERROR_WRONG_OPERATOR, Code::wrong_operator));
static_assert(same(PMN_ERROR_NOT_REPRESENTABLE, Code::not_representable));
static_assert(same(PMN_ERROR_SAME_SQUARE, Code::same_square));
static_assert(same(PMN_ERROR_RULES_NEEDED, Code::rules_needed));
static_assert(same(PMN_ERROR_NULL_PIECE, Code::null_piece));
static_assert(same(PMN_ERROR_ILLEGAL_MOVE, Code::illegal_move));
static_assert(same(PMN_ERROR_MARKER_SUFFIX, Code::marker_suffix));
static_assert(same(PMN_ERROR_UNSUPPORTED_VARIANT, Code::unsupported_variant));
static_assert(same(PMN_ERROR_NOTHING_TO_UNDO, Code::nothing_to_undo));
static_assert(same(PMN_ERROR_ASSUMED, Code::assumed));

static_assert(same(PMN_FORM_PASS_MOVE, Form::pass_move));
static_assert(same(PMN_FORM_MOVE_QUIET, Form::move_quiet));
static_assert(same(PMN_FORM_MOVE_CAPTURE, Form::move_capture));
static_assert(same(PMN_FORM_MOVE_SPECIAL, Form::move_special));
static_assert(same(PMN_FORM_STATIC_CAPTURE, Form::static_capture));
static_assert(same(PMN_FORM_DROP_QUIET, Form::drop_quiet));
static_assert(same(PMN_FORM_DROP_CAPTURE, Form::drop_capture));
static_assert(same(PMN_FORM_IN_PLACE_MUTATION, Form::in_place_mutation));

static_assert(same(PMN_SIDE_FIRST, Side::first));
static_assert(same(PMN_SIDE_SECOND, Side::second));

static_assert(same(PMN_ENDING_NOMOVE - 1, Ending::Kind::nomove));
static_assert(same(PMN_ENDING_CHECKMATE - 1, Ending::Kind::checkmate));
static_assert(same(PMN_ENDING_STALEMATE - 1, Ending::Kind::stalemate));
static_assert(same(PMN_ENDING_INSUFFICIENT - 1, Ending::Kind::insufficient));
static_assert(same(PMN_ENDING_REPETITION - 1, Ending::Kind::repetition));
static_assert(same(PMN_ENDING_MOVELIMIT - 1, Ending::Kind::movelimit));
static_assert(same(PMN_ENDING_MOVECAP - 1, Ending::Kind::movecap));
static_assert(same(PMN_ENDING_GOAL - 1, Ending::Kind::goal));
static_assert(same(PMN_ENDING_EXTINCTION - 1, Ending::Kind::extinction));
static_assert(same(PMN_ENDING_CHECKS - 1, Ending::Kind::checks));
static_assert(same(PMN_ENDING_PASSES - 1, Ending::Kind::passes));

static_assert(same(PMN_NOTATION_PMN - 1, MoveNotation::pmn));
static_assert(same(PMN_NOTATION_SAN - 1, MoveNotation::san));
static_assert(same(PMN_NOTATION_UCI - 1, MoveNotation::uci));
static_assert(same(PMN_NOTATION_USI - 1, MoveNotation::usi));
static_assert(same(PMN_NOTATION_UCCI - 1, MoveNotation::ucci));
static_assert(same(PMN_NOTATION_FEEN - 100, PositionNotation::feen));
static_assert(same(PMN_NOTATION_FEN - 100, PositionNotation::fen));
static_assert(same(PMN_NOTATION_SFEN - 100, PositionNotation::sfen));

// A format's number is one more than its place, which never changes.
static_assert(same(PMN_FORMAT_PMN - 1, Format::pmn));
static_assert(same(PMN_FORMAT_PAN - 1, Format::pan));
static_assert(same(PMN_FORMAT_FLAT - 1, Format::flat));
static_assert(same(PMN_FORMAT_TUPLE - 1, Format::tuple));
static_assert(same(PMN_FORMAT_UCI - 1, Format::uci));
static_assert(same(PMN_FORMAT_USI - 1, Format::usi));
static_assert(same(PMN_FORMAT_PGN - 1, Format::pgn));
static_assert(same(PMN_FORMAT_PCN - 1, Format::pcn));
static_assert(same(PMN_FORMAT_PCN_TOML - 1, Format::pcn_toml));
static_assert(same(PMN_FORMAT_TRIPLE - 1, Format::triple));
static_assert(same(PMN_FORMAT_UCCI - 1, Format::ucci));
static_assert(same(PMN_FORMAT_KIF - 1, Format::kif));
static_assert(same(PMN_FORMAT_KI2 - 1, Format::ki2));
static_assert(same(PMN_FORMAT_CSA - 1, Format::csa));

static_assert(same(PMN_SEVERITY_ERROR, Severity::error));
static_assert(same(PMN_SEVERITY_WARNING, Severity::warning));
static_assert(same(PMN_SEVERITY_NOTE, Severity::note));

}  // namespace

// Both functions give views of whole string literals, which end with a NUL.

const char* pmn_code_name(pmn_code code) {
  switch (code) {
    case PMN_OK:
      return "ok";
    case PMN_ERROR_NULL_POINTER:
      return "null-pointer";
    case PMN_ERROR_SHORT_BUFFER:
      return "short-buffer";
    case PMN_ERROR_OUT_OF_MEMORY:
      return "out-of-memory";
    case PMN_ERROR_OUT_OF_RANGE:
      return "out-of-range";
    default:
      return to_string(static_cast<Code>(code)).data();
  }
}

const char* pmn_version() { return pmn::version().data(); }
