#include "src/records/formats/tokens/tags.hpp"

#include "grammar/tag.hpp"

namespace pmn::records {
namespace {

std::string unescaped(std::string_view text) {
  if (text.find('\\') == std::string_view::npos) return std::string(text);
  std::string value;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text.substr(at, 2) == "\\\"" || text.substr(at, 2) == "\\\\") ++at;
    value += text[at];
  }
  return value;
}

}  // namespace

bool is_tag_ahead(Scanner& scanner, std::size_t offset) {
  return scanner.match<grammar::tag::tag_start>(offset, offset + kMaxTagBytes) != 0;
}

Tag split_tag(std::string_view text) {
  const std::size_t value = prefix_length<grammar::tag::tag_start>(text);
  const std::string_view name = text.substr(prefix_length<grammar::tag::name_gap>(text));
  return {std::string(name.substr(0, prefix_length<grammar::tag::name>(name))),
          unescaped(text.substr(value, text.rfind('"') - value))};
}

bool TagWriter::write(const Tag& tag) {
  std::string line = '[' + tag.name + " \"";
  for (const char byte : on_one_line(tag.value)) {
    if (byte == '"' || byte == '\\') line += '\\';
    line += byte;
  }
  line += "\"]";
  // A start is no tag of a game, and counts against none of their limits.
  const bool counts = !is_start_tag(tag) && tag.name != "SetUp";
  const std::size_t bytes = tag.name.size() + tag.value.size();
  if (!matches<grammar::tag::name>(tag.name) || line.size() > kMaxTagBytes ||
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
