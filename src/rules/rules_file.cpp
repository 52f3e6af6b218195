// A BoardGame from a file of TOML.

#include <pmn/board_game.hpp>

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>

#include <pmn/game.hpp>

#include "src/documents/document.hpp"
#include "src/notation/message.hpp"
#include "src/rules/movement.hpp"
#include "src/text/scanner.hpp"

namespace pmn {
namespace rules_file {
namespace {

using detail::quote;
using detail::Value;
using Definition = BoardGame::Definition;
using Endings = BoardGame::Endings;

/// Turns a document into a game. It goes on after a fault, and keeps the first.
class RulesReader {
 public:
  RulesReader(std::string_view text, const Value& document) : text_(text), document_(document) {}

  Result<BoardGame> read() {
    Definition game{.start = chess().start()};
    Endings& endings = game.endings;
    read_keys(document_,
              {{"name", [&](const Value& value) { game.name = name(value); }},
               {"start", [&](const Value& value) { read_start(value, game.start); }},
               {"pieces", [&](const Value& value) { game.pieces = pieces(value); }},
               {"promotion_zone", into(game.promotion_zone)},
               {"drops", into(game.drops)},
               {"castling", into(game.castling)},
               {"markers", into(game.markers, {"none", "rights", "status"})},
               {"styles", into(game.styles)},
               {"stalemate", into(endings.stalemate, {"draw", "loss"})},
               {"nomove", into(endings.nomove)},
               {"insufficient", into(endings.insufficient, {"never", "royals", "chess"})},
               {"repetition", into(endings.repetition)},
               {"perpetual_check", into(endings.perpetual_check, {"draw", "loss"})},
               {"move_limit", into(endings.move_limit)},
               {"limit_reset_by", into(endings.limit_reset_by)},
               {"move_cap", into(endings.move_cap)},
               {"order", [&](const Value& value) { endings.order = order(value); }}});
    for (const char* const key : {"start", "pieces"}) {
      if (!document_.find(key)) refuse(0, "the key " + std::string(key) + " is missing");
    }
    if (fault_) return tl::unexpected(*fault_);

    const BoardGame rules(game);
    check(rules);
    if (fault_) return tl::unexpected(*fault_);
    return rules;
  }

 private:
  using Read = std::function<void(const Value&)>;
  using Names = std::vector<std::string>;

  static constexpr int kMaxNumber = 1'000'000;
  static constexpr std::size_t kMaxNameBytes = 64;

  void refuse(std::size_t offset, std::string message, Code code = Code::syntax) {
    if (!fault_) fault_ = Error{code, std::move(message), offset, 1};
  }

  /// For an error in the text of a string. Its place is exact unless the string has escapes.
  void refuse_inside(const Value& string, const Error& error) {
    const bool verbatim = text_.substr(string.offset + 1).starts_with(string.text);
    refuse(string.offset + (verbatim ? 1 + error.offset : 0), error.message, error.code);
  }

  bool expect(const Value& value, Value::Kind kind, std::string_view what) {
    if (value.kind != kind) {
      refuse(value.offset, quote(value.key) + " must be " + std::string(what));
    }
    return value.kind == kind;
  }

  void read_keys(const Value& table, const std::vector<std::pair<std::string, Read>>& keys) {
    for (const Value& value : table.items) {
      const auto known = std::find_if(keys.begin(), keys.end(),
                                      [&](const auto& key) { return key.first == value.key; });
      if (known != keys.end()) {
        known->second(value);
        continue;
      }
      Names names;
      for (const auto& key : keys) names.push_back(key.first);
      refuse(value.key_offset,
             "unknown key " + quote(value.key) + "; expected " + detail::either(names));
    }
  }

  // Each `into` reads a value of the type of its field.

  Read into(bool& field) {
    return [&](const Value& value) {
      field = expect(value, Value::Kind::boolean, "true or false") && value.text == "true";
    };
  }

  Read into(std::string& field) {
    return [&](const Value& value) {
      if (expect(value, Value::Kind::string, "a string")) field = value.text;
    };
  }

  Read into(int& field) {
    return [&](const Value& value) {
      field = -1;
      std::from_chars(value.text.data(), value.text.data() + value.text.size(), field);
      if (value.kind == Value::Kind::integer && field >= 0 && field <= kMaxNumber) return;
      refuse(value.offset,
             quote(value.key) + " must be a whole number from 0 to " + std::to_string(kMaxNumber));
    };
  }

  /// The names are those of the enumerators, in their order.
  template <typename Enum>
  Read into(Enum& field, const Names& names) {
    return [this, &field, names](const Value& value) {
      const auto found = std::find(names.begin(), names.end(), value.text);
      if (found == names.end()) return refuse(value.offset, "expected " + detail::either(names));
      field = static_cast<Enum>(found - names.begin());
    };
  }

  std::string name(const Value& value) {
    if (expect(value, Value::Kind::string, "a string") &&
        (value.text.size() > kMaxNameBytes || detail::escape(value.text) != value.text)) {
      refuse(value.offset, "a name is at most 64 bytes of visible text");
    }
    return value.text;
  }

  void read_start(const Value& value, Position& start) {
    if (!expect(value, Value::Kind::string, "a FEEN in a string")) return;
    const Result<Position> position = Position::parse(value.text);
    if (!position) return refuse_inside(value, position.error());
    start = *position;
  }

  std::vector<Ending::Kind> order(const Value& list) {
    Names names;
    for (int kind = 0; kind < static_cast<int>(Ending::Kind::other); ++kind) {
      names.emplace_back(to_string(static_cast<Ending::Kind>(kind)));
    }
    std::vector<Ending::Kind> kinds;
    if (!expect(list, Value::Kind::array, "an array of endings")) return kinds;
    for (const Value& value : list.items) into(kinds.emplace_back(), names)(value);
    return kinds;
  }

  std::vector<BoardGame::Kind> pieces(const Value& table) {
    std::vector<BoardGame::Kind> kinds;
    if (!expect(table, Value::Kind::object, "a table")) return kinds;
    for (const Value& value : table.items) kinds.push_back(piece(value));
    return kinds;
  }

  BoardGame::Kind piece(const Value& value) {
    BoardGame::Kind kind{.name = value.key};
    const Result<Piece> named = Piece::parse(value.key);
    if (!named || named->side() != Side::first || named->derived() ||
        named->state() == State::diminished) {
      refuse(value.key_offset, quote(value.key) +
                                   " is not the name of a piece, such as P, \"+P\" or \"K^\"; the "
                                   "game's own keys go above [pieces]");
    }
    if (value.kind != Value::Kind::object) {
      add_gaits(value, false, kind);
      return kind;
    }
    read_keys(value, {{"moves", [&](const Value& moves) { add_gaits(moves, false, kind); }},
                      {"abroad", [&](const Value& moves) { add_gaits(moves, true, kind); }},
                      {"promotions", into(kind.promotions)},
                      {"pawn", into(kind.pawn)},
                      {"margin", into(kind.margin)},
                      {"ranks", into(kind.ranks)}});
    return kind;
  }

  void add_gaits(const Value& value, bool abroad, BoardGame::Kind& kind) {
    if (!expect(value, Value::Kind::string, "a string of Betza's notation")) return;
    const auto gaits = abroad ? betza("", value.text) : betza(value.text);
    if (!gaits) return refuse_inside(value, gaits.error());
    kind.gaits.insert(kind.gaits.end(), gaits->begin(), gaits->end());
  }

  // What can be checked only once the whole file is read.

  void check(const BoardGame& rules) {
    const detail::Movement& movement = detail::Games::movement(rules);
    const Value& table = *document_.find("pieces");
    if (const auto& flaw = movement.flaw()) {
      const Value* const part =
          flaw->is_piece ? table.find(flaw->part) : document_.find(flaw->part);
      return refuse(part->key_offset, flaw->message,
                    flaw->is_past_limit ? Code::limit_exceeded : Code::bad_position);
    }
    for (const Value& value : table.items) check_piece(movement, value);
    for (const char letter : movement.definition().endings.limit_reset_by) {
      const Result<Piece> named = Piece::from_parts({.name = letter});
      if (named && rules.knows_piece(*named)) continue;
      refuse(document_.find("limit_reset_by")->offset,
             quote({&letter, 1}) + " is not a piece of this game", Code::bad_position);
    }
    if (const Result<void> status = Game(rules).status(); !status) {
      refuse(document_.find("start")->offset, status.error().message, status.error().code);
    }
  }

  void check_piece(const detail::Movement& movement, const Value& value) {
    const Piece named = *Piece::parse(value.key);
    const detail::Kind& kind = movement.kind(named);
    if (kind.given->name != value.key) {
      const bool marked = value.key.starts_with('+') != kind.given->name.starts_with('+');
      return refuse(value.key_offset,
                    value.key + " and " + kind.given->name + " are one piece" +
                        (marked ? ", since + is a marker in this game" : ""),
                    Code::bad_position);
    }
    for (const char choice : kind.promotions) {
      const Piece after = detail::promoted(named, choice);
      const detail::Kind& target = movement.kind(after);
      if (target.given != nullptr && target.given != kind.given && target.royal == kind.royal) {
        continue;
      }
      refuse(value.find("promotions")->offset,
             value.key + " cannot promote to " + to_string(after) +
                 ": that must be another of the pieces, and a royal only if this one is",
             Code::bad_position);
    }
  }

  std::string_view text_;
  const Value& document_;
  std::optional<Error> fault_;
};

/// The error, with its line and column before its message. Columns count characters.
Error with_place(Error error, std::string_view text) {
  std::string_view before = text.substr(0, error.offset);
  const auto line = std::count(before.begin(), before.end(), '\n') + 1;
  before.remove_prefix(before.rfind('\n') + 1);
  const auto column =
      std::count_if(before.begin(), before.end(), std::not_fn(detail::is_continuation)) + 1;
  error.message.insert(0, std::to_string(line) + ':' + std::to_string(column) + ": ");
  return error;
}

Result<BoardGame> read_rules(std::string_view text) {
  std::uint64_t comments = 0;
  Result<Value> document = detail::parse_toml(text, comments);
  if (document) return RulesReader(text, *document).read();
  if (document.error().code == Code::limit_exceeded) {
    document.error().message = "this is nested too deeply";
  }
  return detail::fail(document);
}

}  // namespace
}  // namespace rules_file

Result<BoardGame> BoardGame::parse(std::string_view toml) {
  if (toml.size() > kMaxRulesBytes) {
    return detail::fail(Code::limit_exceeded, "1:1: a file of rules may have at most 64 KiB");
  }
  detail::Scanner scanner(records::from_bytes(toml));
  const std::string_view text = scanner.ahead(SIZE_MAX).text;
  const std::optional<Error>& refusal = scanner.decoder().refusal();
  const Result<BoardGame> rules = refusal ? tl::unexpected(*refusal) : rules_file::read_rules(text);
  if (rules) return *rules;
  Error error = rules_file::with_place(rules.error(), text);
  // An offset is into the caller's bytes, which has no meaning once UTF-16 is decoded.
  const bool same_bytes = toml.ends_with(text);
  error.offset = same_bytes ? error.offset + toml.size() - text.size() : 0;
  error.length = same_bytes ? std::min(error.length, toml.size() - error.offset) : 0;
  return tl::unexpected(std::move(error));
}

}  // namespace pmn
