#pragma once

#include "src/records/formats/pcn/locator.hpp"
#include "src/records/formats/tree.hpp"

namespace pmn::records {

/// The game of a PCN document, whose keys are each found to be of their type. An error's offset is
/// that of the value at fault.
Result<Tree> read_match(Value& document, Locator& locator);

}  // namespace pmn::records
