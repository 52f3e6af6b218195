#include "src/records/formats/kifu/encoding.hpp"

#include <algorithm>

#include "src/notation/message.hpp"
#include "src/text/decoder.hpp"
#include "src/text/text.hpp"

namespace pmn::kifu {

std::string decode(std::string_view bytes) {
  const std::string_view valid = bytes.substr(0, detail::valid_utf8_length(bytes));
  // A file that was cut inside its last character is UTF-8 all the same.
  const bool is_cut = bytes.size() - valid.size() < 3 &&
                      std::any_of(valid.begin(), valid.end(), detail::is_past_ascii);
  if (valid.size() == bytes.size() || is_cut || bytes.starts_with("\uFEFF")) {
    return std::string(bytes);
  }
  detail::Decoder decoder(records::from_bytes(bytes), "shift_jis");
  return decoder.refusal() ? std::string(bytes) : decoder.read_all();
}

}  // namespace pmn::kifu
