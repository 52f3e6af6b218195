#include "src/records/formats/pcn/match.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <string>
#include <utility>

#include "src/records/formats/pcn/keys.hpp"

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

/// The error for a valid ply or setup that has no PMN or FEEN.
Error cannot_be_followed(std::string_view what, const Value& value) {
  return {Code::not_representable,
          "this " + std::string(what) +
              ": PCN allows another notation under a custom key, but it cannot be followed",
          value.offset, 1};
}

/// Goes on after a fault, and keeps the first.
class MatchReader {
 public:
  explicit MatchReader(Locator& locator) : locator_(locator) {}

  Result<Tree> read(Value& document) {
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
    const Value* const feen = need(setup, "setup.", "feen", Kind::string);
    const Value* const meta = take(&document, "", "meta", Kind::object);
    read_tags(meta, take(&document, "", "sides", Kind::object));
    std::vector<std::size_t> first_variations = read_own_keys(meta);
    read_start_time(meta);
    // Without a first move, these have nothing to replace.
    const bool has_first_variations = !first_variations.empty();
    if (read_plies(document, 0, std::move(first_variations)) == 0 && has_first_variations) {
      ++untaken_;
    }
    const Value* const result =
        take(take(&document, "", "outcome", Kind::object), "outcome.", "result", Kind::string);
    get(&document, "", "links", Kind::array);
    check_periods(get(&document, "", "periods", Kind::array));
    if (error_) return tl::unexpected(*error_);
    add_head(document, locator_.token_of(*feen));
    if (result && result->text != "*") tree_.tail.push_back({{}, item::Outcome{result->text}});
    return std::move(tree_);
  }

 private:
  using Kind = Value::Kind;

  static constexpr std::string_view kPly = "plies[].";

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
    if (first == rules_of_side("second")) variant_ = first;
    if (variant_ == chess()) untaken_ -= 2;
    for (const auto& [tag, side, key, kind] : kPcnTags) {
      const Value* const owner = side.empty() ? meta : (sides ? sides->find(side) : nullptr);
      const std::string path = side.empty() ? "meta." : "sides." + std::string(side) + '.';
      if (const Value* const value = take(owner, path, key, kind)) {
        const std::size_t end = kind == Kind::integer ? value->text.find('.') : std::string::npos;
        tags_.push_back({std::string(tag), value->text.substr(0, end)});
      }
    }
    get(meta, "meta.", "name", Kind::string);
  }

  /// Returns the lines that replace the first ply.
  std::vector<std::size_t> read_own_keys(const Value* meta) {
    tree_.lines.front().notes = notes_of(take_own(meta, "comment", Kind::string));
    own_rules_ = take_own(meta, "rules", Kind::string);
    const Value* const added = take_own(meta, "added_markers", Kind::boolean);
    has_added_markers_ = added != nullptr && added->text == "true";
    if (const Value* const others = take_own(meta, "tags", Kind::object)) {
      for (const Value& other : others->items) {
        if (other.kind != Kind::string) continue;
        tags_.push_back({other.key, other.text});
        --untaken_;
      }
    }
    const Value* const lines = meta ? meta->find("variations") : nullptr;
    const auto has_plies = [](const Value& line) { return line.find("plies") != nullptr; };
    if (!lines || !std::all_of(lines->items.begin(), lines->items.end(), has_plies)) return {};
    return read_variations(take_own(meta, "variations", Kind::array));
  }

  void read_start_time(const Value* meta) {
    get(meta, "meta.", "started_at", Kind::date);
    const Value* const time = meta ? meta->find("started_at") : nullptr;
    const std::vector<Tag> tags = tags_of_start_time(time ? time->text : "");
    const auto have_one_name = [](const Tag& a, const Tag& b) { return a.name == b.name; };
    if (tags.empty() || std::find_first_of(tags_.begin(), tags_.end(), tags.begin(), tags.end(),
                                           have_one_name) != tags_.end()) {
      return;
    }
    tags_.insert(tags_.end(), tags.begin(), tags.end());
    --untaken_;
  }

  void add_head(Value& document, const Token& start) {
    using Form = item::Position::Form;
    std::vector<Item>& head = tree_.head;
    head.push_back({start, item::Beginning{.document = &document, .keys = untaken_}});
    if (own_rules_) head.push_back({locator_.token_of(*own_rules_), item::RulesName{true}});
    if (variant_) {
      head.push_back({{variant_->rules_name(), start.location}, item::RulesName{false}});
    }
    for (Tag& tag : tags_) head.push_back({start, item::Tag{std::move(tag)}});
    head.push_back({start, item::Position{has_added_markers_ ? Form::marked : Form::keyword}});
  }

  static std::vector<Tree::Note> notes_of(const Value* comment, const Token& token = {}) {
    if (!comment) return {};
    return {{comment->text, token}};
  }

  /// A variation of PCN follows its ply, and so replaces the next. `others` replace the first.
  /// Returns how many plies there are.
  std::size_t read_plies(const Value& owner, std::size_t index, std::vector<std::size_t> others) {
    const Value* const plies = take(&owner, "", "plies", Kind::array);
    if (!plies) return 0;
    for (const Value& value : plies->items) {
      if (!is_object(value, "plies")) break;
      untaken_ += value.items.size();
      std::optional<Tree::Ply> ply = read_ply(value);
      std::vector<std::size_t> next =
          read_variations(take(&value, kPly, "variations", Kind::array));
      if (!tree_.lines[index].last.empty()) continue;
      if (!ply) {
        const Error error = cannot_be_followed("ply has no pmn", value);
        tree_.lines[index].last.push_back({locator_.character_at(error.offset),
                                           item::Fault{Cost::line, {{error.code, error.message}}}});
        continue;
      }
      ply->variations = std::exchange(others, std::move(next));
      if (&value == &plies->items.back()) go_on_from(*ply, others);
      for (const std::size_t other : ply->variations) tree_.lines[other].token = ply->token;
      tree_.lines[index].plies.push_back(std::move(*ply));
    }
    return plies->items.size();
  }

  /// A line that follows the last ply has no move to replace, and so begins with that ply again.
  void go_on_from(Tree::Ply& last, const std::vector<std::size_t>& lines) {
    for (const std::size_t index : lines) {
      Tree::Line& line = tree_.lines[index];
      line.repeats_move = true;
      line.plies.insert(line.plies.begin(),
                        {.token = last.token, .notes = std::exchange(line.notes, {})});
      last.variations.push_back(index);
    }
  }

  /// Nothing if its move is in another notation.
  std::optional<Tree::Ply> read_ply(const Value& value) {
    constexpr std::array<std::string_view, 6> kKnown{"pmn",        "comment",    "elapsed_ms",
                                                     "assessment", "draw_offer", "variations"};
    const bool has_custom_key =
        std::any_of(value.items.begin(), value.items.end(), [&](auto& item) {
          return std::find(kKnown.begin(), kKnown.end(), item.key) == kKnown.end();
        });
    const Value* const move = has_custom_key ? take(&value, kPly, "pmn", Kind::string)
                                             : need(&value, kPly, "pmn", Kind::string);
    Tree::Ply ply{move ? locator_.token_of(*move) : Token()};
    ply.notes = notes_of(take(&value, kPly, "comment", Kind::string), ply.token);
    ply.elapsed_ms = number_of<std::uint64_t>(get(&value, kPly, "elapsed_ms", Kind::integer));
    if (ply.elapsed_ms) --untaken_;
    read_annotations(value, ply.glyphs);
    get(&value, kPly, "draw_offer", Kind::boolean);
    return move ? std::optional(std::move(ply)) : std::nullopt;
  }

  void read_annotations(const Value& ply, std::vector<unsigned>& glyphs) {
    const Value* const word = get(&ply, kPly, "assessment", Kind::string);
    const auto known = std::find(kAssessments.begin(), kAssessments.end(), word ? word->text : "");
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

  std::vector<std::size_t> read_variations(const Value* array) {
    std::vector<std::size_t> lines;
    if (!array) return lines;
    for (const Value& variation : array->items) {
      if (!is_object(variation, "variations")) break;
      untaken_ += variation.items.size();
      get(&variation, "variations[].", "name", Kind::string);
      lines.push_back(tree_.lines.size());
      tree_.lines.push_back(
          {.notes = notes_of(take(&variation, "variations[].", "comment", Kind::string))});
      read_plies(variation, lines.back(), {});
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

  Locator& locator_;
  Tree tree_;
  std::vector<Tag> tags_;
  Rules variant_;                     // That which both sides name.
  const Value* own_rules_ = nullptr;  // The name of other rules than chess, as we write it.
  bool has_added_markers_ = false;    // Whether we wrote the markers of a start that had none.
  std::optional<Error> error_;
  std::uint64_t untaken_ = 0;  // How many keys of the objects that were entered are not taken.
};

}  // namespace

Result<Tree> read_match(Value& document, Locator& locator) {
  return MatchReader(locator).read(document);
}

}  // namespace pmn::records
