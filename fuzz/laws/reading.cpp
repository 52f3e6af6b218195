#include "fuzz/laws/reading.hpp"

#include <algorithm>

#include "fuzz/laws/json_oracle.hpp"
#include "fuzz/laws/require.hpp"
#include "src/records/converter.hpp"
#include "src/records/json_lines.hpp"

namespace pmn::laws {
namespace {

/// Describing every fault of a file that is all faults would take all the time.
constexpr std::size_t kMaxDescribed = 4096;

void record(Reading& reading, const detail::Diagnostic& diagnostic) {
  if (reading.diagnostics.size() > kMaxDescribed) return;
  constexpr std::string_view kHostileName = "\"\xFF\x1B\n";
  const std::string json = detail::json_line(diagnostic, kHostileName);
  require_json_line(json);
  const std::string shown = detail::render(diagnostic, kHostileName, /*colour=*/false);
  require(is_printable(shown, "\n"), "a diagnostic is safe for a terminal", json);
  reading.diagnostics += json + shown;
}

class Checker final : public detail::Listener {
 public:
  Checker(const detail::Setup& setup, Reading& reading) : Listener(setup), reading_(reading) {}

  void report(const detail::Diagnostic& diagnostic) override { record(reading_, diagnostic); }

  void end_game(const Position* last) override {
    reading_.output += (last ? to_string(*last) : "unknown") + '\n';
  }

 private:
  Reading& reading_;
};

void stream(std::string_view file, std::size_t chunk, detail::Listener& listener,
            Reading& reading) {
  const auto read = [&](std::span<char> buffer) {
    const std::size_t size = file.copy(buffer.data(), std::min(buffer.size(), chunk));
    file.remove_prefix(size);
    return size;
  };
  detail::read_games({read, file.size()}, listener, reading.tally);
  reading.diagnostics += detail::json_line(reading.tally);
}

}  // namespace

detail::Setup setup_for(const detail::Dialect& dialect, Rules rules) {
  if (dialect.implied_rules()) rules = dialect.implied_rules();
  return {&dialect, rules, rules ? std::optional(rules->start()) : std::nullopt};
}

Reading check(const detail::Setup& setup, std::string_view file, std::size_t chunk) {
  Reading reading;
  Checker checker(setup, reading);
  stream(file, chunk, checker, reading);
  return reading;
}

Reading convert(const detail::Setup& setup, const detail::Dialect& target, std::string_view file) {
  Reading reading;
  detail::Converter converter(
      setup, target, [&](std::string_view text) { reading.output += text; },
      [&](const detail::Diagnostic& diagnostic) { record(reading, diagnostic); });
  stream(file, SIZE_MAX, converter, reading);
  return reading;
}

}  // namespace pmn::laws
