#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include <pmn/flat.hpp>
#include <pmn/tuple.hpp>

#include "conformance/runner/extent.hpp"
#include "conformance/runner/generators/oracle.hpp"
#include "conformance/runner/reference.hpp"
#include "conformance/runner/values.hpp"

namespace pmn::conform {
namespace {

using nlohmann::json;

/// Past this, JavaScript's numbers are not exact.
constexpr std::uint64_t kMaxIndexAsked = std::uint64_t{1} << 53U;
/// A careless library makes as many squares or pieces as a count says.
constexpr std::size_t kMaxDigitsAsked = 4;

bool is_digit_of_count(char byte) { return byte >= '0' && byte <= '9'; }

bool stays_on_its_square(std::string_view move) {
  const auto squares = squares_of(move);
  return squares.size() == 2 && squares[0] == squares[1];
}

/// `P*e5=P` breaks §7.4 in every position, so a parser may refuse it or leave that to `apply`.
bool drops_a_piece_as_itself(std::string_view move) {
  move = move.substr(0, move.find('/'));
  const std::size_t drop = move.find_first_of("*.");
  const std::size_t suffix = move.find('=');
  return drop < suffix && suffix != std::string_view::npos &&
         move.substr(0, drop) == move.substr(suffix + 1);
}

/// Whether each part that a separator divides holds the next shorter one.
bool is_coherent(std::string_view placement) {
  std::vector<std::size_t> separators;
  for (std::size_t at = 0; (at = placement.find('/', at)) != std::string_view::npos;) {
    separators.push_back(placement.find_first_not_of('/', at) - at);
    at += separators.back();
  }
  if (separators.empty()) return true;
  // The end closes every part.
  separators.push_back(*std::max_element(separators.begin(), separators.end()) + 1);
  std::vector<bool> divided(separators.back() + 1);
  for (const std::size_t length : separators) {
    for (std::size_t shorter = 1; shorter < length; ++shorter) {
      if (!divided[shorter]) return false;
      divided[shorter] = false;
    }
    divided[length] = true;
  }
  return true;
}

/// A well-formed placement as one rank.
std::string as_one_rank(std::string_view placement) {
  std::string rank;
  std::size_t empty = 0;
  for (const char *at = placement.data(), *end = at + placement.size(); at != end;) {
    if (std::size_t count = 0; is_digit_of_count(*at)) {
      at = std::from_chars(at, end, count).ptr;
      empty += count;
    } else if (const char byte = *at++; byte != '/') {
      rank += (empty == 0 ? "" : std::to_string(empty)) + byte;
      empty = 0;
    }
  }
  return empty == 0 ? rank : rank + std::to_string(empty);
}

/// The move without the components that its form does not have. Nothing if it has a key or a form
/// that the protocol does not, which keeps shrinking from spoiling those.
std::optional<json> without_spare_components(const json& move) {
  static const std::map<std::string_view, std::set<std::string_view>> components{
      {"pass-move", {}},
      {"move-quiet", {"source", "destination", "actor"}},
      {"move-capture", {"source", "destination", "actor", "captured"}},
      {"move-special", {"source", "destination", "actor", "captured"}},
      {"static-capture", {"square", "captured"}},
      {"drop-quiet", {"piece", "destination", "actor"}},
      {"drop-capture", {"piece", "destination", "actor", "captured"}},
      {"in-place-mutation", {"square", "piece"}}};
  const auto form = components.find(text_of(move, "form"));
  if (form == components.end()) return std::nullopt;
  json kept{{"form", form->first}};
  for (const auto& item : move.items()) {
    const auto has_it = [&](const auto& each) { return each.second.contains(item.key()); };
    if (item.key() == "form") continue;
    if (!item.value().is_string() || std::none_of(components.begin(), components.end(), has_it)) {
      return std::nullopt;
    }
    if (has_it(*form)) kept[item.key()] = item.value();
  }
  return kept;
}

Verdict disputed(json& entry, std::string_view note) {
  entry["disputed"] = true;
  entry["note"] = note;
  return Verdict::either;
}

Ruling on_regular_text(const Subject& subject, const Automaton& grammar, json& entry) {
  const std::string_view notation = subject.notation;
  const std::string& text = subject.input;
  if (text.size() > kMaxMoveBytes) return std::nullopt;
  entry["input"] = text;
  if (const auto offset = grammar.error_offset(text)) {
    entry["code"] = to_string(Code::syntax);
    entry["offset"] = *offset;
    if (notation != "pan" || !ask_library("pmn", "parse", entry, "move")) return Verdict::reject;
    return disputed(entry, "A later revision of PAN has ~ and /, as PMN does.");
  }
  if (notation != "pmn" && notation != "pan") {
    if (extent_of(notation, text).index <= kMaxIndexAsked) {
      ask_library(notation, "parse", entry, "value");
    }
    return Verdict::accept;
  }
  ask_library(notation, "parse", entry, "move");
  if (notation == "pmn") ask_library(notation, "actions", entry, "actions");
  if (text.starts_with('0')) return disputed(entry, "A later revision of PAN has no 0-0 or 0-0-0.");
  // No automaton of a useful size can compare the parts of a move.
  if (stays_on_its_square(text)) return notation == "pan" ? Verdict::reject : Verdict::either;
  return drops_a_piece_as_itself(text) ? Verdict::either : Verdict::accept;
}

Ruling on_feen(const Subject& subject, const Automaton& grammar, json& entry) {
  const std::string_view text = subject.input;
  const auto is_digit = [](char byte, char /*unused*/) { return is_digit_of_count(byte); };
  if (std::search_n(text.begin(), text.end(), kMaxDigitsAsked + 1, '0', is_digit) != text.end()) {
    return std::nullopt;
  }
  entry["input"] = text;
  const bool valid = ask_library("feen", "parse", entry, "value");
  if (!grammar.accepts(text)) return Verdict::reject;
  if (valid) return Verdict::accept;
  const std::string_view placement = text.substr(0, text.find(' '));
  if (!is_coherent(placement)) return Verdict::reject;
  if (text_of(entry, "code") == to_string(Code::limit_exceeded)) return std::nullopt;
  // If all is well with the same squares in one rank, the board is merely ragged.
  const auto flattened =
      Position::parse(as_one_rank(placement).append(text.substr(placement.size())));
  if (!flattened) return Verdict::reject;
  (entry["value"] = value_of(*flattened)).erase("shape");
  return Verdict::either;
}

/// Whether a valid flat move has the labels that its later revision asks for.
bool has_narrow_labels(const flat::Move& move) {
  const auto is_place = [](const std::string& label) {
    return label == "*" || grammar_of("cell").accepts(label);
  };
  const auto is_styled = [](const std::string& label) {
    const auto style = parse_sin(label.substr(0, 1));
    const auto piece = parse_pin(label.substr(label.find(':') + 1));
    return label.find(':') == 1 && style && piece && style->side() == piece->side() &&
           !piece->terminal();
  };
  return std::all_of(move.steps().begin(), move.steps().end(), [&](const flat::Step& step) {
    return is_place(step.source) && is_place(step.destination) && is_styled(step.piece);
  });
}

Ruling on_flat(const std::string& text, json& entry) {
  if (const auto move = flat::parse(text)) {
    if (has_narrow_labels(*move)) return Verdict::accept;
    return disputed(entry, "A later revision takes only CELL squares, and pieces such as C:P.");
  }
  json completed = parse_json(text).value_or(json());
  if (!completed.is_array()) return Verdict::reject;
  completed.push_back("P");
  if (!flat::parse(canonical(completed))) return Verdict::reject;
  return disputed(entry, "A later revision lets the last action leave out its piece.");
}

Ruling on_json_text(const Subject& subject, json& entry) {
  const std::string& text = subject.input;
  const auto holds = [&](const char* part) { return text.find(part) != std::string::npos; };
  // JSON leaves a byte-order mark and half a surrogate pair to each parser.
  if (text.starts_with("\ufeff")) return std::nullopt;
  entry["input"] = text;
  const bool tuple = subject.notation == "tuple";
  if (ask_library(subject.notation, "validate", entry, "value")) {
    if (!tuple) return on_flat(text, entry);
    return is_doubtful_tuple(text) ? Verdict::either : Verdict::accept;
  }
  if (holds("\\ud") || holds("\\uD") || (tuple && holds("\"\""))) return std::nullopt;
  if (text_of(entry, "code") != to_string(Code::syntax)) return std::nullopt;
  return tuple ? Verdict::reject : on_flat(text, entry);
}

}  // namespace

bool ask_library(std::string_view notation, std::string_view op, json& entry,
                 std::string_view key) {
  Result<json> value = reference_answer(notation, op, entry);
  if (!value) entry["code"] = to_string(value.error().code);
  if (value && !value->is_null()) entry[key] = std::move(*value);
  return value.has_value();
}

bool is_doubtful_tuple(std::string_view text) {
  const auto move = tuple::parse(text);
  return move && (move->steps().empty() || tuple::warning(*move));
}

Ruling on_text(const Subject& subject, json& entry) {
  if (subject.notation == "flat" || subject.notation == "tuple") {
    return on_json_text(subject, entry);
  }
  return (subject.notation == "feen" ? on_feen : on_regular_text)(
      subject, grammar_of(subject.notation), entry);
}

Ruling on_broken_move(const Subject& subject, json& entry) {
  json move = parse_json(subject.input).value_or(json());
  const std::optional<json> kept = without_spare_components(move);
  if (!kept) return std::nullopt;
  // The revisions of PAN differ on which of these are spare, and so on what is printed.
  if (subject.notation == "pan" && (kept->contains("captured") || move["form"] == "move-special")) {
    return std::nullopt;
  }
  entry["input"] = move;
  if (ask_library(subject.notation, "format", entry, "input")) return std::nullopt;
  entry.erase("input");
  entry["move"] = std::move(move);
  // A constructor may have no place for a spare component, so its adapter cannot pass that on.
  const auto printed = answer_format(subject.notation, {{"input", *kept}});
  if (printed) {
    entry["printed"] = *printed;
    return Verdict::either;
  }
  // For that reason a spare component is no flaw, and must not be taken for this one.
  entry["move"] = *kept;
  entry["code"] = to_string(printed.error().code);
  return Verdict::reject;
}

}  // namespace pmn::conform
