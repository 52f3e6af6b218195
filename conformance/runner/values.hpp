#pragma once

#include <string>
#include <string_view>
#include <utility>

#include <nlohmann/json.hpp>

#include <pmn/action.hpp>
#include <pmn/pan.hpp>
#include <pmn/position.hpp>

#include "conformance/runner/json.hpp"

/// The library's values as the protocol's JSON, and back.
namespace pmn::conform {

inline tl::unexpected<Error> malformed(std::string message) {
  return tl::unexpected(Error{Code::syntax, std::move(message)});
}

/// Reads the string under `key` with one of the library's parsers.
template <typename T>
Result<T> read_member(const nlohmann::json& object, std::string_view key,
                      Result<T> (*parser)(std::string_view)) {
  if (!member(object, key).is_string()) return malformed(quote(key) + " must be a string");
  return parser(text_of(object, key));
}

Result<Form> parse_form(std::string_view name);

/// PIN and SIN are EPIN with fewer attributes, so a Piece holds either.
Result<Piece> parse_pin(std::string_view text);
Result<Piece> parse_sin(std::string_view text);

Result<Move> read_move(const nlohmann::json& move);
Result<pan::Move> read_pan_move(const nlohmann::json& move);
Result<Actions> read_actions(const nlohmann::json& list);
Result<Square> read_square(const nlohmann::json& indices);
Result<Piece> read_piece(const nlohmann::json& given, std::string_view notation);

nlohmann::json value_of(const Move::Parts& parts);
nlohmann::json value_of(const Move& move);
nlohmann::json value_of(const pan::Move& move);
nlohmann::json value_of(const Actions& actions);
Result<nlohmann::json> value_of(const Square& square);
nlohmann::json value_of(Piece piece, std::string_view notation);
nlohmann::json value_of(const Position& position);

}  // namespace pmn::conform
