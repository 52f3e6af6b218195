#pragma once

#include <optional>

#include "src/records/formats/row.hpp"

namespace pmn::records {

/// The format that the very start of the text ahead shows. A doubt is decided for `tried`.
std::optional<Format> format_by_signature(Scanner& scanner, Format tried);

/// Whether every string in some JSON is a move of PMN. Such strings are valid labels too.
bool has_only_moves(std::string_view json);

}  // namespace pmn::records
