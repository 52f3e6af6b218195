#include <algorithm>
#include <utility>

#include "grammar/pcn.hpp"
#include "src/records/formats/game_writer.hpp"
#include "src/records/formats/pcn/keys.hpp"
#include "src/records/formats/pcn/markers.hpp"
#include "src/records/formats/pcn/pcn.hpp"
#include "src/records/formats/rules_tags.hpp"
#include "src/records/formats/words.hpp"
#include "src/rules/built_in.hpp"

// The recursion is bounded: no game is written whose variations are past kMaxPcnDepth.
namespace pmn::records {
namespace {

/// The member of that key, which is added if need be.
Value& member(Value& object, std::string_view key, Value::Kind kind = Value::Kind::object) {
  const auto found = std::find_if(object.items.begin(), object.items.end(),
                                  [&](const Value& item) { return item.key == key; });
  return found != object.items.end() ? *found
                                     : object.items.emplace_back(Value{kind, std::string(key)});
}

std::string& text_of(Value& object, std::string_view key) {
  return member(object, key, Value::Kind::string).text;
}

/// TOML has a type for what JSON writes as a string.
void type_start_time(Value& document) {
  const Value* const meta = document.find("meta");
  const Value* const time = meta ? meta->find("started_at") : nullptr;
  if (!time || time->kind != Value::Kind::string || time->text.size() > 64) return;
  std::uint64_t comments = 0;
  const auto read = parse_toml("a = " + time->text, comments);
  if (read && read->items[0].kind == Value::Kind::date && read->items[0].text == time->text) {
    member(member(document, "meta"), "started_at").kind = Value::Kind::date;
  }
}

std::vector<Value>& array_of(Value& object, std::string_view key) {
  return member(object, key, Value::Kind::array).items;
}

std::size_t count_values(const Value& value) {
  std::size_t count = 1;
  for (const Value& item : value.items) count += count_values(item);
  return count;
}

void add_annotations(const std::vector<unsigned>& glyphs, Value& ply) {
  const bool has_word = !glyphs.empty() && glyphs[0] - 1 < kAssessments.size();
  if (has_word) text_of(ply, "assessment") = kAssessments[glyphs[0] - 1];
  for (std::size_t index = has_word ? 1 : 0; index < glyphs.size(); ++index) {
    array_of(ply, "annotations")
        .push_back({Value::Kind::integer, {}, std::to_string(glyphs[index])});
  }
}

void add_plies(const WrittenLine& line, Value& owner);

/// Hangs the lines that replace `ply` on `before`, which is where they begin.
void add_variations(const WrittenPly& ply, Value& before) {
  for (const WrittenLine& line : ply.variations) {
    Value variation;
    if (!line.comment.empty()) text_of(variation, "comment") = line.comment;
    array_of(variation, "plies");
    add_plies(line, variation);
    array_of(before, "variations").push_back(std::move(variation));
    if (!line.plies.empty()) add_variations(line.plies.front(), before);
  }
}

/// All but the lines that replace the first ply, which has none before it to hold them.
void add_plies(const WrittenLine& line, Value& owner) {
  for (const WrittenPly& ply : line.plies) {
    std::vector<Value>& plies = array_of(owner, "plies");
    if (!plies.empty()) add_variations(ply, plies.back());
    Value& value = plies.emplace_back();
    text_of(value, "pmn") = ply.text;
    if (ply.elapsed_ms) {
      member(value, "elapsed_ms", Value::Kind::integer).text = std::to_string(*ply.elapsed_ms);
    }
    add_annotations(ply.annotations, value);
    if (!ply.comment.empty()) text_of(value, "comment") = ply.comment;
  }
}

/// A PCN that was read is written as it was. Any other game is built into a document.
class PcnWriter final : public TreeWriter {
 public:
  PcnWriter(Page& page, bool is_toml) : TreeWriter(page), is_toml_(is_toml) {}

  Result<Opening> opening(const FullHeader& header, const GameState& state,
                          const Move* /*first*/) const override {
    if (!header.start) return detail::position_needed("converting to pcn");
    Opening opening = opening_as_feen(header);
    if (header.rules == chess() && state.game() != nullptr &&
        without_markers(*header.start) == *header.start) {
      opening.position = to_string(with_markers(*state.game()));
    }
    return opening;
  }

 private:
  Result<void> write(const Game& game) override {
    // A variation takes four levels: its array, itself, its plies and each of them.
    constexpr std::size_t kDeepest = kMaxPcnDepth / 4 - 2;
    const bool is_as_read = game.header.document != nullptr && page().keep;
    if (!is_as_read && game.depth > kDeepest) {
      return fail(Code::limit_exceeded, "in PCN, variations may be nested at most 62 deep");
    }
    Value document = is_as_read ? as_read(game) : built(game);
    if (is_toml_) type_start_time(document);
    std::string text;
    const std::uint64_t lost = is_toml_ ? write_toml(document, text) : write_json(document, text);
    if (text.size() > kMaxPcnBytes || count_values(document) > kMaxPcnValues) {
      return fail(Code::limit_exceeded, document_too_large(0).value().message);
    }
    if (std::uint64_t comments = 0; is_toml_) {
      const Result<void> fits = check_toml_size(text, comments);
      if (!fits) return fail(fits.error().code, fits.error().message);
    }
    page().left_out.keys += lost;
    page().text += text;
    return {};
  }

  Value as_read(const Game& game) {
    Value document = std::move(*game.header.document);
    if (const Rules rules = game.header.rules; rules && !is_known_by_sight(rules)) {
      Value& meta = member(document, "meta");
      if (!meta.find("rules")) text_of(meta, "rules") = rules->rules_name();
      const auto own = first_named(page().tags, kOwnRulesTag);
      if (own != page().tags.end() && member(meta, "tags").kind == Value::Kind::object) {
        text_of(member(meta, "tags"), own->name) = own->value;
      }
    }
    if (game.whole) return document;
    if (document.find("plies")) array_of(document, "plies").resize(game.main.plies.size());
    std::erase_if(document.items, [](const Value& item) { return item.key == "outcome"; });
    return document;
  }

  Value built(const Game& game) {
    Value document;
    member(document, "meta");
    member(document, "sides");
    Value& meta = member(document, "meta");
    Value& sides = member(document, "sides");
    std::vector<Tag> tags = page().tags;
    const std::string time = take_start_time(tags);
    if (!game.opening.fen.empty()) tags.push_back({"FEN", game.opening.fen});
    for (const Tag& tag : tags) {
      if (tag != Tag{"Result", game.result.outcome}) add_tag(tag, meta, sides);
    }
    if (!time.empty()) text_of(meta, "started_at") = time;
    if (!game.main.comment.empty()) text_of(meta, "comment") = game.main.comment;
    if (!game.main.plies.empty()) add_variations(game.main.plies.front(), meta);
    if (game.header.rules == chess()) {
      for (const char* const side : {"first", "second"}) {
        text_of(member(sides, side), "variant") = "Chess";
      }
    } else if (game.header.rules) {
      text_of(meta, "rules") = game.header.rules->rules_name();
    }
    if (game.opening.position != to_string(*game.header.start)) {
      member(meta, "added_markers", Value::Kind::boolean).text = "true";
    }
    std::sort(sides.items.begin(), sides.items.end(),
              [](const Value& a, const Value& b) { return a.key < b.key; });
    std::erase_if(document.items, [](const Value& item) { return item.items.empty(); });
    text_of(member(document, "setup"), "feen") = game.opening.position;
    add_plies(game.main, document);
    if (game.whole && !game.result.outcome.empty()) {
      text_of(member(document, "outcome"), "result") = game.result.outcome;
    }
    return document;
  }

  void add_tag(const Tag& tag, Value& meta, Value& sides) {
    const auto known = std::find_if(kPcnTags.begin(), kPcnTags.end(),
                                    [&](const PcnTag& one) { return one.tag == tag.name; });
    const bool has_key = known != kPcnTags.end() &&
                         (known->kind == Value::Kind::string ||
                          (tag.value.size() <= 9 && matches<grammar::pcn::integer>(tag.value)));
    // PGN must have these seven even when it has nothing to say in them.
    if ((has_key && tag.value == "?") || (tag.name == "Date" && tag.value == "????.??.??") ||
        (tag.name == "Result" && tag.value == "*")) {
      return;
    }
    // It would be read back as a result, which the game does not have.
    if (tag.name == "Result" && is_outcome(tag.value)) {
      ++page().left_out.tags;
      return;
    }
    Value& owner = !has_key              ? member(meta, "tags")
                   : known->side.empty() ? meta
                                         : member(sides, known->side);
    const std::string_view key = has_key ? known->key : tag.name;
    if (owner.find(key)) {
      ++page().left_out.tags;
    } else {
      member(owner, key, has_key ? known->kind : Value::Kind::string).text = tag.value;
    }
  }

  bool is_toml_;
};

}  // namespace

std::unique_ptr<GameWriter> make_pcn_json_writer(Page& page) {
  return std::make_unique<PcnWriter>(page, false);
}

std::unique_ptr<GameWriter> make_pcn_toml_writer(Page& page) {
  return std::make_unique<PcnWriter>(page, true);
}

}  // namespace pmn::records
