#include "src/records/reading/numbering.hpp"

#include <utility>

namespace pmn::records {

void Numbering::start(const MoveNumber& number, std::optional<Side> turn) noexcept {
  *this = {};
  value_ = number.value;
  written_ = true;
  before_first_half_ = !number.ellipsis || turn == Side::first;
  before_second_half_ = number.ellipsis || turn != Side::first;
  was_second_ = number.ellipsis || turn == Side::second;
  placeholder_ = was_second_ && !number.ellipsis;
}

Numbering::Verdict Numbering::take(const MoveNumber& number, std::uint64_t plies,
                                   bool is_known) noexcept {
  const std::uint64_t since = plies - plies_;
  const auto leads_to = [&](std::uint64_t half) {
    const std::uint64_t reached = 2 * number.value + half;
    return (before_first_half_ && 2 * value_ + since == reached) ||
           (before_second_half_ && 2 * value_ + 1 + since == reached);
  };
  const bool first_half = !number.ellipsis && leads_to(0);
  const bool second_half = leads_to(1);
  const bool each_ply = before_each_ply_ && since <= 1 && number.value == value_ + since;
  const bool fits = first_half || second_half || each_ply;
  const bool repeats = number.value == value_ && since + (was_second_ ? 1 : 0) == 1;

  value_ = number.value;
  plies_ = plies;
  const bool is_open = !fits || !is_known;
  before_first_half_ = first_half || is_open;
  before_second_half_ = second_half || is_open;
  before_each_ply_ = each_ply || is_open;
  written_ = true;
  was_second_ = repeats || number.ellipsis;
  placeholder_ = repeats && !number.ellipsis;
  if (!fits) return Verdict::misplaced;
  return placeholder_ && number.value == 1 ? Verdict::may_restart : Verdict::fits;
}

bool Numbering::take_placeholder(std::uint64_t plies) noexcept {
  return plies == plies_ && std::exchange(placeholder_, false);
}

}  // namespace pmn::records
