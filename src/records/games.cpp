#include "src/records/games.hpp"

#include "src/records/framing.hpp"
#include "src/records/referee.hpp"

namespace pmn::detail {

Result<void> Listener::play(Position* position, std::string_view text, Remarks& remarks) {
  return position ? setup_.dialect->play(*position, text, setup_.rules, remarks)
                  : setup_.dialect->validate(text, remarks);
}

Severity Listener::judge(const Error& error) const {
  return error.code == Code::rules_needed ? Severity::warning : Severity::error;
}

void read_games(Source source, Listener& listener, Tally& tally) {
  Scanner scanner(std::move(source));
  Referee referee(scanner, listener, tally);
  const Framing framing = listener.setup().dialect->framing();
  if (scanner.decoder().utf32()) {
    referee.abandon({Code::encoding, "this file is UTF-32; save it as UTF-8 or UTF-16"}, {});
  } else if (framing == Framing::words) {
    read_words(scanner, referee);
  } else if (framing == Framing::engine) {
    read_engine_lines(scanner, referee);
  } else {
    read_json(scanner, referee, framing);
  }
  referee.end_game();
}

}  // namespace pmn::detail
