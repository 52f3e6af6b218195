#include <algorithm>
#include <string>

#include "grammar/csa.hpp"
#include "grammar/ki2.hpp"
#include "grammar/kif.hpp"
#include "src/records/formats/kifu/encoding.hpp"
#include "src/records/formats/kifu/kifu.hpp"
#include "src/records/formats/kifu/lines.hpp"

namespace pmn::kifu {

using detail::Parts;
using records::Format;

std::optional<Format> format_of(std::string_view bytes, Format expected) {
  namespace csa = grammar::csa;
  namespace kif = grammar::kif;
  // A title may stand above a game, and the last line may have been cut.
  constexpr int kMostStrangeLines = 2;

  int strange_lines = 0;
  bool has_start = false;
  while (!bytes.empty()) {
    const std::string text = decode(detail::next_line(bytes));
    const std::string_view line = stripped(text);
    const Parts as_kif = Parts::of<kif::kif>(line);
    const Parts as_csa = Parts::of<csa::csa>(line);
    if (as_kif.has<kif::ply>()) return Format::kif;
    if (Parts::of<grammar::ki2::ki2>(line).has<grammar::ki2::entry>()) return Format::ki2;
    if (as_csa.has<csa::piece>() || as_csa.has<csa::held>() || as_csa.has<csa::even>() ||
        as_csa.has<csa::version>() || as_csa.has<csa::name>()) {
      return Format::csa;
    }
    has_start = has_start || line.starts_with("#KIF ") || line.starts_with("#KI2 ") ||
                as_kif.first<kif::key>() == "手合割" || as_kif.has<kif::heading>() ||
                as_kif.has<kif::hand>();
    if (!as_kif && !as_csa && ++strange_lines > kMostStrangeLines) break;
  }
  if (!has_start) return std::nullopt;
  return expected == Format::ki2 ? Format::ki2 : Format::kif;
}

std::optional<Format> format_ahead(detail::Scanner& scanner, Format expected) {
  constexpr std::size_t kSample = 65'536;
  // This spares JSON and PGN the wait for a pipe.
  if (scanner.at(0) == '[' || scanner.at(0) == '{') return std::nullopt;
  return format_of(scanner.ahead(kSample).text, expected);
}

bool may_begin_file(std::string_view word) {
  return word.starts_with("#KI") || std::any_of(word.begin(), word.end(), detail::is_past_ascii) ||
         Parts::of<grammar::csa::csa>(word);
}

}  // namespace pmn::kifu
