#include "conformance/runner/values.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <utility>
#include <vector>

#include <nlohmann/json.hpp>

#include "conformance/runner/board.hpp"
#include "grammar/pin.hpp"
#include "grammar/sin.hpp"
#include "src/documents/move_json.hpp"
#include "src/notation/match.hpp"

namespace pmn::conform {
namespace {

using nlohmann::json;

constexpr std::array<std::string_view, 2> kSideNames{"first", "second"};
constexpr std::array<std::string_view, 3> kStateNames{"diminished", "enhanced", "normal"};

/// Reads the members of an object one after another, and remembers the first error.
class Members {
 public:
  Members(const json& object, std::initializer_list<std::string_view> keys) : object_(object) {
    if (!object.is_object()) {
      status_ = malformed("expected an object");
      return;
    }
    for (const auto& item : object.items()) {
      if (!item.value().is_null() && std::count(keys.begin(), keys.end(), item.key()) == 0) {
        status_ = malformed("unknown key " + quote(item.key()));
      }
    }
  }

  template <typename T>
  std::optional<T> required(std::string_view key) {
    Result<T> value = read_member(object_, key, T::parse);
    if (value) return std::move(*value);
    if (status_) status_ = tl::unexpected(value.error());
    return std::nullopt;
  }

  template <typename T>
  std::optional<T> optional(std::string_view key) {
    return member(object_, key).is_null() ? std::nullopt : required<T>(key);
  }

  std::optional<Square> location(std::string_view key) {
    return member(object_, key) == "*" ? std::nullopt : required<Square>(key);
  }

  template <typename T>
  Result<T> finish(T value) const {
    if (!status_) return tl::unexpected(status_.error());
    return value;
  }

 private:
  const json& object_;
  Result<void> status_;
};

Result<Move::Parts> read_parts(const json& move) {
  return read_member(move, "form", parse_form).and_then([&](Form form) {
    Members parts(move, {"form", "source", "destination", "square", "piece", "actor", "captured"});
    return parts.finish(
        Move::Parts{form, parts.optional<Square>("source"), parts.optional<Square>("destination"),
                    parts.optional<Square>("square"), parts.optional<Piece>("piece"),
                    parts.optional<Piece>("actor"), parts.optional<Piece>("captured")});
  });
}

template <typename Enum, std::size_t N>
std::optional<Enum> named(const std::array<std::string_view, N>& names, std::string_view name) {
  const auto found = std::find(names.begin(), names.end(), name);
  return found == names.end() ? std::nullopt
                              : std::optional(static_cast<Enum>(found - names.begin()));
}

json text_or_null(const auto& part) { return part ? json(to_string(*part)) : json(); }

template <typename Rule>
Result<Piece> parse_narrowly(std::string_view text, std::string_view what) {
  if (detail::matches<Rule>(text)) return Piece::parse(text);
  return tl::unexpected(detail::mismatch<Rule>(text, what));
}

/// The attributes of EPIN that a notation lacks, as they are in a plain piece.
json attributes_beyond(std::string_view notation) {
  json beyond = json::object();
  if (notation != "epin") beyond["derived"] = false;
  if (notation == "sin") beyond.update({{"state", "normal"}, {"terminal", false}});
  return beyond;
}

}  // namespace

Result<Form> parse_form(std::string_view name) {
  for (int form = 0; form <= static_cast<int>(Form::in_place_mutation); ++form) {
    if (to_string(static_cast<Form>(form)) == name) return static_cast<Form>(form);
  }
  return malformed("unknown form " + quote(name));
}

Result<Piece> parse_pin(std::string_view text) {
  return parse_narrowly<grammar::pin::pin>(text, "piece");
}

Result<Piece> parse_sin(std::string_view text) {
  return parse_narrowly<grammar::sin::sin>(text, "style");
}

Result<Move> read_move(const json& move) { return read_parts(move).and_then(Move::from_parts); }

Result<pan::Move> read_pan_move(const json& move) {
  const bool kingside = member(move, "form") == "castle-kingside";
  if (!kingside && member(move, "form") != "castle-queenside") {
    return read_parts(move).and_then(pan::Move::from_parts);
  }
  return Members(move, {"form"})
      .finish(pan::Move(kingside ? pan::Castling::kingside : pan::Castling::queenside));
}

Result<Actions> read_actions(const json& list) {
  if (!list.is_array()) return malformed("\"input\" must be a list of Actions");
  Actions actions;
  for (const json& entry : list) {
    Members parts(entry, {"from", "to", "piece", "becomes"});
    const auto action =
        parts.finish(Action{parts.location("from"), parts.location("to"),
                            parts.optional<Piece>("piece"), parts.optional<Piece>("becomes")});
    if (!action) return tl::unexpected(action.error());
    actions.push_back(*action);
  }
  return actions;
}

Result<Square> read_square(const json& indices) {
  const auto is_index = [](const json& index) { return index.is_number_unsigned(); };
  if (!indices.is_array() || !std::all_of(indices.begin(), indices.end(), is_index)) {
    return malformed("a square must be a list of indices, which count from 0");
  }
  return Square::from_indices(indices.get<std::vector<std::uint64_t>>());
}

Result<Piece> read_piece(const json& given, std::string_view notation) {
  if (!given.is_object()) return malformed("expected an object");
  json piece = attributes_beyond(notation);
  for (const auto& item : given.items()) {
    if (item.value().is_null()) continue;
    if (piece.contains(item.key())) return malformed("unknown key " + quote(item.key()));
    piece[item.key()] = item.value();
  }
  const std::string_view name = text_of(piece, "name");
  const auto side = named<Side>(kSideNames, text_of(piece, "side"));
  const auto state = named<State>(kStateNames, text_of(piece, "state"));
  const json& terminal = member(piece, "terminal");
  const json& derived = member(piece, "derived");
  if (name.size() != 1 || !side || !state || !terminal.is_boolean() || !derived.is_boolean()) {
    return malformed("an attribute is missing, or has no such value in " + std::string(notation));
  }
  return Members(piece, {"name", "side", "state", "terminal", "derived"})
      .finish(Piece::Parts{name.front(), *side, *state, terminal.get<bool>(), derived.get<bool>()})
      .and_then(Piece::from_parts);
}

json value_of(const Move::Parts& parts) { return detail::move_json<json>(parts); }
json value_of(const Move& move) { return value_of(move.parts()); }
json value_of(const pan::Move& move) { return detail::move_json<json>(move); }
json value_of(const Actions& actions) { return detail::actions_json<json>(actions); }

Result<json> value_of(const Square& square) {
  json indices;
  for (std::size_t dimension = 0; dimension < square.dimensions(); ++dimension) {
    const auto index = square.index(dimension);
    if (!index) return tl::unexpected(Error{Code::limit_exceeded, "an index is over 64 bits"});
    indices.push_back(*index);
  }
  return indices;
}

json value_of(Piece piece, std::string_view notation) {
  json value{{"name", std::string(1, piece.name())},
             {"side", kSideNames[static_cast<std::size_t>(piece.side())]},
             {"state", kStateNames[static_cast<std::size_t>(piece.state())]},
             {"terminal", piece.terminal()},
             {"derived", piece.derived()}};
  const json beyond = attributes_beyond(notation);
  for (const auto& item : beyond.items()) value.erase(item.key());
  return value;
}

json value_of(const Position& position) {
  const Board board = board_of(position);
  json value;
  value["shape"] = std::vector(board.shape.rbegin(), board.shape.rend());
  json& squares = value["board"];
  for (const std::optional<Piece>& piece : board.pieces) squares.push_back(text_or_null(piece));
  for (const Side side : {Side::first, Side::second}) {
    json& hand = value["hands"].emplace_back(json::object());
    for (const auto& [piece, count] : position.hand(side)) hand[to_string(piece)] = count;
    value["styles"].push_back(std::string(1, position.style(side)));
  }
  value["turn"] = kSideNames[static_cast<std::size_t>(position.turn())];
  return value;
}

}  // namespace pmn::conform
