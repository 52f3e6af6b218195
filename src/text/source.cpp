#include <pmn/records.hpp>

namespace pmn::records {

Source from_bytes(std::string_view bytes) {
  return {[bytes](std::span<char> buffer) mutable {
            const std::size_t size = bytes.copy(buffer.data(), buffer.size());
            bytes.remove_prefix(size);
            return size;
          },
          bytes.size()};
}

}  // namespace pmn::records
