#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <pmn/error.hpp>

/// The JSON that the flat and tuple notations share.
namespace pmn::detail {

/// An array of strings and nulls.
using Labels = std::vector<std::optional<std::string>>;

/// Reads an array of labels.
Result<Labels> parse_labels(std::string_view json);

/// Reads an array of arrays of labels.
Result<std::vector<Labels>> parse_rows(std::string_view json);

/// Fails unless `label` is non-empty UTF-8.
Result<void> check_label(std::string_view label);

/// Fails if the JSON of a move is over the limit.
Result<void> check_length(std::string_view json);

/// Fails if a move of `steps` steps is over the limit.
Result<void> check_step_count(std::size_t steps);

/// `limit-exceeded`, for nesting.
tl::unexpected<Error> too_deep();

/// Appends a label, or `null`, after a comma unless it is the first of its array.
void append_label(std::string& json, const std::optional<std::string>& label);

}  // namespace pmn::detail
