#pragma once

#include <optional>
#include <string>
#include <vector>

#include <pmn/records.hpp>

namespace pmn::fuzz {

/// A case of fuzz/promises.txt, which says how they are written.
struct Promise {
  struct Told {
    std::string kind;  ///< Its severity and its code.
    std::string words;
    std::string fix{};
    std::string option{};
  };

  bool is_of_rules = false;
  records::Options options{};
  std::optional<records::Format> target{};
  bool keep = false;
  std::string text{};
  std::vector<Told> told{};
  std::string outcome{};  ///< The games' outlines, or what is written and then what is left out.
  bool shows_output = false;
};

const std::vector<Promise>& promises();

}  // namespace pmn::fuzz
