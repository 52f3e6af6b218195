#pragma once

#include <optional>

#include "src/records/formats/row.hpp"

namespace pmn::records {

/// The format that the very start of the text ahead shows. A doubt is decided for `tried`.
std::optional<Format> format_by_signature(Scanner& scanner, Format tried);

}  // namespace pmn::records
