#include "src/text/encodings.hpp"

#include <string>
#include <vector>

#include <pmn/records.hpp>

#include "src/notation/message.hpp"
#include "src/text/text.hpp"

namespace pmn {
namespace {

std::string letters_and_digits(std::string_view name) {
  std::string plain = detail::lower_case(name);
  std::erase_if(plain, [](char byte) { return byte == '-' || byte == '_'; });
  return plain;
}

}  // namespace

Result<const detail::Encoding*> detail::encoding_named(std::string_view name) {
  const std::string wanted = letters_and_digits(name);
  std::vector<std::string> names;
  for (const Encoding& encoding : kEncodings) {
    std::string_view others = encoding.aliases;
    for (std::string_view one = encoding.name; !one.empty(); one = detail::next_word(others)) {
      if (letters_and_digits(one) == wanted) return &encoding;
    }
    names.emplace_back(encoding.name);
  }
  return fail(Code::encoding,
              "the encoding " + quote(name) + " is not read; choose latin1, " + either(names));
}

Result<std::string_view> records::find_encoding(std::string_view name) {
  return detail::encoding_named(name).map([](const auto* encoding) { return encoding->name; });
}

}  // namespace pmn
