#ifdef __wasm__

#include "src/text/codec.hpp"

/// Calls TextDecoder, in src/web/package/decoding.js. It gives the size of the text, or -1 if the
/// bytes are not valid or the encoding is not known.
extern "C" [[clang::import_module("host"), clang::import_name("decode")]] int host_decode(
    const char* label, const char* bytes, std::size_t size, char* text);

namespace pmn::detail {

Codec open_codec(const Encoding& encoding) {
  const char* const label = encoding.name.data();
  if (host_decode(label, nullptr, 0, nullptr) < 0) return {};
  return [label](std::string_view bytes, std::string& text) {
    const std::size_t start = text.size();
    text.resize(start + 3 * bytes.size());
    const int size = host_decode(label, bytes.data(), bytes.size(), text.data() + start);
    if (size >= 0) text.resize(start + static_cast<std::size_t>(size));
    return size >= 0;
  };
}

}  // namespace pmn::detail

#endif
