#pragma once

#include "src/web/values.hpp"

// A Record as package/types.d.ts has it, in both directions.
namespace pmn::web {

void describe_record(Value object, const records::Record& record);

/// The message of a fault begins with its place in the record.
Result<records::Record> record_of(Given object, Rules rules);

}  // namespace pmn::web
