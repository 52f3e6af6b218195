#include "src/records/formats/words.hpp"

#include <algorithm>

#include "grammar/movetext.hpp"
#include "src/text/text.hpp"

namespace pmn::records {

std::string_view outcome_of(std::string_view word, Side mover) noexcept {
  using namespace grammar::result;
  using detail::matches;
  if (matches<first_wins>(word)) return "1-0";
  if (matches<second_wins>(word)) return "0-1";
  if (matches<drawn>(word) || matches<nobody_wins>(word)) return "1/2-1/2";
  if (matches<half_to_first>(word)) return "1/2-0";
  if (matches<half_to_second>(word)) return "0-1/2";
  if (matches<mover_wins>(word)) return mover == Side::first ? "1-0" : "0-1";
  if (matches<mover_loses>(word)) return mover == Side::first ? "0-1" : "1-0";
  return word == kDoubleForfeit ? kDoubleForfeit : "";
}

bool is_usual_outcome(std::string_view text) noexcept {
  return text == "1-0" || text == "0-1" || text == "1/2-1/2";
}

bool is_outcome(std::string_view text) noexcept {
  return !text.empty() && outcome_of(text, Side::first) == text;
}

MoveNumber number_in(std::string_view token) noexcept {
  MoveNumber number{.size = token.size()};
  for (; !token.empty() && is_digit(token.front()); token.remove_prefix(1)) {
    const auto digit = static_cast<unsigned>(token.front() - '0');
    number.value = std::min<std::uint64_t>(number.value, UINT32_MAX) * 10 + digit;
  }
  number.ellipsis = token.size() > 1;
  return number;
}

MoveNumber move_number(std::string_view word) noexcept {
  std::size_t size = detail::prefix_length<grammar::movetext::number>(word);
  // A move may begin with dots of its own: `1....` is a number and a pass, and `1..` is neither.
  if (size != 0 && word.substr(size).starts_with('.')) {
    const std::size_t dot = word.find('.');
    size = word.substr(dot).starts_with("....") ? dot + 1 : 0;
  }
  return number_in(word.substr(0, size));
}

}  // namespace pmn::records
