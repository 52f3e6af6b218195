// Betza's notation, as Gaits.

#include <pmn/board_game.hpp>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <set>
#include <utility>

#include "grammar/betza.hpp"
#include "src/notation/match.hpp"
#include "src/notation/message.hpp"

namespace pmn {
namespace detail {
namespace {

struct Leap {
  char atom;
  int longer;
  int shorter;
  bool slides = false;
};

/// An atom that has two rows means both.
// clang-format off
constexpr auto kLeaps = std::to_array<Leap>({
    {'W', 1, 0}, {'F', 1, 1}, {'D', 2, 0}, {'N', 2, 1}, {'A', 2, 2},
    {'H', 3, 0}, {'C', 3, 1}, {'Z', 3, 2}, {'G', 3, 3}, {'K', 1, 0}, {'K', 1, 1},
    {'R', 1, 0, true}, {'B', 1, 1, true}, {'Q', 1, 0, true}, {'Q', 1, 1, true}});
// clang-format on

/// So many files to the right, and so many ranks ahead.
using Offset = std::pair<int, int>;

/// Whether an offset leads at all in the direction of a letter.
bool leans(Offset offset, char letter) noexcept {
  const auto [right, ahead] = offset;
  return (letter == 'f' && ahead > 0) || (letter == 'b' && ahead < 0) ||
         (letter == 'r' && right > 0) || (letter == 'l' && right < 0) ||
         (letter == 'v' && ahead != 0) || (letter == 's' && right != 0);
}

/// Whether a direction of one or two letters takes in an offset. For an orthogonal leap the letters
/// add up. For any other, the first names a half of the board, and the second the way in which the
/// leap goes furthest, or with `h` any way.
bool takes_in(std::string_view direction, Offset offset) noexcept {
  const auto [right, ahead] = offset;
  const char half = direction.front();
  const char way = direction.back();
  if (right == 0 || ahead == 0) return leans(offset, half) || leans(offset, way);
  const Offset furthest{std::abs(right) >= std::abs(ahead) ? right : 0,
                        std::abs(ahead) >= std::abs(right) ? ahead : 0};
  return leans(offset, half) && (way == 'h' || leans(furthest, way));
}

/// One atom with its modifiers.
struct Term {
  std::string_view text{};
  std::vector<std::string_view> directions{};
  std::string traits{};
  std::string_view atom{};
  std::string_view limit{};

  bool has(char trait) const noexcept { return traits.find(trait) != std::string::npos; }
};

std::set<Offset> offsets_of(const Term& term, const Leap& leap) {
  std::set<Offset> offsets;
  for (const auto& [x, y] : {Offset{leap.longer, leap.shorter}, {leap.shorter, leap.longer}}) {
    offsets.insert({{x, y}, {-x, y}, {x, -y}, {-x, -y}});
  }
  std::erase_if(offsets, [&](Offset offset) {
    return !term.directions.empty() &&
           std::none_of(term.directions.begin(), term.directions.end(),
                        [&](std::string_view direction) { return takes_in(direction, offset); });
  });
  return offsets;
}

/// What no Gait can say of a term, or nothing.
std::string unsupported(const Term& term, const Leap& leap, bool slides) {
  if (const auto other = term.traits.find_first_not_of("mcenpik"); other != std::string::npos) {
    return "the modifier " + term.traits.substr(other, 1);
  }
  if (!term.limit.empty()) return "a limit on the range";
  if (term.has('n') && (slides || leap.longer != 2)) return "n on anything but D, N or A";
  if (term.has('p') && !slides) return "p on anything but a slide";
  if (term.has('e') && slides) return "e on a slide";
  if (term.has('k') && term.traits.find_first_of("mce") != std::string::npos) {
    return "k together with m, c or e";
  }
  const std::set<Offset> offsets = offsets_of(term, leap);
  const auto is_mirrored = [&](Offset one) { return offsets.contains({-one.first, one.second}); };
  return std::all_of(offsets.begin(), offsets.end(), is_mirrored) ? "" : "l or r alone";
}

Gait with_traits(Gait gait, const Term& term) noexcept {
  if (term.has('m') != term.has('c')) gait = term.has('m') ? gait.quiet() : gait.capturing();
  if (term.has('k')) gait = gait.checking();
  if (term.has('e')) gait = gait.en_passant();
  if (term.has('n')) gait = gait.lame();
  if (term.has('p')) gait = gait.hopping();
  return term.has('i') ? gait.opening() : gait;
}

/// The last term is the one that is being read.
using Terms = std::vector<Term>;

// clang-format off
template <typename Rule> struct KeepTerm : tao::pegtl::nothing<Rule> {};
template <> struct KeepTerm<grammar::betza::direction> {
  static void apply(const auto& match, Terms& terms) { terms.back().directions.push_back(match.string_view()); }
};
template <> struct KeepTerm<grammar::betza::trait> {
  static void apply(const auto& match, Terms& terms) { terms.back().traits += match.string_view(); }
};
template <> struct KeepTerm<grammar::betza::atom> {
  static void apply(const auto& match, Terms& terms) { terms.back().atom = match.string_view(); }
};
template <> struct KeepTerm<grammar::betza::limit> {
  static void apply(const auto& match, Terms& terms) { terms.back().limit = match.string_view(); }
};
template <> struct KeepTerm<grammar::betza::term> {
  static void apply(const auto& match, Terms& terms) { terms.back().text = match.string_view(); terms.emplace_back(); }
};
// clang-format on

Result<std::vector<Gait>> read_gaits(std::string_view text) {
  if (text.size() > kMaxBetzaBytes) return too_long("the moves of a piece", kMaxBetzaBytes);
  Terms terms(1);
  if (!matches<grammar::betza::betza, KeepTerm>(text, terms)) {
    return tl::unexpected(mismatch<grammar::betza::betza>(text, "moves"));
  }
  terms.pop_back();
  std::vector<Gait> gaits;
  for (const Term& term : terms) {
    for (const Leap& leap : kLeaps) {
      if (leap.atom != term.atom.front()) continue;
      const bool slides = leap.slides || term.atom.size() == 2;
      if (const std::string what = unsupported(term, leap, slides); !what.empty()) {
        return fail(Code::not_representable,
                    "in " + quote(term.text) + ", " + what + " is not supported",
                    static_cast<std::size_t>(term.text.data() - text.data()), term.text.size());
      }
      for (const auto& [right, ahead] : offsets_of(term, leap)) {
        const Gait gait = slides ? Gait::slide(right, ahead) : Gait::step(right, ahead);
        if (right >= 0) gaits.push_back(with_traits(gait, term));
      }
    }
  }
  return gaits;
}

}  // namespace
}  // namespace detail

Result<std::vector<Gait>> betza(std::string_view moves, std::string_view abroad) {
  auto gaits = detail::read_gaits(moves);
  if (!gaits) return gaits;
  auto more = detail::read_gaits(abroad);
  if (!more) return more;
  for (const Gait& gait : *more) gaits->push_back(gait.abroad());
  return gaits;
}

}  // namespace pmn
