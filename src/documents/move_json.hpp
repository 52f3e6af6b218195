#pragma once

#include <pmn/action.hpp>
#include <pmn/move.hpp>
#include <pmn/pan.hpp>

/// Moves and Actions as the adapter protocol and `pmn parse --json` have them. `Json` is either of
/// nlohmann's types: the command keeps keys in this order, and the runner sorts them.
namespace pmn::detail {

inline constexpr std::string_view kHandName = "*";

void set_if(auto& object, const char* key, const auto& part) {
  if (part) object[key] = to_string(*part);
}

template <typename Json>
Json move_json(const Move::Parts& parts) {
  Json object{{"form", to_string(parts.form)}};
  set_if(object, "source", parts.source);
  set_if(object, "destination", parts.destination);
  set_if(object, "square", parts.square);
  set_if(object, "piece", parts.piece);
  set_if(object, "actor", parts.actor);
  set_if(object, "captured", parts.captured);
  return object;
}

template <typename Json>
Json move_json(const pan::Move& move) {
  if (const auto parts = move.parts()) return move_json<Json>(*parts);
  const bool kingside = move.castling() == pan::Castling::kingside;
  return {{"form", kingside ? "castle-kingside" : "castle-queenside"}};
}

template <typename Json>
Json actions_json(const Actions& actions) {
  Json list = Json::array();
  for (const Action& action : actions) {
    Json& object = list.emplace_back();
    object["from"] = action.from ? action.from->text() : kHandName;
    object["to"] = action.to ? action.to->text() : kHandName;
    set_if(object, "piece", action.piece);
    set_if(object, "becomes", action.becomes);
  }
  return list;
}

}  // namespace pmn::detail
