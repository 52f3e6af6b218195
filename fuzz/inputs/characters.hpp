#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "fuzz/inputs/choices.hpp"

/// Unicode, restated for the laws.
namespace pmn::fuzz {

std::string utf8(char32_t character);
std::u16string utf16(char32_t character);
std::string utf16_bytes(std::u16string_view units, bool big_endian);

/// Removes the first character from `text`, unless that is not UTF-8.
std::optional<char32_t> take_character(std::string_view& text);

/// Whether it is a control, is invisible, or changes the direction of text.
bool upsets_terminal(char32_t character);

/// Of the whole range, and often next to one of those or to a change in an encoding's length.
char32_t any_character(Choices& choices);

}  // namespace pmn::fuzz
