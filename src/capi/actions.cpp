#include <span>

#include <pmn/apply.hpp>

#include "src/capi/boundary.hpp"

using namespace pmn;
using namespace pmn::capi;

pmn_code pmn_move_actions(const pmn_move* move, pmn_actions** actions) {
  return make(actions, {move}, nullptr, [&] { return pmn::actions(move->value); });
}

pmn_code pmn_position_actions(const pmn_position* position, const pmn_move* move, pmn_rules rules,
                              pmn_actions** actions, pmn_error* error) {
  return make(actions, {position, move}, error, [&] {
    return named_rules(rules, position).and_then([&](Rules system) {
      return pmn::actions(position->value, move->value, system);
    });
  });
}

pmn_code pmn_actions_from_list(const pmn_action* list, size_t count, pmn_actions** actions,
                               pmn_error* error) {
  return make(actions, {}, error, [&]() -> Result<Actions> {
    if (!list && count != 0) return refuse(PMN_ERROR_NULL_POINTER);
    Actions all;
    for (const pmn_action& given : std::span(list, count)) {
      Action& action = all.emplace_back();
      for (const Result<void>& field :
           {read_part(given.from, action.from), read_part(given.to, action.to),
            read_part(given.piece, action.piece), read_part(given.becomes, action.becomes)}) {
        if (!field) return tl::unexpected(field.error());
      }
    }
    return all;
  });
}

pmn_code pmn_position_encode(const pmn_position* position, const pmn_actions* actions,
                             pmn_rules rules, pmn_move** move, pmn_error* error) {
  return make(move, {position, actions}, error, [&] {
    return named_rules(rules, position).and_then([&](Rules system) {
      return encode(position->value, actions->value, system);
    });
  });
}

pmn_code pmn_actions_count(const pmn_actions* actions, size_t* count) {
  if (!actions || !count) return PMN_ERROR_NULL_POINTER;
  *count = actions->value.size();
  return PMN_OK;
}

pmn_code pmn_actions_field(const pmn_actions* actions, size_t index, pmn_field field, char* buffer,
                           size_t capacity, size_t* length) {
  const Output output(buffer, capacity, length);
  return call({actions}, nullptr, [&]() -> Result<void> {
    if (index >= actions->value.size()) return refuse(PMN_ERROR_OUT_OF_RANGE);
    const Action& action = actions->value[index];
    switch (field) {
      case PMN_FIELD_FROM:
        return output.write(action.from);
      case PMN_FIELD_TO:
        return output.write(action.to);
      case PMN_FIELD_PIECE:
        return output.write(action.piece);
      case PMN_FIELD_BECOMES:
        return output.write(action.becomes);
      default:
        return refuse(PMN_ERROR_OUT_OF_RANGE);
    }
  });
}

void pmn_actions_free(pmn_actions* actions) { delete actions; }
