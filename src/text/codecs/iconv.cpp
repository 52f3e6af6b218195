#if !defined(_WIN32) && !defined(__wasm__)

#include <iconv.h>

#include <cstdint>
#include <memory>

#include "src/text/codec.hpp"

namespace pmn::detail {

Codec open_codec(const Encoding& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.iconv_name);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return {};
  return [state = std::shared_ptr<void>(opened, iconv_close)](std::string_view bytes,
                                                              std::string& text) {
    const auto descriptor = static_cast<iconv_t>(state.get());
    char* in = const_cast<char*>(bytes.data());
    std::size_t unread = bytes.size();
    std::size_t room = 3 * bytes.size();
    text.resize(text.size() + room);
    char* out = text.data() + text.size() - room;
    iconv(descriptor, &in, &unread, &out, &room);
    // This gives up a letter that was held back in case an accent followed it.
    iconv(descriptor, nullptr, nullptr, &out, &room);
    text.resize(text.size() - room);
    return unread == 0;
  };
}

}  // namespace pmn::detail

#endif
