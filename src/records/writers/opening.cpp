#include <algorithm>
#include <vector>

#include <pmn/uci.hpp>
#include <pmn/usi.hpp>

#include "src/dialects/engine.hpp"
#include "src/records/scanner.hpp"
#include "src/records/words.hpp"
#include "src/records/writers/writers.hpp"

namespace pmn::records {
namespace {

constexpr std::string_view kUsualFen = "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1";

std::vector<std::string_view> fields_of(std::string_view fen) {
  std::vector<std::string_view> fields;
  while (!fen.empty()) fields.push_back(next_word(fen));
  return fields;
}

/// Whether a game that began at the FEN's position alone would have other rights.
bool says_rights(const std::string& fen, Rules rules) {
  const auto given = uci::read_game(fen, rules ? *rules : chess());
  if (!given) return false;
  const Game guessed(given->rules(), given->position());
  if (guessed.rights() == given->rights()) return false;
  const std::string ours = uci::write_game(guessed).value_or(std::string(kUsualFen));
  const std::string theirs = uci::write_game(*given).value_or(ours);
  return fields_of(ours)[2] != fields_of(theirs)[2] ||
         guessed.legal_moves() != given->legal_moves();
}

Opening as_feen(const Heading& heading) {
  Opening opening{to_string(*heading.start)};
  if (heading.fen.empty()) return opening;
  const auto fields = fields_of(heading.fen);
  if (heading.start->shape()[0] == 9) {
    opening.has_counters = fields.size() == 4 && fields[3] != "1";
  } else {
    opening.has_rights = says_rights(heading.fen, heading.rules);
    opening.has_counters = fields.size() > 4 && !heading.fen.ends_with(" 0 1");
  }
  if (opening.has_rights || opening.has_counters) opening.fen = heading.fen;
  return opening;
}

/// With all six fields.
Result<std::string> whole_fen(const Heading& heading, const Course& course, const Move* first) {
  const std::size_t fields = fields_of(heading.fen).size();
  if (fields >= 4) return heading.fen + (fields == 4 ? " 0 1" : fields == 5 ? " 1" : "");
  const auto next = first ? std::optional(*first) : std::nullopt;
  auto fen = detail::fen_before(
      course.game() ? *course.game() : Game(*heading.rules, *heading.start), next);
  if (!fen) fen.error().code = Code::not_representable;
  return fen;
}

}  // namespace

Result<Opening> opening_in(Format target, const Heading& heading, const Course& course,
                           const Move* first) {
  if (!heading.start) {
    return is_pcn(target) ? position_needed("converting to pcn") : Result<Opening>();
  }
  if (!is_engine(target) && target != Format::pgn) return as_feen(heading);
  if (heading.fen.empty() && *heading.start == heading.rules->start()) {
    return Opening{target == Format::pgn ? "" : "startpos"};
  }
  const bool as_written = heading.format == target && !heading.fen.empty();
  if (target == Format::usi) {
    return (heading.fen.empty() ? usi::to_sfen(*heading.start) : heading.fen)
        .map([](const std::string& sfen) { return Opening{"sfen " + sfen}; });
  }
  if (target == Format::uci && as_written) return Opening{"fen " + heading.fen};
  return whole_fen(heading, course, first).map([&](const std::string& fen) {
    if (target == Format::uci) return Opening{"fen " + fen};
    const std::uint64_t number = move_number(fields_of(fen).back(), true).value;
    return Opening{.position = fen == kUsualFen && !as_written ? "" : fen,
                   .number = std::max<std::uint64_t>(number, 1)};
  });
}

}  // namespace pmn::records
