#include "conformance/runner/reference.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include <pmn/apply.hpp>
#include <pmn/flat.hpp>
#include <pmn/game.hpp>
#include <pmn/tuple.hpp>

#include "conformance/runner/ops.hpp"
#include "conformance/runner/values.hpp"

namespace pmn::conform {
namespace {

using nlohmann::json;

constexpr auto kAsText = [](const auto& value) { return json(to_string(value)); };

/// Parses the request's input in its notation, and hands the result to `use`.
Result<json> with_input(std::string_view notation, const json& request, const auto& use) {
  const auto read = [&](auto parser) {
    return read_member(request, "input", parser).and_then(use);
  };
  if (notation == "pmn") return read(parse);
  if (notation == "pan") return read(pan::parse);
  if (notation == "flat") return read(flat::parse);
  if (notation == "tuple") return read(tuple::parse);
  if (notation == "cell") return read(Square::parse);
  if (notation == "epin") return read(Piece::parse);
  if (notation == "pin") return read(parse_pin);
  if (notation == "sin") return read(parse_sin);
  return read(Position::parse);
}

Result<Game> read_game(const json& request) {
  const Rules rules = find_rules(text_of(request, "rules"));
  if (!rules) {
    return tl::unexpected(
        Error{Code::rules_needed, "no rules " + quote(text_of(request, "rules"))});
  }
  return read_member(request, "position", Position::parse).and_then([&](const Position& position) {
    Game game(*rules, position);
    return game.status().map([&] { return std::move(game); });
  });
}

}  // namespace

Result<json> answer_validate(std::string_view notation, const json& request) {
  return with_input(notation, request, [](const auto& /*value*/) { return Result<json>(); });
}

Result<json> answer_parse(std::string_view notation, const json& request) {
  return with_input(notation, request, [&](const auto& value) -> Result<json> {
    if constexpr (requires { value_of(value, notation); }) return value_of(value, notation);
    if constexpr (requires { value_of(value); }) return value_of(value);
    return json();
  });
}

Result<json> answer_roundtrip(std::string_view notation, const json& request) {
  return with_input(notation, request,
                    [](const auto& value) -> Result<json> { return kAsText(value); });
}

Result<json> answer_apply(std::string_view notation, const json& request) {
  return read_member(request, "position", Position::parse).and_then([&](Position position) {
    return with_input(notation, request, [&](const auto& move) -> Result<json> {
      if constexpr (requires { apply(position, move); }) {
        return apply(position, move).map([&] { return kAsText(position); });
      }
      return json();
    });
  });
}

Result<json> answer_format(std::string_view notation, const json& request) {
  const json& value = member(request, "input");
  if (notation == "cell") return read_square(value).map(kAsText);
  if (notation == "pmn") return read_move(value).map(kAsText);
  if (notation == "pan") return read_pan_move(value).map(kAsText);
  return read_piece(value, notation).map(kAsText);
}

Result<json> answer_actions(std::string_view /*notation*/, const json& request) {
  return read_member(request, "input", parse).map([](const Move& move) {
    return value_of(actions(move));
  });
}

Result<json> answer_encode(std::string_view /*notation*/, const json& request) {
  return read_member(request, "position", Position::parse).and_then([&](const Position& position) {
    return read_actions(member(request, "input"))
        .and_then([&](const Actions& actions) { return encode(position, actions); })
        .map(kAsText);
  });
}

Result<json> answer_play(std::string_view /*notation*/, const json& request) {
  return read_game(request).and_then([&](Game game) {
    return read_member(request, "input", parse)
        .and_then([&](const Move& move) { return game.play(move); })
        .map([&] { return kAsText(game.position()); });
  });
}

Result<json> answer_moves(std::string_view /*notation*/, const json& request) {
  return read_game(request).map([](const Game& game) {
    json moves = json::array();
    for (const Move& move : game.legal_moves()) moves.push_back(move.text());
    return moves;
  });
}

Result<json> answer_ending(std::string_view /*notation*/, const json& request) {
  return read_game(request).and_then([&](Game game) -> Result<json> {
    const json& moves = member(request, "input");
    const auto is_text = [](const json& move) { return move.is_string(); };
    if (!moves.is_array() || !std::all_of(moves.begin(), moves.end(), is_text)) {
      return malformed(R"("input" must be a list of moves)");
    }
    for (const json& text : moves) {
      const Result<void> played =
          parse(text.get_ref<const std::string&>()).and_then([&](const Move& move) {
            return game.play(move);
          });
      if (!played) return tl::unexpected(played.error());
    }
    json value{{"ending", nullptr}, {"winner", nullptr}};
    const std::optional<Ending> ending = game.ending();
    if (ending) value["ending"] = to_string(ending->kind);
    if (ending && ending->winner) {
      value["winner"] = ending->winner == Side::first ? "first" : "second";
    }
    return value;
  });
}

Result<json> reference_answer(std::string_view notation, std::string_view op, const json& request) {
  if (!is_adapters_op(notation, op)) {
    return malformed("no op " + quote(op) + " for notation " + quote(notation));
  }
  return op_of(notation, op).answer(notation, request);
}

}  // namespace pmn::conform
