#pragma once

#include <string>
#include <string_view>

namespace pmn::kifu {

/// Some bytes of a file whose encoding is neither named nor marked, as the Decoder would give
/// them. These formats are in Shift-JIS where they are not in UTF-8.
std::string decode(std::string_view bytes);

}  // namespace pmn::kifu
