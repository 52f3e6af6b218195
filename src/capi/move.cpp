#include "src/capi/boundary.hpp"

using namespace pmn;
using namespace pmn::capi;

pmn_code pmn_validate(const char* text, size_t length, pmn_error* error) {
  if (text && !error) {
    if (is_valid({text, length})) return PMN_OK;
    return length > kMaxMoveBytes ? PMN_ERROR_LIMIT_EXCEEDED : PMN_ERROR_SYNTAX;
  }
  return call({text}, error, [&] { return parse({text, length}).map([](const Move&) {}); });
}

pmn_code pmn_move_parse(const char* text, size_t length, pmn_move** move, pmn_error* error) {
  return make(move, {text}, error, [&] { return parse({text, length}); });
}

pmn_code pmn_move_from_parts(pmn_form form, const pmn_text* parts, pmn_move** move,
                             pmn_error* error) {
  return make(move, {parts}, error, [&]() -> Result<Move> {
    if (form < 0 || form > PMN_FORM_IN_PLACE_MUTATION) return refuse(PMN_ERROR_OUT_OF_RANGE);
    Move::Parts given{static_cast<Form>(form)};
    for (const Result<void>& part : {read_part(parts[PMN_PART_SOURCE], given.source),
                                     read_part(parts[PMN_PART_DESTINATION], given.destination),
                                     read_part(parts[PMN_PART_SQUARE], given.square),
                                     read_part(parts[PMN_PART_PIECE], given.piece),
                                     read_part(parts[PMN_PART_ACTOR], given.actor),
                                     read_part(parts[PMN_PART_CAPTURED], given.captured)}) {
      if (!part) return tl::unexpected(part.error());
    }
    return Move::from_parts(given);
  });
}

pmn_code pmn_move_print(const pmn_move* move, char* buffer, size_t capacity, size_t* length) {
  const Output output(buffer, capacity, length);
  return call({move}, nullptr, [&] { return output.write(move->value.text()); });
}

pmn_code pmn_move_form(const pmn_move* move, pmn_form* form) {
  if (!move || !form) return PMN_ERROR_NULL_POINTER;
  *form = static_cast<pmn_form>(move->value.form());
  return PMN_OK;
}

pmn_code pmn_move_part(const pmn_move* move, pmn_part part, char* buffer, size_t capacity,
                       size_t* length) {
  const Output output(buffer, capacity, length);
  return call({move}, nullptr, [&]() -> Result<void> {
    switch (part) {
      case PMN_PART_SOURCE:
        return output.write(move->value.source());
      case PMN_PART_DESTINATION:
        return output.write(move->value.destination());
      case PMN_PART_SQUARE:
        return output.write(move->value.square());
      case PMN_PART_PIECE:
        return output.write(move->value.piece());
      case PMN_PART_ACTOR:
        return output.write(move->value.actor());
      case PMN_PART_CAPTURED:
        return output.write(move->value.captured());
      default:
        return refuse(PMN_ERROR_OUT_OF_RANGE);
    }
  });
}

void pmn_move_free(pmn_move* move) { delete move; }
