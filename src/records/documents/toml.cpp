#include <algorithm>
#include <cassert>
#include <utility>

#include "src/notation/match.hpp"
#include "src/records/documents/document.hpp"

// toml++ 3.3 asserts things of its input that it goes on to refuse properly, and under NDEBUG lets
// the compiler assume them. So it is built with neither.
#pragma push_macro("NDEBUG")
#undef NDEBUG
#define TOML_ASSERT(condition) static_assert(true)
#define TOML_EXCEPTIONS 0
#define TOML_ENABLE_FORMATTERS 0
#define TOML_MAX_NESTED_VALUES 64
#include <toml++/toml.h>
#pragma pop_macro("NDEBUG")

namespace pmn::records {
namespace {

namespace pegtl = tao::pegtl;

template <char Quote>
struct toml_character
    : std::conditional_t<Quote == '"', pegtl::seq<pegtl::opt<pegtl::one<'\\'>>, pegtl::any>,
                         pegtl::any> {};

template <char Quote>
struct toml_string
    : pegtl::sor<
          pegtl::seq<pegtl::three<Quote>,
                     pegtl::until<pegtl::sor<pegtl::rep_min<3, pegtl::one<Quote>>, pegtl::eof>,
                                  pegtl::sor<toml_character<Quote>, pegtl::any>>>,
          pegtl::seq<pegtl::one<Quote>,
                     pegtl::until<pegtl::sor<pegtl::one<Quote>, pegtl::eolf>,
                                  pegtl::sor<toml_character<Quote>, pegtl::any>>>> {};

struct toml_text : pegtl::sor<toml_string<'"'>, toml_string<'\''>,
                              pegtl::seq<pegtl::one<'#'>, pegtl::star<pegtl::not_one<'\n'>>>> {};

/// toml++ builds whatever it is given, and recurses once for each dot of a key, so the limits are
/// checked first, on the punctuation outside strings and comments.
Result<void> check_toml_size(std::string_view text, std::uint64_t& comments) {
  std::size_t values = 0;
  std::size_t dots = 0;
  for (std::size_t at = 0; at < text.size();) {
    const char byte = text[at];
    if (byte == '.' || byte == ',' || byte == '=' || byte == '[') ++values;
    if (byte == '#') ++comments;
    dots = byte == ',' || byte == '=' || byte == '\n' ? 0 : dots + (byte == '.' ? 1 : 0);
    if (values > 2 * kMaxPcnValues || dots == kMaxPcnDepth) return document_too_large(at);
    at += std::max<std::size_t>(detail::prefix_length<toml_text>(text.substr(at)), 1);
  }
  return {};
}

/// Turns toml++'s tree into a Value.
class TomlBuilder {
 public:
  explicit TomlBuilder(std::string_view text) : text_(text) {
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (text[at] == '\n') lines_.push_back(at + 1);
    }
  }

  /// Walks from the last place asked for, since a document may be one long line.
  std::size_t offset_of(const toml::source_position& place) {
    if (place.line != place_.line) {
      place_ = {place.line, 1};
      offset_ = place.line - 1 < lines_.size() ? lines_[place.line - 1] : text_.size();
    }
    for (; place_.column < place.column && offset_ < text_.size(); ++place_.column) {
      offset_ += character_length(text_.substr(offset_));
    }
    for (; place_.column > place.column && offset_ != 0; --place_.column) {
      while (--offset_ != 0 && (text_[offset_] & 0xC0) == 0x80) {
      }
    }
    return offset_;
  }

  // NOLINTNEXTLINE(misc-no-recursion): at most kMaxPcnDepth deep
  Result<void> build(const toml::node& node, Value& value, std::size_t depth) {
    value.offset = offset_of(node.source().begin);
    if (++count_ > kMaxPcnValues) return document_too_large(value.offset);
    if (node.is_value()) {
      set_scalar(node, value);
      return {};
    }
    if (depth == kMaxPcnDepth) return document_too_large(value.offset);
    value.kind = node.is_table() ? Value::Kind::object : Value::Kind::array;
    for (const auto& [key, child] : children(node)) {
      Value& item = value.items.emplace_back();
      item.key = key;
      if (auto built = build(*child, item, depth + 1); !built) return built;
    }
    return {};
  }

 private:
  using Child = std::pair<std::string_view, const toml::node*>;

  /// In the order of the document, which a table does not keep.
  static std::vector<Child> children(const toml::node& node) {
    std::vector<Child> all;
    if (const toml::array* const array = node.as_array()) {
      for (const toml::node& child : *array) all.emplace_back("", &child);
      return all;
    }
    for (const auto& [key, child] : *node.as_table()) all.emplace_back(key.str(), &child);
    std::sort(all.begin(), all.end(), [](const Child& a, const Child& b) {
      return a.second->source().begin < b.second->source().begin;
    });
    return all;
  }

  void set_scalar(const toml::node& node, Value& value) {
    using Kind = Value::Kind;
    if (const auto* const string = node.as_string()) {
      value.kind = Kind::string;
      value.text = string->get();
    } else if (const auto* const integer = node.as_integer()) {
      value.kind = Kind::integer;
      value.text = std::to_string(integer->get());
    } else {
      // These keep their spelling, but for what JSON and RFC 3339 lack.
      std::string_view text = text_.substr(value.offset);
      text = text.substr(0, text.find_first_of(",]}#\t\r\n"));
      value.text = text.substr(0, text.find_last_not_of(' ') + 1).substr(text[0] == '+' ? 1 : 0);
      std::erase(value.text, '_');
      std::replace(value.text.begin(), value.text.end(), ' ', 'T');
      value.kind = node.is_boolean() ? Kind::boolean : Kind::date;
      if (node.is_floating_point()) value.kind = Kind::real;
    }
  }

  std::string_view text_;
  std::vector<std::size_t> lines_{0};
  toml::source_position place_{1, 1};
  std::size_t offset_ = 0;
  std::size_t count_ = 0;
};

}  // namespace

Result<Value> parse_toml(std::string_view text, std::uint64_t& comments) {
  if (text.size() > kMaxPcnBytes) return document_too_large(0);
  if (const std::size_t valid = detail::valid_utf8_length(text); valid != text.size()) {
    return fail(Code::encoding, "this byte is not text; save the file as UTF-8 or UTF-16", valid,
                1);
  }
  if (const auto size = check_toml_size(text, comments); !size) return fail(size);
  TomlBuilder builder(text);
  const toml::parse_result parsed = toml::parse(text);
  if (!parsed) {
    const std::string_view why = parsed.error().description();
    const std::size_t offset = builder.offset_of(parsed.error().source().begin);
    if (why.find("TOML_MAX_NESTED") != std::string_view::npos) return document_too_large(offset);
    return fail(Code::syntax, "this is not valid TOML: " + detail::escape(why), offset, 1);
  }
  Value document;
  if (const auto built = builder.build(parsed.table(), document, 0); !built) return fail(built);
  return document;
}

}  // namespace pmn::records
