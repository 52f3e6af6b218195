#include <algorithm>

#include "grammar/tag.hpp"
#include "src/records/formats/tokens.hpp"

namespace pmn::records {
namespace {

namespace pegtl = tao::pegtl;

/// Many programs escape neither quotes nor backslashes. Such a value ends at the first quote that a
/// bracket follows, unless the next tag begins before that.
struct next_tag
    : pegtl::seq<grammar::tag::tag_start, pegtl::not_at<grammar::tag::gap, pegtl::one<']'>>> {};
struct careless_value
    : pegtl::until<grammar::tag::tag_end, pegtl::not_at<next_tag>, grammar::tag::character> {};
struct rest_of_tag
    : pegtl::sor<pegtl::seq<grammar::tag::value, grammar::tag::tag_end>, careless_value> {};

std::string unescaped(std::string_view text) {
  if (text.find('\\') == std::string_view::npos) return std::string(text);
  std::string value;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text.substr(at, 2) == "\\\"" || text.substr(at, 2) == "\\\\") ++at;
    value += text[at];
  }
  return value;
}

/// How far the brackets ahead go, on this line.
std::size_t brackets_ahead(Scanner& scanner) {
  std::size_t size = 0;
  for (int depth = 0; size <= kMaxTagBytes;) {
    const int byte = scanner.at(size);
    if (byte == '\n' || byte == '\r' || byte == Scanner::kEnd) break;
    ++size;
    depth += (byte == '[' ? 1 : 0) - (byte == ']' ? 1 : 0);
    if (depth == 0) break;
  }
  return size;
}

void refuse_tag(Scanner& scanner, Splitter& splitter) {
  const bool has_value = is_tag_ahead(scanner);
  const std::size_t name = scanner.match<pegtl::seq<grammar::tag::name_gap, pegtl::upper>>();
  const Token token = scanner.ahead(brackets_ahead(scanner));
  const std::size_t size = token.text.size();
  if (size > kMaxTagBytes) {
    splitter.tag_fault(detail::too_long("a tag", kMaxTagBytes).value(), token);
    return scanner.skip_line();
  }
  if (has_value) {
    splitter.tag_fault({Code::syntax, "this tag is never closed: it must end with \"]"}, token);
  } else if (name != 0 && name <= size) {
    splitter.tag_fault(
        {Code::syntax, "expected a tag, with its value in straight quotes, as in [Event \"Open\"]"},
        token);
  } else {
    const bool has_json = splitter.setup().format.layout != Layout::pgn;
    const bool alone = !splitter.in_game();
    splitter.fault(
        {Code::syntax, std::string("expected a tag, as in [Event \"Open\"]") +
                           (has_json ? ", or a JSON array, whose moves are in quotes" : "")},
        token);
    if (alone) splitter.conclude();
  }
  scanner.advance(size);
}

}  // namespace

bool is_tag_ahead(Scanner& scanner, std::size_t offset) {
  return scanner.match<grammar::tag::tag_start>(offset, offset + kMaxTagBytes) != 0;
}

Tag split_tag(std::string_view text) {
  const std::size_t value = detail::prefix_length<grammar::tag::tag_start>(text);
  const std::string_view name = text.substr(detail::prefix_length<grammar::tag::name_gap>(text));
  return {std::string(name.substr(0, detail::prefix_length<grammar::tag::name>(name))),
          unescaped(text.substr(value, text.rfind('"') - value))};
}

void read_tag(Scanner& scanner, Splitter& splitter) {
  const std::size_t value = scanner.match<grammar::tag::tag_start>(0, kMaxTagBytes);
  const std::size_t size = value == 0 ? 0 : scanner.match<rest_of_tag>(value, kMaxTagBytes);
  if (size == 0) return refuse_tag(scanner, splitter);
  const Token token = scanner.ahead(size);
  splitter.tag(split_tag(token.text), token, value);
  scanner.advance(size);
}

bool TagWriter::write(const Tag& tag) {
  std::string line = '[' + tag.name + " \"";
  for (const char byte : on_one_line(tag.value)) {
    if (byte == '"' || byte == '\\') line += '\\';
    line += byte;
  }
  line += "\"]";
  // The standard has fewer characters for a name than we read.
  const auto is_standard = [](char byte) {
    return is_letter(byte) || is_digit(byte) || byte == '_';
  };
  const bool has_name = detail::matches<grammar::tag::name>(tag.name) &&
                        (page_.format.layout != Layout::pgn ||
                         std::all_of(tag.name.begin(), tag.name.end(), is_standard));
  // A start is no tag of a game, and counts against none of their limits.
  const bool counts = !is_start_tag(tag) && tag.name != "SetUp";
  const std::size_t bytes = tag.name.size() + tag.value.size();
  if (!has_name || line.size() > kMaxTagBytes ||
      (counts && (count_ == kMaxTags || bytes_ + bytes > kMaxCommentBytes))) {
    ++page_.left_out.tags;
    return false;
  }
  count_ += counts ? 1 : 0;
  bytes_ += counts ? bytes : 0;
  page_.text.append(line) += '\n';
  return true;
}

}  // namespace pmn::records
