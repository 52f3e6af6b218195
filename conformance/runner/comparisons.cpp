#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "conformance/runner/json.hpp"
#include "conformance/runner/ops.hpp"

namespace pmn::conform {
namespace {

using nlohmann::json;

/// The elements of one list that another lacks.
std::string difference(json list, json other) {
  std::sort(list.begin(), list.end());
  std::sort(other.begin(), other.end());
  std::vector<json> rest;
  std::set_difference(list.begin(), list.end(), other.begin(), other.end(),
                      std::back_inserter(rest));
  std::string words;
  for (const json& element : rest) {
    words.append(words.empty() ? "" : " ").append(canonical(element));
  }
  return words;
}

/// The board, the Hands and the turn of a FEEN or of its value, if it has them.
std::optional<std::array<json, 3>> fields_of(const json& position) {
  if (position.is_object()) {
    return {{json::array({member(position, "shape"), member(position, "board")}),
             member(position, "hands"), member(position, "turn")}};
  }
  const std::string feen = position.is_string() ? position.get<std::string>() : "";
  const std::size_t first = feen.find(' ');
  const std::size_t last = feen.rfind(' ');
  if (first == last) return std::nullopt;
  return {{feen.substr(0, first), feen.substr(first, last - first), feen.substr(last)}};
}

}  // namespace

Mismatch compare_values(const json& wanted, const json& got) {
  return {wanted == got ? "" : "wrong-value"};
}

Mismatch compare_json_texts(const json& wanted, const json& got) {
  const auto read = [](const json& text) {
    return text.is_string() ? parse_json(text.get<std::string>()).value_or(text) : text;
  };
  return compare_values(read(wanted), read(got));
}

Mismatch compare_positions(const json& wanted, const json& got) {
  json judged = got;
  // A ragged board has no shape to get right.
  if (judged.is_object() && !wanted.contains("shape")) judged.erase("shape");
  const auto left = fields_of(wanted);
  const auto right = fields_of(judged);
  if (wanted == judged || !left || !right) return compare_values(wanted, judged);
  if ((*left)[0] != (*right)[0]) return {"wrong-board"};
  return {(*left)[1] != (*right)[1] ? "wrong-hands" : "wrong-turn"};
}

Mismatch compare_move_lists(const json& wanted, const json& got) {
  if (!got.is_array()) return compare_values(wanted, got);
  Mismatch mismatch{"", difference(wanted, got), difference(got, wanted)};
  if (!mismatch.missing.empty()) mismatch.symptom = "omits-moves";
  if (!mismatch.extra.empty()) {
    mismatch.symptom = mismatch.missing.empty() ? "adds-moves" : "wrong-moves";
  }
  return mismatch;
}

Mismatch compare_endings(const json& wanted, const json& got) {
  if (wanted == got || (wanted.empty() && got.is_null())) return {};
  const std::string_view due = text_of(wanted, "ending");
  const std::string_view given = text_of(got, "ending");
  const auto named = [](std::string_view symptom, std::string_view ending) {
    // The name of a cause must fit in a list of known failures.
    const bool is_word =
        ending.size() <= 20 && std::all_of(ending.begin(), ending.end(),
                                           [](char byte) { return byte >= 'a' && byte <= 'z'; });
    return Mismatch{.symptom = symptom, .trait = std::string(is_word ? ending : "")};
  };
  if (due == given) {
    const bool same_winner = member(wanted, "winner") == member(got, "winner");
    return same_winner ? compare_values(wanted, got) : named("wrong-winner", due);
  }
  if (due.empty()) return named(kStopsEarly, given);
  return named(given.empty() ? kPlaysOn : "wrong-ending", due);
}

}  // namespace pmn::conform
