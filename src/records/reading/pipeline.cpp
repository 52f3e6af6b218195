#include "src/records/reading/pipeline.hpp"

#include <algorithm>
#include <utility>

#include "src/records/detection/detection.hpp"
#include "src/records/formats/kifu/encoding.hpp"
#include "src/records/formats/kifu/kifu.hpp"
#include "src/records/formats/record_lexer.hpp"

namespace pmn::records {
namespace {

/// A format, with the dialect in which it spells the game in question.
struct Notation {
  std::string_view name;
  const Dialect& dialect;
};

/// The rules that are given, else those that a format implies. Both formats must serve them.
Result<Rules> choose_rules(const Options& options, const Notation& from, const Notation& to) {
  const Dialect& source = from.dialect;
  const Dialect& target = to.dialect;
  const bool is_overruled =
      options.detect && is_known_by_sight(options.rules) && !source.is_usual_for(options.rules);
  const Rules given = is_overruled ? Rules() : options.rules;
  for (const Rules rules :
       {given ? given : source.implied_rules(), given ? given : target.implied_rules()}) {
    // An engine's line does not say that it is of an unusual game, as other formats do.
    const bool is_meant =
        given || (source.is_usual_for(rules) &&
                  (target.is_usual_for(rules) || target.engine_notation() == nullptr));
    if (is_meant && source.serves(rules) && target.serves(rules)) return rules;
  }
  const bool blames_source = given
                                 ? !source.serves(given)
                                 : source.implied_rules() && !target.serves(source.implied_rules());
  const Notation& blamed = blames_source ? from : to;
  if (given && given->start().shape().size() != 2) {
    return fail(Code::unsupported_variant,
                std::string(blamed.name) + " is for flat boards, so these options conflict");
  }
  const bool takes_others =
      !given && blamed.dialect.serves((blames_source ? target : source).implied_rules());
  return fail(Code::unsupported_variant,
              std::string(blamed.name) + " is for " +
                  std::string(blamed.dialect.implied_rules()->rules_name()) +
                  (takes_others ? " unless other rules are given" : "") +
                  ", so these options conflict");
}

/// Where a game starts that gives no position.
Result<GameState> default_start(const Options& options, const FormatRow& from,
                                std::optional<Format> target) {
  const Rules wanted =
      options.rules && !options.detect ? options.rules : rules_of(target.value_or(from.format));
  const Notation source{from.name, dialect_for(from, wanted)};
  const auto rules = choose_rules(
      options, source, target ? Notation{to_string(*target), row_of(*target).dialect()} : source);
  if (!rules) return fail(rules);
  if (!options.start) return *rules ? GameState(*rules, (*rules)->start()) : GameState();
  return start_at(*options.start, *rules).map([](const Start& start) { return start.state; });
}

Format choose_format(const Options& options, Scanner& scanner) {
  if (options.format) return *options.format;
  const std::optional<Format> named = format_of_file(options.file_name);
  if (const auto shown = options.detect ? detect_format(scanner, named) : named) return *shown;
  return scanner.skip_gaps() && row_of(Format::pcn).is_ahead(scanner, Format::pmn) ? Format::pcn
                                                                                   : Format::pmn;
}

/// A file could mean another game by a second start, and a record cannot.
Result<void> check_start(const Header& header) {
  const auto tags = std::count_if(header.tags.begin(), header.tags.end(), is_start_tag);
  if (tags > (header.start || !header.fen.empty() ? 0 : 1)) {
    return fail(Code::bad_position,
                "a FEN among the tags would be a second start; give it as the record's fen");
  }
  if (!header.start || header.fen.empty()) return {};
  const Result<Start> said = start_at_fen(header.fen, header.rules);
  if (!said || agrees(*said, *header.start)) return {};
  return fail(Code::bad_position, "the record's fen and its start differ; leave out either");
}

Side turn_at(const GameState& start) {
  return start.position() ? start.position()->turn() : Side::first;
}

}  // namespace

Result<std::unique_ptr<Pipeline>> Pipeline::open(Source source, const Options& options,
                                                 Listener& listener, std::optional<Format> target) {
  const bool has_bytes = static_cast<bool>(source.read);
  if (!options.encoding.empty()) {
    if (const auto known = find_encoding(options.encoding); !known) return fail(known);
  }
  auto scanner =
      std::make_unique<Scanner>(has_bytes ? std::move(source) : from_bytes({}), options.encoding);
  std::optional<Finding> refusal = why_unreadable(*scanner);
  const FormatRow& format =
      row_of(refusal ? options.format.value_or(Format::pmn) : choose_format(options, *scanner));
  const Result<GameState> start = default_start(options, format, target);
  if (!start && !(options.detect && has_bytes)) return fail(start);
  // What is detected is the file's doing, and no fault of the options.
  if (!start && !refusal) refusal = Finding{start.error()};

  auto pipeline = std::make_unique<Pipeline>(
      std::move(scanner), Setup{format, start.value_or(GameState()), options}, listener);
  pipeline->is_open_ = has_bytes;
  if (has_bytes && refusal) pipeline->recovery_.abandon(std::move(*refusal), {});
  return pipeline;
}

Pipeline::Pipeline(std::unique_ptr<Scanner> scanner, Setup setup, Listener& listener,
                   const Record* record)
    : scanner_(std::move(scanner)),
      setup_(std::move(setup)),
      reporter_(*scanner_, listener),
      replay_(setup_, listener, reporter_),
      lexer_(record ? make_record_lexer(*record)
                    : setup_.format.make_lexer({*scanner_, setup_.format, replay_.needs().comments,
                                                turn_at(setup_.start)})),
      splitter_(*lexer_, setup_, listener, reporter_, replay_, recovery_) {}

Tally Pipeline::run() {
  while (step()) {
  }
  return tally();
}

Result<Tally> read_file(Source source, const Options& options, Listener& listener,
                        std::optional<Format> target) {
  return Pipeline::open(std::move(source), options, listener, target).map([](const auto& pipeline) {
    return pipeline->run();
  });
}

Result<Tally> read_record(const Record& record, const Options& given, Listener& listener,
                          Format target) {
  const Header& header = record.header;
  if (const Result<void> single = check_start(header); !single) return fail(single);
  const Options options{
      .rules = header.rules, .start = header.start, .legality = given.legality, .bare = given.bare};
  const FormatRow& format = row_of(Format::pmn);
  return default_start(options, format, target).map([&](const GameState& start) {
    return Pipeline(std::make_unique<Scanner>(from_bytes({})), {format, start, options}, listener,
                    &record)
        .run();
  });
}

std::string decode(Source source, std::string_view encoding) {
  Scanner scanner(std::move(source), encoding);
  const std::string_view text = scanner.ahead(SIZE_MAX).text;
  const bool may_be_shift_jis = scanner.decoder().encoding().empty() && kifu::format_of(text);
  return with_replacements(may_be_shift_jis ? kifu::decode(text) : text);
}

}  // namespace pmn::records
