#pragma once

#include <string>
#include <utility>

#include <tl/expected.hpp>

namespace pmn::conform {

/// A value, or a message that tells a person why there is none.
template <typename T>
using Expected = tl::expected<T, std::string>;

inline tl::unexpected<std::string> fail(std::string message) {
  return tl::make_unexpected(std::move(message));
}

}  // namespace pmn::conform
