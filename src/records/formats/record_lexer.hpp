#pragma once

#include <memory>

#include "src/records/formats/lexer.hpp"

namespace pmn::records {

/// Gives the items of a game that is already in memory, and which must outlive it. Its start is to
/// be given as an option.
std::unique_ptr<Lexer> make_record_lexer(const Record& record);

/// What was said of that lexer's items, with its place in the record's tree.
Error error_in(const Record& record, const Diagnostic& found);

}  // namespace pmn::records
