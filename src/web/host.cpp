#include "src/web/host.hpp"

#if defined(__wasm__)
#define PMN_IMPORT(name) extern "C" [[clang::import_module("host"), clang::import_name(#name)]]
#else
#define PMN_IMPORT(name) extern "C"
#endif

PMN_IMPORT(size) int host_size(const char* name, std::size_t index);
PMN_IMPORT(read)
std::size_t host_read(const char* name, std::size_t index, std::size_t offset, char* buffer,
                      std::size_t size);
PMN_IMPORT(number) std::size_t host_number(const char* name);
PMN_IMPORT(open) int host_open(int parent, const char* key, bool array);
PMN_IMPORT(setText)
void host_set_text(int parent, const char* key, const char* text, std::size_t size);
PMN_IMPORT(setNumber) void host_set_number(int parent, const char* key, double number);
PMN_IMPORT(setTruth) void host_set_truth(int parent, const char* key, bool truth);

namespace pmn::web {

std::optional<std::string> argument(Key name, std::size_t index) {
  const int size = host_size(name, index);
  if (size < 0) return std::nullopt;
  std::string text(static_cast<std::size_t>(size), '\0');
  host_read(name, index, 0, text.data(), text.size());
  return text;
}

std::size_t number(Key name) { return host_number(name); }

records::Source stream(Key name) {
  const auto read = [name, offset = std::size_t{0}](std::span<char> buffer) mutable {
    const std::size_t size = host_read(name, 0, offset, buffer.data(), buffer.size());
    offset += size;
    return size;
  };
  return {read, static_cast<std::uint64_t>(host_size(name, 0))};
}

Value Value::object(Key key) const { return Value(host_open(handle_, key, false)); }
Value Value::array(Key key) const { return Value(host_open(handle_, key, true)); }

void Value::text(Key key, std::string_view text) const {
  host_set_text(handle_, key, text.data(), text.size());
}

void Value::number(Key key, std::uint64_t number) const {
  host_set_number(handle_, key, static_cast<double>(number));
}

void Value::truth(Key key, bool truth) const { host_set_truth(handle_, key, truth); }

}  // namespace pmn::web
