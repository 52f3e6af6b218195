// Betza's notation, as Gaits.

#include <pmn/gait.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <string>
#include <utility>

#include "grammar/betza.hpp"
#include "src/notation/match.hpp"
#include "src/notation/message.hpp"

namespace pmn {
namespace detail {
namespace {

struct Leap {
  char atom;
  Gait::Lengths lengths;  // The longer comes first.
  bool slides = false;
};

/// An atom that has two rows means both.
// clang-format off
constexpr auto kLeaps = std::to_array<Leap>({
    {'W', {1, 0}}, {'F', {1, 1}}, {'D', {2, 0}}, {'N', {2, 1}}, {'A', {2, 2}}, {'H', {3, 0}},
    {'C', {3, 1}}, {'L', {3, 1}}, {'Z', {3, 2}}, {'J', {3, 2}}, {'G', {3, 3}},
    {'K', {1, 0}}, {'K', {1, 1}},
    {'R', {1, 0}, true}, {'B', {1, 1}, true}, {'Q', {1, 0}, true}, {'Q', {1, 1}, true}});
// clang-format on

/// The letters of the directions, clockwise, and how far each leads to the right and ahead.
constexpr std::string_view kCompass = "frbl";
constexpr std::array<std::pair<int, int>, 4> kHeadings{{{0, 1}, {1, 0}, {0, -1}, {-1, 0}}};

/// Whether a direction takes in the leap that goes furthest one way, and less far another. Of two
/// letters the first names a half of the board, and the second the furthest way, or with `h` any.
bool takes_in(std::string_view direction, std::size_t further, std::size_t nearer) noexcept {
  const char first = direction.front();
  const char last = direction.back();
  const bool is_furthest = last == kCompass[further] || last == (further % 2 == 0 ? 'v' : 's');
  if (first == last) return is_furthest;
  if (first == 'h') return last == (nearer == (further + 1) % 4 ? 'r' : 'l');
  if (last == 'h') return first == kCompass[further] || first == kCompass[nearer];
  return first == kCompass[nearer] && is_furthest;
}

/// One atom with its modifiers.
struct Term {
  std::string_view text{};
  std::vector<std::string_view> directions{};
  std::string traits{};
  std::string_view atom{};
  std::vector<int> lengths{};
  std::string_view limit{};

  bool has(char trait) const noexcept { return traits.find(trait) != std::string::npos; }
};

/// At most a million, which is off every board.
int number_of(std::string_view digits) noexcept {
  constexpr int kMost = 1'000'000;
  int number = kMost;
  std::from_chars(digits.data(), digits.data() + digits.size(), number);
  return std::clamp(number, -kMost, kMost);
}

std::vector<Leap> leaps_of(const Term& term) {
  std::vector<Leap> leaps;
  std::copy_if(kLeaps.begin(), kLeaps.end(), std::back_inserter(leaps),
               [&](const Leap& leap) { return leap.atom == term.atom.front(); });
  if (leaps.empty()) {
    Leap& leap = leaps.emplace_back(Leap{term.atom.front(), {}});
    std::copy_n(term.lengths.begin(), std::min(term.lengths.size(), kMaxDimensions),
                leap.lengths.begin());
    if (leap.atom == '(') std::sort(leap.lengths.rbegin(), leap.lengths.rend());
  }
  for (Leap& leap : leaps) {
    leap.slides = leap.slides || term.atom.size() == 2 || !term.limit.empty();
  }
  return leaps;
}

/// What no Gait can say of a term, or nothing.
std::string unsupported(const Term& term, const Leap& leap) {
  if (const auto other = term.traits.find_first_not_of("mcenpgik"); other != std::string::npos) {
    return "the modifier " + term.traits.substr(other, 1);
  }
  if (term.lengths.size() > kMaxDimensions) return "a leap in more than six dimensions";
  if (!term.directions.empty() && (leap.atom == '[' || leap.lengths[2] != 0)) {
    return "a direction on anything but a flat leap";
  }
  if (term.has('n') && leap.slides) return "n on a slide";
  if ((term.has('p') || term.has('g')) && !leap.slides) return "p or g on anything but a slide";
  if (term.has('e') && leap.slides) return "e on a slide";
  if (term.has('k') && term.traits.find_first_of("mce") != std::string::npos) {
    return "k together with m, c or e";
  }
  return "";
}

Gait gait_of(const Gait::Lengths& lengths, bool slides, const Term& term) noexcept {
  Gait gait = slides ? Gait::slide(lengths) : Gait::step(lengths);
  if (term.has('m') != term.has('c')) gait = term.has('m') ? gait.quiet() : gait.capturing();
  if (term.has('k')) gait = gait.checking();
  if (term.has('e')) gait = gait.en_passant();
  if (term.has('n')) gait = gait.lame();
  if (term.has('p')) gait = gait.hopping();
  if (term.has('g')) gait = gait.hopping().up_to(1);
  if (!term.limit.empty()) gait = gait.up_to(number_of(term.limit));
  return term.has('i') ? gait.opening() : gait;
}

/// With `add_up`, each of a direction's two letters is a direction of its own.
void add_directed(const Term& term, const Leap& leap, bool add_up, std::vector<Gait>& gaits) {
  for (std::size_t turn = 0; turn < 8; ++turn) {
    const std::size_t further = turn / 2;
    const std::size_t nearer = (further + 1 + 2 * (turn % 2)) % 4;
    const auto is_meant = [&](std::string_view direction) {
      if (!add_up) return takes_in(direction, further, nearer);
      return takes_in(direction.substr(0, 1), further, nearer) ||
             takes_in(direction.substr(direction.size() - 1), further, nearer);
    };
    if (std::none_of(term.directions.begin(), term.directions.end(), is_meant)) continue;
    const int longer = leap.lengths[0];
    const int shorter = leap.lengths[1];
    const Gait::Lengths way{
        longer * kHeadings[further].first + shorter * kHeadings[nearer].first,
        longer * kHeadings[further].second + shorter * kHeadings[nearer].second};
    gaits.push_back(gait_of(way, leap.slides, term).one_sided());
  }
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
template <> struct KeepTerm<grammar::betza::length> {
  static void apply(const auto& match, Terms& terms) { terms.back().lengths.push_back(number_of(match.string_view())); }
};
template <> struct KeepTerm<grammar::betza::offset> : KeepTerm<grammar::betza::length> {};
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
    const std::vector<Leap> leaps = leaps_of(term);
    for (const Leap& leap : leaps) {
      if (const std::string what = unsupported(term, leap); !what.empty()) {
        return fail(Code::not_representable,
                    "in " + quote(term.text) + ", " + what + " is not supported",
                    static_cast<std::size_t>(term.text.data() - text.data()), term.text.size());
      }
      const Gait gait = gait_of(leap.lengths, leap.slides, term);
      if (term.directions.empty()) {
        gaits.push_back(leap.atom == '[' ? gait.one_sided() : gait.around());
      }
      add_directed(term, leap, leaps.size() == 1 && leap.lengths[1] == 0, gaits);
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
