#include "src/records/formats/pcn/match.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <string>
#include <utility>

#include "src/records/formats/pcn/tags.hpp"
#include "src/text/text.hpp"

// The recursion is bounded: no document is deeper than kMaxPcnDepth.
namespace pmn::records {
namespace {

std::string_view name_of(Value::Kind kind) {
  constexpr std::array<std::string_view, 8> kNames{"null",       "true or false", "an integer",
                                                   "a fraction", "a string",      "a date-time",
                                                   "an array",   "an object"};
  return kNames[static_cast<std::size_t>(kind)];
}

template <typename Number>
std::optional<Number> number_of(const Value* value) {
  Number number = 0;
  if (!value || value->kind == Value::Kind::string) return std::nullopt;
  const std::string& text = value->text;
  const bool fits =
      std::from_chars(text.data(), text.data() + text.size(), number).ec == std::errc();
  return fits ? std::optional(number) : std::nullopt;
}

/// Goes on after a fault, and keeps the first.
class MatchReader {
 public:
  Result<PcnMatch> read(const Value& document) {
    const Value* const old = document.find("setup");
    if ((old && old->kind == Kind::string) || (document.find("moves") && !document.find("plies"))) {
      refuse(old && old->kind == Kind::string ? *old : *document.find("moves"),
             "this is an earlier format that was also called PCN 1.0.0, which is not read; today "
             "the start is setup.feen, and the moves are plies");
    }
    untaken_ = document.items.size();
    const Value* const setup = need(&document, "", "setup", Kind::object);
    if (setup && !setup->items.empty() && !setup->find("feen") && !error_) {
      error_ = cannot_be_followed("setup has no feen", *setup);
    }
    match_.feen = need(setup, "setup.", "feen", Kind::string);
    const Value* const meta = take(&document, "", "meta", Kind::object);
    read_tags(meta, take(&document, "", "sides", Kind::object));
    read_own_keys(meta);
    read_start_time(meta);
    read_plies(document, match_.main);
    match_.result =
        take(take(&document, "", "outcome", Kind::object), "outcome.", "result", Kind::string);
    get(&document, "", "links", Kind::array);
    check_periods(get(&document, "", "periods", Kind::array));
    if (error_) return tl::unexpected(*error_);
    match_.other_keys = untaken_;
    return std::move(match_);
  }

 private:
  using Kind = Value::Kind;

  void refuse(const Value& value, std::string message) {
    if (!error_) error_ = {Code::syntax, std::move(message), value.offset, 1};
  }

  /// As many programs write them, null is an absent string or number, and `2100.0` an integer.
  const Value* get(const Value* object, std::string_view path, std::string_view key, Kind kind) {
    const Value* const value = object ? object->find(key) : nullptr;
    if (!value || value->kind == kind) return value;
    if (kind == Kind::integer && value->kind == Kind::real && value->text.ends_with(".0")) {
      return value;
    }
    const bool absent = value->kind == Kind::null && kind != Kind::array && kind != Kind::object;
    if (!absent && (kind != Kind::date || value->kind != Kind::string)) {
      refuse(*value, std::string(path).append(key).append(" must be ").append(name_of(kind)) +
                         ", not " + std::string(name_of(value->kind)));
    }
    return nullptr;
  }

  /// As `get`, for a key that a Record holds. Any keys inside it are then still to be taken.
  const Value* take(const Value* object, std::string_view path, std::string_view key, Kind kind) {
    const Value* const value = get(object, path, key, kind);
    if (value) untaken_ = untaken_ - 1 + (kind == Kind::object ? value->items.size() : 0);
    return value;
  }

  const Value* need(const Value* object, std::string_view path, std::string_view key, Kind kind) {
    const Value* const value = take(object, path, key, kind);
    if (object && !value) refuse(*object, "PCN requires the key " + std::string(path).append(key));
    return value;
  }

  /// As `take`, for a key of our own. Another program's key of that name may be anything.
  const Value* take_own(const Value* object, std::string_view key, Kind kind) {
    const Value* const value = object ? object->find(key) : nullptr;
    return value && value->kind == kind ? take(object, "", key, kind) : nullptr;
  }

  bool is_object(const Value& element, std::string_view array) {
    if (element.kind == Kind::object) return true;
    refuse(element, "each of " + std::string(array) + " must be an object, not " +
                        std::string(name_of(element.kind)));
    return false;
  }

  void read_tags(const Value* meta, const Value* sides) {
    const auto rules_of_side = [&](const std::string& name) {
      const Value* const side = take(sides, "sides.", name, Kind::object);
      const Value* const variant = get(side, "sides." + name + '.', "variant", Kind::string);
      return variant ? find_rules(lower_case(variant->text)) : Rules();
    };
    const Rules first = rules_of_side("first");
    if (first == rules_of_side("second")) match_.rules = first;
    if (match_.rules == chess()) untaken_ -= 2;
    for (const auto& [tag, side, key, kind] : kPcnTags) {
      const Value* const owner = side.empty() ? meta : (sides ? sides->find(side) : nullptr);
      const std::string path = side.empty() ? "meta." : "sides." + std::string(side) + '.';
      if (const Value* const value = take(owner, path, key, kind)) {
        const std::size_t end = kind == Kind::integer ? value->text.find('.') : std::string::npos;
        match_.tags.push_back({std::string(tag), value->text.substr(0, end)});
      }
    }
    get(meta, "meta.", "name", Kind::string);
  }

  void read_own_keys(const Value* meta) {
    match_.main.comment = take_own(meta, "comment", Kind::string);
    match_.own_rules = take_own(meta, "rules", Kind::string);
    const Value* const added = take_own(meta, "added_markers", Kind::boolean);
    match_.added_markers = added != nullptr && added->text == "true";
    if (const Value* const others = take_own(meta, "tags", Kind::object)) {
      for (const Value& other : others->items) {
        if (other.kind != Kind::string) continue;
        match_.tags.push_back({other.key, other.text});
        --untaken_;
      }
    }
    const Value* const lines = meta ? meta->find("variations") : nullptr;
    const auto has_plies = [](const Value& line) { return line.find("plies") != nullptr; };
    if (lines && std::all_of(lines->items.begin(), lines->items.end(), has_plies)) {
      match_.first_variations = read_variations(take_own(meta, "variations", Kind::array));
    }
  }

  void read_start_time(const Value* meta) {
    get(meta, "meta.", "started_at", Kind::date);
    const Value* const time = meta ? meta->find("started_at") : nullptr;
    const std::vector<Tag> tags = tags_of_start_time(time ? time->text : "");
    const auto have_one_name = [](const Tag& a, const Tag& b) { return a.name == b.name; };
    std::vector<Tag>& all = match_.tags;
    if (tags.empty() || std::find_first_of(all.begin(), all.end(), tags.begin(), tags.end(),
                                           have_one_name) != all.end()) {
      return;
    }
    all.insert(all.end(), tags.begin(), tags.end());
    --untaken_;
  }

  void read_plies(const Value& owner, PcnLine& line) {
    const Value* const plies = take(&owner, "", "plies", Kind::array);
    if (!plies) return;
    for (const Value& ply : plies->items) {
      if (!is_object(ply, "plies")) return;
      untaken_ += ply.items.size();
      line.plies.push_back(read_ply(ply));
    }
  }

  PcnPly read_ply(const Value& value) {
    constexpr std::string_view kPath = "plies[].";
    constexpr std::array<std::string_view, 6> kKnown{"pmn",        "comment",    "elapsed_ms",
                                                     "assessment", "draw_offer", "variations"};
    const bool has_custom_key =
        std::any_of(value.items.begin(), value.items.end(), [&](auto& item) {
          return std::find(kKnown.begin(), kKnown.end(), item.key) == kKnown.end();
        });
    PcnPly ply{&value,
               has_custom_key ? take(&value, kPath, "pmn", Kind::string)
                              : need(&value, kPath, "pmn", Kind::string),
               take(&value, kPath, "comment", Kind::string),
               number_of<std::uint64_t>(get(&value, kPath, "elapsed_ms", Kind::integer))};
    if (ply.elapsed_ms) --untaken_;
    read_annotations(value, ply.annotations);
    get(&value, kPath, "draw_offer", Kind::boolean);
    ply.variations = read_variations(take(&value, kPath, "variations", Kind::array));
    return ply;
  }

  void read_annotations(const Value& ply, std::vector<unsigned>& glyphs) {
    const Value* const word = get(&ply, "plies[].", "assessment", Kind::string);
    const auto* const known =
        std::find(kAssessments.begin(), kAssessments.end(), word ? word->text : "");
    if (known != kAssessments.end()) {
      glyphs.push_back(static_cast<unsigned>(known - kAssessments.begin()) + 1);
      --untaken_;
    }
    const Value* const others = ply.find("annotations");
    const auto is_glyph = [](const Value& item) {
      return (item.kind == Kind::integer || item.text.ends_with(".0")) &&
             number_of<std::uint8_t>(&item);
    };
    if (others && std::all_of(others->items.begin(), others->items.end(), is_glyph) &&
        take_own(&ply, "annotations", Kind::array)) {
      for (const Value& item : others->items) glyphs.push_back(*number_of<std::uint8_t>(&item));
    }
  }

  std::vector<PcnLine> read_variations(const Value* array) {
    std::vector<PcnLine> lines;
    if (!array) return lines;
    for (const Value& variation : array->items) {
      if (!is_object(variation, "variations")) break;
      untaken_ += variation.items.size();
      get(&variation, "variations[].", "name", Kind::string);
      PcnLine& line = lines.emplace_back();
      line.comment = take(&variation, "variations[].", "comment", Kind::string);
      read_plies(variation, line);
    }
    return lines;
  }

  void check_periods(const Value* periods) {
    if (!periods) return;
    for (const Value& period : periods->items) {
      if (!is_object(period, "periods")) return;
      if (!get(&period, "periods[].", "duration_ms", Kind::integer)) {
        refuse(period, "PCN requires the key periods[].duration_ms");
      }
      get(&period, "periods[].", "increment_ms", Kind::integer);
      get(&period, "periods[].", "plies", Kind::integer);
    }
  }

  PcnMatch match_;
  std::optional<Error> error_;
  std::uint64_t untaken_ = 0;  // How many keys of the objects that were entered are not taken.
};

}  // namespace

Result<PcnMatch> read_match(const Value& document) { return MatchReader().read(document); }

Error cannot_be_followed(std::string_view what, const Value& value) {
  return {Code::not_representable,
          "this " + std::string(what) +
              ": PCN allows another notation under a custom key, but it cannot be followed",
          value.offset, 1};
}

}  // namespace pmn::records
