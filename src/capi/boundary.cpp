#include "src/capi/boundary.hpp"

#include <span>

#include "src/notation/message.hpp"

namespace pmn::capi {
namespace {

void put(std::span<char> buffer, std::string_view text) noexcept {
  buffer[text.copy(buffer.data(), text.size())] = '\0';
}

void describe(const Error& fault, pmn_error& error) noexcept {
  error.code = static_cast<pmn_code>(fault.code);
  error.offset = fault.offset;
  error.length = fault.length;

  std::string_view message = fault.message;
  if (message.empty()) message = pmn_code_name(error.code);
  message = message.substr(0, sizeof error.message - 1);
  put(error.message, message.substr(0, detail::valid_utf8_length(message)));

  // Part of a move could be another move.
  put(error.fix, fault.fix.size() < sizeof error.fix ? fault.fix : std::string_view());
}

}  // namespace

pmn_code report(const Result<void>& result, pmn_error* error) noexcept {
  if (result) {
    if (error) describe({static_cast<Code>(PMN_OK)}, *error);
    return PMN_OK;
  }
  if (error) describe(result.error(), *error);
  return static_cast<pmn_code>(result.error().code);
}

Result<void> Output::write(std::string_view text) const noexcept {
  if (!length_ || (!buffer_ && capacity_ != 0)) return refuse(PMN_ERROR_NULL_POINTER);
  *length_ = text.size();
  if (capacity_ <= text.size()) return refuse(PMN_ERROR_SHORT_BUFFER);
  put({buffer_, capacity_}, text);
  return {};
}

}  // namespace pmn::capi
