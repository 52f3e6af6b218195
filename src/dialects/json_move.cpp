#include "src/dialects/json_move.hpp"

#include <algorithm>

#include <nlohmann/json.hpp>

#include <pmn/labelled.hpp>

#include "src/notation/message.hpp"

namespace pmn::detail {
namespace {

using nlohmann::json;

/// Collects the arrays of labels that lie at one depth, and stops at anything else. Nothing is
/// built that a move could not hold, so hostile input costs no more than a valid move does.
class Collector final : public json::json_sax_t {
 public:
  Collector(std::string_view text, std::size_t row_depth) : text_(text), row_depth_(row_depth) {}

  Result<std::vector<Labels>> run() {
    // The parser would take a NUL for the end of the text.
    if (const std::size_t nul = text_.find('\0'); nul != std::string_view::npos) not_json(nul);
    if (!error_) json::sax_parse(text_, this);
    if (error_) return tl::unexpected(*error_);
    return std::move(rows_);
  }

  bool null() override { return label(std::nullopt); }
  bool string(string_t& value) override { return label(value); }
  bool boolean(bool /*value*/) override { return misplaced("a boolean"); }
  bool number_integer(number_integer_t /*value*/) override { return misplaced("a number"); }
  bool number_unsigned(number_unsigned_t /*value*/) override { return misplaced("a number"); }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override {
    return misplaced("a number");
  }
  bool binary(binary_t& /*value*/) override { return false; }
  bool key(string_t& /*key*/) override { return true; }
  bool start_object(std::size_t /*size*/) override { return misplaced("an object") && descend(); }
  bool end_object() override { return end_array(); }

  bool start_array(std::size_t /*size*/) override {
    if (depth_ == row_depth_) misplaced("an array");
    if (!descend()) return false;
    if (depth_ == row_depth_ && !error_) rows_.emplace_back();
    return within(check_step_count(rows_.size()));
  }

  bool end_array() override {
    --depth_;
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const json::exception& /*cause*/) override {
    not_json(std::min(position - 1, text_.size()));
    return false;
  }

 private:
  bool label(std::optional<std::string> value) {
    if (depth_ != row_depth_) return misplaced(value ? "a string" : "null");
    if (error_) return true;
    rows_.back().push_back(std::move(value));
    return within(check_step_count(rows_.back().size() / 3));
  }

  /// Reading goes on, since being nested too deeply or not being JSON is the greater fault.
  bool misplaced(const std::string& what) {
    if (!error_) {
      error_ = {Code::syntax, std::string("expected ") +
                                  (depth_ < row_depth_ ? "an array" : "a label") + ", found " +
                                  what};
    }
    return true;
  }

  bool descend() {
    if (++depth_ <= kMaxJsonDepth) return true;
    return within(too_deep());
  }

  bool within(const Result<void>& limit) {
    if (!limit) error_ = limit.error();
    return limit.has_value();
  }

  void not_json(std::size_t offset) {
    const std::string_view found = text_.substr(offset, 1);
    error_ = {Code::syntax,
              found.empty() ? "this JSON ends too soon"
                            : "this is not valid JSON: it goes wrong at " + quote(found),
              offset, found.size()};
  }

  std::string_view text_;
  std::size_t row_depth_;
  std::size_t depth_ = 0;
  std::vector<Labels> rows_;
  std::optional<Error> error_;
};

Result<std::vector<Labels>> collect(std::string_view text, std::size_t row_depth) {
  if (const auto fits = check_length(text); !fits) return fail(fits);
  return Collector(text, row_depth).run();
}

}  // namespace

Result<Labels> parse_labels(std::string_view json) {
  return collect(json, 1).map([](std::vector<Labels>&& rows) { return std::move(rows.front()); });
}

Result<std::vector<Labels>> parse_rows(std::string_view json) { return collect(json, 2); }

Result<void> check_label(std::string_view label) {
  if (label.empty()) return fail(Code::syntax, "a label cannot be empty");
  if (valid_utf8_length(label) == label.size()) return {};
  return fail(Code::syntax, "the label " + quote(label) + " is not UTF-8");
}

Result<void> check_length(std::string_view json) {
  if (json.size() <= kMaxJsonMoveBytes) return {};
  return too_long("a JSON move", kMaxJsonMoveBytes);
}

Result<void> check_step_count(std::size_t steps) {
  if (steps <= kMaxJsonSteps) return {};
  return fail(Code::limit_exceeded,
              "a JSON move may have at most " + std::to_string(kMaxJsonSteps) + " steps");
}

tl::unexpected<Error> too_deep() {
  return fail(Code::limit_exceeded,
              "JSON may be nested at most " + std::to_string(kMaxJsonDepth) + " deep");
}

void append_json_string(std::string& json, std::string_view text) {
  constexpr std::string_view kShort = "\"\\\b\f\n\r\t";
  constexpr std::string_view kLetters = "\"\\bfnrt";
  constexpr std::string_view kHex = "0123456789abcdef";
  json += '"';
  while (!text.empty()) {
    const char byte = text.front();
    const bool plain = byte >= ' ' && byte <= '~';
    const auto character = text.substr(0, plain ? 1 : std::max<std::size_t>(utf8_length(text), 1));
    if (const std::size_t at = kShort.find(byte); at != std::string_view::npos) {
      json += {'\\', kLetters[at]};
    } else if (plain || escape(character) == character) {
      json += character;
    } else {
      // No character that could upset a terminal lies past U+FFFF.
      unsigned code = static_cast<unsigned char>(byte) & (0xFFU >> character.size());
      for (const char next : character.substr(1)) {
        code = code << 6U | (static_cast<unsigned char>(next) & 0x3FU);
      }
      json += {'\\',
               'u',
               kHex[code >> 12U],
               kHex[code >> 8U & 15U],
               kHex[code >> 4U & 15U],
               kHex[code & 15U]};
    }
    text.remove_prefix(character.size());
  }
  json += '"';
}

void append_label(std::string& json, const std::optional<std::string>& label) {
  if (json.back() != '[') json += ',';
  if (label) return append_json_string(json, *label);
  json += "null";
}

}  // namespace pmn::detail
