#include <utility>

#include "src/records/advice.hpp"
#include "src/records/readers/readers.hpp"

namespace pmn::records {
namespace {

/// The rules, which a format that is of one game implies.
Result<Rules> settle_rules(Rules rules, Format format) {
  if (format != Format::uci && format != Format::usi && format != Format::pgn) return rules;
  const Rules implied = format == Format::usi ? shogi() : chess();
  if (!rules || rules == implied) return implied;
  if (rules == sanki() && implied == chess()) return rules;
  return fail(Code::unsupported_variant,
              "uci and pgn are for chess alone and usi for shogi alone, so these options conflict");
}

Result<Setup> settle(const Options& options, Format format, std::optional<Format> target) {
  const auto rules = settle_rules(options.rules, format).and_then([&](Rules given) {
    return settle_rules(given, target.value_or(format));
  });
  if (!rules) return fail(rules);
  Setup setup{format, Course(*rules), options.legality, options.need_positions};
  if (!options.start && !*rules) return setup;
  return start_at(options.start ? *options.start : (*rules)->start(), *rules)
      .map([&](const Start& start) {
        setup.start = start.course;
        return setup;
      });
}

Format choose_format(const Options& options, Scanner& scanner) {
  if (options.format) return *options.format;
  if (const auto named = format_of_file(options.file_name)) return *named;
  const bool pcn = scanner.skip_gaps() && format_of_brackets(scanner, Format::pmn) == Format::pcn;
  return pcn ? Format::pcn : Format::pmn;
}

auto* reader_of(Format format) {
  if (format == Format::pgn) return read_pgn;
  if (format == Format::pcn) return read_pcn_json;
  if (format == Format::pcn_toml) return read_pcn_toml;
  return is_engine(format) ? read_engine_lines : read_move_text;
}

}  // namespace

Result<Tally> read_file(Source source, const Options& options, Listener& listener,
                        std::optional<Format> target) {
  Scanner scanner(std::move(source));
  Result<void> text = check_not_compressed(scanner, options.file_name);
  if (scanner.decoder().utf32()) {
    text = fail(Code::encoding, "this file is UTF-32; save it as UTF-8 or UTF-16");
  }
  auto setup = settle(options, choose_format(options, scanner), target);
  if (!setup) return fail(setup);
  Referee referee(scanner, listener, std::move(*setup));
  if (text) {
    reader_of(referee.setup().format)(scanner, referee);
  } else {
    referee.abandon(text.error(), {});
  }
  referee.finish();
  return referee.tally();
}

Result<Tally> read_record(const Record& record, Listener& listener, Format target) {
  const Header& header = record.header;
  auto setup = settle({.rules = header.rules, .start = header.start}, Format::pmn, target);
  if (!setup) return fail(setup);
  Scanner scanner(from_bytes({}));
  Referee referee(scanner, listener, std::move(*setup));
  const Token start{{}, {header.span.line, header.span.column}};
  referee.ensure_game(start);
  if (header.start) referee.position(start_at(*header.start, referee.setup().start.rules()), start);
  if (!header.fen.empty()) referee.tag({"FEN", header.fen}, start);
  for (const Tag& tag : header.tags) referee.tag({as_utf8(tag.name), as_utf8(tag.value)}, start);
  if (!record.comment.empty()) referee.comment({as_utf8(record.comment)}, start);
  for (const Ply& ply : record.plies) {
    const Token token{ply.move ? ply.move->text() : "", {ply.span.line, ply.span.column}};
    if (!ply.move) {
      referee.fault({Code::not_representable, "this ply has no move"}, token);
      break;
    }
    referee.move(token);
    if (!ply.comment.empty()) referee.comment({as_utf8(ply.comment)}, token);
  }
  if (!record.result.empty()) referee.outcome(as_utf8(record.result));
  referee.finish();
  return referee.tally();
}

}  // namespace pmn::records
