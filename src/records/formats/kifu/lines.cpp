#include "src/records/formats/kifu/lines.hpp"

#include <array>
#include <string>
#include <utility>

#include "src/records/formats/kifu/encoding.hpp"

namespace pmn::kifu {
namespace {

using detail::Scanner;

/// With room for the marks before a comment.
constexpr std::size_t kMaxLineBytes = records::kMaxCommentBytes + 2;

/// The grammar's blanks, with the marks that DOS and Windows leave at the ends of a file.
constexpr std::array<std::string_view, 6> kBlanks{" ", "\t", "　", "\u00A0", "\uFEFF", "\x1A"};

}  // namespace

bool LineLexer::read_on() {
  if (std::optional<Tree> game = game_.take_game()) {
    walk(std::move(*game));
    return true;
  }
  if (unread_.empty()) return read_section();
  read_line();
  if (unread_.empty()) finish();
  return true;
}

bool LineLexer::read_section() {
  section_.clear();
  while (scanner_.at(0) != Scanner::kEnd && section_.size() <= records::kMaxKifuBytes) {
    std::size_t size = 0;
    for (int byte = 0; byte != '\n' && byte != '\r' && byte != Scanner::kEnd; ++size) {
      if (size > records::kMaxKifuBytes) break;
      byte = scanner_.at(size);
    }
    const std::string_view line = scanner_.ahead(size).text;
    if (begins_section(line) && !section_.empty()) break;
    section_ += line;
    scanner_.advance(line.size());
  }
  if (section_.size() > records::kMaxKifuBytes) {
    items().fault({{}, {location_.line, 1}}, records::Cost::file,
                  detail::too_long("a game", records::kMaxKifuBytes).value());
    return false;
  }
  if (scanner_.decoder().encoding().empty()) section_ = decode(section_);
  unread_ = section_;
  return !unread_.empty();
}

void LineLexer::read_line() {
  const std::string_view text = detail::next_line(unread_);
  const Token line{text, std::exchange(location_, {location_.line + 1, 1}), text};
  if (!detail::is_utf8(text)) items().add(line, records::item::Undecoded{"utf-8 or shift_jis"});
  if (text.size() > kMaxLineBytes) {
    return refuse(detail::too_long("a line", kMaxLineBytes).value(), line);
  }
  if (stripped(text).empty()) return;
  take(part_of(line, stripped(text)));
  if (text.data() + text.size() == section_.data() + section_.size()) {
    game_.stop_short(part_of(line, text.substr(text.size())));
  }
}

bool is_declaration(std::string_view remark) {
  bool declares = false;
  for (auto word = detail::next_word(remark); !word.empty(); word = detail::next_word(remark)) {
    declares = word.starts_with("version=") || word.starts_with("encoding=");
    if (!declares && word != "KIF" && word != "KI2" && word != "CSA") return false;
  }
  return declares;
}

std::string_view stripped(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view blank : kBlanks) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

Token part_of(const Token& whole, std::string_view part) {
  const auto before = static_cast<std::size_t>(part.data() - whole.text.data());
  return {part, detail::location_after(whole.location, {whole.text.data(), before}), whole.line};
}

}  // namespace pmn::kifu
