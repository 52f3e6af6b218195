#include <pmn/apply.hpp>

#include "src/capi/boundary.hpp"

using namespace pmn;
using namespace pmn::capi;

Result<Rules> capi::named_rules(pmn_rules rules, const pmn_position* position) {
  if (rules == PMN_RULES_OF_POSITION) {
    if (!position || !position->own_rules) return refuse(PMN_ERROR_RULES_NEEDED);
    return *position->own_rules;
  }
  if (rules == PMN_RULES_NONE) return Rules();
  const std::size_t index = static_cast<std::size_t>(rules) - 1;
  if (index >= rules_names().size()) return refuse(PMN_ERROR_OUT_OF_RANGE);
  return find_rules(rules_names()[index]);
}

pmn_code pmn_position_parse(const char* feen, size_t length, pmn_position** position,
                            pmn_error* error) {
  return make(position, {feen}, error, [&] { return Position::parse({feen, length}); });
}

pmn_code pmn_position_start(pmn_rules rules, pmn_position** position) {
  return make(position, {}, nullptr, [&] {
    return named_rules(rules).and_then([](Rules system) -> Result<Position> {
      if (!system) return refuse(PMN_ERROR_RULES_NEEDED);
      return system->start();
    });
  });
}

pmn_code pmn_position_copy(const pmn_position* position, pmn_position** copy) {
  return inherit_rules(make(copy, {position}, nullptr, [&] { return position->value; }), copy,
                       position);
}

pmn_code pmn_position_print(const pmn_position* position, char* buffer, size_t capacity,
                            size_t* length) {
  const Output output(buffer, capacity, length);
  return call({position}, nullptr, [&] { return output.write(to_string(position->value)); });
}

pmn_code pmn_position_at(const pmn_position* position, const char* square, size_t square_length,
                         char* buffer, size_t capacity, size_t* length) {
  const Output output(buffer, capacity, length);
  return call({position, square}, nullptr, [&] {
    return Square::parse({square, square_length}).and_then([&](const Square& at) -> Result<void> {
      if (!position->value.contains(at)) return refuse(PMN_ERROR_NO_SUCH_SQUARE);
      return output.write(position->value.at(at));
    });
  });
}

pmn_code pmn_position_held(const pmn_position* position, pmn_side side, const char* piece,
                           size_t piece_length, size_t* count) {
  return call({position, piece, count}, nullptr, [&]() -> Result<void> {
    if (side != PMN_SIDE_FIRST && side != PMN_SIDE_SECOND) return refuse(PMN_ERROR_OUT_OF_RANGE);
    return Piece::parse({piece, piece_length}).map([&](Piece wanted) {
      std::size_t held = 0;
      for (const Holding& holding : position->value.hand(static_cast<Side>(side))) {
        if (holding.piece == wanted) held = holding.count;
      }
      *count = held;
    });
  });
}

pmn_code pmn_position_turn(const pmn_position* position, pmn_side* side) {
  if (!position || !side) return PMN_ERROR_NULL_POINTER;
  *side = static_cast<pmn_side>(position->value.turn());
  return PMN_OK;
}

pmn_code pmn_position_apply(pmn_position* position, const pmn_move* move, pmn_rules rules,
                            pmn_error* error) {
  return call({position, move}, error, [&] {
    return named_rules(rules, position).and_then([&](Rules system) {
      return apply(position->value, move->value, system);
    });
  });
}

void pmn_position_free(pmn_position* position) { delete position; }
