#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "src/records/formats/row.hpp"

/// What the moves and boards in some text say of its format.
namespace pmn::records {

/// How many of them speak for each format.
class Votes {
 public:
  /// One move may be a slip, but a board is as good as two.
  static constexpr std::size_t kPlain = 2;

  explicit Votes(std::string_view text);

  std::size_t of(Format format) const noexcept { return votes_[static_cast<std::size_t>(format)]; }

  /// Of those that have the most, if that is `enough`: the `favoured` one, or else the first.
  std::optional<Format> winner(std::size_t enough, std::optional<Format> favoured = {}) const;

 private:
  void add(Format format, std::size_t votes) { votes_[static_cast<std::size_t>(format)] += votes; }
  void add_line(std::string_view line);
  void add_move(std::string_view word, std::string_view next);
  void add_board(std::string_view board, std::string_view turn);

  std::array<std::size_t, kFormats.size()> votes_{};
  bool has_outer_rank_ = false;
  bool has_ten_ranks_ = false;
};

/// The format under which a word would have been read, if `tried` refuses it and there is one.
std::optional<Format> format_of_word(std::string_view word, const Dialect& tried);

/// Some lines of a file without their comments and tags.
std::string without_comments_and_tags(std::string_view text);

}  // namespace pmn::records
