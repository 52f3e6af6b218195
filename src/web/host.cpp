#include "src/web/host.hpp"

#include <algorithm>

#if defined(__wasm__)
#define PMN_IMPORT(name) extern "C" [[clang::import_module("host"), clang::import_name(#name)]]
#else
#define PMN_IMPORT(name) extern "C"
#endif

PMN_IMPORT(get) int host_get(int parent, const char* key);
PMN_IMPORT(at) int host_at(int parent, std::size_t index);
PMN_IMPORT(size) std::size_t host_size(int handle);
PMN_IMPORT(number) double host_number(int handle);
PMN_IMPORT(read) std::size_t host_read(int handle, double offset, char* buffer, std::size_t size);
PMN_IMPORT(open) int host_open(int parent, const char* key, bool array);
PMN_IMPORT(setText)
void host_set_text(int parent, const char* key, const char* text, std::size_t size);
PMN_IMPORT(setNumber) void host_set_number(int parent, const char* key, double number);
PMN_IMPORT(setTruth) void host_set_truth(int parent, const char* key, bool truth);

namespace pmn::web {

Given Given::operator[](Key key) const { return *this ? Given(host_get(handle_, key)) : *this; }
Given Given::at(std::size_t index) const { return *this ? Given(host_at(handle_, index)) : *this; }
std::size_t Given::size() const { return *this ? host_size(handle_) : 0; }

std::string Given::text(std::size_t limit) const {
  std::string bytes(std::min(size(), limit), '\0');
  if (!bytes.empty()) read(0, bytes);
  return bytes;
}

std::uint64_t Given::number() const {
  return *this ? static_cast<std::uint64_t>(host_number(handle_)) : 0;
}

std::size_t Given::read(std::uint64_t offset, std::span<char> buffer) const {
  return host_read(handle_, static_cast<double>(offset), buffer.data(), buffer.size());
}

std::optional<std::string> argument(Key name) {
  const Given given = Given()[name];
  return given ? std::optional(given.text()) : std::nullopt;
}

records::Source stream(Key name) {
  const auto read = [name, offset = std::uint64_t{0}](std::span<char> buffer) mutable {
    const std::size_t size = Given()[name].read(offset, buffer);
    offset += size;
    return size;
  };
  return {read, Given()[name].size()};
}

PMN_METHOD(release, Held* held) { delete held; }

void Value::hold(std::unique_ptr<Held> held) const {
  number("held", reinterpret_cast<std::uintptr_t>(held.release()));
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
