#ifdef _WIN32

#include <windows.h>

#include "src/text/codec.hpp"

namespace pmn::detail {
namespace {

/// Empty if the bytes are not valid. Windows has no code page for UTF-16, which is its own text.
std::wstring widened(const Encoding& encoding, std::string_view bytes) {
  std::wstring wide(bytes.size(), 0);
  if (!encoding.is_utf16()) {
    const int size = static_cast<int>(bytes.size());
    wide.resize(static_cast<std::size_t>(MultiByteToWideChar(
        encoding.code_page, MB_ERR_INVALID_CHARS, bytes.data(), size, wide.data(), size)));
  } else if (bytes.size() % 2 == 0) {
    bytes.copy(reinterpret_cast<char*>(wide.data()), bytes.size());
    wide.resize(bytes.size() / 2);
    if (encoding.name.ends_with("be")) {
      for (wchar_t& unit : wide) unit = _byteswap_ushort(unit);
    }
  } else {
    wide.clear();
  }
  return wide;
}

}  // namespace

Codec open_codec(const Encoding& encoding) {
  if (!encoding.is_utf16() && !IsValidCodePage(encoding.code_page)) return {};
  return [&encoding](std::string_view bytes, std::string& text) {
    const std::wstring wide = widened(encoding, bytes);
    const std::size_t start = text.size();
    const int units = static_cast<int>(wide.size());
    text.resize(start + 3 * wide.size());
    const int size = WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide.data(), units,
                                         text.data() + start, 3 * units, nullptr, nullptr);
    text.resize(start + static_cast<std::size_t>(size));
    return size != 0;
  };
}

}  // namespace pmn::detail

#endif
