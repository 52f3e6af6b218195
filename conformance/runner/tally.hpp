#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>
#include <utility>

namespace pmn::conform {

/// What became of a check. A case has the last in this order that any of its checks has.
enum class Status { skipped, past_limits, passed, known, failed };

/// Each status and its key in JSON, in the order of the reports.
constexpr std::array<std::pair<Status, std::string_view>, 5> kStatuses{
    {{Status::passed, "passed"},
     {Status::failed, "failed"},
     {Status::skipped, "skipped"},
     {Status::known, "known"},
     {Status::past_limits, "past_limits"}}};

/// How many checks have each status.
class Tally {
 public:
  std::uint64_t& operator[](Status status) { return counts_[static_cast<std::size_t>(status)]; }
  std::uint64_t operator[](Status status) const {
    return counts_[static_cast<std::size_t>(status)];
  }

  Tally& operator+=(const Tally& other) {
    for (const auto& [status, key] : kStatuses) (*this)[status] += other[status];
    return *this;
  }

  /// The number that the adapter passed or failed.
  std::uint64_t judged() const {
    return (*this)[Status::passed] + (*this)[Status::known] + (*this)[Status::failed];
  }

 private:
  std::array<std::uint64_t, 5> counts_{};
};

/// Called now and then with the counts so far.
using Progress = std::function<void(const Tally&)>;

}  // namespace pmn::conform
