#include "src/records/formats/kifu/lines.hpp"

#include <array>
#include <string>
#include <utility>

#include "src/records/formats/kifu/encoding.hpp"
#include "src/records/formats/kifu/kifu.hpp"

namespace pmn::kifu {
namespace {

using detail::Scanner;

/// With room for the marks before a comment.
constexpr std::size_t kMaxLineBytes = records::kMaxCommentBytes + 2;

/// The grammar's blanks, with the marks that DOS and Windows leave at the ends of a file.
constexpr std::array<std::string_view, 6> kBlanks{" ", "\t", "　", "\u00A0", "\uFEFF", "\x1A"};

/// The bytes up to the next section. There are too many if it does not come in time.
std::string take_section(Scanner& scanner, LineReader& reader) {
  std::string bytes;
  while (scanner.at(0) != Scanner::kEnd && bytes.size() <= records::kMaxKifuBytes) {
    std::size_t size = 0;
    for (int byte = 0; byte != '\n' && byte != '\r' && byte != Scanner::kEnd; ++size) {
      if (size > records::kMaxKifuBytes) break;
      byte = scanner.at(size);
    }
    const std::string_view line = scanner.ahead(size).text;
    if (reader.begins_section(line) && !bytes.empty()) break;
    bytes += line;
    scanner.advance(line.size());
  }
  return bytes;
}

}  // namespace

void read_lines(Scanner& scanner, records::Splitter& splitter, LineReader& reader) {
  const records::Format own = splitter.setup().format.format;
  if (format_ahead(scanner, own) != own && scanner.skip_gaps() &&
      splitter.recovery().abandon_if_foreign_text()) {
    return;
  }
  std::uint64_t number = scanner.location().line;
  std::uint64_t column = scanner.location().column;  // Blanks may have been passed over.
  while (scanner.at(0) != Scanner::kEnd && !splitter.has_stopped()) {
    std::string bytes = take_section(scanner, reader);
    if (bytes.size() > records::kMaxKifuBytes) {
      return splitter.recovery().abandon(
          {detail::too_long("a game", records::kMaxKifuBytes).value()}, {{}, {number, 1}});
    }
    if (scanner.decoder().encoding().empty()) bytes = decode(bytes);
    for (std::string_view rest = bytes; !rest.empty() && !splitter.has_stopped(); ++number) {
      const std::string_view text = detail::next_line(rest);
      const Token line{text, {number, std::exchange(column, 1)}, text};
      if (!detail::is_utf8(text)) {
        splitter.recovery().refuses_undecoded(line, "utf-8 or shift_jis");
      }
      if (text.size() > kMaxLineBytes) {
        reader.refuse(detail::too_long("a line", kMaxLineBytes).value(), line);
      } else if (!stripped(text).empty()) {
        reader.take(part_of(line, stripped(text)));
        if (text.data() + text.size() == bytes.data() + bytes.size()) {
          reader.stop_short(part_of(line, text.substr(text.size())));
        }
      }
    }
    reader.finish();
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
  return {part, detail::location_after(whole.location, whole.text.substr(0, before)), whole.line};
}

}  // namespace pmn::kifu
