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
#include "src/rules/promotion.hpp"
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
    Definition game{.start = *Position::parse("1 / C/c")};
    read_keys(document_, keys_of(game));
    for (BoardGame::Kind& kind : game.pieces) {
      if (!detail::is_given(kind.promotion_zone)) kind.promotion_zone = promotion_zone_;
      if (!detail::is_given(kind.drop_zone)) kind.drop_zone = drop_zone_;
    }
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
  using Keys = std::vector<std::pair<std::string, Read>>;
  using Names = std::vector<std::string>;

  static constexpr int kMaxNumber = 1'000'000;
  static constexpr std::size_t kMaxNameBytes = 64;

  Keys keys_of(Definition& game) {
    Endings& endings = game.endings;
    const Names outcomes{"draw", "loss", "win"};
    return {
        {"name", [&](const Value& value) { game.name = name(value); }},
        {"variant", [&](const Value& value) { game.variant = variants(value); }},
        {"start", [&](const Value& value) { read_start(value, game.start); }},
        {"pieces", [&](const Value& value) { game.pieces = pieces(value); }},
        {"promotion_zone",
         [&](const Value& value) {
           const bool is_region =
               value.kind == Value::Kind::string || value.kind == Value::Kind::object;
           (is_region ? into(promotion_zone_) : into(game.promotion_zone))(value);
         }},
        {"markers", into(game.markers, {"none", "rights", "status"})},
        {"styles", into(game.styles)},
        {"check", into(game.check, {"usual", "none", "forbidden"})},
        {"pass", into(game.pass)},
        {"counting", into(game.counting)},
        {"castling", into(game.castling)},
        {"king_from", into(game.castling_files.king_from)},
        {"king_to", into(game.castling_files.king_to)},
        {"rook_to", into(game.castling_files.rook_to)},
        {"drops", into(game.drops)},
        {"reserves", into(game.dropping.reserves)},
        {"drop_zone", into(drop_zone_)},
        {"must_drop", into(game.dropping.must_drop)},
        {"drop_either_face", into(game.dropping.drop_either_face)},
        {"drop_captures", into(game.dropping.drop_captures)},
        {"hand_order", into(game.dropping.hand_order)},
        {"capture", into(game.capturing.capture,
                         {"displacement", "distance", "custodian", "surrounding", "blast"})},
        {"must_capture", into(game.capturing.must_capture)},
        {"hostile", into(game.capturing.hostile)},
        {"stalemate", into(endings.stalemate, outcomes)},
        {"nomove", into(endings.nomove)},
        {"insufficient", into(endings.insufficient, {"never", "royals", "chess"})},
        {"repetition", into(endings.repetition)},
        {"perpetual_check", into(endings.perpetual_check, {"draw", "loss"})},
        {"move_limit", into(endings.move_limit)},
        {"limit_reset_by", into(endings.limit_reset_by)},
        {"move_cap", into(endings.move_cap)},
        {"order", [&](const Value& value) { endings.order = order(value); }},
        {"no_pieces",
         [&, outcomes](const Value& value) { into(endings.no_pieces.emplace(), outcomes)(value); }},
        {"checks", into(endings.checks)},
        {"two_passes", into(endings.two_passes)},
        {"goal_reply", into(endings.goal_reply)}};
  }

  Keys keys_of(BoardGame::Kind& kind) {
    return {{"moves", [&](const Value& moves) { add_gaits(moves, false, kind); }},
            {"abroad", [&](const Value& moves) { add_gaits(moves, true, kind); }},
            {"promotions", into(kind.promotions)},
            {"promote", into(kind.promote, {"may", "must", "always", "standing", "stepping"})},
            {"reverts", into(kind.reverts)},
            {"at_most", into(kind.at_most)},
            {"pawn", into(kind.pawn)},
            {"blast_proof", into(kind.blast_proof)},
            {"margin", into(kind.margin)},
            {"ranks", into(kind.ranks)},
            {"area", into(kind.area)},
            {"opening", into(kind.opening)},
            {"en_passant", into(kind.en_passant)},
            {"abroad_zone", into(kind.abroad_zone)},
            {"promotion_zone", into(kind.promotion_zone)},
            {"drop_zone", into(kind.drop_zone)},
            {"goal", into(kind.goal)},
            {"san", into(kind.san)},
            {"fen", into(kind.fen)}};
  }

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

  void read_keys(const Value& table, const Keys& keys) {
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

  /// A string is the first player's, and a table has each side's own squares.
  Read into(BoardGame::Region& field) {
    return [&](const Value& value) {
      const auto squares = [this](std::string& text) {
        return [&](const Value& string) {
          if (expect(string, Value::Kind::string, R"(squares in a string, such as "d1-f3 e5")")) {
            text = string.text.empty() ? "none" : string.text;
          }
        };
      };
      if (value.kind != Value::Kind::object) return squares(field.first)(value);
      field = {"none", "none"};
      read_keys(value, {{"first", squares(field.first)}, {"second", squares(field.second)}});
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

  Names variants(const Value& list) {
    if (list.kind != Value::Kind::array) return {name(list)};
    Names names;
    for (const Value& value : list.items) names.push_back(name(value));
    return names;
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
    read_keys(value, keys_of(kind));
    return kind;
  }

  void add_gaits(const Value& value, bool abroad, BoardGame::Kind& kind) {
    if (!expect(value, Value::Kind::string, "a string of Betza's notation")) return;
    const auto gaits = abroad ? betza("", value.text) : betza(value.text);
    if (!gaits) return refuse_inside(value, gaits.error());
    kind.gaits.insert(kind.gaits.end(), gaits->begin(), gaits->end());
  }

  // What can be checked only once the whole file is read.

  /// Where a flaw is. A piece's region may be the one that the game gives all its pieces.
  std::size_t offset_of(const detail::Flaw& flaw) const {
    if (flaw.piece.empty()) {
      const Value& value = *document_.find(flaw.key);
      return flaw.key == "hostile" ? value.offset : value.key_offset;
    }
    const Value& piece = *document_.find("pieces")->find(flaw.piece);
    if (flaw.key.empty()) return piece.key_offset;
    const Value* const own = piece.find(flaw.key);
    return (own != nullptr ? own : document_.find(flaw.key))->offset;
  }

  /// A key that would do nothing is more likely a slip than a wish.
  void check_purposes(const detail::Rulebook& book) {
    const Definition& game = book.definition();
    const auto need = [&](bool is_met, const char* what, std::initializer_list<const char*> keys) {
      for (const char* const key : keys) {
        const Value* const value = document_.find(key);
        if (is_met || value == nullptr || value->text == "false" || value->text == "0") continue;
        refuse(value->key_offset, key + std::string(" needs ") + what, Code::bad_position);
      }
    };
    need(game.castling, "castling = true", {"king_from", "king_to", "rook_to"});
    need(book.facts().has_drops, "drops or reserves",
         {"drop_zone", "must_drop", "drop_either_face", "drop_captures"});
    need(book.manner() == detail::Manner::custodian, R"(capture = "custodian")", {"hostile"});
    need(book.facts().has_goals, "a piece that has a goal", {"goal_reply"});
    need(book.facts().guards_royals, "a royal that can be in check", {"checks"});
  }

  void check(const BoardGame& rules) {
    const detail::Rulebook& book = detail::Games::book(rules);
    if (const auto& flaw = book.flaw()) return refuse(offset_of(*flaw), flaw->message, flaw->code);
    check_purposes(book);
    for (const Value& value : document_.find("pieces")->items) check_piece(book, value);
    for (const char letter : book.definition().endings.limit_reset_by) {
      const Result<Piece> named = Piece::from_parts({.name = letter});
      if (letter == '@' || (named && rules.knows_piece(*named))) continue;
      refuse(document_.find("limit_reset_by")->offset,
             quote({&letter, 1}) + " is not a piece of this game", Code::bad_position);
    }
    if (const Result<void> status = Game(rules).status(); !status) {
      refuse(document_.find("start")->offset, status.error().message, status.error().code);
    }
  }

  void check_piece(const detail::Rulebook& book, const Value& value) {
    const Piece named = *Piece::parse(value.key);
    const detail::Kind& kind = book.kind(named);
    if (kind.given->name != value.key) {
      const bool marked = value.key.starts_with('+') != kind.given->name.starts_with('+');
      return refuse(value.key_offset,
                    value.key + " and " + kind.given->name + " are one piece" +
                        (marked ? ", since + is a marker in this game" : ""),
                    Code::bad_position);
    }
    const std::span<const detail::Kind> all = book.kinds();
    const auto is_namesake = [&](const detail::Kind& other) {
      return other.piece.name() != named.name() && fen_letter(other) == fen_letter(kind);
    };
    if (std::any_of(all.begin(), all.end(), is_namesake)) {
      refuse(value.key_offset, "in a FEN, " + value.key + " would have the letter of another piece",
             Code::bad_position);
    }
    for (const char choice : kind.promotions) {
      const Piece after = promoted(kind, named, choice);
      const detail::Kind& target = book.kind(after);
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
  BoardGame::Region promotion_zone_;  // For the pieces that have none of their own.
  BoardGame::Region drop_zone_;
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
