#include <utility>

#include "src/records/detection/detection.hpp"
#include "src/records/formats/kifu/encoding.hpp"
#include "src/records/formats/kifu/kifu.hpp"
#include "src/records/reading/splitter.hpp"

namespace pmn::records {
namespace {

/// The rules that are given, else those that a format implies. Both formats must serve them.
Result<Rules> choose_rules(const Options& options, const FormatRow& from, const FormatRow& to) {
  const Dialect& source = from.dialect();
  const Dialect& target = to.dialect();
  const bool is_overruled =
      options.detect && is_built_in(options.rules) && !source.is_usual_for(options.rules);
  const Rules given = is_overruled ? Rules() : options.rules;
  for (const Rules rules :
       {given ? given : source.implied_rules(), given ? given : target.implied_rules()}) {
    const bool is_meant = given || (source.is_usual_for(rules) && target.is_usual_for(rules));
    if (is_meant && source.serves(rules) && target.serves(rules)) return rules;
  }
  const bool blames_source = given && !source.serves(given);
  const FormatRow& blamed = blames_source ? from : to;
  const bool takes_others = !given && blamed.dialect().serves(source.implied_rules());
  return fail(Code::unsupported_variant,
              std::string(blamed.name) + " is for " +
                  std::string(blamed.dialect().implied_rules()->rules_name()) +
                  (takes_others ? " unless other rules are given" : "") +
                  ", so these options conflict");
}

/// Where a game starts that gives no position.
Result<GameState> default_start(const Options& options, const FormatRow& from,
                                std::optional<Format> target) {
  const Rules wanted =
      options.rules && !options.detect ? options.rules : rules_of(target.value_or(from.format));
  const FormatRow source = row_for(from, wanted);
  const auto rules = choose_rules(options, source, target ? row_of(*target) : source);
  if (!rules) return fail(rules);
  if (!options.start) return *rules ? GameState(*rules, (*rules)->start()) : GameState();
  return detail::start_at(*options.start, *rules).map([](const Start& start) {
    return start.state;
  });
}

Format choose_format(const Options& options, Scanner& scanner) {
  if (options.format) return *options.format;
  const std::optional<Format> named = format_of_file(options.file_name);
  if (const auto shown = options.detect ? detect_format(scanner, named) : named) return *shown;
  return scanner.skip_gaps() && row_of(Format::pcn).is_ahead(scanner) ? Format::pcn : Format::pmn;
}

// The recursion is bounded: variations past kMaxVariationDepth are not entered.
void tell_line(const std::string& comment, const std::vector<Ply>& plies, Splitter& splitter) {
  if (!comment.empty()) splitter.comment({comment}, {});
  for (const Ply& ply : plies) {
    const Token token{ply.move ? ply.move->text() : "", {ply.span.line, ply.span.column}};
    if (!ply.move) return splitter.fault({Code::not_representable, "this ply has no move"}, token);
    splitter.move(token);
    if (ply.elapsed_ms) splitter.elapsed(*ply.elapsed_ms);
    for (const unsigned glyph : ply.annotations) splitter.annotation(glyph);
    if (!ply.comment.empty()) splitter.comment({ply.comment}, token);
    for (const Variation& variation : ply.variations) {
      splitter.open_variation(token);
      if (!splitter.is_passing_over()) tell_line(variation.comment, variation.plies, splitter);
      splitter.close_variation(token);
    }
  }
}

}  // namespace

Result<Tally> read_file(Source source, const Options& options, Listener& listener,
                        std::optional<Format> target) {
  const bool has_bytes = static_cast<bool>(source.read);
  if (!options.encoding.empty()) {
    if (const auto known = find_encoding(options.encoding); !known) return fail(known);
  }
  Scanner scanner(has_bytes ? std::move(source) : from_bytes({}), options.encoding);
  std::optional<Finding> refusal = why_unreadable(scanner);
  const FormatRow& format =
      row_of(refusal ? options.format.value_or(Format::pmn) : choose_format(options, scanner));
  const Result<GameState> start = default_start(options, format, target);
  if (!start && !(options.detect && has_bytes)) return fail(start);
  if (!has_bytes) return Tally();
  // What is detected is the file's doing, and no fault of the options.
  if (!start && !refusal) refusal = Finding{start.error()};

  const Setup setup{format, start.value_or(GameState()), options};
  Splitter splitter(scanner, listener, setup);
  if (refusal) {
    splitter.recovery().abandon(std::move(*refusal), {});
  } else {
    format.read(scanner, splitter);
  }
  splitter.finish();
  return splitter.reporter().tally();
}

Result<Tally> read_record(const Record& record, const Options& given, Listener& listener,
                          Format target) {
  const Header& header = record.header;
  const Options options{
      .rules = header.rules, .start = header.start, .legality = given.legality, .bare = given.bare};
  const FormatRow& format = row_of(Format::pmn);
  const Result<GameState> start = default_start(options, format, target);
  if (!start) return fail(start);
  const Setup setup{format, *start, options};
  Scanner scanner(from_bytes({}));
  Splitter splitter(scanner, listener, setup);
  const Token first{{}, {header.span.line, header.span.column}};
  splitter.ensure_game(first);
  const Holds& holds = row_of(header.format).holds;
  splitter.heading().heading().excuses = {holds.null_moves, holds.fouls ? record.plies.size() : 0};
  if (!header.fen.empty()) splitter.tag({"FEN", header.fen}, first);
  if (header.start) splitter.start(Start{*start}, first);
  for (const Tag& tag : header.tags) splitter.tag(tag, first);
  tell_line(record.comment, record.plies, splitter);
  if (!record.result.empty()) splitter.outcome(record.result);
  splitter.finish();
  return splitter.reporter().tally();
}

std::string decode(Source source, std::string_view encoding) {
  Scanner scanner(std::move(source), encoding);
  const std::string_view text = scanner.ahead(SIZE_MAX).text;
  const bool may_be_shift_jis = scanner.decoder().encoding().empty() && kifu::format_of(text);
  return with_replacements(may_be_shift_jis ? kifu::decode(text) : text);
}

}  // namespace pmn::records
