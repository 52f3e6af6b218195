#pragma once

#include <optional>

#include <pmn/records.hpp>

#include "src/capi/boundary.hpp"

namespace pmn::capi {

/// Empty for PMN_FORMAT_DEFAULT.
Result<std::optional<records::Format>> named_format(pmn_format format) noexcept;

Result<records::Options> reading_options(const pmn_options& given);

}  // namespace pmn::capi
