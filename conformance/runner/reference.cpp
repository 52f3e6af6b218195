#include "conformance/runner/reference.hpp"

#include <string>
#include <utility>

#include <pmn/apply.hpp>
#include <pmn/flat.hpp>
#include <pmn/game.hpp>
#include <pmn/tuple.hpp>

#include "conformance/runner/protocol.hpp"
#include "conformance/runner/values.hpp"

namespace pmn::conform {
namespace {

using nlohmann::json;

constexpr auto kAsText = [](const auto& value) { return json(to_string(value)); };

/// The ops that all notations have alike, as far as each has them.
template <typename T>
Result<json> answer_for(Result<T> (*parser)(std::string_view), std::string_view op,
                        const json& request) {
  if constexpr (requires(Position position, T move) { apply(position, move); }) {
    if (op == "apply") {
      return read_member(request, "position", Position::parse).and_then([&](Position position) {
        return read_member(request, "input", parser)
            .and_then([&](const T& move) { return apply(position, move); })
            .map([&] { return kAsText(position); });
      });
    }
  }
  return read_member(request, "input", parser).and_then([&](const T& value) -> Result<json> {
    if constexpr (requires { value_of(value); }) {
      if (op == "parse") return value_of(value);
    }
    return op == "roundtrip" ? kAsText(value) : json();
  });
}

Result<json> answer_format(std::string_view notation, const json& value) {
  if (notation == "cell") return read_square(value).map(kAsText);
  if (notation == "epin") return read_piece(value).map(kAsText);
  return notation == "pan" ? read_pan_move(value).map(kAsText) : read_move(value).map(kAsText);
}

Result<json> answer_actions(const json& request) {
  return read_member(request, "input", parse).map([](const Move& move) {
    return value_of(actions(move));
  });
}

Result<json> answer_encode(const json& request) {
  return read_member(request, "position", Position::parse).and_then([&](const Position& position) {
    return read_actions(member(request, "input"))
        .and_then([&](const Actions& actions) { return encode(position, actions); })
        .map(kAsText);
  });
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

Result<json> answer_play(const json& request) {
  return read_game(request).and_then([&](Game game) {
    return read_member(request, "input", parse)
        .and_then([&](const Move& move) { return game.play(move); })
        .map([&] { return kAsText(game.position()); });
  });
}

Result<json> answer_moves(const json& request) {
  return read_game(request).map([](const Game& game) {
    json moves = json::array();
    for (const Move& move : game.legal_moves()) moves.push_back(move.text());
    return moves;
  });
}

}  // namespace

Result<json> reference_answer(std::string_view notation, std::string_view op, const json& request) {
  if (!has_op(notation, op)) {
    return malformed("no op " + quote(op) + " for notation " + quote(notation));
  }
  if (op == "format") return answer_format(notation, member(request, "input"));
  if (op == "actions") return answer_actions(request);
  if (op == "encode") return answer_encode(request);
  if (op == "play") return answer_play(request);
  if (op == "moves") return answer_moves(request);
  if (notation == "pmn") return answer_for(parse, op, request);
  if (notation == "pan") return answer_for(pan::parse, op, request);
  if (notation == "flat") return answer_for(flat::parse, op, request);
  if (notation == "tuple") return answer_for(tuple::parse, op, request);
  if (notation == "cell") return answer_for(Square::parse, op, request);
  if (notation == "epin") return answer_for(Piece::parse, op, request);
  return answer_for(Position::parse, op, request);
}

}  // namespace pmn::conform
