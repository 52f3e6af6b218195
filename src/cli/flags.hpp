#pragma once

#include <string_view>

#include <pmn/records.hpp>

namespace pmn::cli {

/// The diagnostic, with the flag that would mend it at the end of its message.
records::Diagnostic with_flag(records::Diagnostic diagnostic, std::string_view file_name = {});

}  // namespace pmn::cli
