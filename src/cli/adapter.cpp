#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include <nlohmann/json.hpp>

#include <pmn/version.hpp>

#include "conformance/runner/ops.hpp"
#include "conformance/runner/reference.hpp"
#include "conformance/runner/values.hpp"
#include "conformance/sei/engine.hpp"
#include "src/cli/conform.hpp"
#include "src/cli/streams.hpp"

namespace pmn::cli {
namespace {

using conform::member;
using conform::text_of;
using nlohmann::json;

/// Room for the longest input that any notation takes, with every byte escaped.
constexpr std::size_t kMaxRequestBytes = std::size_t{8} << 20U;

Result<json> read_request(std::string_view line) {
  if (line.size() > kMaxRequestBytes) {
    return tl::unexpected(Error{Code::limit_exceeded, "the request is over 8 MiB"});
  }
  auto request = conform::parse_json(line);
  if (!request) return conform::malformed("the request is not JSON: " + request.error());
  return std::move(*request);
}

json greeting() {
  json hello{{"name", "pmn"}, {"version", version()}, {"rules", conform::kRuleSystems}};
  for (const conform::Operation& each : conform::kOperations) {
    if (each.notation != conform::kSei) hello["notations"][each.notation].push_back(each.op);
  }
  return hello;
}

json verdict_on(const Result<json>& request) {
  Result<json> value = request.and_then([](const json& asked) {
    return conform::reference_answer(text_of(asked, "notation"), text_of(asked, "op"), asked);
  });
  json reply;
  reply["ok"] = value.has_value();
  if (value) {
    if (!value->is_null()) reply["value"] = std::move(*value);
  } else {
    reply["code"] = to_string(value.error().code);
    if (value.error().code == Code::syntax) reply["offset"] = value.error().offset;
    reply["error"] = std::move(value.error().message);
  }
  return reply;
}

/// The line that answers one line of the protocol. A malformed request is rejected.
std::string adapter_reply(std::string_view line) {
  const Result<json> request = read_request(line);
  json reply = request && text_of(*request, "op") == "hello" ? greeting() : verdict_on(request);
  reply["id"] = request ? member(*request, "id") : json();
  return conform::readable(reply) + '\n';
}

/// Whatever input has come, waiting for some if need be. Empty at its end.
std::string_view read_input(std::span<char> buffer) {
  const std::ptrdiff_t count = read_some(STDIN_FILENO, buffer);
  if (count >= 0) return {buffer.data(), static_cast<std::size_t>(count)};
  throw Failure("cannot read standard input: " + std::generic_category().message(errno));
}

/// Hands each line of input to `take`, for as long as it returns true, and says whether it always
/// did. A line of over `kMaxRequestBytes` may be cut after that many.
bool serve(Output& output, const auto& take) {
  // Small, so that the runner reads the first replies of a batch while the rest are made.
  std::array<char, 4096> buffer{};
  std::string line;
  for (std::string_view chunk; !(chunk = read_input(buffer)).empty(); output.flush()) {
    while (true) {
      const std::size_t end = chunk.find('\n');
      if (line.size() <= kMaxRequestBytes) line += chunk.substr(0, end);
      if (end == std::string_view::npos) break;
      if (!take(line)) return false;
      line.clear();
      chunk.remove_prefix(end + 1);
    }
  }
  return line.empty() || take(line);
}

}  // namespace

Exit run_adapter(Output& output) {
  serve(output, [&](std::string_view line) {
    output.write(adapter_reply(line));
    return true;
  });
  return kAllWell;
}

Exit run_engine(Output& output) {
  conform::sei::Engine engine;
  const bool ended_well = serve(output, [&](std::string_view line) {
    output.write(engine.answer(line));
    return !engine.has_failed();
  });
  return ended_well ? kAllWell : kBadInput;
}

}  // namespace pmn::cli
