#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "src/text/encodings.hpp"

namespace pmn::detail {

/// Appends some bytes to a text as UTF-8 if they are all whole, valid characters, and says whether
/// they were. After a refusal, the end of the text means nothing.
using Codec = std::function<bool(std::string_view bytes, std::string& text)>;

/// The platform's own decoder. It is empty if the platform lacks that encoding.
Codec open_codec(const Encoding& encoding);

}  // namespace pmn::detail
