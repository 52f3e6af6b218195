#include "fuzz/targets.hpp"

#include <algorithm>

#include <pmn/board_game.hpp>

#include "fuzz/inputs/file.hpp"
#include "fuzz/laws/laws.hpp"

namespace pmn::fuzz {
namespace {

using records::Format;
using FileLaw = void (*)(Format, std::string_view);

constexpr std::size_t kWordBytes = 2 * kMaxMoveBytes;
constexpr std::size_t kTextBytes = 2 * kMaxFeenBytes;
constexpr std::size_t kScriptBytes = 2048;  // Each byte may be a turn.
constexpr std::size_t kGrammarBytes = 4096;
constexpr std::size_t kFileBytes = 262'144;  // Four times the window through which files are read.

/// The plain target of some formats, among which an input's first byte chooses.
Target reader(const std::string& name, const std::vector<Format>& formats) {
  const auto read = [formats](std::string_view input) {
    Choices choices(input);
    const Format format = choices.among(formats);
    laws::file_reading(format, choices.rest());
    laws::file_replacement(format, choices.rest());
  };
  return {name, name, kFileBytes, {read}, formats};
}

/// A law of files in every format, among which an input's first byte chooses.
Law in_any_format(FileLaw law) {
  return [law](std::string_view input) {
    Choices choices(input);
    const Format format = any_format(choices);
    law(format, choices.rest());
  };
}

/// The scribe's law for some formats, among which an input's first byte chooses.
Target scribe(const std::string& name, const std::vector<Format>& formats) {
  const auto transcribe = [formats](std::string_view input) {
    Choices choices(input);
    const Format format = choices.among(formats);
    laws::transcription(format, choices.rest());
  };
  return {name, "scribe", kScriptBytes, {transcribe}};
}

/// ClusterFuzz keeps a corpus under its target's name, so a name that was released must stay.
std::vector<Target> named_targets() {
  using namespace laws;
  return {
      // One for each parser and reader, with the cheap laws.
      {"square", "square", kWordBytes, {square_text}},
      {"piece", "piece", kWordBytes, {piece_text}},
      {"move", "move", kWordBytes, {move_text, slip_text}},
      {"pan", "pan", kWordBytes, {pan_text}},
      {"san", "san", kWordBytes, {san_text}},
      {"kifu_move", "kifu_move", kWordBytes, {kifu_move_text}},
      {"token", "token", kWordBytes, {token_text}},
      {"date", "date", kWordBytes, {date_text}},
      {"signature", "signature", kWordBytes, {signature_text}},
      {"encoding", "encoding", kWordBytes, {decoding, encoding_names, escaping}},
      {"betza", "betza", kWordBytes, {betza_text}},
      {"rules", "rules", 2 * kMaxRulesBytes, {rules_file_text, c_rules}},
      {"feen", "feen", kTextBytes, {feen_text}},
      {"uci", "uci", kTextBytes, {uci_text, ucci_text, fen_text, fen_rights}},
      {"usi", "usi", kTextBytes, {usi_text, sfen_text}},
      {"json", "json", kTextBytes, {flat_text, tuple_text, triple_text}},
      {"reply", "reply", kTextBytes, {reply}},
      {"sei_request", "sei_request", kTextBytes, {sei_request}},
      {"sei_event", "sei_event", kTextBytes, {sei_event}},
      {"results", "results", kTextBytes, {results}},
      {"ebnf", "ebnf", kGrammarBytes, {ebnf_text}},
      reader("text", {Format::pmn, Format::pan, Format::flat, Format::tuple}),
      reader("engine", {Format::uci, Format::usi}),
      reader("pgn", {Format::pgn}),
      reader("pcn", {Format::pcn}),
      reader("toml", {Format::pcn_toml}),

      // The costly laws.
      {"values",
       "values",
       kWordBytes,
       {square_value, piece_value, move_value, move_slips, names, feen_value}},
      {"growth", "values", kWordBytes, {growth}},
      {"built_in_game", "any_game", kWordBytes, {built_in_game}},
      {"invented_game", "any_game", kWordBytes, {invented_game}},
      {"apply", "apply", kScriptBytes, {laws::play}},
      {"canonicity", "apply", kScriptBytes, {canonicity}},
      {"execution", "apply", kScriptBytes, {json_execution}},
      {"game", "game", kScriptBytes, {legality}},
      {"legal_moves", "game", kScriptBytes, {legal_moves}},
      {"mending", "game", kScriptBytes, {mending}},
      {"endings", "game", kScriptBytes, {endings}},
      {"notations", "san_game", kScriptBytes, {game_notations}},
      {"saving", "san_game", kScriptBytes, {saved_game}},
      {"san_game", "san_game", kScriptBytes, {san_game}},
      {"kifu_game", "game", kScriptBytes, {kifu_spelling}},
      {"convert", "convert", kScriptBytes, {conversion}},
      {"parse_output", "parse_output", kWordBytes, {parse_output}},
      {"records", "records", kScriptBytes, {survival, verdict}},
      {"limits", "limits", kWordBytes, {survival_at_limits, stated_limits}},
      {"layout", "records", kScriptBytes, {layout}},
      scribe("text_scribe", {Format::pmn, Format::pan, Format::flat, Format::tuple, Format::triple,
                             Format::uci, Format::usi, Format::ucci}),
      scribe("pgn_scribe", {Format::pgn}),
      scribe("pcn_scribe", {Format::pcn, Format::pcn_toml}),
      scribe("kifu_scribe", {Format::kif, Format::ki2, Format::ki2, Format::csa}),
      {"documents", "scribe", kScriptBytes, {document_transcription}},
      {"promises", "promises", kWordBytes, {laws::promises}},
      {"options", "file", kFileBytes, {in_any_format(file_options)}},
      {"arrival", "file", kFileBytes, {in_any_format(file_arrival)}},
      {"length", "long_file", kFileBytes, {in_any_format(file_length)}},
      {"rewrite", "file", kFileBytes, {in_any_format(file_conversion)}},
      {"visitor", "file", kFileBytes, {in_any_format(file_visits)}},
      {"diagnostics", "file", kFileBytes, {in_any_format(file_output)}},
      {"capi", "capi", kScriptBytes, {c_moves}},
      {"capi_game", "capi", kScriptBytes, {c_games}},
      {"capi_calls", "capi_calls", kWordBytes, {c_calls}},
      {"capi_file", "file", kFileBytes, {in_any_format(c_files)}},
      {"automaton", "ebnf", kGrammarBytes, {ebnf_automaton, ebnf_language}},
  };
}

/// A format that no named target reads gets FORMAT_file.
std::vector<Target> all_targets() {
  std::vector<Target> all = named_targets();
  for (const Format format : records::kFormats) {
    const auto reads = [&](const Target& target) {
      return std::find(target.formats.begin(), target.formats.end(), format) !=
             target.formats.end();
    };
    if (std::any_of(all.begin(), all.end(), reads)) continue;
    all.push_back(reader(std::string(to_string(format)) + "_file", {format}));
  }
  return all;
}

}  // namespace

const std::vector<Target>& targets() {
  static const std::vector<Target> all = all_targets();
  return all;
}

const Target* find_target(std::string_view name) {
  const auto found = std::find_if(targets().begin(), targets().end(),
                                  [&](const Target& target) { return target.name == name; });
  return found == targets().end() ? nullptr : &*found;
}

}  // namespace pmn::fuzz
