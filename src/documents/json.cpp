#include <algorithm>
#include <iterator>
#include <utility>

#include <nlohmann/json.hpp>

#include "src/documents/document.hpp"
#include "src/notation/message.hpp"

namespace pmn::detail {
namespace {

/// A text as the JSON parser takes it. All copies share one place, so that the builder knows where
/// each value stands.
struct JsonBytes {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = char;

  std::string_view text;
  std::size_t* offset;

  char operator*() const { return text[*offset]; }
  JsonBytes& operator++() {
    ++*offset;
    return *this;
  }
  bool operator==(const JsonBytes& /*end*/) const { return *offset == text.size(); }
};

/// The parser's complaint, without its preamble and its raw copy of the input.
std::string json_complaint(std::string_view what) {
  const std::size_t dash = what.find(" - ");
  what.remove_prefix(dash == std::string_view::npos ? what.find("] ") + 2 : dash + 3);
  return escape(what.substr(0, std::min<std::size_t>(what.find("; last read"), 100)));
}

/// Receives the parser's events. With `take`, it holds only the values that are open.
class JsonBuilder {
 public:
  using Kind = Value::Kind;

  JsonBuilder(std::string_view text, std::size_t max_depth, TakeValue take)
      : text_(text), max_depth_(max_depth), take_(std::move(take)) {}

  Result<Value> run() {
    const JsonBytes bytes{text_, &offset_};
    nlohmann::json::sax_parse(bytes, bytes, this);
    return std::move(root_);
  }

  std::size_t wrong_byte() const noexcept { return wrong_byte_; }

  bool null() { return add(Kind::null, "null"); }
  bool boolean(bool value) { return add(Kind::boolean, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return add(Kind::integer, std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) { return add(Kind::integer, std::to_string(value)); }
  bool number_float(double /*value*/, std::string text) {
    std::replace(text.begin(), text.end(), ',', '.');  // The parser puts in the locale's point.
    const bool whole = text.find_first_of(".eE") == std::string::npos;
    return add(whole ? Kind::integer : Kind::real, std::move(text));
  }
  bool string(const std::string& text) { return add(Kind::string, text); }
  static bool binary(const nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(Kind::object); }
  bool start_array(std::size_t /*size*/) { return open(Kind::array); }
  bool end_object() { return has_no_twins(*open_.back()) && end_array(); }

  bool end_array() {
    open_.pop_back();
    last_ = offset_;
    return true;
  }

  bool key(const std::string& text) {
    key_ = text;
    last_ = offset_;
    return true;
  }

  bool parse_error(std::size_t at, const std::string& /*token*/, const std::exception& error) {
    wrong_byte_ = std::min(at - 1, text_.size());
    const std::string_view read = text_.substr(0, offset_);
    const std::string complaint = read.ends_with('\n') || read.ends_with('\r')
                                      ? "a value is not complete at the end of its line"
                                      : json_complaint(error.what());
    return refuse(fail(Code::syntax, "this is not valid JSON: " + complaint, offset_ - 1, 1));
  }

 private:
  bool refuse(tl::unexpected<Error> error) {
    root_ = std::move(error);
    return false;
  }

  bool add(Kind kind, std::string text) {
    last_ = text_.find_first_not_of(" \t\r\n,:", last_);
    if (++count_ > records::kMaxPcnValues) return refuse(document_too_large(last_));
    if (take_ && !open_.empty()) open_.back()->items.clear();
    Value& value = open_.empty() ? *root_ : open_.back()->items.emplace_back();
    value.kind = kind;
    value.key = std::exchange(key_, {});
    value.text = std::move(text);
    value.offset = std::exchange(last_, offset_);
    if (take_) take_(value, open_.size());
    return true;
  }

  bool open(Kind kind) {
    if (open_.size() == max_depth_) return refuse(document_too_large(offset_ - 1));
    if (!add(kind, {})) return false;
    open_.push_back(open_.empty() ? &*root_ : &open_.back()->items.back());
    return true;
  }

  /// One of two values under a key would be lost.
  bool has_no_twins(const Value& object) {
    keys_.clear();
    for (const Value& item : object.items) keys_.emplace_back(item.key, item.offset);
    std::sort(keys_.begin(), keys_.end(), [](const auto& a, const auto& b) {
      return a.first != b.first ? a.first < b.first : a.second > b.second;
    });
    const auto twin = std::adjacent_find(keys_.begin(), keys_.end(),
                                         [](auto& a, auto& b) { return a.first == b.first; });
    return twin == keys_.end() ||
           refuse(fail(Code::syntax, "the key " + quote(twin->first) + " stands twice",
                       twin->second, 1));
  }

  std::string_view text_;
  std::size_t max_depth_;
  TakeValue take_;
  std::size_t offset_ = 0;
  std::size_t wrong_byte_ = 0;
  std::size_t last_ = 0;  // Where the last event's text ended.
  std::size_t count_ = 0;
  Result<Value> root_;
  std::vector<Value*> open_;
  std::string key_;
  std::vector<std::pair<std::string_view, std::size_t>> keys_;
};

}  // namespace

Result<Value> parse_json(std::string_view text) {
  return JsonBuilder(text, records::kMaxPcnDepth, {}).run();
}

std::optional<JsonFault> stream_json(std::string_view text, std::size_t max_depth, TakeValue take) {
  JsonBuilder builder(text, max_depth, std::move(take));
  const Result<Value> read = builder.run();
  if (read) return std::nullopt;
  return JsonFault{read.error().code, builder.wrong_byte()};
}

}  // namespace pmn::detail
