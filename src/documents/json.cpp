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

/// Receives the parser's events.
class JsonBuilder {
 public:
  using Kind = Value::Kind;

  JsonBuilder(std::string_view text, const std::size_t& offset, std::size_t max_depth)
      : text_(text), offset_(offset), max_depth_(max_depth) {}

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

  bool end_object() {
    if (!read_.twin) find_twin(*open_.back());
    return end_array();
  }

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
    read_.wrong_byte = std::min(at - 1, text_.size());
    const std::string_view read = text_.substr(0, offset_);
    const std::string complaint = read.ends_with('\n') || read.ends_with('\r')
                                      ? "a value is not complete at the end of its line"
                                      : json_complaint(error.what());
    return refuse(fail(Code::syntax, "this is not valid JSON: " + complaint, offset_ - 1, 1));
  }

  JsonPrefix take() { return std::move(read_); }

 private:
  bool refuse(tl::unexpected<Error> error) {
    read_.stop = std::move(error.value());
    return false;
  }

  bool add(Kind kind, std::string text) {
    last_ = text_.find_first_not_of(" \t\r\n,:", last_);
    if (++count_ > records::kMaxPcnValues) return refuse(document_too_large(last_));
    Value& value = open_.empty() ? read_.value : open_.back()->items.emplace_back();
    value.kind = kind;
    value.key = std::exchange(key_, {});
    value.text = std::move(text);
    value.offset = std::exchange(last_, offset_);
    return true;
  }

  bool open(Kind kind) {
    if (open_.size() == max_depth_) return refuse(document_too_large(offset_ - 1));
    if (!add(kind, {})) return false;
    open_.push_back(open_.empty() ? &read_.value : &open_.back()->items.back());
    return true;
  }

  /// One of two values under a key would be lost.
  void find_twin(const Value& object) {
    keys_.clear();
    for (const Value& item : object.items) keys_.emplace_back(item.key, item.offset);
    std::sort(keys_.begin(), keys_.end(), [](const auto& a, const auto& b) {
      return a.first != b.first ? a.first < b.first : a.second > b.second;
    });
    const auto twin = std::adjacent_find(keys_.begin(), keys_.end(),
                                         [](auto& a, auto& b) { return a.first == b.first; });
    if (twin == keys_.end()) return;
    read_.twin = {Code::syntax, "the key " + quote(twin->first) + " stands twice", twin->second, 1};
  }

  std::string_view text_;
  const std::size_t& offset_;
  std::size_t max_depth_;
  std::size_t last_ = 0;  // Where the last event's text ended.
  std::size_t count_ = 0;
  JsonPrefix read_;
  std::vector<Value*> open_;
  std::string key_;
  std::vector<std::pair<std::string_view, std::size_t>> keys_;
};

}  // namespace

JsonPrefix read_json(std::string_view text, std::size_t max_depth) {
  std::size_t offset = 0;
  JsonBuilder builder(text, offset, max_depth);
  const JsonBytes bytes{text, &offset};
  nlohmann::json::sax_parse(bytes, bytes, &builder);
  return builder.take();
}

Result<Value> parse_json(std::string_view text) {
  JsonPrefix json = read_json(text, records::kMaxPcnDepth);
  if (json.twin || json.stop) return tl::unexpected(json.twin ? *json.twin : *json.stop);
  return std::move(json.value);
}

}  // namespace pmn::detail
