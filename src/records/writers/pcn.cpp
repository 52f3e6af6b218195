#include <algorithm>
#include <utility>

#include "src/notation/match.hpp"
#include "src/records/documents/pcn_tags.hpp"
#include "src/records/words.hpp"
#include "src/records/writers/writers.hpp"

namespace pmn::records {
namespace {

namespace pegtl = tao::pegtl;

struct pcn_integer
    : pegtl::sor<pegtl::one<'0'>,
                 pegtl::seq<pegtl::range<'1', '9'>, pegtl::rep_opt<8, pegtl::digit>>> {};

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

/// A PCN that was read is written as it was. Any other game is built into a document.
class PcnWriter final : public GameWriter {
 public:
  explicit PcnWriter(Page& page) : page_(page) {}

  void begin(const Heading& heading, const Opening& opening) override {
    read_ = heading.document;
    plies_ = values_ = 0;
    if (read_) return;
    document_ = {};
    member(document_, "meta");
    member(document_, "sides");
    for (const Tag& tag : heading.tags) add_tag(tag);
    if (!opening.fen.empty()) add_tag({"FEN", opening.fen});
    for (const Comment& one : heading.comments) add_comment(member(document_, "meta"), one);
    if (heading.rules == chess()) {
      for (const char* const side : {"first", "second"}) {
        text_of(member(member(document_, "sides"), side), "variant") = "Chess";
      }
    }
    auto& sides = member(document_, "sides").items;
    std::sort(sides.begin(), sides.end(),
              [](const Value& a, const Value& b) { return a.key < b.key; });
    values_ = heading.tags.size() + 16;
    std::erase_if(document_.items, [](const Value& item) { return item.items.empty(); });
    text_of(member(document_, "setup"), "feen") = opening.position;
  }

  void move(std::string_view text) override {
    ++plies_;
    values_ += 2;
    if (read_ != nullptr || values_ > kMaxPcnValues) return;
    text_of(plies().emplace_back(), "pmn") = text;
  }

  void comment(const Comment& comment) override {
    if (read_ != nullptr || ++values_ > kMaxPcnValues) return;
    add_comment(plies_ == 0 ? member(document_, "meta") : plies().back(), comment);
  }

  Result<void> end(const Ending& ending, bool whole) override {
    if (read_) document_ = std::move(*read_);
    if (!whole && read_ != nullptr) {
      if (document_.find("plies")) plies().resize(plies_);
      std::erase_if(document_.items, [](const Value& item) { return item.key == "outcome"; });
    } else if (whole && read_ == nullptr && !ending.result.empty()) {
      text_of(member(document_, "outcome"), "result") = ending.result;
    }
    const bool toml = page_.format == Format::pcn_toml;
    if (toml) type_start_time(document_);
    std::string text;
    const std::uint64_t lost = toml ? write_toml(document_, text) : write_json(document_, text);
    if (text.size() > kMaxPcnBytes || (read_ == nullptr && values_ > kMaxPcnValues)) {
      return fail(Code::limit_exceeded, document_too_large(0).value().message);
    }
    page_.left_out.keys += lost;
    page_.text += text;
    return {};
  }

 private:
  std::vector<Value>& plies() { return member(document_, "plies", Value::Kind::array).items; }

  static void add_comment(Value& owner, const Comment& comment) {
    std::string& text = text_of(owner, "comment");
    text.append(text.empty() ? "" : "\n").append(comment.text);
  }

  void add_tag(const Tag& tag) {
    const auto* const known = std::find_if(kPcnTags.begin(), kPcnTags.end(),
                                           [&](const PcnTag& one) { return one.tag == tag.name; });
    const bool has_key = known != kPcnTags.end() && (known->kind == Value::Kind::string ||
                                                     detail::matches<pcn_integer>(tag.value));
    // PGN must have these seven even when it has nothing to say in them.
    if ((has_key && tag.value == "?") || (tag.name == "Date" && tag.value == "????.??.??") ||
        (tag.name == "Result" && (tag.value == "*" || is_outcome(tag.value)))) {
      return;
    }
    Value& meta = member(document_, "meta");
    Value& owner = !has_key              ? member(meta, "tags")
                   : known->side.empty() ? meta
                                         : member(member(document_, "sides"), known->side);
    const std::string_view key = has_key ? known->key : tag.name;
    if (owner.find(key)) {
      ++page_.left_out.tags;
    } else {
      member(owner, key, has_key ? known->kind : Value::Kind::string).text = tag.value;
    }
  }

  Page& page_;
  Value document_;
  Value* read_ = nullptr;  // The document that the game was read from, if any.
  std::size_t plies_ = 0;
  std::size_t values_ = 0;  // No fewer than the document has.
};

}  // namespace

std::unique_ptr<GameWriter> make_pcn_writer(Page& page) {
  return std::make_unique<PcnWriter>(page);
}

}  // namespace pmn::records
