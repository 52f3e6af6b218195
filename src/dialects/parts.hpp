#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <vector>

#include "src/notation/match.hpp"

namespace pmn::detail {

/// A text, taken apart by a grammar: what each production matched in it. Every use shares one
/// instance of the grammar, where a set of PEGTL actions for each would compile it anew.
class Parts {
 public:
  /// Matches `Rule` at the start of `text`.
  template <typename Rule>
  static Parts at_start(std::string_view text) {
    Parts parts;
    Input input(text, "");
    parts.matched_ = tao::pegtl::parse<Rule, tao::pegtl::nothing, Recorder>(input, parts);
    parts.length_ = input.byte();
    return parts;
  }

  /// Matches `Rule` with all of `text`.
  template <typename Rule>
  static Parts of(std::string_view text) {
    return at_start<tao::pegtl::seq<Rule, tao::pegtl::eof>>(text);
  }

  explicit operator bool() const noexcept { return matched_; }
  std::size_t length() const noexcept { return length_; }

  /// The furthest offset at which a rule failed, which is where a mismatch is.
  std::size_t frontier() const noexcept { return frontier_; }

  /// The first text that a production matched, or nothing.
  template <typename Production>
  std::string_view first() const {
    for (const Part& part : parts_) {
      if (part.production == kName<Production>) return part.text;
    }
    return {};
  }

  template <typename Production>
  bool has() const {
    return !first<Production>().empty();
  }

  template <typename Production>
  std::vector<std::string_view> all() const {
    std::vector<std::string_view> texts;
    for (const Part& part : parts_) {
      if (part.production == kName<Production>) texts.push_back(part.text);
    }
    return texts;
  }

  /// The parts of each text that a production matched, which must not be inside another of them.
  template <typename Production>
  std::vector<Parts> each() const {
    std::vector<Parts> matches;
    for (auto last = parts_.begin(); last != parts_.end(); ++last) {
      if (last->production != kName<Production>) continue;
      // A part comes after those inside it.
      auto first = last;
      while (first != parts_.begin() && (first - 1)->text.data() >= last->text.data()) --first;
      matches.emplace_back().parts_.assign(first, last + 1);
    }
    return matches;
  }

 private:
  struct Part {
    std::string_view production;
    std::string_view text;
  };

  template <typename Rule>
  static constexpr std::string_view kName = tao::pegtl::demangle<Rule>();

  template <typename Rule>
  struct Recorder : tao::pegtl::normal<Rule> {
    static constexpr bool enable = false;  // PEGTL's hooks for start and success are not needed.

    template <tao::pegtl::apply_mode Apply, tao::pegtl::rewind_mode Rewind,
              template <typename...> class Action, template <typename...> class Control>
    static bool match(Input& input, Parts& parts) {
      const std::size_t begin = input.byte();
      const std::size_t known = parts.parts_.size();
      if (!tao::pegtl::match<Rule, Apply, Rewind, Action, Control>(input, parts)) {
        parts.parts_.resize(known);
        parts.frontier_ = std::max(parts.frontier_, begin);
        return false;
      }
      // PEGTL's own rules are templates, and productions are not.
      if constexpr (tao::pegtl::demangle<Rule>().find('<') == std::string_view::npos) {
        const std::size_t size = input.byte() - begin;
        if (size != 0) parts.parts_.push_back({kName<Rule>, {input.current() - size, size}});
      }
      return true;
    }
  };

  std::vector<Part> parts_;
  std::size_t length_ = 0;
  std::size_t frontier_ = 0;
  bool matched_ = false;
};

}  // namespace pmn::detail
